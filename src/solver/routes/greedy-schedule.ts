import { FIRST_PART, LONGEST_DAY, LONGEST_STINT, SECOND_PART, WHOLE_BREAK } from "../../model/driving-hours.js";
import { type Course, NO_PAUSE, type Visit } from "./schedule.js";
import { TIME_TOLERANCE, type Windows } from "./windows.js";

/**
 * One of the schedules that `Scheduler` weighs, at a fraction of the work: a wait counts as whatever break fits in it,
 * and any other break comes as late as it can. The visit that it returns has the totals, but no stops before it.
 */
export function greedySchedule(windows: Windows, course: Course, start: number, isRuled: boolean): Visit | undefined {
  const { vehicle, travel, surcharges, stops, size } = course;
  let { stint, driven, hasFirstPart } = vehicle.driver;
  let time = start;
  let charges = 0;
  let waited = 0;
  let slack = vehicle.latestDeparture - start;
  for (let position = 1; position < size; position++) {
    const from = stops[position - 1];
    const stop = stops[position];
    let arrival = travel.arrival(from, stop, time);
    if (isRuled && stint + arrival - time > LONGEST_STINT) {
      time += hasFirstPart ? SECOND_PART : WHOLE_BREAK;
      arrival = travel.arrival(from, stop, time);
      stint = 0;
      hasFirstPart = false;
    }
    stint += arrival - time;
    driven += arrival - time;
    if (isRuled && (stint > LONGEST_STINT + TIME_TOLERANCE || driven > LONGEST_DAY + TIME_TOLERANCE)) return undefined;
    if (surcharges) charges += surcharges(from, stop, time);

    const isLast = position === size - 1;
    const begins = isLast ? arrival : windows.serviceStart(stop, arrival);
    const closes = isLast ? vehicle.latestReturn : windows.closeFor(stop, arrival);
    if (!(begins - closes <= TIME_TOLERANCE)) return undefined;
    if (begins - arrival >= (hasFirstPart ? SECOND_PART : WHOLE_BREAK)) {
      stint = 0;
      hasFirstPart = false;
    } else hasFirstPart ||= begins - arrival >= FIRST_PART;
    charges += windows.lateCost(stop, begins);
    waited += begins - arrival;
    slack = Math.min(slack, waited + closes - begins);
    time = isLast ? arrival : begins + windows.serviceSeconds[stop];
  }
  return { start, departure: time, pause: NO_PAUSE, driver: { stint, driven, hasFirstPart }, charges, waited, slack };
}
