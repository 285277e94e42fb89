import { checkProblem } from "../../model/check-problem.js";
import { type CheckedProblem, findStop, isOnRoads } from "../../model/checked-problem.js";
import type { KnownParts } from "../../model/checking/splitting.js";
import { InputError } from "../../model/errors.js";
import type { Plan } from "../../model/plan.js";
import type { EarlierPlan } from "../../model/plan-request.js";
import type { Update } from "../../model/update-input.js";
import { type RoadSource, remembered } from "../../roads/road-source.js";
import { DEFAULT_PARAMS } from "../../solver/index.js";
import type { Listeners } from "../listeners.js";
import { withoutOpenEnds } from "../output/open-ends.js";
import { summaryOf } from "../output/totals.js";
import { listUnassigned, type Why } from "../output/unassigned-list.js";
import { planProblem } from "../plan.js";
import { Stopwatch } from "../stopwatch.js";
import type { Workers } from "../workers/pool.js";
import { withArrivals, withRest } from "./arrivals.js";
import { changesBetween } from "./changes.js";
import { mergedRoutes } from "./merge.js";
import { restOfDay } from "./rest-of-day.js";
import { progressOf, type RouteProgress } from "./route-progress.js";
import { aboardOf } from "./vehicles-under-way.js";

const DEFAULT_LEAST_GAIN_SECONDS: number = 600;

/** Throws what `replanProblem` would for its input, without doing the work. */
export function checkReplan(
  given: CheckedProblem,
  earlier: EarlierPlan,
  update: Update,
): { problem: CheckedProblem; routes: RouteProgress[] } {
  if ((given.options.algorithm ?? "auto") !== "auto")
    throw new InputError(`The algorithm "${given.options.algorithm}" cannot replan. Use "auto"`);
  const parts = partsIn(earlier, update);
  const problem =
    parts.size > 0
      ? checkProblem(
          { ...given.input, date: given.calendar.date },
          { locale: given.calendar.locale, knownParts: parts, findings: given.findings },
        )
      : given;
  return { problem, routes: progressOf(problem, earlier.routes, update) };
}

/** A day that has begun, cut at the present. */
export interface CutDay {
  problem: CheckedProblem;
  soFar: RouteProgress[];
  /** What is left to plan. */
  rest: CheckedProblem;
  /** By request. */
  stranded: Map<number, Why>;
  warnings: string[];
}

/** The problem has the update's orders already. */
export async function cutDay(
  given: CheckedProblem,
  earlier: EarlierPlan,
  update: Update,
  workers: Workers,
  roads: RoadSource | undefined,
): Promise<CutDay> {
  const network = isOnRoads(given) ? (await roads?.())?.revisions?.network : undefined;
  const { problem, routes: reported } = checkReplan(given, withOwnRevision(earlier, network), update);
  const { leastGainSeconds = DEFAULT_LEAST_GAIN_SECONDS } = update;
  const now = problem.calendar.elapsed(update.now);
  const warnings: string[] = [];
  const arrived = await withArrivals(problem, reported, now, workers, roads, warnings);
  const soFar = arrived.map((route) => withRest(problem, route, now));
  const stranded = strandedRequests(problem, earlier, soFar, (update.cancelledOrders ?? []).map(String));
  const rest = restOfDay(
    problem,
    { routes: soFar, now, stranded: new Set(stranded.keys()), leastGainSeconds },
    warnings,
  );
  return { problem, soFar, rest, stranded, warnings };
}

/** Plans the rest of a day that has begun. The problem has the update's orders already. */
export async function replanProblem(
  given: CheckedProblem,
  earlier: EarlierPlan,
  update: Update,
  workers: Workers,
  source?: RoadSource,
  listeners: Listeners = {},
): Promise<Plan> {
  const stopwatch = new Stopwatch();
  const roads = stopwatch.excluding(remembered(source));
  const { problem, soFar, rest, stranded, warnings } = await cutDay(given, earlier, update, workers, roads);
  const cancelled = (update.cancelledOrders ?? []).map(String);
  const whole = (plan: Plan): Plan => {
    const routes = mergedRoutes(problem, soFar, plan);
    const unassigned = [...listUnassigned(problem, (request) => stranded.get(request)), ...plan.unassigned];
    const joined = withoutOpenEnds({ ...plan, routes, unassigned, warnings: [...warnings, ...plan.warnings] });
    return { ...joined, summary: summaryOf(joined), changes: changesBetween(earlier.routes, routes, cancelled) };
  };
  const { onPlan } = listeners;
  const ofRest = { ...listeners, onPlan: onPlan && ((plan: Plan) => onPlan(whole(plan))) };
  return whole(await planProblem(rest, workers, roads, ofRest, DEFAULT_PARAMS, stopwatch));
}

/** The legs that have been driven stay in the new plan, and in its network their links' ids may mean other roads. */
export function withOwnRevision<Earlier extends EarlierPlan>(plan: Earlier, current: number | undefined): Earlier {
  const networkRevision = plan.revisions?.network;
  if (networkRevision === undefined || current === undefined || networkRevision === current) return plan;
  const routes = plan.routes.map((route) => ({
    ...route,
    stops: route.stops.map((stop) => (stop.leg ? { ...stop, leg: { networkRevision, ...stop.leg } } : stop)),
  }));
  return { ...plan, routes };
}

/** How an order is split depends on the other orders, and those have changed. */
export function partsIn(
  { routes }: EarlierPlan,
  { cancelledOrders = [] }: Pick<Update, "cancelledOrders">,
): KnownParts {
  const parts: KnownParts = new Map();
  for (const { id, part } of routes.flatMap(({ stops }) => stops))
    if (part && !parts.get(id)?.push(part)) parts.set(id, [part]);
  for (const id of cancelledOrders) parts.delete(String(id));
  return parts;
}

/** By request: those whose goods are on a vehicle that has broken down, now or before an earlier replan. */
function strandedRequests(
  problem: CheckedProblem,
  { unassigned }: EarlierPlan,
  routes: RouteProgress[],
  cancelled: string[],
): Map<number, Why> {
  const stranded = new Map<number, Why>();
  const strand = (stop: number, message: string): void => {
    if (stop >= 0) stranded.set(problem.stops[stop].request as number, { reason: "breakdown", message });
  };
  for (const { id, reason, message, parts = [] } of unassigned) {
    if (reason !== "breakdown" || cancelled.includes(id)) continue;
    for (const kind of ["order", "delivery"] as const) strand(findStop(problem, { kind, id }), message);
    for (const number of parts)
      strand(findStop(problem, { kind: "order", id, part: { number } }), message.replace(/^parts? [\d, ]+: /, ""));
  }
  for (const route of routes.filter(({ isBrokenDown }) => isBrokenDown)) {
    for (const stop of aboardOf(problem, route)) {
      const cure =
        problem.stops[stop].kind === "order"
          ? "cancel it and add it as a new order"
          : "add a new shipment from where it stands";
      strand(stop, `its goods are on ${route.vehicle}, which broke down. To send others, ${cure}`);
    }
  }
  return stranded;
}
