import { NO_ARC } from "../../roads/graph.js";
import { Tree } from "../../roads/tree.js";
import { range } from "../../util/arrays.js";
import type { Core } from "./core.js";
import { graphOf } from "./core.js";
import { farthestPoints } from "./farthest-point-sampling.js";

/** Up to this many locations, a sweep can afford every edge. */
const MOST_LOCATIONS_FOR_EVERY_EDGE: number = 150;
const MOST_ZONES: number = 6;

/** The edges of a core that are worth a sweep from one location: those on its fastest paths in the zones that differ most. */
export class Corridor {
  /** By edge: 1 if it is in. */
  readonly hasEdge: Uint8Array;
  private readonly locationCount: number;
  private readonly tree: Tree;
  private readonly isTraced: Uint8Array;
  /** Per zone that counts, the seconds of each edge. */
  private readonly zones: Float32Array[];

  constructor(core: Core, locationCount: number) {
    const { nodeCount, edgeHead, edgeSeconds, borders } = core;
    const zones = range(0, locationCount > MOST_LOCATIONS_FOR_EVERY_EDGE ? borders.length : 0).map((zone) =>
      Float32Array.from(edgeHead, (_, edge) => edgeSeconds[edge * borders.length + zone]),
    );
    this.hasEdge = new Uint8Array(edgeHead.length).fill(1);
    this.locationCount = locationCount;
    this.tree = new Tree(graphOf(core));
    this.isTraced = new Uint8Array(nodeCount);
    this.zones = farthestPoints(zones, MOST_ZONES).map((zone) => zones[zone]);
  }

  layFrom(source: number): void {
    const { tree, hasEdge, isTraced } = this;
    if (this.zones.length > 0) hasEdge.fill(0);
    for (const seconds of this.zones) {
      tree.begin(seconds, true);
      tree.addRoot(source, 0);
      tree.growAll();
      isTraced.fill(0);
      for (let location = 0; location < this.locationCount; location++) {
        if (tree.seconds[location] === Infinity) continue;
        for (let node = location; isTraced[node] === 0 && tree.arcTo[node] !== NO_ARC; node = tree.parentOf(node)) {
          isTraced[node] = 1;
          hasEdge[tree.arcTo[node]] = 1;
        }
      }
    }
  }
}
