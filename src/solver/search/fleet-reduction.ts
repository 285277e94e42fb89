import { Pace } from "../allowance.js";
import type { Draft } from "../draft.js";
import type { Solution } from "./solution.js";
import { type StepInput, setUp } from "./step.js";

/** The state of an attempt to serve the same orders with fewer vehicles. */
export interface Attempt {
  /** Its unassigned orders are those that the remaining routes have yet to absorb. */
  draft: Draft;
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
  /** The smallest fleet that served all orders, if one was found. */
  found?: Draft;
  iterations: number;
}

/** How often the ruin is centred on an order that still waits for a place. */
const AROUND_WAITING_RATE: number = 0.5;

/**
 * Takes a route away and works its orders into the others (Christiaens and Vanden Berghe, 2020). Cost plays no part:
 * a change is kept if it leaves out fewer orders, or orders that have been left out less often and so are easier.
 */
export function reduceFleet(input: ReductionInput): ReductionOutput {
  const { solution, ruin, recreate, random } = setUp(input);
  const absences = input.absences.slice();
  const pace = new Pace(input.allowance);
  const removed: number[] = [];
  let found: Draft | undefined;
  solution.fleetLimit = solution.routeCount;

  while (pace.next()) {
    if (solution.unassigned.length === 0) {
      if (solution.routeCount <= input.fewestPossible) break;
      removeEasiestRoute(solution, absences);
    }
    const waiting = solution.unassigned;
    const weightBefore = weigh(waiting, absences);
    removed.length = 0;
    ruin.around(random.pick(random.chance(AROUND_WAITING_RATE) ? waiting : solution.orders), removed);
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
    solution.unassigned = left;
    if (isBetter && isFeasible(solution)) solution.commit();
    else solution.rollback();
    for (const order of solution.unassigned) absences[order]++;
    if (solution.unassigned.length === 0) found = solution.toDraft();
  }
  return { attempt: { draft: solution.toDraft(), absences }, found, iterations: pace.iterations };
}

function isFeasible(solution: Solution): boolean {
  const dependsOnSchedule = solution.rules.vehicles.some(
    (vehicle) => vehicle.maxDurationSeconds < Infinity || vehicle.followsDrivingRules,
  );
  return (dependsOnSchedule ? solution.exactChange() : solution.estimatedChange()) < Infinity;
}

function weigh(orders: ArrayLike<number>, absences: Float64Array): number {
  let weight = 0;
  for (let index = 0; index < orders.length; index++) weight += absences[orders[index]];
  return weight;
}

function removeEasiestRoute(solution: Solution, absences: Float64Array): void {
  const difficulties = solution.routes.map(({ isEmpty, stops, size }) =>
    isEmpty ? Infinity : size + weigh(stops.subarray(0, size), absences),
  );
  const slot = difficulties.indexOf(Math.min(...difficulties));
  solution.unassigned = [];
  solution.removeString(slot, 1, solution.routes[slot].size - 1, solution.unassigned);
  solution.refresh(slot);
  solution.commit();
  solution.fleetLimit = solution.routeCount;
}
