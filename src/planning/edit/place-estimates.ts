/** Ranks all places for a request by a rough drive, so that only the best few need exact times. */

import { exceeds } from "../../evaluation/rules/capacity.js";
import { exclusionOf } from "../../evaluation/rules/index.js";
import { type CheckedProblem, findStop, isNowhere, needsLoading, workTimesOf } from "../../model/checked-problem.js";
import type { Destination } from "../../model/edits.js";
import { legSeconds } from "../../model/plan-stops.js";
import { range } from "../../util/arrays.js";
import { loadsAlong } from "../output/loads.js";
import { inserted } from "./moves.js";
import type { OpenDay, OpenRoute } from "./open-day.js";

export interface Estimate {
  /** Without the request. */
  route: OpenRoute;
  place: Destination & { position: number };
  /** In seconds: the time that it adds, with a charge for lateness and for another vehicle. */
  score: number;
  lateSeconds: number;
}

/** A second of lateness weighs this many of driving: an estimate may be off, so a little does not rule a place out. */
const LATE_WEIGHT: number = 5;
const NEW_VEHICLE_SECONDS: number = 4 * 3600;
/** For a shipment, the delivery is tried after each of so many places for the pickup on a route. */
const PICKUPS_TRIED: number = 6;

export class PlaceEstimator {
  private readonly day: OpenDay;
  private readonly stops: number[];
  /** By location of the request's stops: the seconds from there and to there. */
  private readonly around: Map<number, { from: number[]; to: number[] }>;
  /** By the locations of its two ends: how long the plan has a leg take. */
  private readonly legs: Map<number, number> = new Map();

  private constructor(day: OpenDay, stops: number[], around: PlaceEstimator["around"]) {
    this.day = day;
    this.stops = stops;
    this.around = around;
    for (const route of day.plan.routes) {
      const locations = route.stops.map((stop) => day.problem.stops[findStop(day.problem, stop)]?.location);
      for (let at = 1; at < locations.length; at++)
        this.legs.set(this.keyOf(locations[at - 1], locations[at]), legSeconds(route.stops, at));
    }
    for (const route of day.routes) {
      const [origin, next] = day.withEnds(route).map((stop) => day.problem.stops[stop].location);
      const { stops: planned = [] } = day.plan.routes.find(({ vehicle }) => vehicle === route.vehicle) ?? {};
      if (route.firstPosition < planned.length)
        this.legs.set(this.keyOf(origin, next), legSeconds(planned, route.firstPosition));
    }
  }

  /** `stops` are those of one request, and `vehicleType` is one that can reach them. */
  static async around(day: OpenDay, stops: number[], vehicleType: number): Promise<PlaceEstimator> {
    const { problem, source, workers, plan } = day;
    const around: PlaceEstimator["around"] = new Map();
    const departures = plan.routes
      .flatMap((route) => route.stops.map(({ departure }) => departure))
      .sort((a, b) => a - b);
    for (const { location, windows } of stops.map((stop) => problem.stops[stop])) {
      const time = Math.max(windows[0][0], Math.min(windows[0][1], departures[departures.length >> 1] ?? 0));
      const work = {
        conditions: source.conditionsFor(vehicleType),
        locationCount: problem.locations.length,
        location,
        time,
      };
      const [from, to] = await Promise.all(
        [true, false].map((isLeaving) => workers.run("timesAround", { ...work, isLeaving })),
      );
      around.set(location, { from, to });
    }
    return new PlaceEstimator(day, stops, around);
  }

  /** The best first. `problem` may give the request other windows. */
  rank(routes: OpenRoute[], problem: CheckedProblem): Estimate[] {
    return routes
      .flatMap((route) => this.placesOn(route, problem))
      .filter(({ score }) => Number.isFinite(score))
      .sort((a, b) => a.score - b.score);
  }

  /** Whether it breaks a rule that shows without driving. */
  isRuledOut({ route, place }: Estimate): boolean {
    const { day, stops } = this;
    const { problem } = day;
    const type = problem.vehicleTypes[route.vehicleType];
    const request = problem.requests[problem.stops[stops[0]].request as number];
    const changed = inserted(day, route, stops, place);
    const all = day.withEnds(changed);
    const isLoaded = all.slice(0, all.indexOf(stops[0])).some((stop) => problem.stops[stop].kind === "depot");
    if (
      request.promise?.isAboard
        ? request.promise.vehicleType !== route.vehicleType || isLoaded
        : !isLoaded && needsLoading(problem.stops[stops[0]])
    )
      return true;
    if (
      exclusionOf(problem, type, request) ||
      changed.stops.filter((stop) => day.isCustomer(stop)).length > type.maxStops
    )
      return true;
    return loadsAlong(problem, all, type.state?.trip?.load).some((load) =>
      load.some((amount, at) => exceeds(amount, type.capacity[at])),
    );
  }

  private placesOn(route: OpenRoute, problem: CheckedProblem): Estimate[] {
    const { day, stops } = this;
    const { firstPosition, vehicleType } = route;
    const { maxTrips, state } = problem.vehicleTypes[vehicleType];
    const before = day.isDriven(route) ? this.drive(route, problem) : { seconds: 0, driving: 0, lateSeconds: 0 };
    const opens =
      day.isDriven(route) || state?.isInUse || !/^vehicles|cost/.test(problem.objective) ? 0 : NEW_VEHICLE_SECONDS;
    const estimate = (place: Estimate["place"], own: number[] = stops): Estimate => {
      const after = this.drive(inserted(day, route, own, place), problem);
      const lateSeconds = Math.max(0, after.lateSeconds - before.lateSeconds);
      const added = problem.objective.endsWith("distance")
        ? after.driving - before.driving
        : (after.seconds - before.seconds + after.driving - before.driving) / 2;
      return { route, place, lateSeconds, score: opens + added + LATE_WEIGHT * lateSeconds };
    };
    const end = firstPosition + route.stops.length;
    const trips = 1 + route.stops.filter((stop) => !day.isCustomer(stop)).length;
    const anotherTrip = day.isDriven(route) && trips < maxTrips ? [estimate({ position: end, newTrip: true })] : [];
    const positions = range(firstPosition, end + 1);
    if (stops.length === 1) return [...positions.map((position) => estimate({ position })), ...anotherTrip];
    const pickups = positions
      .map((position) => estimate({ position }, [stops[0]]))
      .sort((a, b) => a.score - b.score)
      .slice(0, PICKUPS_TRIED);
    const pairs = pickups.flatMap(({ place: { position } }) => {
      const reload = route.stops.findIndex((stop, at) => firstPosition + at >= position && !day.isCustomer(stop));
      return range(position + 1, (reload < 0 ? end : firstPosition + reload) + 2).map((deliveryPosition) =>
        estimate({ position, deliveryPosition }),
      );
    });
    return [...pairs, ...anotherTrip];
  }

  /** From the earliest start, less the waiting that a later one would save. Breaks are left out. */
  private drive(route: OpenRoute, problem: CheckedProblem): { seconds: number; driving: number; lateSeconds: number } {
    const { shift, crew, state } = problem.vehicleTypes[route.vehicleType];
    const [first, ...others] = this.day.withEnds(route).map((stop) => problem.stops[stop]);
    const start = state?.trip?.departure ?? Math.max(shift[0], first.windows[0][0]) + first.serviceSeconds;
    let [time, driving, waiting, lateSeconds, slack, location] = [
      start,
      0,
      0,
      0,
      state?.isInUse ? 0 : Infinity,
      first.location,
    ];
    for (const [at, stop] of others.entries()) {
      const leg = this.secondsBetween(location, stop.location);
      const { setupSeconds, serviceSeconds } = workTimesOf(stop, crew);
      const arrival = time + leg;
      const [opens, own] =
        stop.windows.find(([, closes]) => arrival <= closes) ?? stop.windows[stop.windows.length - 1];
      const closes = at === others.length - 1 ? Math.min(own, shift[1]) : own;
      driving += leg;
      slack = Math.min(slack, waiting + Math.max(0, closes - arrival));
      waiting += Math.max(0, opens - arrival);
      lateSeconds += Math.max(0, arrival - closes);
      time =
        Math.max(arrival, opens) +
        (at === others.length - 1 ? 0 : serviceSeconds + (stop.location === location ? 0 : setupSeconds));
      location = stop.location;
    }
    return { seconds: time - start - Math.min(slack, waiting), driving, lateSeconds };
  }

  /** A leg that the plan does not have is the gap that the request has left, so the way through that bounds it. */
  private secondsBetween(from: number, to: number): number {
    const known =
      from === to
        ? 0
        : (this.around.get(from)?.from[to] ?? this.around.get(to)?.to[from] ?? this.legs.get(this.keyOf(from, to)));
    if (known !== undefined) return known;
    const isOpen = [from, to].some((location) => isNowhere(this.day.problem.locations[location]));
    return isOpen ? 0 : Math.min(...[...this.around.values()].map((via) => via.to[from] + via.from[to]));
  }

  private keyOf(from: number, to: number): number {
    return from * this.day.problem.locations.length + to;
  }
}
