import type { Driving } from "./driving.js";
import { NO_ARC, type RoadGraph } from "./graph.js";
import { type Guide, TimeBound } from "./hierarchy/guide.js";
import { type Gate, gatesOf, type Piece, type Place, pieceBetween } from "./place.js";
import { MinQueue } from "./queue.js";

export interface RoadPath {
  departure: number;
  arrival: number;
  /** In driving order. Only the first and the last may be less than their whole arc. */
  pieces: Piece[];
}

/** When a vehicle that leaves at `departure` has driven these pieces. */
export function drive(driving: Driving, pieces: Piece[], departure: number): number {
  let time = departure;
  for (const { arc, meters } of pieces) time = driving.exit(arc, time, meters);
  return time;
}

/** What that vehicle pays on the way. */
export function tollAlong(driving: Driving, pieces: Piece[], departure: number): number {
  let time = departure;
  let toll = 0;
  for (const { arc, meters } of pieces) {
    time = driving.exit(arc, time, meters);
    toll += driving.toll(arc, time, meters);
  }
  return toll;
}

/**
 * Exact fastest paths. Under FIFO, Dijkstra's algorithm holds with arrival times for labels; a backward search is the
 * same search on negated times and reversed arcs. A guide makes it A*.
 */
export class PathFinder {
  readonly driving: Driving;
  private readonly graph: RoadGraph;
  private readonly bound: TimeBound | undefined;
  private readonly queue: MinQueue = new MinQueue();
  /** By junction: its best time so far, times `sign`; the bound on what is left from there; and the arc to it. */
  private readonly label: Float64Array;
  private readonly secondsLeft: Float32Array;
  private readonly arcTo: Int32Array;
  private readonly isGoal: Uint8Array;
  private readonly reached: number[] = [];
  private sign: 1 | -1 = 1;

  constructor(driving: Driving, guide?: Guide) {
    this.driving = driving;
    this.graph = driving.graph;
    this.bound = guide && new TimeBound(guide, driving);
    this.label = new Float64Array(this.graph.junctionCount).fill(Infinity);
    this.secondsLeft = new Float32Array(this.graph.junctionCount);
    this.arcTo = new Int32Array(this.graph.junctionCount);
    this.isGoal = new Uint8Array(this.graph.junctionCount);
  }

  /** The earliest arrival for a departure. Undefined if no road leads there before `giveUpAt`. */
  forward(from: Place, to: Place, departure: number, giveUpAt: number = Infinity): RoadPath | undefined {
    this.sign = 1;
    const found = this.search(from, to, departure, pieceBetween(this.graph, from, to), giveUpAt);
    return found && { departure, arrival: found.label, pieces: found.pieces.reverse() };
  }

  /** The latest departure for an arrival. The path gets there earlier only if it must beat a closure. */
  backward(from: Place, to: Place, arrival: number): RoadPath | undefined {
    this.sign = -1;
    const found = this.search(to, from, -arrival, pieceBetween(this.graph, from, to));
    if (!found) return undefined;
    const departure = 0 - found.label;
    const driven = drive(this.driving, found.pieces, departure);
    return { departure, arrival: driven < arrival - 1e-6 ? driven : arrival, pieces: found.pieces };
  }

  /** The pieces come from the goal back to the start. */
  private search(
    start: Place,
    goal: Place,
    label: number,
    direct?: Piece,
    giveUpAt: number = Infinity,
  ): { label: number; pieces: Piece[] } | undefined {
    const { queue, isGoal } = this;
    const starts = gatesOf(this.graph, start, this.sign > 0);
    const goals = gatesOf(this.graph, goal, this.sign < 0);
    if (starts.length === 0 || goals.length === 0) return undefined;
    this.reset();
    this.bound?.aim(starts[0].junction, goals, this.sign * label, this.sign);
    for (const [index, gate] of starts.entries())
      this.offer(gate.junction, this.cross(gate.arc, label, gate.meters), ~index);

    let best = direct ? this.cross(direct.arc, label, direct.meters) : Infinity;
    let bestGate: Gate | undefined;
    for (const { junction } of goals) isGoal[junction] = 1;
    while (queue.size > 0 && queue.leastKey < best && queue.leastKey < giveUpAt) {
      const key = queue.leastKey;
      const junction = queue.pop();
      if (key > this.label[junction] + this.secondsLeft[junction]) continue;
      this.expand(junction);
      if (isGoal[junction] === 0) continue;
      for (const gate of goals) {
        const atGoal = gate.junction === junction ? this.cross(gate.arc, this.label[junction], gate.meters) : Infinity;
        if (atGoal < best) [best, bestGate] = [atGoal, gate];
      }
    }
    for (const { junction } of goals) isGoal[junction] = 0;
    if (best >= giveUpAt) return undefined;
    const pieces = bestGate ? this.trace(bestGate, starts) : [direct as Piece];
    return { label: best, pieces: pieces.filter(({ arc }) => arc !== NO_ARC) };
  }

  private expand(junction: number): void {
    const { driving, label } = this;
    const { firstOut, arcHead, firstIn, inArcs, arcTail, arcMeters } = this.graph;
    const here = label[junction];
    if (this.sign > 0) {
      for (let arc = firstOut[junction]; arc < firstOut[junction + 1]; arc++) {
        if (label[arcHead[arc]] <= here) continue;
        this.offer(arcHead[arc], driving.exit(arc, here, arcMeters[arc]), arc);
      }
    } else {
      for (let at = firstIn[junction]; at < firstIn[junction + 1]; at++) {
        const arc = inArcs[at];
        if (label[arcTail[arc]] <= here) continue;
        this.offer(arcTail[arc], -driving.entry(arc, -here, arcMeters[arc]), arc);
      }
    }
  }

  private cross(arc: number, label: number, meters: number): number {
    if (arc === NO_ARC) return label;
    return this.sign > 0 ? this.driving.exit(arc, label, meters) : -this.driving.entry(arc, -label, meters);
  }

  /** A negative `arc` is the complement of the index of the gate by which the search started. */
  private offer(junction: number, label: number, arc: number): void {
    if (label >= this.label[junction]) return;
    if (this.label[junction] === Infinity) this.reached.push(junction);
    if (this.bound) this.secondsLeft[junction] = this.bound.secondsLeft(junction, this.sign * label);
    this.label[junction] = label;
    this.arcTo[junction] = arc;
    this.queue.push(junction, label + this.secondsLeft[junction]);
  }

  private trace(goal: Gate, starts: Gate[]): Piece[] {
    const { arcMeters, arcTail, arcHead } = this.graph;
    const pieces: Piece[] = [{ arc: goal.arc, meters: goal.meters }];
    let arc = this.arcTo[goal.junction];
    for (; arc >= 0; arc = this.arcTo[this.sign > 0 ? arcTail[arc] : arcHead[arc]])
      pieces.push({ arc, meters: arcMeters[arc] });
    pieces.push({ arc: starts[~arc].arc, meters: starts[~arc].meters });
    return pieces;
  }

  private reset(): void {
    for (const junction of this.reached) this.label[junction] = Infinity;
    this.reached.length = 0;
    this.queue.size = 0;
  }
}
