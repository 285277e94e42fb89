/** Drives each route on from the last that is known of it, in the order that was planned. */
import type { CheckedProblem } from "../../model/checked-problem.js";
import { InputError } from "../../model/errors.js";
import type { Plan, PlanRoute } from "../../model/plan.js";
import type { RoadSource } from "../../roads/road-source.js";
import { groupBy } from "../../util/arrays.js";
import { OpenDay } from "../edit/open-day.js";
import { withoutOpenEnds } from "../output/open-ends.js";
import { withArrivals, withRest } from "../replan/arrivals.js";
import { mergedRoutes } from "../replan/merge.js";
import { restOfDay } from "../replan/rest-of-day.js";
import type { RouteProgress } from "../replan/route-progress.js";
import type { TravelSource } from "../travel-source/travel-source.js";
import type { Workers } from "../workers/pool.js";

export interface KnownProgress extends RouteProgress {
  /** Its next stop is not left before this: the present if its driver reports, who would have said so. */
  notBefore: number;
}

/** A vehicle that no open road leads on to its next stop has no route in the result. */
export async function expectedRoutes(
  problem: CheckedProblem,
  plan: Plan,
  known: KnownProgress[],
  workers: Workers,
  roads: RoadSource | undefined,
): Promise<{ routes: PlanRoute[]; source: TravelSource }> {
  const arrive = async (routes: KnownProgress[]): Promise<RouteProgress[]> => {
    const [{ notBefore }] = routes;
    try {
      const arrived = await withArrivals(problem, routes, notBefore, workers, roads, []);
      return arrived.map((route) => withRest(problem, route, notBefore));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return routes.length === 1 ? [] : (await Promise.all(routes.map((route) => arrive([route])))).flat();
    }
  };
  const soFar = (await Promise.all([...groupBy(known, ({ notBefore }) => notBefore).values()].map(arrive))).flat();
  const rest = restOfDay(problem, { routes: soFar, now: 0, stranded: new Set(), leastGainSeconds: 0 }, []);
  const cut = { problem, soFar, rest: { ...rest, bufferSeconds: 0 }, stranded: new Map(), warnings: [] };
  const day = await OpenDay.ofCut(cut, plan, workers, roads);
  // A vehicle that has not set out yet will do so when its plan says.
  const starts = new Map(
    soFar.flatMap((route) => (route.fixed.length === 1 ? [[route.vehicle, route.plannedDeparture]] : [])),
  );
  const driven = day.routes
    .filter((route) => day.isDriven(route))
    .map((route) => ({ ...route, hint: starts.get(route.vehicle) ?? route.hint, keepsStart: true }));
  const timed = (await day.time(driven)).map(({ route }, at) => ({ ...route, vehicle: driven[at].vehicle }));
  const { routes } = withoutOpenEnds({ ...plan, routes: mergedRoutes(problem, soFar, { ...plan, routes: timed }) });
  return { routes, source: day.source };
}
