import { RouteEvaluator } from "../../evaluation/evaluate-route.js";
import { latestStartOf } from "../../evaluation/itinerary.js";
import type { StopData, VehicleData } from "../../evaluation/problem-data.js";
import { TIME_TOLERANCE, TimeWindows } from "../../evaluation/rules/time-windows.js";
import { MatrixTiming } from "./matrix-timing.js";
import { RoadTiming } from "./road-timing.js";
import { type ExactItinerary, type Timetable, type Timing, type TravelConditions, timetableFrom } from "./timetable.js";

export interface RouteToTime {
  /** From the origin to the end depot. */
  stops: number[];
  /** The first departure, or the rule that picks it. */
  start: number | "earliest" | "best";
  /** For `best`: a start that is thought to be good. */
  hint?: number;
  /** Set for a single leg that is being driven, so that no break comes before it: when it was to arrive. */
  plannedArrival?: number;
}

export interface TimingWork {
  stops: StopData;
  vehicle: VehicleData;
  conditions: TravelConditions;
  routes: RouteToTime[];
}

/** Gives routes of one vehicle type their exact times. One that is late from any start is timed from the earliest. */
export function timeRoutes({ stops, vehicle, conditions, routes }: TimingWork): Timetable[] {
  const windows = new TimeWindows(stops);
  const evaluator = new RouteEvaluator(windows);
  const timing =
    conditions.kind === "matrix" ? new MatrixTiming(evaluator, conditions) : new RoadTiming(evaluator, conditions);
  return routes.map((route) => {
    const itinerary: ExactItinerary = {
      vehicle,
      travel: timing.fastest,
      surcharges: undefined,
      size: route.stops.length,
      stops: Int32Array.from(route.stops),
      locations: Int32Array.from(route.stops, (stop) => stops.location[stop]),
    };
    const plain = timeWithoutBreaks(windows, timing, itinerary, route);
    if (plain.legs.some(({ arrival }) => arrival === Infinity)) return plain;
    if (route.plannedArrival !== undefined) return timing.continueLeg(itinerary, plain, route.plannedArrival);
    const [start] = plain.departures;
    const { hint = start } = route;
    const given =
      hint !== start && hint >= vehicle.earliestDeparture && hint <= vehicle.latestDeparture ? [start, hint] : [start];
    return timing.refine(
      itinerary,
      plain,
      route.start === "best" ? { given, freeUntil: Infinity } : { given: [start] },
    );
  });
}

function timeWithoutBreaks(
  windows: TimeWindows,
  timing: Timing,
  itinerary: ExactItinerary,
  { start, hint }: RouteToTime,
): Timetable {
  const from = (departure: number): Timetable => timetableFrom(windows, itinerary, departure);
  if (typeof start === "number") return from(start);
  const earliest = itinerary.vehicle.earliestDeparture;
  const latest = start === "best" ? latestStartOf(windows, itinerary) : -Infinity;
  if (latest < earliest - TIME_TOLERANCE) return from(startWithoutFirstWait(windows, itinerary));
  const best = timing.shortestStart(itinerary, Math.max(earliest, latest), hint);
  const timetable = from(best);
  // A start that meets a window to the second may miss it in the last bit, so it gives way by a microsecond.
  return overshoots(windows, itinerary, timetable) ? from(Math.max(earliest, best - 1e-6)) : timetable;
}

/** The thesis' rule: as early as possible without waiting at the first order. */
function startWithoutFirstWait(windows: TimeWindows, { vehicle, travel, stops, locations }: ExactItinerary): number {
  const { earliestDeparture, latestDeparture } = vehicle;
  const arrival = travel.arrival(locations[0], locations[1], earliestDeparture);
  const serviceStart = windows.serviceStart(stops[1], arrival);
  if (serviceStart === arrival) return earliestDeparture;
  const justInTime = travel.latestDeparture(locations[0], locations[1], serviceStart);
  return Math.max(earliestDeparture, Math.min(latestDeparture, justInTime));
}

function overshoots(windows: TimeWindows, { vehicle, stops }: ExactItinerary, { legs }: Timetable): boolean {
  return legs.some(
    ({ arrival }, leg) =>
      arrival > (leg === legs.length - 1 ? vehicle.latestReturn : windows.closeFor(stops[leg + 1], arrival)),
  );
}
