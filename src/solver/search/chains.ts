import { NO_STOP } from "../../evaluation/problem-data.js";
import { isOver } from "../../util/clock.js";
import { compareSolutions, mandatoryAmong, requestsAt, type Solution, spareVehicles, stopsFor } from "../solution.js";
import { Context, type SearchVehicle } from "../state/context.js";
import { Route } from "../state/route.js";
import { repair } from "./repair.js";
import type { StepInput } from "./step.js";

export interface ChainOutput {
  solution: Solution;
  /** The unassigned requests that no vehicle can serve, alone or by way of other stops. */
  hopeless: number[];
}

/**
 * In a matrix, the only way to a stop may lead through others, none of which can be served alone. Insertion never
 * builds such a route, so this opens one along the shortest chain of stops there and back.
 */
export function serveByChains(input: StepInput): ChainOutput {
  const { instance, params, stopping } = input;
  const context = new Context(instance, "thorough");
  const route = new Route(context, context.vehicles[0]);
  const vehicles = context.vehicles.filter(({ count }) => count > 0);
  const finder = new ChainFinder(context);
  const hopeless: number[] = [];
  let { solution } = input;
  for (const request of mandatoryAmong(instance, input.solution.unassigned)) {
    const own = stopsFor(instance, request);
    const canDrive = (vehicle: SearchVehicle, stops: number[]): boolean =>
      route.evaluateSequence(vehicle, stops) < Infinity;
    if (!solution.unassigned.includes(request) || vehicles.some((vehicle) => canDrive(vehicle, own))) continue;
    // Roads keep to the triangle inequality, so a detour by other stops is never faster there.
    const mayChain = params.triesChains && instance.tables[0].kind === "zones" && !isOver(stopping);
    const vehicle = vehicles.find((candidate) => mayChain && canDrive(candidate, finder.chainThrough(candidate, own)));
    if (!vehicle) hopeless.push(request);
    else {
      const rival = repair({ ...input, solution: withRoute(context, solution, route) });
      if (compareSolutions(instance, rival, solution) < 0) solution = rival;
    }
  }
  return { solution, hopeless: hopeless.filter((request) => solution.unassigned.includes(request)) };
}

/** The solution with a new route, whose stops leave their old ones. Without a spare vehicle, the shortest route of its type goes. */
function withRoute({ instance }: Context, { routes, unassigned }: Solution, route: Route): Solution {
  const added = route.toSolution();
  const taken = requestsAt(instance, added.stops);
  const kept = routes
    .map((other) => ({ ...other, stops: other.stops.filter((stop) => !added.stops.includes(stop)) }))
    .filter(({ stops }) => requestsAt(instance, stops).length > 0)
    .sort((a, b) => a.stops.length - b.stops.length);
  const hasSpare = spareVehicles(instance, kept)[added.vehicleType] > 0;
  const dropped = hasSpare ? undefined : kept.find(({ vehicleType }) => vehicleType === added.vehicleType);
  return {
    routes: [added, ...kept.filter((other) => other !== dropped)],
    unassigned: [
      ...unassigned.filter((request) => !taken.includes(request)),
      ...requestsAt(instance, dropped?.stops ?? []),
    ],
  };
}

/** Shortest chains of stops by the least travel times, service included. */
class ChainFinder {
  private readonly context: Context;
  /** A chain leads by way of orders. It may end at a shipment, but cannot pass half of one. */
  private readonly stops: number[];
  private readonly shipmentStops: number[];
  private readonly trees: Map<string, Map<number, number>> = new Map();

  constructor(context: Context) {
    this.context = context;
    const all = Array.from(context.instance.wanted, (request) => stopsFor(context.instance, request));
    this.stops = all.filter((own) => own.length === 1).flat();
    this.shipmentStops = all.filter((own) => own.length > 1).flat();
  }

  /** From the vehicle's origin, through a request's own stops, to its end depot. No stop comes twice. */
  chainThrough(vehicle: SearchVehicle, own: number[]): number[] {
    const last = own[own.length - 1];
    const there = pathFrom(this.treeOf(vehicle, vehicle.origin, true), own[0]).reverse();
    const back = pathFrom(this.treeOf(vehicle, vehicle.endDepot, false), last);
    const overlaps = back.some((other) => there.includes(other));
    const others = this.stops.filter((other) => !there.includes(other));
    return [
      ...there,
      ...own,
      ...(overlaps ? pathFrom(this.grow(vehicle, vehicle.endDepot, false, others), last) : back),
    ];
  }

  private treeOf(vehicle: SearchVehicle, root: number, isForward: boolean): Map<number, number> {
    const key = `${root} ${isForward}`;
    if (!this.trees.has(key)) this.trees.set(key, this.grow(vehicle, root, isForward, this.stops));
    return this.trees.get(key) as Map<number, number>;
  }

  /** Dijkstra's algorithm. Returns the next stop towards the root, for each stop that is best reached by way of another. */
  private grow({ bounds }: SearchVehicle, root: number, isForward: boolean, stops: number[]): Map<number, number> {
    const { location, serviceSeconds, partner } = this.context.instance.stops;
    const between = (near: number, far: number): number =>
      isForward ? bounds.seconds(location[near], location[far]) : bounds.secondsInto(location[near], location[far]);
    const open = [...stops, ...this.shipmentStops].map((stop) => ({ stop, seconds: between(root, stop) }));
    const towardsRoot = new Map<number, number>();
    while (open.length > 0) {
      const nearest = open.reduce((a, b) => (b.seconds < a.seconds ? b : a));
      open.splice(open.indexOf(nearest), 1);
      if (partner[nearest.stop] !== NO_STOP) continue;
      for (const other of open) {
        const seconds = nearest.seconds + serviceSeconds[nearest.stop] + between(nearest.stop, other.stop);
        if (seconds >= other.seconds) continue;
        other.seconds = seconds;
        towardsRoot.set(other.stop, nearest.stop);
      }
    }
    return towardsRoot;
  }
}

/** The stops between this one and the root. */
function pathFrom(towardsRoot: Map<number, number>, stop: number): number[] {
  const path: number[] = [];
  for (let next = towardsRoot.get(stop); next !== undefined; next = towardsRoot.get(next)) path.push(next);
  return path;
}
