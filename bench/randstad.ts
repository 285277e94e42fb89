import { join } from "node:path";
import { sourceOf } from "../src/formats/files.js";
import type { Network } from "../src/index.js";
import { linksOf, type RoadGraph } from "../src/roads/graph.js";
import { ALL_DAYS, ProfileShelf, type ProfilesByLink } from "../src/roads/profile.js";
import { simulateRushHours } from "../src/traffic/rush-hours.js";
import { readNetworkFile, snapshotOf } from "../src/upkeep/network-file.js";
import { range } from "../src/util/arrays.js";
import { Random, seedOf } from "../src/util/random.js";

export function randstadFile(data: string): string {
  return join(data, "roads", "randstad-links.csv.gz");
}

/** The street-level Randstad in memory, with the thesis' five zones or with a speed for each quarter of an hour. */
export async function randstad(
  data: string,
  zones: 5 | 96 = 5,
): Promise<{ graph: RoadGraph; network: Network; speeds: ProfilesByLink }> {
  const { graph } = await readNetworkFile(sourceOf(randstadFile(data)));
  const speeds = zones === 5 ? simulateRushHours(linksOf(graph), 1) : smoothRushHours(graph);
  const snapshot = snapshotOf(graph, speeds);
  return { graph, speeds, network: { roads: async () => snapshot } };
}

/** Two bell-shaped peaks as deep as the thesis' rush hours, in twenty degrees of severity. */
function smoothRushHours(graph: RoadGraph): ProfilesByLink {
  const shelf = new ProfileShelf();
  const profiles = new Map<string, ReturnType<ProfileShelf["profileOf"]>>();
  const speeds: ProfilesByLink = new Map();
  for (const { id, speedKmh, maxSpeedKmh } of linksOf(graph)) {
    const depth = ((maxSpeedKmh > 90 ? 0.8 : 0.15) * (1 + new Random(seedOf(id)).below(20))) / 20;
    const valueAt = (hour: number): number =>
      speedKmh * (1 - depth * Math.max(1 / (1 + (hour - 8.4) ** 2), 1 / (1 + (hour - 17.7) ** 2)));
    const key = `${speedKmh} ${depth}`;
    const profile =
      profiles.get(key) ??
      shelf.profileOf(
        range(0, 96).map((at) => ({ days: ALL_DAYS, start: 900 * at, end: 900 * at + 900, value: valueAt(at / 4) })),
      );
    profiles.set(key, profile);
    speeds.set(id, { forward: profile, backward: profile });
  }
  return speeds;
}
