import type { StopRules, VehicleSpec } from "../../solver/instance.js";
import { TIME_TOLERANCE, Windows } from "../../solver/routes/windows.js";
import { type Legs, latestStartOf, MatrixLegs, type MatrixTerrain, type TimedLeg, type Timetable } from "./legs.js";
import { RoadLegs, type RoadTerrain } from "./road-legs.js";
import { ScheduledRoute } from "./scheduled-route.js";

export type Terrain = MatrixTerrain | RoadTerrain;

export interface RouteToTime {
  /** With the depots at both ends. */
  stops: number[];
  /** The first departure, or the rule that picks it. */
  start: number | "earliest" | "best";
  /** For `best`: a start that is thought to be good. */
  hint?: number;
  /** Set for a leg that is being driven: it takes the fastest path, and no break comes before it. */
  isOneLeg?: boolean;
}

export interface TimingWork {
  rules: StopRules;
  vehicle: VehicleSpec;
  terrain: Terrain;
  routes: RouteToTime[];
}

export function timeRoutes({ rules, vehicle, terrain, routes }: TimingWork): Timetable[] {
  const legs = terrain.kind === "matrix" ? new MatrixLegs(terrain) : new RoadLegs(terrain);
  const windows = new Windows(rules);
  const timer = new RouteTimer(windows, vehicle, legs);
  const needsSchedule =
    vehicle.followsDrivingRules || windows.pricesLateness || (terrain.kind === "roads" && terrain.rates !== undefined);
  return routes.map((route) => {
    const plain = timer.time(route);
    if (!needsSchedule || route.isOneLeg || plain.legs.some(({ arrival }) => arrival === Infinity)) return plain;
    return new ScheduledRoute(windows, vehicle, legs).time(plain, route.start === "best");
  });
}

class RouteTimer {
  private readonly windows: Windows;
  private readonly vehicle: VehicleSpec;
  private readonly legs: Legs;

  constructor(windows: Windows, vehicle: VehicleSpec, legs: Legs) {
    this.windows = windows;
    this.vehicle = vehicle;
    this.legs = legs;
  }

  /** A route that is late from any start is timed from the earliest. */
  time({ stops, start, hint }: RouteToTime): Timetable {
    if (typeof start === "number") return this.from(stops, start);
    const earliest = this.vehicle.earliestDeparture;
    const latest = start === "best" ? latestStartOf(stops, this.legs, this.windows, this.vehicle) : -Infinity;
    if (latest < earliest - TIME_TOLERANCE) return this.from(stops, this.withoutFirstWait(stops));
    const best = this.legs.bestStart(stops, this.windows, { earliest, latest: Math.max(earliest, latest), hint });
    const timetable = this.from(stops, best);
    // A start that meets a window to the second may miss it in the last bit, so it gives way by a microsecond.
    return this.overshoots(timetable) ? this.from(stops, Math.max(earliest, best - 1e-6)) : timetable;
  }

  private from(stops: number[], start: number): Timetable {
    const departures = [start];
    const legs: TimedLeg[] = [];
    for (let position = 1; position < stops.length; position++) {
      const leg = this.legs.drive(stops[position - 1], stops[position], departures[position - 1]);
      legs.push(leg);
      if (position < stops.length - 1) departures.push(this.windows.departure(stops[position], leg.arrival));
    }
    return { stops, departures, legs };
  }

  /** The thesis' rule: as early as possible without waiting at the first order. */
  private withoutFirstWait(stops: number[]): number {
    const { earliestDeparture, latestDeparture } = this.vehicle;
    const { arrival } = this.legs.drive(stops[0], stops[1], earliestDeparture);
    const serviceStart = this.windows.serviceStart(stops[1], arrival);
    if (serviceStart === arrival) return earliestDeparture;
    return Math.max(
      earliestDeparture,
      Math.min(latestDeparture, this.legs.latestDeparture(stops[0], stops[1], serviceStart)),
    );
  }

  private overshoots({ stops, legs }: Timetable): boolean {
    return legs.some(({ arrival }, leg) =>
      leg === legs.length - 1
        ? arrival > this.vehicle.latestReturn
        : arrival > this.windows.closeFor(stops[leg + 1], arrival),
    );
  }
}
