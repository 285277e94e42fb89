import { sharedArray } from "../../util/shared-memory.js";
import type { RoadGraph } from "../graph.js";
import type { Piece } from "../place.js";
import type { Hierarchy } from "./hierarchy.js";

/** One weight for each arc of a graph, such as its seconds in the morning rush, and what follows for a hierarchy's shortcuts. */
export interface Metric {
  arcWeights: Float32Array;
  /** By shortcut: the least weight from its lower end to its higher end, and back. Infinity where there is no way. */
  up: Float32Array;
  down: Float32Array;
}

export function weightOf({ arcWeights }: Metric, { arcMeters }: RoadGraph, { arc, meters }: Piece): number {
  return meters > 0 ? (arcWeights[arc] * meters) / arcMeters[arc] : 0;
}

/**
 * Works out the shortcuts' weights from the lowest rank on. The graph may be a vehicle's: its copies of a junction then
 * count as one, so its paths weigh at least what the hierarchy says.
 */
export function customize(hierarchy: Hierarchy, graph: RoadGraph, arcWeights: Float32Array): Metric {
  const { firstUp, upTo } = hierarchy;
  const [up, down] = [0, 1].map(() => sharedArray(Float32Array, upTo.length).fill(Infinity));
  const metric = { arcWeights, up, down };
  copyArcs(hierarchy, graph, metric);
  for (let rank = 0; rank + 1 < firstUp.length; rank++) {
    const end = firstUp[rank + 1];
    for (let toMiddle = firstUp[rank]; toMiddle < end - 1; toMiddle++) {
      const fromMiddle = down[toMiddle];
      const backToMiddle = up[toMiddle];
      if (fromMiddle === Infinity && backToMiddle === Infinity) continue;
      // Any two higher neighbours of a junction have a shortcut between them, and the way through this one may be its best.
      let across = firstUp[upTo[toMiddle]];
      for (let toTop = toMiddle + 1; toTop < end; toTop++) {
        while (upTo[across] !== upTo[toTop]) across++;
        const there = fromMiddle + up[toTop];
        const back = down[toTop] + backToMiddle;
        if (there < up[across]) up[across] = there;
        if (back < down[across]) down[across] = back;
      }
    }
  }
  return metric;
}

function copyArcs({ rankOf, firstUp, upTo }: Hierarchy, graph: RoadGraph, { arcWeights, up, down }: Metric): void {
  const { arcTail, arcHead } = graph;
  const junctionOf = graph.access?.junctionOf;
  for (let arc = 0; arc < arcWeights.length; arc++) {
    const tail = rankOf[junctionOf ? junctionOf[arcTail[arc]] : arcTail[arc]];
    const head = rankOf[junctionOf ? junctionOf[arcHead[arc]] : arcHead[arc]];
    if (tail === head) continue;
    const weights = tail < head ? up : down;
    const higher = tail < head ? head : tail;
    let shortcut = firstUp[tail < head ? tail : head];
    while (upTo[shortcut] !== higher) shortcut++;
    if (arcWeights[arc] < weights[shortcut]) weights[shortcut] = arcWeights[arc];
  }
}
