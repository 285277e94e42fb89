import { Random } from "../../util/random.js";
import type { Instance } from "../instance.js";
import type { SolutionRoute } from "../solution.js";
import type { Route } from "../state/route.js";

/** Routes as flat arrays, which cross threads far faster than as objects. */
export interface PooledRoutes {
  keys: Float64Array;
  costs: Float64Array;
  /** The cost of the best solution that each was seen in. */
  seenIn: Float64Array;
  /** Per route in turn: its vehicle type, its number of stops, then the stops. */
  sequences: Int32Array;
}

export interface PooledRoute extends SolutionRoute {
  seenIn: number;
}

/** The routes that the search has come across: for each set of requests and vehicle type, the cheapest sequence. */
export class RoutePool {
  readonly routes: Map<number, PooledRoute> = new Map();
  /** A random number per stop and per vehicle type. Their sum is exact, and names a set whatever its sequence. */
  private readonly stopKeys: Float64Array;
  private readonly typeKeys: Float64Array;

  constructor({ stops: { count: stopCount }, vehicles }: Instance) {
    const random = new Random(stopCount);
    const key = (): number => random.below(2 ** 20) * 2 ** 20 + random.below(2 ** 20);
    this.stopKeys = Float64Array.from({ length: stopCount }, key);
    this.typeKeys = Float64Array.from(vehicles, key);
  }

  add(route: Route, seenIn: number): void {
    if (route.isEmpty || route.load.overload > 0) return;
    let key = this.typeKeys[route.vehicle.type];
    for (let position = 1; position < route.size - 1; position++) key += this.stopKeys[route.stops[position]];
    if (this.isBetter(key, route.cost, seenIn)) this.keep(key, route.toSolution(), seenIn);
  }

  addAll(pooled: PooledRoutes): void {
    const { keys, seenIn } = pooled;
    for (const [index, route] of unpack(pooled).entries()) {
      if (this.isBetter(keys[index], route.cost, seenIn[index])) this.keep(keys[index], route, seenIn[index]);
    }
  }

  /** Forgets all but the routes of the best solutions. */
  trim(size: number): void {
    if (this.routes.size <= size) return;
    const limit = Float64Array.from(this.routes.values(), (route) => route.seenIn).sort()[size];
    for (const [key, route] of this.routes) if (route.seenIn >= limit) this.routes.delete(key);
  }

  pack(): PooledRoutes {
    const routes = [...this.routes.values()];
    const sequences = new Int32Array(routes.reduce((length, { stops }) => length + 2 + stops.length, 0));
    let at = 0;
    for (const { vehicleType, stops } of routes) {
      sequences[at++] = vehicleType;
      sequences[at++] = stops.length;
      for (const stop of stops) sequences[at++] = stop;
    }
    return {
      keys: new Float64Array([...this.routes.keys()]),
      costs: new Float64Array(routes.map((route) => route.cost)),
      seenIn: new Float64Array(routes.map((route) => route.seenIn)),
      sequences,
    };
  }

  /** Notes where a known route was seen, and returns whether this sequence is new or cheaper. */
  private isBetter(key: number, cost: number, seenIn: number): boolean {
    const known = this.routes.get(key);
    if (known === undefined) return true;
    known.seenIn = Math.min(known.seenIn, seenIn);
    return cost < known.cost;
  }

  private keep(key: number, { vehicleType, stops, cost }: SolutionRoute, seenIn: number): void {
    this.routes.set(key, { vehicleType, stops, cost, seenIn: this.routes.get(key)?.seenIn ?? seenIn });
  }
}

export function unpack({ costs, sequences }: PooledRoutes): SolutionRoute[] {
  const routes: SolutionRoute[] = [];
  for (let at = 0; at < sequences.length; ) {
    const vehicleType = sequences[at++];
    const stops: number[] = [];
    for (let left = sequences[at++]; left > 0; left--) stops.push(sequences[at++]);
    routes.push({ vehicleType, stops, cost: costs[routes.length] });
  }
  return routes;
}
