import { withBuffers } from "../../evaluation/buffers.js";
import { RouteEvaluator } from "../../evaluation/evaluate-route.js";
import { latestStartOf } from "../../evaluation/itinerary.js";
import { LoadProfile } from "../../evaluation/load-profile.js";
import { LoadScale } from "../../evaluation/load-scale.js";
import type { ProblemData, VehicleData } from "../../evaluation/problem-data.js";
import { RouteWindows, windowsDependOnPosition } from "../../evaluation/route-windows.js";
import { TIME_TOLERANCE, TimeWindows } from "../../evaluation/windows.js";
import { MatrixTiming } from "./matrix-timing.js";
import { RoadTiming } from "./road-timing.js";
import {
  type ExactItinerary,
  type LegUnderWay,
  type Timetable,
  type Timing,
  type TravelConditions,
  timetableFrom,
} from "./timetable.js";

export interface RouteToTime {
  /** From the origin to the end depot. */
  stops: number[];
  /** The first departure, or the rule that picks it. `first` is the first moment that the vehicle can leave. */
  start: number | "first" | "earliest" | "best";
  /** For `best`: a start that is thought to be good. */
  hint?: number;
  /** By position: how long before its windows close each stop is to be reached. */
  buffers?: number[];
  /** Set for a single leg that is being driven, so that no break comes before it. */
  underWay?: LegUnderWay;
}

export interface TimingWork extends Pick<ProblemData, "stops" | "requests"> {
  /** Those that drive alike share one object for their conditions, which then reaches a thread once. */
  routes: (RouteToTime & { vehicle: VehicleData; conditions: TravelConditions })[];
}

/** Gives routes their exact times. One that is late from any start is timed from the earliest. */
export function timeRoutes({ stops: stopData, requests, routes }: TimingWork): Timetable[] {
  const evaluator = new RouteEvaluator();
  const timingFor = keepingLast((conditions: TravelConditions) =>
    conditions.kind === "matrix" ? new MatrixTiming(evaluator, conditions) : new RoadTiming(evaluator, conditions),
  );
  const windowsFor = keepingLast((crewIndex: number) => new TimeWindows(stopData, crewIndex));
  const load = new LoadProfile({ stops: stopData, requests }, new LoadScale(stopData, requests.count), true);
  return routes.map((route) => {
    const { buffers, vehicle } = route;
    const [timing, windows] = [timingFor(route.conditions), windowsFor(vehicle.crewIndex)];
    const data = buffers ? withBuffers(stopData, (stop) => buffers[route.stops.indexOf(stop)] ?? 0) : stopData;
    const stops = Int32Array.from(route.stops);
    load.update(stops, stops.length, vehicle);
    const itinerary: ExactItinerary = {
      vehicle,
      travel: timing.fastest,
      surcharges: undefined,
      windows: buffers ? new TimeWindows(data, vehicle.crewIndex) : windows,
      load,
      size: stops.length,
      stops,
      locations: stops.map((stop) => data.location[stop]),
      rows: stops,
      startsFrom: vehicle.earliestDeparture,
      startsUntil: vehicle.latestDeparture,
    };
    if (windowsDependOnPosition(data)) new RouteWindows(data).applyTo(itinerary);
    return timeRoute(timing, itinerary, route);
  });
}

/** Makes a new value only when the key differs from the one before. */
function keepingLast<Key, Value>(make: (key: Key) => Value): (key: Key) => Value {
  let last: { key: Key; value: Value } | undefined;
  return (key) => {
    if (!last || last.key !== key) last = { key, value: make(key) };
    return last.value;
  };
}

function timeRoute(timing: Timing, itinerary: ExactItinerary, route: RouteToTime): Timetable {
  const plain = timeWithoutBreaks(timing, itinerary, route);
  if (plain.legs.some(({ arrival }) => arrival === Infinity)) return plain;
  if (route.underWay) return timing.continueLeg(itinerary, plain, route.underWay);
  const [start] = plain.departures;
  if (route.start !== "best") return timing.refine(itinerary, plain, { given: [start] });
  const { hint = start } = route;
  const given =
    hint !== start && hint >= itinerary.startsFrom && hint <= itinerary.startsUntil ? [start, hint] : [start];
  return timing.refine(itinerary, plain, { given, freeUntil: Infinity });
}

function timeWithoutBreaks(timing: Timing, itinerary: ExactItinerary, { start, hint }: RouteToTime): Timetable {
  const from = (departure: number): Timetable => timetableFrom(itinerary, departure);
  const earliest = itinerary.startsFrom;
  if (typeof start === "number") return from(start);
  if (start === "first") return from(earliest);
  const latest = start === "best" ? latestStartOf(itinerary) : -Infinity;
  if (latest < earliest - TIME_TOLERANCE) return from(startWithoutFirstWait(itinerary));
  const best = timing.shortestStart(itinerary, Math.max(earliest, latest), hint);
  const timetable = from(best);
  // A start that meets a window to the second may miss it in the last bit, so it gives way by a microsecond.
  return overshoots(itinerary, timetable) ? from(Math.max(earliest, best - 1e-6)) : timetable;
}

/** The thesis' rule: as early as possible without waiting at the first order. */
function startWithoutFirstWait({ travel, windows, rows, locations, startsFrom, startsUntil }: ExactItinerary): number {
  const arrival = travel.arrival(locations[0], locations[1], startsFrom);
  const serviceStart = windows.serviceStart(rows[1], arrival);
  if (serviceStart === arrival) return startsFrom;
  const justInTime = travel.latestDeparture(locations[0], locations[1], serviceStart);
  return Math.max(startsFrom, Math.min(startsUntil, justInTime));
}

function overshoots({ vehicle, windows, rows }: ExactItinerary, { legs }: Timetable): boolean {
  return legs.some(
    ({ arrival }, leg) =>
      arrival > (leg === legs.length - 1 ? vehicle.latestReturn : windows.closeFor(rows[leg + 1], arrival)),
  );
}
