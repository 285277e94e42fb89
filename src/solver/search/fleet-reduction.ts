import type { Solution } from "../solution.js";
import { requestsAt } from "../solution.js";
import type { SearchState } from "../state/search-state.js";
import { IterationCounter } from "../stopping.js";
import { type StepInput, setUp } from "./step.js";

/** The state of an attempt to serve the same requests with fewer vehicles. */
export interface Attempt {
  /** Its unassigned requests are those that the remaining routes have yet to absorb. */
  solution: Solution;
  /** By stop: in how many iterations it was left out. */
  absences: Float64Array;
}

export interface ReductionInput extends StepInput {
  absences: Float64Array;
  /** No plan can have fewer routes than this. */
  fewestPossible: number;
}

export interface ReductionOutput {
  attempt: Attempt;
  /** The smallest fleet that served all requests, if one was found. */
  found?: Solution;
  iterations: number;
}

/** How often the ruin is centred on a request that still waits for a place. */
const AROUND_WAITING_RATE: number = 0.5;

/**
 * Takes a route away and works its requests into the others (Christiaens and Vanden Berghe, 2020). Cost plays no part:
 * a change is kept if it leaves out fewer requests, or requests that have been left out less often and so are easier.
 */
export function reduceFleet(input: ReductionInput): ReductionOutput {
  const { state, ruin, recreate, random } = setUp(input);
  const absences = input.absences.slice();
  const counter = new IterationCounter(input.stopping);
  const removed: number[] = [];
  let found: Solution | undefined;
  state.fleetLimit = state.routeCount;

  while (counter.next()) {
    if (state.unassigned.length === 0) {
      if (state.routeCount <= input.fewestPossible) break;
      removeEasiestRoute(state, absences);
    }
    const waiting = state.unassigned;
    const weightBefore = weigh(waiting, absences);
    removed.length = 0;
    ruin.around(random.pick(random.chance(AROUND_WAITING_RATE) ? waiting : state.requests), removed);
    removed.push(...waiting);
    recreate.prepare(removed);

    const left: number[] = [];
    let weight = 0;
    let isBetter = true;
    for (let index = 0; index < removed.length && isBetter; index++) {
      if (recreate.place(removed[index])) continue;
      left.push(removed[index]);
      weight += absences[removed[index]];
      isBetter = left.length < waiting.length || weight < weightBefore;
    }
    state.unassigned = left;
    if (isBetter && isFeasible(state)) state.commit();
    else state.rollback();
    for (const request of state.unassigned) absences[request]++;
    if (state.unassigned.length === 0) found = state.toSolution();
  }
  return { attempt: { solution: state.toSolution(), absences }, found, iterations: counter.iterations };
}

function isFeasible(state: SearchState): boolean {
  const dependsOnSchedule = state.context.vehicles.some(
    (vehicle) => vehicle.maxDurationSeconds < Infinity || vehicle.driver,
  );
  return (dependsOnSchedule ? state.exactChange() : state.estimatedChange()) < Infinity;
}

function weigh(requests: ArrayLike<number>, absences: Float64Array): number {
  let weight = 0;
  for (let index = 0; index < requests.length; index++) weight += absences[requests[index]];
  return weight;
}

function removeEasiestRoute(state: SearchState, absences: Float64Array): void {
  const difficulties = state.routes.map((route) =>
    route.isEmpty ? Infinity : route.size + weigh(requestsAt(state.context.instance, route.between()), absences),
  );
  const slot = difficulties.indexOf(Math.min(...difficulties));
  state.unassigned = [];
  state.removeString(slot, 1, state.routes[slot].size - 1, state.unassigned);
  state.update(slot);
  state.commit();
  state.fleetLimit = state.routeCount;
}
