import { Random } from "../../util/random.js";
import type { Instance } from "../instance.js";
import { Recreate } from "../operators/recreate.js";
import { Ruin } from "../operators/ruin.js";
import type { SolverParams } from "../params.js";
import type { Solution } from "../solution.js";
import { Context } from "../state/context.js";
import type { Neighbours } from "../state/neighbours.js";
import { SearchState } from "../state/search-state.js";
import type { StoppingCriterion } from "../stopping.js";

/** What every piece of search gets. It is plain data, so that any thread can take it on. */
export interface StepInput {
  instance: Instance;
  neighbours: Neighbours;
  params: SolverParams;
  /** The routes to work on, which may be a part of a whole plan. */
  solution: Solution;
  /** Per vehicle type, how many may be added to those routes. */
  spare: number[];
  seed: number;
  stopping: StoppingCriterion;
}

export interface SearchKit {
  random: Random;
  state: SearchState;
  ruin: Ruin;
  recreate: Recreate;
}

export function setUp({ instance, neighbours, solution, spare, seed, params }: StepInput): SearchKit {
  const random = new Random(seed);
  const state = new SearchState(new Context(instance), solution, spare);
  return {
    random,
    state,
    ruin: new Ruin({ state, neighbours, random, params }),
    recreate: new Recreate(state, neighbours, random),
  };
}

/** Places the solution's unassigned requests greedily. A request that it leaves out fits no route and no idle vehicle. */
export function complete(input: StepInput): Solution {
  const { state, recreate } = setUp(input);
  let left = state.unassigned;
  state.unassigned = [];
  state.commit();
  recreate.prepare(left);
  // Without the triangle inequality, one request may open the way to another that was passed over.
  for (let before = Infinity; left.length > 0 && left.length < before; left = recreate.placeForGood(left)) {
    before = left.length;
  }
  return { ...state.toSolution(), unassigned: left };
}
