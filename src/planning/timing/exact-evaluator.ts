import { type ProblemData, problemDataOf } from "../../evaluation/problem-data.js";
import { violationsOf } from "../../evaluation/rules/index.js";
import type { RouteViolation, TimedRouteView } from "../../evaluation/rules/rule.js";
import type { CheckedProblem } from "../../model/checked-problem.js";
import { secondsIn } from "../../model/plan-stops.js";
import { range } from "../../util/arrays.js";
import { writeRoute } from "../output/plan-route.js";
import type { Journey } from "../travel-source/area.js";
import type { TravelSource } from "../travel-source/travel-source.js";
import type { Workers } from "../workers/pool.js";
import { marginsOf, shortOfBuffer } from "./margins.js";
import type { RouteToTime } from "./time-routes.js";
import type { Timetable } from "./timetable.js";

export interface VehicleRoute extends RouteToTime {
  vehicleType: number;
}

export interface TimedRoute extends TimedRouteView {
  vehicleType: number;
  timetable: Timetable;
  violations: RouteViolation[];
}

export function isSound({ violations, route }: TimedRoute): boolean {
  return violations.length === 0 && Number.isFinite(route.summary.durationSeconds);
}

/** Gives sequences their exact times, on all threads, and checks them against the rules. */
export class ExactEvaluator {
  private readonly problem: CheckedProblem;
  private readonly source: TravelSource;
  private readonly workers: Workers;
  private readonly data: ProblemData;

  constructor(problem: CheckedProblem, source: TravelSource, workers: Workers) {
    this.problem = problem;
    this.source = source;
    this.workers = workers;
    this.data = problemDataOf(problem);
  }

  /** A route keeps the problem's buffer at every stop if it can, or else as much of it as its first start leaves. */
  async time(routes: VehicleRoute[]): Promise<TimedRoute[]> {
    const { bufferSeconds } = this.problem;
    if (bufferSeconds === 0) return this.timeAsGiven(routes);
    const timed = await this.timeAsGiven(
      routes.map((route) => ({ ...route, buffers: route.stops.map(() => bufferSeconds) })),
    );
    let open = [...routes.keys()].filter((at) => !isSound(timed[at]) || shortOfBuffer(timed[at]).length > 0);
    const soonest = await this.timeAsGiven(
      open.map((at) => (routes[at].start === "best" ? { ...routes[at], start: "first" } : routes[at])),
    );
    const margins = new Map(
      open.map((at, turn) => [
        at,
        marginsOf(soonest[turn]).map((margin) => Math.max(0, Math.min(bufferSeconds, margin))),
      ]),
    );
    for (const keepsMargins of [true, false]) {
      const again = await this.timeAsGiven(
        open.map((at) => ({ ...routes[at], buffers: keepsMargins ? margins.get(at) : undefined })),
      );
      for (const [turn, at] of open.entries()) timed[at] = again[turn];
      open = open.filter((at) => !isSound(timed[at]));
    }
    return timed;
  }

  /** Times again on more of the map whenever a faster way might lie outside the part that was pulled. */
  private async timeAsGiven(routes: VehicleRoute[]): Promise<TimedRoute[]> {
    const { problem, source } = this;
    let timetables: Timetable[];
    do timetables = await this.timeOnThreads(routes);
    while (await source.widenFor(timetables.flatMap((timetable, index) => this.journeysOf(timetable, routes[index]))));

    return timetables.map((timetable, index) => {
      const { vehicleType, stops } = routes[index];
      const vehicle = problem.vehicleTypes[vehicleType];
      const view = {
        problem,
        vehicle,
        stops,
        route: writeRoute(problem, vehicle, timetable, source.placesFor?.(vehicleType)),
      };
      return { ...view, vehicleType, timetable, violations: violationsOf(view) };
    });
  }

  private async timeOnThreads(routes: VehicleRoute[]): Promise<Timetable[]> {
    const { workers, data } = this;
    const timetables: Timetable[] = [];
    const byType = range(0, routes.length).sort((a, b) => routes[a].vehicleType - routes[b].vehicleType);
    const lanes = Math.min(workers.threads, routes.length);
    await Promise.all(
      range(0, lanes).map(async (lane) => {
        const indices = byType.filter((_, at) => at % lanes === lane);
        const own = indices.map((index) => {
          const { vehicleType, ...route } = routes[index];
          return { ...route, vehicle: data.vehicles[vehicleType], conditions: this.source.conditionsFor(vehicleType) };
        });
        const timed = await workers.run("timeRoutes", { stops: data.stops, requests: data.requests, routes: own });
        for (const [at, index] of indices.entries()) timetables[index] = timed[at];
      }),
    );
    return timetables;
  }

  private journeysOf({ stops, departures, legs, pauses }: Timetable, { vehicleType }: VehicleRoute): Journey[] {
    const { location } = this.data.stops;
    return legs
      .map(({ arrival }, leg) => ({
        from: location[stops[leg]],
        to: location[stops[leg + 1]],
        seconds: arrival - departures[leg] - secondsIn(pauses[leg + 1].filter(({ place }) => place === "leg")),
        vehicle: vehicleType,
      }))
      .filter(({ seconds }) => !Number.isNaN(seconds));
  }
}
