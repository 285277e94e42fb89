/** The candidates with the lowest costs, lowest first. */
export class Shortlist<Candidate extends { cost: number }> {
  readonly candidates: Candidate[] = [];
  room: number;

  constructor(room: number) {
    this.room = room;
  }

  /** The cost that a candidate must be under to get on the list. */
  get cutoff(): number {
    return this.candidates.length < this.room ? Infinity : this.candidates[this.room - 1].cost;
  }

  add(candidate: Candidate): void {
    const { candidates } = this;
    let at = Math.min(candidates.length, this.room - 1);
    for (; at > 0 && candidates[at - 1].cost > candidate.cost; at--) candidates[at] = candidates[at - 1];
    candidates[at] = candidate;
  }
}
