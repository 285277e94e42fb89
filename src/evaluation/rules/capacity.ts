import { NO_REQUEST, NOT_ABOARD, type ProblemData, type StopData, type VehicleData } from "../problem-data.js";
import type { Rule } from "./rule.js";

/** Sums of fractions such as 0.1 may pass a capacity that they meet exactly. */
const LOAD_TOLERANCE: number = 1e-9;

export function exceeds(load: number, capacity: number): boolean {
  return load > capacity + LOAD_TOLERANCE * (1 + capacity);
}

/** The load never exceeds the capacity, in any dimension. Each route of the search keeps a `LoadProfile` for it. */
export const CAPACITY: Rule = {
  violations: ({ vehicle: { capacity }, route }) =>
    route.stops.flatMap(({ load }, position) =>
      load.flatMap((amount, dimension) => {
        if (!exceeds(amount, capacity[dimension])) return [];
        const which = load.length > 1 ? ` in dimension ${dimension + 1}` : "";
        const message = `the load is ${amount}${which}, the capacity is ${capacity[dimension]}`;
        return { position, code: "capacity", amount: amount - capacity[dimension], message };
      }),
    ),

  excludes({ stops }, { capacity }, request) {
    for (const kind of ["delivery", "pickup"] as const) {
      const amounts = stops[request.stop][kind];
      if (!amounts.some((amount, dimension) => exceeds(amount, capacity[dimension]))) continue;
      const message = `the ${kind} is ${amounts.join(", ")}, the capacity is ${capacity.join(", ")}`;
      const shortfall = Math.max(...amounts.map((amount, dimension) => 1 - capacity[dimension] / amount || 0));
      return { reason: "capacity", message, shortfall };
    }
    return undefined;
  },

  explain: ({ message }) => ({ reason: "capacity", message: `with what is on board, ${message}`, shortfall: 0 }),
};

/** False when every position of a route has the same room: one trip each, and no pickups. */
export function loadDependsOnPosition({ stops, vehicles }: ProblemData): boolean {
  return (
    stops.pickup.some((amount) => amount > 0) || vehicles.some(({ maxTrips, state }) => maxTrips > 1 || state?.trip)
  );
}

/**
 * The load along one route. A trip leaves the depot with all of its deliveries and gathers its pickups, so a new
 * delivery adds to the load up to its stop, and a new pickup to the load after it.
 */
export class LoadProfile {
  isOverloaded: boolean = false;
  /** If not, only totals are kept. */
  private readonly dependsOnPosition: boolean;
  private readonly stops: StopData;
  private readonly aboard: Int32Array;
  private capacity: number[] = [];
  private readonly total: Float64Array;
  /** The highest load of the trip up to, and from, each leg: at `position * dimensions + dimension`. */
  private peakUpTo: Float64Array = new Float64Array(0);
  private peakFrom: Float64Array = new Float64Array(0);

  constructor({ stops, requests }: ProblemData, dependsOnPosition: boolean) {
    this.stops = stops;
    this.aboard = requests.aboard;
    this.dependsOnPosition = dependsOnPosition;
    this.total = new Float64Array(stops.dimensions);
  }

  update(stops: Int32Array, size: number, { capacity, state }: VehicleData): void {
    const { dimensions, delivery } = this.stops;
    this.capacity = capacity;
    this.isOverloaded = false;
    if (this.dependsOnPosition) {
      this.updatePeaks(stops, size, state?.trip?.load);
      return;
    }
    for (let dimension = 0; dimension < dimensions; dimension++) {
      let total = 0;
      for (let position = 1; position < size - 1; position++)
        total += delivery[stops[position] * dimensions + dimension];
      this.total[dimension] = total;
      this.isOverloaded ||= exceeds(total, capacity[dimension]);
    }
  }

  /** False if the stop fits at no position. */
  mayTake(stop: number): boolean {
    const { dimensions, delivery } = this.stops;
    for (let dimension = 0; dimension < dimensions; dimension++) {
      if (exceeds(this.total[dimension] + delivery[stop * dimensions + dimension], this.capacity[dimension]))
        return false;
    }
    return true;
  }

  /** For a stop that passed `mayTake`. */
  canTakeAfter(stop: number, position: number): boolean {
    if (!this.dependsOnPosition) return true;
    const { dimensions, delivery, pickup, request } = this.stops;
    const isAboard = this.aboard[request[stop]] !== NOT_ABOARD;
    for (let dimension = 0; dimension < dimensions; dimension++) {
      const goods = delivery[stop * dimensions + dimension];
      const before = this.peakUpTo[position * dimensions + dimension] + (isAboard ? 0 : goods);
      const after =
        this.peakFrom[position * dimensions + dimension] +
        pickup[stop * dimensions + dimension] -
        (isAboard ? goods : 0);
      if (exceeds(Math.max(before, after), this.capacity[dimension])) return false;
    }
    return true;
  }

  private updatePeaks(stops: Int32Array, size: number, onBoard: number[] | undefined): void {
    const { dimensions, request } = this.stops;
    if (this.peakUpTo.length < stops.length * dimensions) {
      this.peakUpTo = new Float64Array(stops.length * dimensions);
      this.peakFrom = new Float64Array(stops.length * dimensions);
    }
    for (let first = 0, end = 1; end < size; end++) {
      if (request[stops[end]] !== NO_REQUEST) continue;
      for (let dimension = 0; dimension < dimensions; dimension++) {
        this.updateTrip(stops, first, end, dimension, first === 0 ? onBoard : undefined);
      }
      first = end;
    }
  }

  /** The trip from position `first` to the depot at `end`. One that is under way starts with `onBoard`. */
  private updateTrip(stops: Int32Array, first: number, end: number, dimension: number, onBoard?: number[]): void {
    const { dimensions, delivery, pickup } = this.stops;
    let load = 0;
    for (let position = first + 1; position < end; position++)
      load += delivery[stops[position] * dimensions + dimension];
    if (onBoard) load = onBoard[dimension];
    let peak = 0;
    for (let position = first; position < end; position++) {
      const amount = stops[position] * dimensions + dimension;
      load += pickup[amount] - delivery[amount];
      peak = Math.max(peak, load);
      this.peakUpTo[position * dimensions + dimension] = peak;
      this.peakFrom[position * dimensions + dimension] = load;
    }
    this.isOverloaded ||= exceeds(peak, this.capacity[dimension]);
    for (let position = end - 2; position >= first; position--) {
      const at = position * dimensions + dimension;
      this.peakFrom[at] = Math.max(this.peakFrom[at], this.peakFrom[at + dimensions]);
    }
  }
}
