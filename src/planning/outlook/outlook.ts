/** Times a plan again under the speeds and closures of this moment, and what its drivers have reported. */
import { isOpenEnd } from "../../model/checked-problem.js";
import type { DriverReport } from "../../model/driver-report.js";
import type { ExpectedRoute, Outlook } from "../../model/outlook.js";
import { isCustomerStop } from "../../model/plan-stops.js";
import type { VehicleReport } from "../../model/update.js";
import { type RoadSource, remembered } from "../../roads/road-source.js";
import { type PlannedDay, wholeDayOf } from "../edit/open-day.js";
import { asReported } from "../replan/as-reported.js";
import { progressOf } from "../replan/route-progress.js";
import type { Workers } from "../workers/pool.js";
import { compareRoute, NOTABLE_SECONDS } from "./compare-route.js";
import { expectedRoutes, type KnownProgress } from "./expected-routes.js";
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
  { now, plannedAt, reports, earlier }: DayState,
  workers: Workers,
  source?: RoadSource,
): Promise<Outlook> {
  const { plan } = day;
  const roads = remembered(source);
  const problem = await wholeDayOf(day, [], roads);
  const { routes: reported, vehicles } = asReported(plan.routes, reports, now);
  const known = reported.map((route, at): KnownProgress & { isReported: boolean } => {
    const own = vehicles.find(({ vehicle }) => vehicle === route.vehicle);
    const report = own ?? (earlier && lastLeft(earlier.routes[at], now, isCustomerStop));
    const update = report ? { now, vehicles: [report] } : { now: Math.max(0, Math.min(now, plannedAt)) };
    return { ...progressOf(problem, [route], update)[0], isReported: own !== undefined, notBefore: own ? now : 0 };
  });
  const { routes: expected, source: travel } = await expectedRoutes(problem, plan, known, workers, roads);
  const causes = travel.network && new LegCauses(travel.network, problem.calendar);
  const routes = known.map(({ vehicle, fixed, isReported }, at) => {
    const versions = {
      planned: plan.routes[at],
      reported: reported[at],
      expected: expected.find((route) => route.vehicle === vehicle),
      earlier: earlier?.routes[at],
      anchor: Math.max(0, fixed.filter((stop) => !isOpenEnd(stop)).length - 1),
      isReported,
    };
    return compareRoute(problem, versions, now, causes);
  });
  const isOffSchedule = ({ stops }: ExpectedRoute): boolean =>
    stops.some(({ arrival, plannedArrival }) => Math.abs((arrival ?? Infinity) - plannedArrival) > NOTABLE_SECONDS);
  const reckoned = routes.filter((route, at) => !known[at].isReported && isOffSchedule(route));
  return {
    now,
    ...(travel.revisions && { revisions: travel.revisions }),
    lateStops: routes.flatMap(({ stops }) => stops).filter(({ late }) => late).length,
    routes,
    update: { now, vehicles: reckoned.flatMap((route) => lastLeft(route, now, () => true) ?? []) },
  };
}

/** The report that a driver would have given by now, of the stops that `counts`. */
function lastLeft(
  { vehicle, stops }: ExpectedRoute,
  now: number,
  counts: (stop: ExpectedRoute["stops"][number]) => boolean,
): VehicleReport | undefined {
  const lastStop = stops.findLastIndex((stop) => counts(stop) && (stop.departure ?? Infinity) <= now);
  return lastStop < 0 ? undefined : { vehicle, lastStop, leftAt: stops[lastStop].departure as number };
}
