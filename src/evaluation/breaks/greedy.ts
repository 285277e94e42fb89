import { FIRST_PART, LONGEST_DAY, LONGEST_STINT, RESTED, SECOND_PART, WHOLE_BREAK } from "../../model/driving-hours.js";
import { arrivalWithPauses } from "../../travel/travel-times.js";
import type { Itinerary } from "../itinerary.js";
import { TIME_TOLERANCE } from "../windows.js";
import type { Label } from "./label.js";
import { NO_PAUSES } from "./label.js";

/**
 * One of the schedules that `placeBreaks` weighs, at a fraction of the work, for a vehicle without breaks of its own:
 * a wait counts as whatever break fits in it, and any other break comes as late as it can.
 * The label that it returns has the totals, but no stops before it.
 */
export function greedySchedule(itinerary: Itinerary, start: number, isRuled: boolean): Label | undefined {
  const { vehicle, travel, surcharges, windows, rows, locations, size } = itinerary;
  let { stint, driven, hasFirstPart } = vehicle.driver ?? RESTED;
  let time = start;
  let charges = 0;
  let waited = 0;
  let slack = itinerary.startsUntil - start;
  let roadsidePauses = 0;
  for (let position = 1; position < size; position++) {
    const from = locations[position - 1];
    const to = locations[position];
    const row = rows[position];
    let arrival = travel.arrival(from, to, time);
    if (surcharges) charges += surcharges(from, to, time);
    if (isRuled && stint + arrival - time > LONGEST_STINT + TIME_TOLERANCE) {
      const stintEnds = time + Math.max(0, LONGEST_STINT - stint);
      const pause = { start: stintEnds, end: stintEnds + (hasFirstPart ? SECOND_PART : WHOLE_BREAK) };
      arrival = arrivalWithPauses(travel, from, to, time, [pause]);
      driven += stintEnds - time;
      time = pause.end;
      stint = 0;
      hasFirstPart = false;
      roadsidePauses++;
    }
    stint += arrival - time;
    driven += arrival - time;
    if (isRuled && (stint > LONGEST_STINT + TIME_TOLERANCE || driven > LONGEST_DAY + TIME_TOLERANCE)) return undefined;

    const isLast = position === size - 1;
    const begins = isLast ? arrival : windows.serviceStart(row, arrival);
    const closes = isLast ? vehicle.latestReturn : windows.closeFor(row, arrival);
    if (!(arrival - closes <= TIME_TOLERANCE)) return undefined;
    if (begins - arrival >= (hasFirstPart ? SECOND_PART : WHOLE_BREAK)) {
      stint = 0;
      hasFirstPart = false;
    } else hasFirstPart ||= begins - arrival >= FIRST_PART;
    charges += windows.lateCost(row, begins);
    slack = Math.min(slack, waited + closes - arrival);
    waited += begins - arrival;
    time = isLast ? arrival : begins + windows.serviceSeconds[row];
  }
  return {
    start,
    departure: time,
    pauses: NO_PAUSES,
    driver: { stint, driven, hasFirstPart },
    nextBreak: 0,
    roadsidePauses,
    charges,
    waited,
    slack,
    previous: undefined,
  };
}
