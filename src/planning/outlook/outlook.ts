/** Times a plan again under the speeds and closures of this moment, and what its drivers have reported. */

import { keyOf } from "../../model/checked-problem.js";
import type { DriverReport } from "../../model/driver-report.js";
import type { ExpectedRoute, Outlook } from "../../model/outlook.js";
import type { PlanRoute, PlanStop } from "../../model/plan.js";
import { isCustomerStop } from "../../model/plan-stops.js";
import type { VehicleReport } from "../../model/update-input.js";
import { type RoadSource, remembered } from "../../roads/road-source.js";
import { type PlannedDay, wholeDayOf } from "../edit/open-day.js";
import { asReported } from "../replan/as-reported.js";
import { openTravelSource } from "../travel-source/open.js";
import type { Workers } from "../workers/pool.js";
import { compareRoute, NOTABLE_SECONDS, type WatchedRoute } from "./compare-route.js";
import { expectedTimes, type Times } from "./expected-times.js";
import { LegCauses } from "./leg-cause.js";

/** What is known of a day. Times are seconds since its date began. */
export interface DayState {
  now: number;
  /** When the plan was made. Until then, a vehicle whose driver does not report is taken to have kept to it. */
  plannedAt: number;
  reports: DriverReport[];
  /** The outlook before this one. Such a vehicle goes on from there, so a delay is remembered after its jam is gone. */
  earlier?: Outlook;
}

export async function outlookOf(
  day: PlannedDay,
  state: DayState,
  workers: Workers,
  source?: RoadSource,
): Promise<Outlook> {
  const { now } = state;
  const roads = remembered(source);
  const problem = await wholeDayOf(day, [], roads);
  const travel = await openTravelSource(problem, roads, workers, { extraStarts: 0, waitsOvernight: true });
  const watched = day.plan.routes.map((route, at) => soFarOf(route, state, state.earlier?.routes[at]));
  const times = await expectedTimes(problem, watched, travel, workers);
  const legCauses = travel.network && new LegCauses(travel.network, problem.calendar);
  const routes = watched.map((route, at) => compareRoute(problem, route, times[at], now, legCauses));
  return {
    now,
    ...(travel.revisions && { revisions: travel.revisions }),
    lateStops: routes.flatMap(({ stops }) => stops).filter(({ late }) => late).length,
    routes,
    update: { now, vehicles: routes.flatMap((route, at) => (watched[at].isReported ? [] : reportFor(route))) },
  };
}

function soFarOf(
  given: PlanRoute,
  { now, plannedAt, reports }: DayState,
  before: ExpectedRoute | undefined,
): WatchedRoute {
  const {
    routes: [route],
    vehicles: [report],
  } = asReported([given], reports, now);
  const byKey = new Map(given.stops.filter(isCustomerStop).map((stop) => [keyOf(stop), stop]));
  // The depots keep their order.
  const depots = given.stops.filter((stop) => !isCustomerStop(stop));
  const planned = route.stops.map((stop) => (byKey.get(keyOf(stop)) ?? depots.shift()) as PlanStop);
  // A report may have changed the order since.
  const earlier = before?.stops.every((stop, position) => keyOf(stop) === keyOf(route.stops[position]))
    ? before
    : undefined;
  if (report) {
    const known = route.stops.slice(0, (report.lastStop as number) + 1);
    return { route, planned, earlier, known, isReported: true, notBefore: now };
  }
  const isLeft =
    (until: number) =>
    ({ departure }: { departure: number | null }): boolean =>
      (departure ?? Infinity) <= until;
  const left = earlier ? earlier.stops.filter(isLeft(now)) : planned.filter(isLeft(Math.min(now, plannedAt)));
  const known = left.length > 0 ? (left as Times[]) : [planned[0]];
  return { route, planned, earlier, known, isReported: false, notBefore: 0 };
}

/** What the driver of a vehicle that is off its schedule would have reported by now. */
function reportFor({ vehicle, stops }: ExpectedRoute): VehicleReport[] {
  const isOff = stops.some(
    ({ arrival, plannedArrival }) => Math.abs((arrival ?? Infinity) - plannedArrival) > NOTABLE_SECONDS,
  );
  const lastStop = stops.findLastIndex(({ state }) => state === "passed");
  return isOff && lastStop >= 0 ? [{ vehicle, lastStop, leftAt: stops[lastStop].departure as number }] : [];
}
