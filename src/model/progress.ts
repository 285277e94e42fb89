/** How far a plan is. */
export interface Progress {
  phase: "roads" | "travel-times" | "search" | "exact-times";
  /** Since the time limit began to run. */
  elapsedSeconds: number;
  iterations: number;
  /** The best so far by the search's own travel times, once there is one. */
  best?: {
    vehicles: number;
    served: number;
    unassigned: number;
    /** What the objective weighs after vehicles: seconds, metres or money. */
    value: number;
  };
}

export const PHASE_NAMES: Record<Progress["phase"], string> = {
  roads: "Placing the stops",
  "travel-times": "Preparing travel times",
  search: "Searching",
  "exact-times": "Timing the routes exactly",
};
