import { groupBy, range } from "../../util/arrays.js";
import { strongComponents } from "../components.js";
import { FRESH, type SplitGraph } from "./split-graph.js";

/** No level is higher. */
const DEEPEST: number = 254;
/** A state is a depth plus this, or `FRESH` for the depth of a vehicle that starts at the junction. */
const SURFACE: number = DEEPEST + 2;
/** The state before the first arc of a vehicle that starts on that arc's link, however deep it lies. */
const ON_LINK: number = 1;
export const ZONE_STATES: number = 2 * SURFACE;
export const NO_SHORT_CUT: number = -1;

/**
 * Keeps through traffic off the roads for destination traffic. The through roads have level 0, a zone of destination
 * roads beside them level 1, the ordinary roads that lie behind that zone level 2, and so on. A path goes down the
 * levels from its start and then up to its goal, so it enters no zone that it would leave again.
 *
 * A vehicle's depth is minus its level while it is on the way down, and its level on the way up. A stop at a junction
 * lies on its ordinary roads if it has any, so one at the entrance of a zone gives no right to drive through it.
 */
export class DestinationZones {
  private readonly graph: SplitGraph;
  /** By arc: 1 if its road is for destination traffic, at some hours or all. Such an arc has an odd level, and any other an even one. */
  private readonly isLocal: Uint8Array;
  /** By junction: the lowest level at which it is reached from the through roads, and at which it is left for them. */
  private readonly inward: Uint8Array;
  private readonly outward: Uint8Array;
  /** By junction: the level of a stop there, for a vehicle that comes and for one that goes. */
  private readonly goal: Uint8Array;
  private readonly start: Uint8Array;

  /** `isOutside` says which junctions lie past the rim of a region. They may well be on through roads. */
  constructor(graph: SplitGraph, isLocal: Uint8Array, isOutside: (junction: number) => boolean) {
    this.graph = graph;
    this.isLocal = isLocal;
    const [main = [], ...others] = throughRoadsOf(graph, isLocal);
    const groups = [[...main, ...range(0, graph.junctionCount).filter(isOutside)], ...others];
    [this.inward, this.outward] = [true, false].map((forward) => this.levelsFrom(groups, forward));
    [this.goal, this.start] = [this.inward.slice(), this.outward.slice()];
    for (const [arc, tail] of graph.arcTail.entries()) {
      if (isLocal[arc]) continue;
      this.start[tail] = this.levelOf(arc, this.outward[tail]);
      this.goal[graph.arcHead[arc]] = this.levelOf(arc, this.inward[graph.arcHead[arc]]);
    }
  }

  /** Where a vehicle that starts on a link is deeper than one that starts at the junction behind it. */
  startsOnLinks(): [junction: number, state: number][] {
    const { startCount, firstOut, arcHead } = this.graph;
    const isDeeper = (junction: number): boolean => {
      for (let arc = firstOut[junction]; arc < firstOut[junction + 1]; arc++)
        if (this.levelOf(arc, this.outward[arcHead[arc]]) > this.start[junction]) return true;
      return false;
    };
    return range(0, startCount)
      .filter(isDeeper)
      .map((junction) => [junction, ON_LINK]);
  }

  /** The state after an arc, or `NO_SHORT_CUT`. `isThrough` is for an arc of a zone at the hours when it is open to all. */
  after(state: number, arc: number, isThrough: boolean): number {
    const [tail, head] = [this.graph.arcTail[arc], this.graph.arcHead[arc]];
    const depth = this.depthIn(state, tail);
    if (isThrough) return this.stateFor(depth, head);
    const [down, up] = [this.levelOf(arc, this.outward[head]), this.levelOf(arc, this.inward[tail])];
    if (depth <= 0 && down <= -depth) return this.stateFor(-down, head);
    if (depth <= 0 && (-depth & 1) === this.isLocal[arc]) return this.stateFor(depth, head);
    return up >= depth ? this.stateFor(up, head) : NO_SHORT_CUT;
  }

  /** Whether a vehicle in this state has come through a zone that the junction lies outside of. */
  hasCutThrough(state: number, junction: number): boolean {
    return this.depthIn(state, junction) > this.goal[junction];
  }

  private depthIn(state: number, junction: number): number {
    return state === FRESH ? -this.start[junction] : state - SURFACE;
  }

  private stateFor(depth: number, junction: number): number {
    return depth === -this.start[junction] ? FRESH : SURFACE + depth;
  }

  /** That of an arc beside a junction of this level. */
  private levelOf(arc: number, level: number): number {
    return level + ((level & 1) ^ this.isLocal[arc]);
  }

  /** Each group of junctions is level 0 to those that no earlier group leads to. Last come the starts of one-way stubs. */
  private levelsFrom(groups: number[][], forward: boolean): Uint8Array {
    const { junctionCount, firstOut, firstIn } = this.graph;
    const before = forward ? firstIn : firstOut;
    const stubs = range(0, junctionCount).filter((junction) => before[junction] === before[junction + 1]);
    const [levels, isSettled] = [new Uint8Array(junctionCount).fill(DEEPEST), new Uint8Array(junctionCount)];
    for (const group of [...groups, stubs]) {
      const sources = group.filter((junction) => !isSettled[junction]);
      this.spread(sources, forward, levels, isSettled);
    }
    return levels;
  }

  private spread(sources: number[], forward: boolean, levels: Uint8Array, isSettled: Uint8Array): void {
    const { firstOut, firstIn, inArcs, arcHead, arcTail } = this.graph;
    const first = forward ? firstOut : firstIn;
    for (const junction of sources) levels[junction] = 0;
    let [waiting, later] = [sources, [] as number[]];
    for (let level = 0; waiting.length > 0; level++, [waiting, later] = [later, []]) {
      for (let junction = waiting.pop(); junction !== undefined; junction = waiting.pop()) {
        if (isSettled[junction]) continue;
        isSettled[junction] = 1;
        for (let at = first[junction]; at < first[junction + 1]; at++) {
          const arc = forward ? at : inArcs[at];
          const [next, own] = [forward ? arcHead[arc] : arcTail[arc], this.levelOf(arc, level)];
          if (isSettled[next] || own >= levels[next]) continue;
          levels[next] = own;
          (own === level ? waiting : later).push(next);
        }
      }
    }
  }
}

/**
 * For each part of the roads in which a vehicle can come and go, the largest first: the most junctions that it can
 * drive between without using a road for destination traffic.
 */
function throughRoadsOf(graph: SplitGraph, isLocal: Uint8Array): number[][] {
  const [all, through] = [strongComponents(graph), strongComponents(graph, isLocal)];
  const largestFirst = (junctions: Iterable<number>, component: Int32Array): number[][] =>
    [...groupBy(junctions, (junction) => component[junction]).values()].sort((a, b) => b.length - a.length);
  return largestFirst(all.keys(), all)
    .filter((part) => part.length > 1)
    .map((part) => largestFirst(part, through)[0]);
}
