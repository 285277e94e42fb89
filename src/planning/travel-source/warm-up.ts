import { today } from "../../model/time.js";
import { DEFAULT_MAX_SPEED_KMH, type VehicleProfile } from "../../model/vehicle-profile.js";
import { networkFor, prepareGraphFor } from "../../roads/access/vehicle-network.js";
import type { RoadGraph } from "../../roads/graph.js";
import { Guides } from "../../roads/hierarchy/guides.js";
import type { RoadNetwork } from "../../roads/network.js";
import type { Workers } from "../workers/pool.js";

/** Makes what the default vehicle needs on these roads today. Other days and vehicles share most of that. */
export async function warmUp(roads: RoadNetwork, { run }: Workers): Promise<void> {
  const profile: VehicleProfile = { maxSpeedKmh: DEFAULT_MAX_SPEED_KMH };
  await prepareGraphFor(roads.graph, profile, run);
  const conditions = { network: networkFor(roads, profile), date: today(roads.graph.locale.timeZone), profile };
  await new Guides(roads.graph, run).guideFor(conditions);
}

/** Below this, a hierarchy is made before a thread would have started. */
const FEWEST_JUNCTIONS: number = 20_000;

/** Lets the threads work on the hierarchy while this one reads the speeds. A failure shows in the real work. */
export function beginHierarchy(graph: RoadGraph, { run }: Workers): void {
  if (graph.junctionCount >= FEWEST_JUNCTIONS) new Guides(graph, run).hierarchy().catch(() => undefined);
}
