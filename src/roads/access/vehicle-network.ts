import { LRUCache } from "lru-cache";
import type { VehicleBody } from "../../model/vehicle-profile.js";
import type { Run } from "../../util/run.js";
import { sharedArray } from "../../util/shared-memory.js";
import { arcsAlong, type RoadGraph } from "../graph.js";
import type { ProfileTable, RoadNetwork } from "../network.js";
import { accessKey, rulesInForce } from "./rules-in-force.js";
import { vehicleGraphOf } from "./vehicle-graph.js";

/** For so many kinds of vehicle, the graph is kept for as long as the roads are in use. */
const KINDS_KEPT: number = 4;

/** Remembers something for each kind of vehicle, by its access key. */
class ByKind<Owner extends object, Value extends object> {
  private readonly caches: WeakMap<Owner, LRUCache<string, Value>> = new WeakMap();

  has(owner: Owner, key: string): boolean {
    return this.caches.get(owner)?.has(key) ?? false;
  }

  get(owner: Owner, key: string, make: () => Value): Value {
    const cache = this.caches.get(owner) ?? new LRUCache<string, Value>({ max: KINDS_KEPT });
    const value = cache.get(key) ?? make();
    this.caches.set(owner, cache.set(key, value));
    return value;
  }
}

/** A graph outlives a change of the speeds, tolls or closures, and a table one of the closures or live speeds. */
const graphs: ByKind<RoadGraph, RoadGraph> = new ByKind();
const tables: ByKind<ProfileTable, ProfileTable> = new ByKind();
const networks: ByKind<RoadNetwork, RoadNetwork> = new ByKind();

export const ACCESS_STEPS = {
  vehicleGraphOf: ({ roads, body }: { roads: RoadGraph; body: VehicleBody }): RoadGraph =>
    vehicleGraphOf(roads, rulesInForce(roads, body)),
} as const;

/** Has a thread build this vehicle's graph, which `networkFor` would otherwise do while all else waits. */
export async function prepareGraphFor(
  roads: RoadGraph,
  body: VehicleBody,
  run: Run<typeof ACCESS_STEPS>,
): Promise<void> {
  const key = accessKey(roads, body);
  if (key === "" || graphs.has(roads, key)) return;
  const graph = await run("vehicleGraphOf", { roads, body });
  graphs.get(roads, key, () => graph);
}

/** The network as this vehicle may drive it. Vehicles that the same roads are open to get the same one. */
export function networkFor(network: RoadNetwork, body: VehicleBody): RoadNetwork {
  const { graph: roads, speeds, tolls, closures, live } = network;
  const key = accessKey(roads, body);
  if (key === "") return network;
  return networks.get(network, key, () => {
    const graph = graphs.get(roads, key, () => ACCESS_STEPS.vehicleGraphOf({ roads, body }));
    const onCopies = (table: ProfileTable): ProfileTable =>
      tables.get(table, key, () => {
        const arcProfile = sharedArray(Int32Array, graph.arcWay.length);
        for (let arc = 0; arc < arcProfile.length; arc++)
          arcProfile[arc] = table.arcProfile[roads.arcOfWay[graph.arcWay[arc]]];
        return { ...table, arcProfile };
      });
    return {
      key: `${network.key} for ${key}`,
      graph,
      speeds: onCopies(speeds),
      tolls: tolls && onCopies(tolls),
      live,
      closures: closures.flatMap((closure) =>
        arcsAlong(graph, roads.arcWay[closure.arc]).map((arc) => ({ ...closure, arc })),
      ),
    };
  });
}
