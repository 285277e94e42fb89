import type { CheckedProblem } from "../../model/checked-problem.js";
import type { Plan, Unassigned } from "../../model/plan.js";
import type { Instance, Solution } from "../../solver/index.js";
import { isSound, type TimedRoute } from "../timing/exact-evaluator.js";
import type { SolutionTimer, UntimedRoute } from "../timing/solution-timer.js";
import type { TravelSource } from "../travel-source/travel-source.js";
import { identityOf, nameVehicles, summaryOf } from "./plan-route.js";
import { serveAloneOrExplain } from "./unassigned.js";
import { suspectLegs, unweighedCosts } from "./warnings.js";

/** Turns the search's solutions into plans: exact times, no broken rule, and a reason for every request left out. */
export class PlanBuilder {
  private readonly problem: CheckedProblem;
  private readonly source: TravelSource;
  private readonly instance: Instance;
  private readonly timer: SolutionTimer;

  constructor(problem: CheckedProblem, source: TravelSource, instance: Instance, timer: SolutionTimer) {
    this.problem = problem;
    this.source = source;
    this.instance = instance;
    this.timer = timer;
  }

  /** On roads, this runs path searches on every thread. */
  async timeAndWrite(solution: Solution): Promise<Plan> {
    const { problem, source } = this;
    const left = [...solution.unassigned];
    const routes = await this.withoutLateRequests(solution.routes, left);
    const unassigned = await this.explain(left, routes);
    const warnings = [...source.warnings, ...(await this.sendHome(routes)), ...unweighedCosts(problem)];
    routes.sort(
      (a, b) =>
        a.vehicleType - b.vehicleType ||
        a.timetable.departures[0] - b.timetable.departures[0] ||
        a.stops[1] - b.stops[1],
    );
    const named = nameVehicles(problem, routes);
    return {
      startsAt: problem.calendar.startsAt,
      summary: summaryOf(named),
      routes: named,
      unassigned,
      violations: [],
      warnings: [...warnings, ...suspectLegs(problem, named)],
      ...(source.revisions && { revisions: source.revisions }),
    };
  }

  private async explain(left: number[], routes: TimedRoute[]): Promise<Unassigned[]> {
    const { problem, source } = this;
    const explanations = await serveAloneOrExplain(problem, this.instance, this.timer, left, routes);
    return problem.requests.flatMap(({ stop }, request): Unassigned[] => {
      const fault = source.faults.get(stop);
      const why = fault === undefined ? explanations.get(request) : { reason: "location" as const, message: fault };
      return why ? [{ ...identityOf(problem.stops[stop]), reason: why.reason, message: why.message }] : [];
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
        const served = stops.filter((stop) => requestAt(stop) !== undefined);
        const dropped =
          served.findLast((stop) => stops.indexOf(stop) <= (violations[0]?.position ?? Infinity)) ?? served[0];
        left.push(requestAt(dropped) as number);
        return this.timer.sequences.evaluate(
          vehicleType,
          stops.slice(1, -1).filter((stop) => stop !== dropped),
        );
      });
    const rest = await this.withoutLateRequests(
      shortened.filter(({ stops }) => stops.length > 0),
      left,
    );
    return [...timed.filter(isSound), ...rest];
  }
}
