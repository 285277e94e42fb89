import { Route } from "../routes/route.js";
import { TIME_TOLERANCE } from "../routes/windows.js";
import type { Solution } from "./solution.js";

/** How many positions to either side of a gap are tried as the place to cut. */
const REACH: number = 2;

/** Lets two routes swap everything after a cut (2-opt*): a change that moving strings reaches only in many steps. */
export class TailExchange {
  private readonly solution: Solution;
  private readonly first: Route;
  private readonly second: Route;

  constructor(solution: Solution) {
    this.solution = solution;
    this.first = new Route(solution.rules, solution.rules.vehicles[0]);
    this.second = new Route(solution.rules, solution.rules.vehicles[0]);
  }

  /** Cuts two edited routes near the given positions, where that adds the least driving. */
  tryNear(slot: number, position: number, otherSlot: number, otherPosition: number): void {
    const route = this.solution.routes[slot];
    const other = this.solution.routes[otherSlot];
    if (route.isEmpty || other.isEmpty) return;
    let bestDetour = Infinity;
    let bestCut = 0;
    let bestOtherCut = 0;
    const lastCut = Math.min(route.size - 2, position + REACH);
    const lastOtherCut = Math.min(other.size - 2, otherPosition + REACH);
    for (let cut = Math.max(0, position - REACH); cut <= lastCut; cut++) {
      for (let otherCut = Math.max(0, otherPosition - REACH); otherCut <= lastOtherCut; otherCut++) {
        const changesNothing = cut + otherCut === 0 || cut + otherCut === route.size + other.size - 4;
        const detour = detourOf(route, cut, other, otherCut) + detourOf(other, otherCut, route, cut);
        if (changesNothing || detour >= bestDetour) continue;
        if (!connects(route, cut, other, otherCut) || !connects(other, otherCut, route, cut)) continue;
        bestDetour = detour;
        bestCut = cut;
        bestOtherCut = otherCut;
      }
    }
    if (bestDetour < Infinity) this.exchange(slot, bestCut, otherSlot, bestOtherCut);
  }

  /** Hands the tail of an edited route to a new vehicle. */
  trySplit(slot: number, position: number, vehicleType: number): void {
    if (position >= this.solution.routes[slot].size - 2) return;
    const newSlot = this.solution.open(vehicleType);
    this.solution.refresh(newSlot);
    this.exchange(slot, position, newSlot, 0);
  }

  /** Keeps the exchange only if both routes pass every rule. */
  private exchange(slot: number, cut: number, otherSlot: number, otherCut: number): void {
    const { solution, first, second } = this;
    const route = solution.routes[slot];
    const other = solution.routes[otherSlot];
    first.copySequence(route);
    second.copySequence(other);
    route.replaceTail(cut, second, otherCut);
    other.replaceTail(otherCut, first, cut);
    solution.refresh(slot);
    solution.refresh(otherSlot);
    if (route.isFeasible && other.isFeasible) return;
    route.copySequence(first);
    other.copySequence(second);
    solution.refresh(slot);
    solution.refresh(otherSlot);
  }
}

function detourOf(head: Route, cut: number, tail: Route, tailCut: number): number {
  const { leastSeconds, stopCount } = head.vehicle.figures;
  const row = head.stops[cut] * stopCount;
  return leastSeconds[row + tail.stops[tailCut + 1]] - leastSeconds[row + head.stops[cut + 1]];
}

function connects(head: Route, cut: number, tail: Route, tailCut: number): boolean {
  const arrival = head.vehicle.travel.arrival(head.stops[cut], tail.stops[tailCut + 1], head.earliestDeparture[cut]);
  return arrival <= tail.latestArrival[tailCut + 1] + TIME_TOLERANCE;
}
