import type { Run } from "../util/run.js";
import type { Instance } from "./instance.js";
import type { SolverParams } from "./params.js";
import type { Solution } from "./solution.js";
import type { Neighbours } from "./state/neighbours.js";
import type { Statistics } from "./statistics.js";
import type { SolverSteps } from "./steps.js";
import type { StoppingCriterion } from "./stopping.js";

/** What a search method is given. It only directs: the heavy work goes through `run`. */
export interface SearchTask {
  instance: Instance;
  params: SolverParams;
  stopping: StoppingCriterion;
  /** Routes to start from. They need not be feasible. */
  start?: Solution;
  seed: number;
  threads: number;
  run: Run<SolverSteps>;
  /** Called often, with the best solution so far. */
  report(best: Solution, iterations: number): void;
}

export interface SearchResult {
  best: Solution;
  /** Where vehicles count first: a cheaper solution with one vehicle more, if one was found. */
  withExtraVehicle?: Solution;
  statistics?: Statistics;
  /** For a repair, which then need not find them again. */
  neighbours?: Neighbours;
}
