import { type Label, labelsOf, type Pause } from "../../evaluation/breaks/label.js";
import { driveForward, type Itinerary } from "../../evaluation/itinerary.js";
import type { TimeWindows } from "../../evaluation/rules/time-windows.js";
import type { Leg } from "../../model/plan.js";
import type { TravelTimes } from "../../travel/travel-times.js";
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
  /** By position, where there may be breaks. */
  pauses?: Pause[];
}

/** Travel times that are exact, and that can say which way a leg goes. */
export interface ExactTravel extends TravelTimes {
  describe(from: number, to: number, departure: number): TimedLeg;
}

export interface ExactItinerary extends Itinerary {
  travel: ExactTravel;
}

/** What differs between timing on a matrix and on roads. */
export interface Timing {
  /** The fastest way on every leg. */
  readonly fastest: ExactTravel;
  /** The start that makes the route shortest without breaks, among those up to `latest`. */
  shortestStart(itinerary: ExactItinerary, latest: number, hint: number | undefined): number;
  /** Places the breaks, and weighs tolls and lateness against time. `plain` is the fastest drive without breaks. */
  refine(itinerary: ExactItinerary, plain: Timetable, starts: Starts): Timetable;
  /** For a leg that is being driven: the way that the plan would choose, if that still arrives by `planned`. */
  continueLeg(itinerary: ExactItinerary, plain: Timetable, planned: number): Timetable;
}

/** The drive from this start, without breaks. */
export function timetableFrom(windows: TimeWindows, itinerary: ExactItinerary, start: number): Timetable {
  const departures = new Float64Array(itinerary.size).fill(start);
  driveForward(windows, itinerary, departures);
  return timetableWith(itinerary, [...departures]);
}

export function timetableOf(itinerary: ExactItinerary, last: Label): Timetable {
  const labels = labelsOf(last);
  const timetable = timetableWith(
    itinerary,
    labels.map(({ departure }) => departure),
  );
  return { ...timetable, pauses: labels.map(({ pause }) => pause) };
}

function timetableWith({ travel, stops, locations }: ExactItinerary, times: number[]): Timetable {
  const departures = times.slice(0, -1);
  const legs = departures.map((departure, leg) => travel.describe(locations[leg], locations[leg + 1], departure));
  return { stops: [...stops], departures, legs };
}
