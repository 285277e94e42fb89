/** Where an order fits in a plan, and at what price. Every place that is given has been timed exactly. */

import { exclusionOf } from "../../evaluation/rules/index.js";
import { NOTICEABLE_SECONDS } from "../../evaluation/rules/rule.js";
import type { CheckedProblem } from "../../model/checked-problem.js";
import type { Insertion } from "../../model/edits.js";
import type { Totals } from "../../model/plan.js";
import type { Lock } from "../../model/problem.js";
import type { Span } from "../../model/time.js";
import { groupBy, sum } from "../../util/arrays.js";
import { listViolations } from "../output/violations.js";
import type { TimedRoute } from "../timing/exact-evaluator.js";
import { inserted, without } from "./moves.js";
import type { OpenDay, OpenRoute } from "./open-day.js";
import { type Estimate, PlaceEstimator } from "./place-estimates.js";

export interface PlaceSearch {
  /** Those of one request. */
  stops: number[];
  /** Each is tried by itself, for the last of the stops. By default they are its own. */
  windows?: Span[];
  vehicle?: string;
  /** With the names that the plan gives their vehicles. */
  locks: Lock[];
  limit: number;
}

/** While too few places fit, so many rounds of exact timing are held. */
const ROUNDS: number = 3;
/** A place that is estimated to be later than this is timed only to show how late it is. */
const HOPELESS_SECONDS: number = 900;

/** For each window the places that fit, the best first, or else the one that comes nearest. Or why there are none at all. */
export async function bestPlaces(day: OpenDay, search: PlaceSearch): Promise<Insertion[][] | { reason: string }> {
  const { problem, source } = day;
  const { stops, limit } = search;
  const [fault] = stops.flatMap((stop) => source.faults.get(stop) ?? []);
  const routes = routesFor(day, search).map((route) => without(day, route, stops));
  const request = problem.requests[problem.stops[stops[0]].request as number];
  const exclusions = routes.map(({ vehicleType }) => exclusionOf(problem, problem.vehicleTypes[vehicleType], request));
  const able = search.vehicle === undefined ? routes.filter((_, at) => !exclusions[at]) : routes;
  if (fault !== undefined || able.length === 0)
    return { reason: fault ?? exclusions[0]?.message ?? "no vehicle is free to take it" };

  const estimator = await PlaceEstimator.around(day, stops, able[0].vehicleType);
  const timer = new PlaceTimer(day, stops);
  const last = stops[stops.length - 1];
  const windows = search.windows ?? problem.stops[last].soft?.windows ?? problem.stops[last].windows;
  const found: Insertion[][] = [];
  for (const window of windows) {
    const isOwn = !search.windows && windows.length === 1;
    const variant = isOwn
      ? problem
      : { ...problem, stops: problem.stops.with(last, { ...problem.stops[last], windows: [window], soft: undefined }) };
    found.push(
      await searchIn(variant, estimator.rank(able, variant), estimator, timer, Math.ceil(limit / windows.length)),
    );
  }
  return found;
}

/** A lock that a planner has set holds for what is proposed to that planner. */
function routesFor(day: OpenDay, { stops, vehicle, locks }: PlaceSearch): OpenRoute[] {
  if (vehicle !== undefined) return [day.routeOf(vehicle)];
  const { id } = day.problem.stops[stops[0]];
  const own = locks.find(({ ids }) => ids.map(String).includes(id));
  if (own) return [day.routeOf(String(own.vehicle))];
  return [...day.routes, ...day.spareRoutes()].filter(
    (route) => !locks.some((lock) => lock.keep === "route" && lock.vehicle === route.vehicle),
  );
}

async function searchIn(
  problem: CheckedProblem,
  ranked: Estimate[],
  estimator: PlaceEstimator,
  timer: PlaceTimer,
  limit: number,
): Promise<Insertion[]> {
  const hopeful = spread(ranked.filter(({ lateSeconds }) => lateSeconds <= HOPELESS_SECONDS));
  const timed: Insertion[] = [];
  for (let round = 0, next = 0; round < ROUNDS; round++) {
    const wanted = limit - timed.filter(({ fits }) => fits).length;
    const batch: Estimate[] = [];
    // One more than is wanted, since exact times may change their order.
    for (; wanted > 0 && batch.length <= wanted && next < hopeful.length; next++)
      if (!estimator.isRuledOut(hopeful[next])) batch.push(hopeful[next]);
    timed.push(...(await timer.time(batch, problem)));
  }
  if (timed.length === 0)
    timed.push(
      ...(await timer.time(
        [ranked.find((estimate) => !estimator.isRuledOut(estimate)) ?? ranked[0]].filter(Boolean),
        problem,
      )),
    );
  const sorted = timed.sort((a, b) => comparePlaces(problem, a, b));
  return sorted[0]?.fits ? sorted.filter(({ fits }) => fits).slice(0, limit) : sorted.slice(0, 1);
}

/** The two best of each route come before the rest: a planner wants a choice of vehicles, and one route's places fail alike. */
function spread(ranked: Estimate[]): Estimate[] {
  const turns = new Map(
    [...groupBy(ranked, ({ route }) => route).values()].flatMap((own) =>
      own.map((estimate, at) => [estimate, at >> 1]),
    ),
  );
  return ranked.toSorted((a, b) => Number(turns.get(a)) - Number(turns.get(b)));
}

/** By the problem's objective. */
export function comparePlaces({ objective }: CheckedProblem, a: Insertion, b: Insertion): number {
  const priceOf = (place: Insertion): number =>
    objective === "cost" ? place.extraCost : objective.endsWith("distance") ? place.extraMeters : place.extraSeconds;
  const harm = ({ violations }: Insertion): number => sum(violations.map(({ amount }) => amount));
  return (
    Number(b.fits) - Number(a.fits) ||
    (a.fits ? 0 : harm(a) - harm(b)) ||
    (objective.startsWith("vehicles") ? Number(a.isNewVehicle) - Number(b.isNewVehicle) : 0) ||
    priceOf(a) - priceOf(b) ||
    a.extraDrivingSeconds - b.extraDrivingSeconds
  );
}

/** Times a route with the request, and compares it with the same route without. */
class PlaceTimer {
  private readonly day: OpenDay;
  private readonly stops: number[];
  private readonly bases: Map<OpenRoute, { summary?: Totals; harm: number }> = new Map();

  constructor(day: OpenDay, stops: number[]) {
    this.day = day;
    this.stops = stops;
  }

  async time(estimates: Estimate[], problem: CheckedProblem): Promise<Insertion[]> {
    const { day, stops } = this;
    const routes = [...new Set(estimates.map(({ route }) => route))].filter((route) => !this.bases.has(route));
    const unknown = routes.filter((route) => !this.takeFromPlan(route));
    const timed = await day.time(
      [...unknown, ...estimates.map(({ route, place }) => inserted(day, route, stops, place))],
      problem,
    );
    for (const [at, route] of unknown.entries())
      this.bases.set(route, { summary: timed[at].route.summary, harm: harmOf(timed[at].violations) });
    return estimates
      .map((estimate, at) => this.describe(estimate, timed[unknown.length + at]))
      .filter(({ extraSeconds }) => Number.isFinite(extraSeconds));
  }

  /** A route that is as the plan has it needs no timing. */
  private takeFromPlan(route: OpenRoute): boolean {
    const { day } = this;
    const planned = day.plan.routes.find(({ vehicle }) => vehicle === route.vehicle);
    if (!day.isDriven(route)) this.bases.set(route, { harm: 0 });
    else if (planned && !day.cut && day.routes.includes(route))
      this.bases.set(route, {
        summary: planned.summary,
        harm: harmOf(day.plan.violations.filter(({ vehicle }) => vehicle === route.vehicle)),
      });
    return this.bases.has(route);
  }

  private describe({ route, place }: Estimate, timed: TimedRoute): Insertion {
    const { vehicle, vehicleType } = route;
    const { summary, harm = 0 } = this.bases.get(route) ?? {};
    const extra = (key: keyof Totals): number => timed.route.summary[key] - (summary?.[key] ?? 0);
    const { arrival, start } = timed.route.stops[timed.stops.indexOf(this.stops[this.stops.length - 1])];
    return {
      vehicle,
      ...place,
      isNewVehicle: !summary && !this.day.problem.vehicleTypes[vehicleType].state?.isInUse,
      fits: harmOf(timed.violations) <= harm + NOTICEABLE_SECONDS,
      arrival,
      start,
      extraSeconds: extra("durationSeconds"),
      extraDrivingSeconds: extra("drivingSeconds"),
      extraMeters: extra("distanceMeters"),
      extraCost: extra("cost"),
      violations: listViolations({ ...timed.route, vehicle }, timed.violations),
    };
  }
}

/** It grows with every rule that is broken, and with how badly. */
function harmOf(violations: { amount: number }[]): number {
  return sum(violations.map(({ amount }) => 1 + amount));
}
