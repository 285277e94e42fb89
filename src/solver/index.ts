/** The only door to the solver. The linter keeps other folders from importing any of its other files. */

export { type Instance, instanceOf } from "./instance.js";
export { DEFAULT_PARAMS, type SolverParams } from "./params.js";
export type { SearchResult } from "./search-task.js";
export {
  compareSolutions,
  compareUnassigned,
  costOf,
  longestDayOf,
  requestsAt,
  type Solution,
  type SolutionRoute,
  skipCostsOf,
  spareVehicles,
  stopsFor,
} from "./solution.js";
export { defaultTimeLimit, solve } from "./solve.js";
export { SequenceEvaluator } from "./state/sequence-evaluator.js";
export type { Statistics } from "./statistics.js";
export { SOLVER_STEPS } from "./steps.js";
export type { StoppingCriterion } from "./stopping.js";
export { checkSupport } from "./thesis/support.js";
