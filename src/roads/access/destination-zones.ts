import { largestComponent, strongComponents } from "../components.js";
import { FRESH, type SplitGraph } from "./split-graph.js";

/** The level of a road that does not join the through roads at all. */
const DEEPEST: number = 254;
/** A state is a depth plus this, so that a vehicle that starts anywhere is `FRESH`. */
const SURFACE: number = DEEPEST + 1;
export const ZONE_STATES: number = 2 * SURFACE + 1;
export const NO_SHORT_CUT: number = -1;

/**
 * Keeps through traffic off the roads for destination traffic. The through roads have level 0, a zone of destination
 * roads beside them level 1, the ordinary roads that lie behind that zone level 2, and so on. A path goes down the
 * levels from its start and then up to its goal, so it enters no zone that it would leave again.
 *
 * A vehicle's depth is minus its level while it is on the way down, and its level on the way up.
 */
export class DestinationZones {
  private readonly graph: SplitGraph;
  /** By arc: 1 if it is for destination traffic. Such an arc has an odd level, and any other an even one. */
  private readonly isLocal: Uint8Array;
  /** By junction: the lowest level at which it is reached from the through roads, and at which it is left for them. */
  private readonly inward: Uint8Array;
  private readonly outward: Uint8Array;

  /** `isOutside` says which junctions lie past the rim of a region. They may well be on through roads. */
  constructor(graph: SplitGraph, isLocal: Uint8Array, isOutside: (junction: number) => boolean) {
    this.graph = graph;
    this.isLocal = isLocal;
    const [all, through] = [strongComponents(graph), strongComponents(graph, isLocal)];
    const main = largestComponent(all);
    const core = largestComponent(
      through.filter((_, junction) => all[junction] === main),
      graph.junctionCount,
    );
    const sources = [...through.keys()].filter((junction) => through[junction] === core || isOutside(junction));
    [this.inward, this.outward] = [true, false].map((forward) => this.levelsFrom(sources, forward));
  }

  /** The state after an arc, or `NO_SHORT_CUT`. */
  after(state: number, arc: number): number {
    const depth = state - SURFACE;
    const head = this.graph.arcHead[arc];
    const down = this.levelOf(arc, this.outward[head]);
    if (depth <= 0 && down <= -depth) return this.goingDown(down, head);
    if (depth <= 0 && (-depth & 1) === this.isLocal[arc]) return this.goingDown(-depth, head);
    const up = this.levelOf(arc, this.inward[this.graph.arcTail[arc]]);
    return up >= depth ? SURFACE + up : NO_SHORT_CUT;
  }

  /** Where no arc leads up from this level, the vehicle is as free as one that starts there. That saves a copy. */
  private goingDown(level: number, junction: number): number {
    const { firstOut, arcHead } = this.graph;
    for (let arc = firstOut[junction]; arc < firstOut[junction + 1]; arc++)
      if (this.levelOf(arc, this.outward[arcHead[arc]]) > level) return SURFACE - level;
    return FRESH;
  }

  /** That of an arc beside a junction of this level. */
  private levelOf(arc: number, level: number): number {
    return level + ((level & 1) ^ this.isLocal[arc]);
  }

  private levelsFrom(sources: number[], forward: boolean): Uint8Array {
    const { junctionCount, firstOut, firstIn, inArcs, arcHead, arcTail } = this.graph;
    const first = forward ? firstOut : firstIn;
    const levels = new Uint8Array(junctionCount).fill(DEEPEST);
    for (const junction of sources) levels[junction] = 0;
    let [waiting, later] = [[...sources], [] as number[]];
    for (let level = 0; waiting.length > 0; level++, [waiting, later] = [later, []]) {
      for (let junction = waiting.pop(); junction !== undefined; junction = waiting.pop()) {
        for (let at = first[junction]; at < first[junction + 1] && levels[junction] === level; at++) {
          const arc = forward ? at : inArcs[at];
          const [next, own] = [forward ? arcHead[arc] : arcTail[arc], this.levelOf(arc, level)];
          if (own >= levels[next]) continue;
          levels[next] = own;
          (own === level ? waiting : later).push(next);
        }
      }
    }
    return levels;
  }
}
