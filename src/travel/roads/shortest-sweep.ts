import { Tree } from "../../roads/tree.js";
import { LowerBounds, type LowerBoundTable } from "../lower-bounds.js";
import { type Core, graphOf } from "./core.js";

/** Replaces the distances of the fastest ways from these locations by those of the shortest. */
export function shortenRows({ core, table, sources }: { core: Core; table: LowerBoundTable; sources: number[] }): void {
  const bounds = new LowerBounds(table);
  const tree = new Tree(graphOf(core));
  const meters = Float32Array.from(core.edgeMeters);
  for (const source of sources) {
    tree.begin(meters, true);
    tree.addRoot(core.firstSource + source, 0);
    tree.growAll();
    for (let location = 0; location < table.locationCount; location++) {
      const shortest = tree.seconds[location];
      if (shortest < bounds.meters(source, location))
        bounds.set(source, location, shortest, bounds.seconds(source, location));
    }
  }
}
