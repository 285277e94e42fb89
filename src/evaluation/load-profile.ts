import type { LoadScale } from "./load-scale.js";
import { NO_REQUEST, NO_STOP, NOT_ABOARD, type ProblemData, type StopData, type VehicleData } from "./problem-data.js";
import { exceeds } from "./rules/capacity.js";

/** Overload counts with its square too, so that the search spreads it out thinly, where a swap can remove it. */
const SQUARE_WEIGHT: number = 3;

/** False when every position of a route has the same room: one trip each, no pickups, and no break that limits the load. */
export function loadDependsOnPosition({ stops, vehicles }: ProblemData): boolean {
  return (
    stops.hasShipments ||
    stops.pickup.some((amount) => amount > 0) ||
    vehicles.some(({ maxTrips, state, breaks }) => maxTrips > 1 || state?.trip || breaks.some(({ maxLoad }) => maxLoad))
  );
}

/**
 * The load along one route. A trip leaves the depot with all of its deliveries and gathers its pickups, so a new
 * delivery adds to the load up to its stop, and a new pickup to the load after it. A shipment adds to the load between its
 * two stops. Overload is on the `LoadScale`.
 */
export class LoadProfile {
  /** By how much the peaks of the trips exceed the capacity, together. */
  overload: number = Number.NaN;
  /** If not, only `peak` is kept. */
  private readonly dependsOnPosition: boolean;
  private readonly stops: StopData;
  private readonly aboard: Int32Array;
  private readonly weights: Float64Array;
  private capacity: number[] = [];
  /** The highest load of the route, by dimension. */
  private readonly peak: Float64Array;
  /** The highest load of the trip up to, and from, each leg: at `position * dimensions + dimension`. */
  private peakUpTo: Float64Array = new Float64Array(0);
  private peakFrom: Float64Array = new Float64Array(0);
  /** The load on each leg, laid out alike. */
  private onLeg: Float64Array = new Float64Array(0);

  constructor(
    { stops, requests }: Pick<ProblemData, "stops" | "requests">,
    scale: LoadScale,
    dependsOnPosition: boolean,
  ) {
    this.stops = stops;
    this.aboard = requests.aboard;
    this.weights = scale.weights;
    this.dependsOnPosition = dependsOnPosition;
    this.peak = new Float64Array(stops.dimensions);
  }

  /** The highest load, on the `LoadScale`. */
  get size(): number {
    return this.peak.reduce((size, amount, dimension) => size + amount * this.weights[dimension], 0);
  }

  update(stops: Int32Array, size: number, { capacity, state }: VehicleData): void {
    const { dimensions, delivery } = this.stops;
    this.capacity = capacity;
    this.overload = 0;
    if (this.dependsOnPosition) {
      this.updatePeaks(stops, size, state?.trip?.load);
      return;
    }
    for (let dimension = 0; dimension < dimensions; dimension++) {
      let total = 0;
      for (let position = 1; position < size - 1; position++)
        total += delivery[stops[position] * dimensions + dimension];
      this.peak[dimension] = total;
      this.overload += this.excess(total, dimension, capacity);
    }
  }

  /** The overload of the fullest trip in a vehicle with another capacity. */
  overloadAt(capacity: number[]): number {
    let overload = 0;
    for (let dimension = 0; dimension < capacity.length; dimension++)
      overload += this.excess(this.peak[dimension], dimension, capacity);
    return overload;
  }

  /** Whether the vehicle can carry this stop's goods on a trip of their own. */
  holdsAlone(stop: number): boolean {
    const { dimensions, delivery, pickup } = this.stops;
    for (let dimension = 0; dimension < dimensions; dimension++) {
      const at = stop * dimensions + dimension;
      if (exceeds(Math.max(delivery[at], pickup[at]), this.capacity[dimension])) return false;
    }
    return true;
  }

  /** The overload that a stop adds wherever it goes. `addedAfter` gives the rest. */
  leastAdded(stop: number): number {
    if (this.dependsOnPosition) return 0;
    const { dimensions, delivery } = this.stops;
    let overload = 0;
    for (let dimension = 0; dimension < dimensions; dimension++) {
      overload += this.excess(this.peak[dimension] + delivery[stop * dimensions + dimension], dimension, this.capacity);
    }
    return overload - this.overload;
  }

  addedAfter(stop: number, position: number): number {
    if (!this.dependsOnPosition) return 0;
    const { capacity } = this;
    const { dimensions, delivery, pickup, request } = this.stops;
    const isAboard = this.aboard[request[stop]] !== NOT_ABOARD;
    let added = 0;
    for (let dimension = 0; dimension < dimensions; dimension++) {
      const goods = delivery[stop * dimensions + dimension];
      const upTo = this.peakUpTo[position * dimensions + dimension];
      const from = this.peakFrom[position * dimensions + dimension];
      const peak = Math.max(
        upTo + (isAboard ? 0 : goods),
        from + pickup[stop * dimensions + dimension] - (isAboard ? goods : 0),
      );
      added += this.excess(peak, dimension, capacity) - this.excess(Math.max(upTo, from), dimension, capacity);
    }
    return added;
  }

  /** Whether a stop adds no overload after this position. */
  hasRoomAfter(stop: number, position: number): boolean {
    return this.leastAdded(stop) + this.addedAfter(stop, position) <= 0;
  }

  /** Whether the leg after this position has room for the goods that a shipment's pickup takes on. */
  hasRoomOnLeg(pickup: number, position: number): boolean {
    const { dimensions, pickup: amounts } = this.stops;
    for (let dimension = 0; dimension < dimensions; dimension++) {
      const load = this.onLeg[position * dimensions + dimension] + amounts[pickup * dimensions + dimension];
      if (exceeds(load, this.capacity[dimension])) return false;
    }
    return true;
  }

  /** Whether the load on the leg after this position is at most this much. */
  isWithin(most: number[], position: number): boolean {
    for (let dimension = 0; dimension < most.length; dimension++)
      if (exceeds(this.onLeg[position * most.length + dimension], most[dimension])) return false;
    return true;
  }

  private excess(load: number, dimension: number, capacity: number[]): number {
    const most = capacity[dimension];
    if (load <= most || !exceeds(load, most)) return 0;
    const excess = (load - most) * (this.weights[dimension] || 1);
    return excess * (1 + SQUARE_WEIGHT * excess);
  }

  private updatePeaks(stops: Int32Array, size: number, onBoard: number[] | undefined): void {
    const { dimensions, request } = this.stops;
    if (this.peakUpTo.length < stops.length * dimensions) {
      this.peakUpTo = new Float64Array(stops.length * dimensions);
      this.peakFrom = new Float64Array(stops.length * dimensions);
      this.onLeg = new Float64Array(stops.length * dimensions);
    }
    for (let dimension = 0; dimension < dimensions; dimension++) this.peak[dimension] = 0;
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
    const { dimensions, delivery, pickup, partner } = this.stops;
    let load = 0;
    for (let position = first + 1; position < end; position++)
      if (partner[stops[position]] === NO_STOP) load += delivery[stops[position] * dimensions + dimension];
    if (onBoard) load = onBoard[dimension];
    let peak = 0;
    for (let position = first; position < end; position++) {
      const amount = stops[position] * dimensions + dimension;
      load += pickup[amount] - delivery[amount];
      if (load > peak) peak = load;
      this.peakUpTo[position * dimensions + dimension] = peak;
      this.peakFrom[position * dimensions + dimension] = this.onLeg[position * dimensions + dimension] = load;
    }
    this.overload += this.excess(peak, dimension, this.capacity);
    if (peak > this.peak[dimension]) this.peak[dimension] = peak;
    for (let position = end - 2; position >= first; position--) {
      const at = position * dimensions + dimension;
      if (this.peakFrom[at + dimensions] > this.peakFrom[at]) this.peakFrom[at] = this.peakFrom[at + dimensions];
    }
  }
}
