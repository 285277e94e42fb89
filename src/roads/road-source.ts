import type { RoadSnapshot } from "./network.js";

/** Gives the roads as they are now. It is not called for a problem that brings its own matrix. */
export type RoadSource = () => Promise<RoadSnapshot>;

/** Asks once, so that all steps of a longer piece of work see the same roads. */
export function remembered(roads: RoadSource | undefined): RoadSource | undefined {
  let snapshot: Promise<RoadSnapshot> | undefined;
  const source = (): Promise<RoadSnapshot> => {
    snapshot ??= (roads as RoadSource)();
    return snapshot;
  };
  return roads && source;
}
