import type { Run } from "../util/run.js";
import type { Allowance } from "./allowance.js";
import type { Draft } from "./draft.js";
import type { Instance } from "./instance.js";
import type { SolverSteps } from "./steps.js";

/** What a search method is given. It only directs: the heavy work goes through `run`. */
export interface Search {
  instance: Instance;
  allowance: Allowance;
  /** Routes to start from. They need not be feasible. */
  start?: Draft;
  seed: number;
  threads: number;
  run: Run<SolverSteps>;
  /** Called often, with the best draft so far. */
  report(best: Draft, iterations: number): void;
}
