import type { Plan } from "../model/plan.js";
import type { Progress } from "../model/progress.js";

export interface Listeners {
  /** Ends the search early. The best plan so far is still returned. */
  signal?: AbortSignal;
  /** For a caller who has no use for a plan made in haste: a signal before the search then ends the work with an error. */
  abandonsPreparation?: boolean;
  onProgress?(progress: Progress): void;
  /** Gets the first complete plan, with exact times, and better ones now and then. */
  onPlan?(plan: Plan): void;
}
