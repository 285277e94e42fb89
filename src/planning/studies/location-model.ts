import { range, sum } from "../../util/arrays.js";

/** What a choice of depots is thought to come to. */
export interface Estimate {
  /** Ascending. */
  open: number[];
  unserved: number;
  cost: number;
}

/** Serving more orders comes before any cost. */
export function compareEstimates(a: Estimate, b: Estimate): number {
  return a.unserved - b.unserved || a.cost - b.cost;
}

/**
 * The facility location model of the thesis' section 3-1: open depots at their fixed costs, and serve each order from
 * the cheapest open one. An order costs its share of the way there and back, plus its part of the rest of its route.
 * Real routes correct both.
 */
export class LocationModel {
  private readonly fixedCosts: number[];
  /** By order and depot: a trip for that order alone, or Infinity. */
  private readonly roundTrips: number[][];
  private readonly shares: number[];
  private readonly remainders: number[];
  /** Infinity for an order that must be served. */
  private readonly skipCosts: number[];

  /** `shares` are first guesses at the part of a vehicle that each order takes. */
  constructor(fixedCosts: number[], roundTrips: number[][], shares: number[], skipCosts: number[]) {
    this.skipCosts = skipCosts;
    this.fixedCosts = fixedCosts;
    this.roundTrips = roundTrips;
    this.shares = [...shares];
    this.remainders = shares.map(() => 0);
  }

  learn(depot: number, orders: number[], routeCost: number): void {
    const known = orders.filter((order) => this.roundTrips[order][depot] < Infinity);
    const radial = sum(known.map((order) => this.roundTrips[order][depot])) / known.length;
    for (const order of known) {
      this.shares[order] = 1 / known.length;
      this.remainders[order] = (routeCost - radial) / known.length;
    }
  }

  estimate(open: number[]): Estimate {
    const estimate = { open, unserved: 0, cost: sum(open.map((depot) => this.fixedCosts[depot])) };
    for (const [order, trips] of this.roundTrips.entries()) {
      const least = Math.min(...open.map((depot) => trips[depot]));
      const cost = Math.min(this.shares[order] * least + this.remainders[order], this.skipCosts[order]);
      if (cost === Infinity) estimate.unserved++;
      else estimate.cost += cost;
    }
    return estimate;
  }

  /** The choices that open, close or exchange one depot, from the best to the worst. */
  around(open: number[]): Estimate[] {
    const closed = range(0, this.fixedCosts.length).filter((depot) => !open.includes(depot));
    const fewer = open.map((dropped) => open.filter((depot) => depot !== dropped));
    const choices = [
      ...fewer,
      ...[open, ...fewer].flatMap((kept) => closed.map((depot) => [...kept, depot].sort((a, b) => a - b))),
    ];
    return choices
      .filter((choice) => choice.length > 0)
      .map((choice) => this.estimate(choice))
      .sort(compareEstimates);
  }

  /** The best choice that such steps lead to, from all depots open. */
  solve(): Estimate {
    let best = this.estimate(range(0, this.fixedCosts.length));
    for (let [next] = this.around(best.open); next && compareEstimates(next, best) < 0; [next] = this.around(best.open))
      best = next;
    return best;
  }
}
