/** The starts that are worth trying for a route that needs breaks, given those that are good without them. */
import { breakNeeded, FIRST_PART, LONGEST_STINT } from "../../model/driving-hours.js";
import { sum } from "../../util/arrays.js";
import { type Itinerary, startForArrival } from "../itinerary.js";
import { TIME_TOLERANCE } from "../windows.js";
import { greedySchedule } from "./greedy.js";
import { drivingOf, type Label, scoreOf } from "./label.js";
import { isOwed } from "./vehicle-break.js";

/** Pauses for the driving hours come in quarters of an hour. */
const QUARTERS: number[] = [0, 1, 2, 3];

/** By how much earlier than `unruled` a route may have to start, to make room for its pauses. Ascending. */
export function leadsFor({ vehicle }: Itinerary, unruled: Label): number[] {
  const rests = vehicle.driver && unruled.driver.driven > LONGEST_STINT ? QUARTERS : [0];
  const breaks = [0];
  for (const { seconds } of vehicle.breaks) breaks.push(breaks[breaks.length - 1] + seconds);
  const leads = breaks.flatMap((seconds) => rests.map((quarters) => seconds + quarters * FIRST_PART));
  return [...new Set(leads)].sort((a, b) => a - b);
}

/** The first start that is too late to owe a break, and the last that ends too early for it. */
export function startsWithoutBreak(itinerary: Itinerary): { late: number[]; early: number[] } {
  const avoidable = itinerary.vehicle.breaks.filter(({ ifLeftBefore }) => ifLeftBefore < Infinity);
  const endings = itinerary.vehicle.breaks.filter(({ ifEndsAfter }) => ifEndsAfter > -Infinity);
  return {
    late: avoidable.map(({ ifLeftBefore }) => ifLeftBefore),
    early: endings.map(({ ifEndsAfter }) => startForArrival(itinerary, itinerary.size - 1, ifEndsAfter)),
  };
}

/** Those at which a leg ends just as the window of a break opens, or begins just as it closes. */
export function startsAtBreakWindows(itinerary: Itinerary): number[] {
  const { vehicle, windows, rows, size } = itinerary;
  const starts: number[] = [];
  for (const [opens, closes] of vehicle.breaks.flatMap((pause) => pause.windows)) {
    starts.push(closes);
    for (let position = 1; position < size; position++) {
      starts.push(startForArrival(itinerary, position, opens));
      if (position < size - 1)
        starts.push(startForArrival(itinerary, position, windows.latestArrival(rows[position], closes)));
    }
  }
  return starts;
}

/** What a schedule from this start scores at least, if it never waits and its pauses do not change its travel times. */
export function leastScoreFrom(itinerary: Itinerary, start: number): number {
  const { vehicle, surcharges } = itinerary;
  const label = greedySchedule(itinerary, start, false);
  if (!label) return Infinity;
  const owed = sum(vehicle.breaks.map((pause) => (isOwed(pause, start, label.departure) ? pause.seconds : 0)));
  const rest =
    vehicle.driver && vehicle.driver.stint + drivingOf(vehicle, label) > LONGEST_STINT + TIME_TOLERANCE
      ? breakNeeded(vehicle.driver)
      : 0;
  label.departure += Math.max(owed, rest) - label.waited;
  // A pause can only add to lateness, but it may avoid a toll.
  if (surcharges) label.charges = 0;
  return scoreOf(vehicle, label);
}
