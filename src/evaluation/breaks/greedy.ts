import { FIRST_PART, LONGEST_DAY, LONGEST_STINT, RESTED, SECOND_PART, WHOLE_BREAK } from "../../model/driving-hours.js";
import type { Itinerary } from "../itinerary.js";
import { TIME_TOLERANCE, type TimeWindows } from "../rules/time-windows.js";
import type { Label } from "./label.js";
import { NO_PAUSE } from "./label.js";

/**
 * One of the schedules that `Labelling` weighs, at a fraction of the work: a wait counts as whatever break fits in it,
 * and any other break comes as late as it can. The label that it returns has the totals, but no stops before it.
 */
export function greedySchedule(
  windows: TimeWindows,
  itinerary: Itinerary,
  start: number,
  isRuled: boolean,
): Label | undefined {
  const { vehicle, travel, surcharges, stops, locations, size } = itinerary;
  let { stint, driven, hasFirstPart } = vehicle.driver ?? RESTED;
  let time = start;
  let charges = 0;
  let waited = 0;
  let slack = vehicle.latestDeparture - start;
  for (let position = 1; position < size; position++) {
    const from = locations[position - 1];
    const to = locations[position];
    const stop = stops[position];
    let arrival = travel.arrival(from, to, time);
    if (isRuled && stint + arrival - time > LONGEST_STINT) {
      time += hasFirstPart ? SECOND_PART : WHOLE_BREAK;
      arrival = travel.arrival(from, to, time);
      stint = 0;
      hasFirstPart = false;
    }
    stint += arrival - time;
    driven += arrival - time;
    if (isRuled && (stint > LONGEST_STINT + TIME_TOLERANCE || driven > LONGEST_DAY + TIME_TOLERANCE)) return undefined;
    if (surcharges) charges += surcharges(from, to, time);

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
