import { today } from "../../model/time.js";
import { DEFAULT_MAX_SPEED_KMH, type VehicleProfile } from "../../model/vehicle-profile.js";
import { networkFor, prepareGraphFor } from "../../roads/access/vehicle-network.js";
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
