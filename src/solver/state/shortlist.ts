import type { Route } from "./route.js";

/** Whether the request goes into a trip, or starts one of its own before or after it. */
export type Placement = "within-trip" | "depot-first" | "depot-last";

/** A place for a request that only a trial can confirm. */
export interface Candidate {
  route: Route;
  position: number;
  placement: Placement;
  estimate: number;
}

/** The candidates with the lowest estimates, lowest first. */
export class Shortlist {
  readonly candidates: Candidate[] = [];
  room: number;

  constructor(room: number) {
    this.room = room;
  }

  /** The estimate that a candidate must be under to get on the list. */
  get cutoff(): number {
    return this.candidates.length < this.room ? Infinity : this.candidates[this.room - 1].estimate;
  }

  add(candidate: Candidate): void {
    const { candidates } = this;
    let at = Math.min(candidates.length, this.room - 1);
    for (; at > 0 && candidates[at - 1].estimate > candidate.estimate; at--) candidates[at] = candidates[at - 1];
    candidates[at] = candidate;
  }
}
