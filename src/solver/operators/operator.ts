import type { Random } from "../../util/random.js";
import type { SolverParams } from "../params.js";
import type { Context } from "../state/context.js";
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
  /** For each route that lost a string, the position after which that was. They are the first of `editedSlots`. */
  gaps: number[];
  /** The vehicle type for any route that has to be opened for the removed requests. */
  preferredType: number | undefined;
}

/** A tentative change to routes that have just lost a string. Whatever it takes off is put back by `Recreate`. */
export interface Operator {
  /** Whether the instance has any use for it. */
  suits(context: Context): boolean;
  /** Returns false if it left the routes as they were. */
  apply(kit: OperatorKit, removal: Removal): boolean;
}
