import { type CheckedProblem, stopsOf } from "../../model/checked-problem.js";
import type { Plan, Unassigned } from "../../model/plan.js";
import type { Instance, Solution } from "../../solver/index.js";
import { settingOf } from "../local-problem.js";
import { withLockedRoutes } from "../locked-routes.js";
import { isSound, type TimedRoute } from "../timing/exact-evaluator.js";
import type { SolutionTimer, UntimedRoute } from "../timing/solution-timer.js";
import type { TravelSource } from "../travel-source/travel-source.js";
import { withoutOpenEnds } from "./open-ends.js";
import { nameVehicles } from "./plan-route.js";
import { servedFromAfar, withRoadLimits } from "./road-limits.js";
import { summaryOf } from "./totals.js";
import { serveAloneOrExplain } from "./unassigned.js";
import { listUnassigned } from "./unassigned-list.js";
import { listViolations } from "./violations.js";
import { lostBuffers, suspectLegs, unweighedCosts } from "./warnings.js";

/** Turns the search's solutions into plans: exact times, no broken rule but by a lock, and a reason for every request left out. */
export class PlanBuilder {
  private readonly problem: CheckedProblem;
  private readonly source: TravelSource;
  private readonly instance: Instance;
  private readonly timer: SolutionTimer;
  private readonly lockedRoutes: TimedRoute[];

  /** `lockedRoutes` each take the place of their vehicle's route, if that does not serve all of their requests. */
  constructor(
    problem: CheckedProblem,
    source: TravelSource,
    instance: Instance,
    timer: SolutionTimer,
    lockedRoutes: TimedRoute[] = [],
  ) {
    this.lockedRoutes = lockedRoutes;
    this.problem = problem;
    this.source = source;
    this.instance = instance;
    this.timer = timer;
  }

  /** On roads, this runs path searches on every thread. */
  async timeAndWrite(solution: Solution): Promise<Plan> {
    const { problem, source } = this;
    const late: number[] = [];
    const sound = await this.withoutLateRequests(solution.routes, late);
    const { routes, unassigned: left } = withLockedRoutes(
      this.instance,
      { routes: sound, unassigned: [...solution.unassigned, ...late] },
      this.lockedRoutes,
    );
    const unassigned = await this.explain(left, routes);
    const warnings = [...source.warnings, ...(await this.sendHome(routes)), ...unweighedCosts(problem)];
    routes.sort(
      (a, b) =>
        a.vehicleType - b.vehicleType ||
        a.timetable.departures[0] - b.timetable.departures[0] ||
        a.stops[1] - b.stops[1],
    );
    const named = nameVehicles(problem, routes);
    const plan = {
      ...settingOf(problem),
      summary: summaryOf({ routes: named, unassigned }),
      routes: named,
      unassigned,
      violations: routes.flatMap((route, at) =>
        this.lockedRoutes.includes(route) ? listViolations(named[at], route.violations) : [],
      ),
      warnings: [
        ...warnings,
        ...servedFromAfar(source, routes, named),
        ...lostBuffers(routes),
        ...suspectLegs(problem, named),
      ],
      ...(source.revisions && { revisions: source.revisions }),
    };
    // A replan has yet to join these routes to the part of the day that is over.
    return problem.replan ? plan : withoutOpenEnds(plan);
  }

  private async explain(left: number[], routes: TimedRoute[]): Promise<Unassigned[]> {
    const { problem, source } = this;
    const explanations = await serveAloneOrExplain(problem, this.instance, this.timer, left, routes);
    return listUnassigned(problem, (request) => {
      const stop = stopsOf(problem, problem.requests[request]).find((each) => source.faults.has(each));
      const why = explanations.get(request);
      if (stop === undefined) return why && { ...why, message: withRoadLimits(problem, source, request, why.message) };
      const { kind } = problem.stops[stop];
      return { reason: "location", message: `${kind === "order" ? "" : `its ${kind}: `}${source.faults.get(stop)}` };
    });
  }

  /** A vehicle that is under way drives back even if it has no request left. Returns what is wrong with that. */
  private async sendHome(routes: TimedRoute[]): Promise<string[]> {
    const returns = await this.timer.timeReturns(routes);
    routes.push(...returns);
    return returns.flatMap(({ vehicle, violations }) =>
      violations.map(({ message }) => `vehicle ${vehicle.state?.name}, on its way back: ${message}`),
    );
  }

  /** The last resort for a route that exact times find late: requests come off it, and go to `left`, until it is not. */
  private async withoutLateRequests(routes: UntimedRoute[], left: number[]): Promise<TimedRoute[]> {
    const timed = await this.timer.time(routes);
    if (timed.every(isSound)) return timed;
    const requestAt = (stop: number): number | undefined => this.problem.stops[stop].request;
    const shortened = timed
      .filter((route) => !isSound(route))
      .map(({ vehicleType, stops, violations }) => {
        const all = stops.filter((stop) => requestAt(stop) !== undefined);
        const free = all.filter((stop) => this.problem.requests[requestAt(stop) as number].lockedTo === undefined);
        const served = free.length > 0 ? free : all;
        const dropped =
          served.findLast((stop) => stops.indexOf(stop) <= (violations[0]?.position ?? Infinity)) ?? served[0];
        left.push(requestAt(dropped) as number);
        return this.timer.sequences.evaluate(
          vehicleType,
          stops.slice(1, -1).filter((stop) => requestAt(stop) !== requestAt(dropped)),
        );
      });
    const rest = await this.withoutLateRequests(
      shortened.filter(({ stops }) => stops.some((stop) => requestAt(stop) !== undefined)),
      left,
    );
    return [...timed.filter(isSound), ...rest];
  }
}
