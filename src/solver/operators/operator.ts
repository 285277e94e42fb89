import type { Random } from "../../util/random.js";
import type { SolverParams } from "../params.js";
import type { Neighbours } from "../state/neighbours.js";
import type { SearchState } from "../state/search-state.js";

/** What every operator works with. */
export interface OperatorKit {
  state: SearchState;
  neighbours: Neighbours;
  random: Random;
  params: SolverParams;
}

/** What a ruin has done so far. */
export interface Removal {
  /** The request around which it works. */
  seed: number;
  /** The requests that it has taken off their routes. */
  removed: number[];
  /** For each of the first edited routes in turn, the position after which its string was. */
  gaps: number[];
}

/** One way to change a solution tentatively. Whatever it takes off is put back by `Recreate`. */
export interface Operator {
  /** Whether it is worth a draw. */
  isApplicable(removal: Removal): boolean;
  /** Returns false if it left the solution as it was. */
  apply(removal: Removal): boolean;
}
