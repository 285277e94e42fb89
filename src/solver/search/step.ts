import { Random } from "../../util/random.js";
import type { Allowance } from "../allowance.js";
import type { Draft } from "../draft.js";
import type { Instance } from "../instance.js";
import { Rules } from "../routes/rules.js";
import type { Neighbours } from "./neighbours.js";
import { Recreate } from "./recreate.js";
import { Ruin } from "./ruin.js";
import { Solution } from "./solution.js";

/** What every piece of search gets. It is plain data, so that any thread can take it on. */
export interface StepInput {
  instance: Instance;
  neighbours: Neighbours;
  /** The routes to work on, which may be a part of a whole plan. */
  draft: Draft;
  /** Per vehicle type, how many may be added to those routes. */
  spare: number[];
  seed: number;
  allowance: Allowance;
}

export interface Workbench {
  random: Random;
  solution: Solution;
  ruin: Ruin;
  recreate: Recreate;
}

export function setUp({ instance, neighbours, draft, spare, seed }: StepInput): Workbench {
  const random = new Random(seed);
  const solution = new Solution(new Rules(instance), draft, spare);
  return {
    random,
    solution,
    ruin: new Ruin(solution, neighbours, random),
    recreate: new Recreate(solution, neighbours, random),
  };
}

/** Places the draft's unassigned orders greedily. An order that it leaves out fits no route and no idle vehicle. */
export function complete(input: StepInput): Draft {
  const { solution, recreate } = setUp(input);
  let left = solution.unassigned;
  solution.unassigned = [];
  solution.commit();
  recreate.prepare(left);
  // Without the triangle inequality, one order may open the way to another that was passed over.
  for (let before = Infinity; left.length > 0 && left.length < before; left = recreate.placeForGood(left)) {
    before = left.length;
  }
  return { ...solution.toDraft(), unassigned: left };
}
