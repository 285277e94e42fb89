import type { Day } from "../../model/day.js";
import type { PlanRoute } from "../../model/plan.js";
import { type StopRules, stopRulesOf, type VehicleSpec, vehicleSpecOf } from "../../solver/instance.js";
import { Windows } from "../../solver/routes/windows.js";
import { range } from "../../util/arrays.js";
import type { Journey } from "../area.js";
import type { Ground } from "../ground.js";
import type { Workers } from "../workers.js";
import type { Timetable } from "./legs.js";
import { writeRoute } from "./plan-route.js";
import type { RouteToTime } from "./timetable.js";
import { type Breach, breachesOf } from "./violations.js";

export interface RouteRequest extends RouteToTime {
  vehicleType: number;
}

export interface TimedRoute {
  vehicleType: number;
  timetable: Timetable;
  route: PlanRoute;
  breaches: Breach[];
}

/** Gives sequences their exact times, on all threads, and checks them against the rules. */
export class Timekeeper {
  private readonly day: Day;
  private readonly ground: Ground;
  private readonly workers: Workers;
  private readonly rules: StopRules;
  private readonly windows: Windows;
  private readonly vehicles: VehicleSpec[];

  constructor(day: Day, ground: Ground, workers: Workers) {
    this.day = day;
    this.ground = ground;
    this.workers = workers;
    this.rules = stopRulesOf(day);
    this.windows = new Windows(this.rules);
    this.vehicles = day.vehicleTypes.map((type) => vehicleSpecOf(day, type));
  }

  /** Times again on more of the map whenever a faster way might lie outside the part that was pulled. */
  async time(requests: RouteRequest[]): Promise<TimedRoute[]> {
    const { day, ground } = this;
    let timetables: Timetable[];
    do timetables = await this.timetables(requests);
    while (
      await ground.widenFor(timetables.flatMap((timetable, index) => this.journeysOf(timetable, requests[index])))
    );

    return timetables.map((timetable, index) => {
      const { vehicleType } = requests[index];
      const type = day.vehicleTypes[vehicleType];
      const route = writeRoute(day, this.windows, type, timetable, ground.places);
      const breaches = breachesOf(
        day,
        type,
        route,
        timetable.stops.map((stop) => day.stops[stop]),
      );
      return { vehicleType, timetable, route, breaches };
    });
  }

  private async timetables(requests: RouteRequest[]): Promise<Timetable[]> {
    const { workers, rules } = this;
    const timetables: Timetable[] = [];
    const batches = this.vehicles.flatMap((vehicle, type) => {
      const ofType = range(0, requests.length).filter((index) => requests[index].vehicleType === type);
      const lanes = range(0, Math.min(workers.threads, ofType.length));
      return lanes.map((lane) => ({ vehicle, type, indices: ofType.filter((_, at) => at % lanes.length === lane) }));
    });
    await Promise.all(
      batches.map(async ({ vehicle, type, indices }) => {
        const terrain = this.ground.terrainFor(this.day.vehicleTypes[type]);
        const timed = await workers.run("timeRoutes", {
          rules,
          vehicle,
          terrain,
          routes: indices.map((index) => requests[index]),
        });
        for (const [at, index] of indices.entries()) timetables[index] = timed[at];
      }),
    );
    return timetables;
  }

  private journeysOf({ stops, departures, legs }: Timetable, { vehicleType }: RouteRequest): Journey[] {
    const { maxSpeedKmh } = this.day.vehicleTypes[vehicleType];
    return legs
      .map(({ arrival }, leg) => ({
        from: stops[leg],
        to: stops[leg + 1],
        seconds: arrival - departures[leg],
        maxSpeedKmh,
      }))
      .filter(({ seconds }) => !Number.isNaN(seconds));
  }
}
