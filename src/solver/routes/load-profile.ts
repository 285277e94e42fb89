import type { StopRules, VehicleSpec } from "../instance.js";

/** Sums of fractions such as 0.1 may pass a capacity that they meet exactly. */
const LOAD_TOLERANCE: number = 1e-9;

export function exceeds(load: number, capacity: number): boolean {
  return load > capacity + LOAD_TOLERANCE * (1 + capacity);
}

/**
 * The capacity rule. A trip leaves the depot with all of its deliveries and gathers its pickups, so a new delivery
 * adds to the load up to its stop, and a new pickup to the load after it.
 */
export class LoadProfile {
  isOverloaded: boolean = false;
  /** False when every position has the same room: one trip, and no pickups. Then only totals are kept. */
  readonly dependsOnPosition: boolean;
  private readonly rules: StopRules;
  private capacity: number[] = [];
  private cargo: VehicleSpec["cargo"] = undefined;
  /** The position of the depot that ends the first trip. */
  private firstTripEnd: number = 0;
  private readonly total: Float64Array;
  /** The highest load of the trip up to, and from, each leg: at `position * dimensions + dimension`. */
  private peakUpTo: Float64Array = new Float64Array(0);
  private peakFrom: Float64Array = new Float64Array(0);

  constructor(rules: StopRules, dependsOnPosition: boolean) {
    this.rules = rules;
    this.dependsOnPosition = dependsOnPosition;
    this.total = new Float64Array(rules.dimensions);
  }

  refresh(stops: Int32Array, size: number, { capacity, cargo }: VehicleSpec): void {
    const { dimensions, delivery } = this.rules;
    this.capacity = capacity;
    this.cargo = cargo;
    this.isOverloaded = false;
    if (this.dependsOnPosition) {
      this.refreshPeaks(stops, size);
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

  /** False if the order fits at no position. */
  mayTake(order: number): boolean {
    const { dimensions, delivery } = this.rules;
    for (let dimension = 0; dimension < dimensions; dimension++) {
      if (exceeds(this.total[dimension] + delivery[order * dimensions + dimension], this.capacity[dimension]))
        return false;
    }
    return true;
  }

  /** For an order that passed `mayTake`. */
  canTakeAfter(order: number, position: number): boolean {
    if (!this.dependsOnPosition) return true;
    const { dimensions, delivery, pickup } = this.rules;
    if (this.cargo && !this.hasGoodsFor(order, position)) return false;
    const isAboard = this.cargo !== undefined && position < this.firstTripEnd;
    for (let dimension = 0; dimension < dimensions; dimension++) {
      const goods = delivery[order * dimensions + dimension];
      const before = this.peakUpTo[position * dimensions + dimension] + (isAboard ? 0 : goods);
      const after =
        this.peakFrom[position * dimensions + dimension] +
        pickup[order * dimensions + dimension] -
        (isAboard ? goods : 0);
      if (exceeds(Math.max(before, after), this.capacity[dimension])) return false;
    }
    return true;
  }

  /** A trip that is under way delivers what is on board and nothing else, and no later trip does. */
  private hasGoodsFor(order: number, position: number): boolean {
    const { needsLoading } = this.rules;
    if (this.cargo?.aboard.includes(order)) return position < this.firstTripEnd;
    return position >= this.firstTripEnd || needsLoading[order] === 0;
  }

  private refreshPeaks(stops: Int32Array, size: number): void {
    const { dimensions, depotCount } = this.rules;
    if (this.peakUpTo.length < stops.length * dimensions) {
      this.peakUpTo = new Float64Array(stops.length * dimensions);
      this.peakFrom = new Float64Array(stops.length * dimensions);
    }
    for (let first = 0, end = 1; end < size; end++) {
      if (stops[end] >= depotCount) continue;
      if (first === 0) this.firstTripEnd = end;
      for (let dimension = 0; dimension < dimensions; dimension++) this.refreshTrip(stops, first, end, dimension);
      first = end;
    }
    for (let position = 1; this.cargo && position < size - 1; position++) {
      this.isOverloaded ||= stops[position] >= depotCount && !this.hasGoodsFor(stops[position], position);
    }
  }

  /** The trip from the depot at position `first` to the one at `end`. */
  private refreshTrip(stops: Int32Array, first: number, end: number, dimension: number): void {
    const { dimensions, delivery, pickup } = this.rules;
    let load = 0;
    for (let position = first + 1; position < end; position++)
      load += delivery[stops[position] * dimensions + dimension];
    if (first === 0 && this.cargo) load = this.cargo.load[dimension];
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
