import { type Label, labelsOf, NO_PAUSES, type Pause } from "../../evaluation/breaks/label.js";
import { driveForward, type Itinerary } from "../../evaluation/itinerary.js";
import type { Leg, Period } from "../../model/plan.js";
import { arrivalWithPauses, type TravelTimes } from "../../travel/travel-times.js";
import type { MatrixConditions } from "./matrix-timing.js";
import type { RoadConditions } from "./road-timing.js";
import type { Starts } from "./schedule.js";

/** What one vehicle type drives on, as plain data for a worker thread. */
export type TravelConditions = MatrixConditions | RoadConditions;

export interface TimedLeg extends Leg {
  /** Infinity if no way leads there. */
  arrival: number;
}

/** A route with exact times. `legs[p]` leaves position `p` at `departures[p]`. */
export interface Timetable {
  stops: number[];
  departures: number[];
  legs: TimedLeg[];
  /** By position: when the work begins, and the pauses on the leg there and at the stop. */
  starts: number[];
  pauses: (readonly Pause[])[];
}

/** Travel times that are exact, and that can say which way a leg goes. */
export interface ExactTravel extends TravelTimes {
  describe(from: number, to: number, departure: number, pauses: readonly Period[]): TimedLeg;
}

export interface ExactItinerary extends Itinerary {
  travel: ExactTravel;
}

/** A leg that a vehicle has begun: when it was to arrive, and the pauses that it takes if it has not arrived by then. */
export interface LegUnderWay {
  plannedArrival: number;
  pauses: Period[];
}

/** What differs between timing on a matrix and on roads. */
export interface Timing {
  /** The fastest way on every leg. */
  readonly fastest: ExactTravel;
  /** The start that makes the route shortest without breaks, among those up to `latest`. */
  shortestStart(itinerary: ExactItinerary, latest: number, hint: number | undefined): number;
  /** Places the breaks, and weighs tolls and lateness against time. `plain` is the fastest drive without breaks. */
  refine(itinerary: ExactItinerary, plain: Timetable, starts: Starts): Timetable;
  /** For a leg that is being driven: the way that the plan would choose, if that still arrives as planned. */
  continueLeg(itinerary: ExactItinerary, plain: Timetable, leg: LegUnderWay): Timetable;
}

/** The drive from this start, without breaks. */
export function timetableFrom(itinerary: ExactItinerary, start: number): Timetable {
  const times = new Float64Array(itinerary.size).fill(start);
  driveForward(itinerary, times);
  return timetableWith(
    itinerary,
    [...times],
    Array.from(times, () => NO_PAUSES),
  );
}

export function timetableOf(itinerary: ExactItinerary, last: Label): Timetable {
  const labels = labelsOf(last);
  return timetableWith(
    itinerary,
    labels.map(({ departure }) => departure),
    labels.map(({ pauses }) => pauses),
  );
}

/** For an itinerary of one leg, which ends at the arrival. */
export function timetableUnderWay(itinerary: ExactItinerary, departure: number, periods: Period[]): Timetable {
  const { travel, locations } = itinerary;
  const pauses: Pause[] = [];
  const arrival = (): number => arrivalWithPauses(travel, locations[0], locations[1], departure, pauses);
  for (const period of periods) if (period.start < arrival()) pauses.push({ ...period, place: "leg" });
  return timetableWith(itinerary, [departure, arrival()], [NO_PAUSES, pauses]);
}

/** `times` are the departures, and last the end of the route. */
function timetableWith(itinerary: ExactItinerary, times: number[], pauses: (readonly Pause[])[]): Timetable {
  const { travel, windows, stops, rows, locations, size } = itinerary;
  const departures = times.slice(0, -1);
  const legs = departures.map((departure, leg) =>
    travel.describe(
      locations[leg],
      locations[leg + 1],
      departure,
      pauses[leg + 1].filter(({ place }) => place === "leg"),
    ),
  );
  const starts = pauses.map((own, position) => {
    if (position === 0) return (own[0]?.start ?? times[0]) - windows.serviceSeconds[rows[0]];
    const ready = own.findLast(({ place }) => place === "before")?.end ?? legs[position - 1].arrival;
    return position < size - 1 ? windows.serviceStart(rows[position], ready) : ready;
  });
  return { stops: [...stops], departures, legs, starts, pauses };
}
