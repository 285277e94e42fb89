import { randomUUID } from "node:crypto";
import { LRUCache } from "lru-cache";
import { HOUR, type Span } from "../../model/time.js";
import type { RoadNetwork } from "../../roads/network.js";
import { type Place, placeKey } from "../../roads/place.js";
import { depotsOf, type TravelTask } from "../../travel/roads/prepare.js";
import { NEW_PLACE, type Reuse } from "../../travel/roads/reuse.js";
import type { RoadTable } from "../../travel/travel-table.js";
import { bytesOf } from "../../util/shared-memory.js";

interface Kept {
  /** Says for which vehicles and date it is. */
  key: string;
  table: RoadTable;
  horizon: Span;
  /** By `placeKey`. */
  locationOf: Map<string, number>;
  depots: number[];
}

const BYTES_KEPT: number = 768 * 2 ** 20;
const TABLES_KEPT: number = 6;
/** A smaller table is made anew in no time. */
const FEWEST_LOCATIONS: number = 50;
/** A sparse table takes in new places up to this share. A dense one takes none. */
const MOST_NEW: number = 0.1;
/** A horizon has a wide margin, so it may reach this much beyond the earlier one. */
const HORIZON_SLACK_SECONDS: number = HOUR / 2;

/** They go when their network does, which any change of links, speeds, tolls or closures brings about. */
const recent: WeakMap<RoadNetwork, LRUCache<string, Kept>> = new WeakMap();

/** An earlier table that can serve this task, if there is one. */
export function findRecentTable(key: string, task: TravelTask): Reuse<RoadTable> | undefined {
  const { places, nowhere, horizon } = task;
  const depots = depotsOf(task);
  for (const kept of recent.get(task.conditions.network)?.values() ?? []) {
    const { table, locationOf } = kept;
    const [early, late] = [kept.horizon[0] - horizon[0], horizon[1] - kept.horizon[1]];
    if (kept.key !== key || Math.max(early, late) > HORIZON_SLACK_SECONDS) continue;
    const earlierOf = places.map((place, at) =>
      at === nowhere ? NEW_PLACE : (locationOf.get(placeKey(place)) ?? NEW_PLACE),
    );
    const newCount = earlierOf.filter((known, at) => known === NEW_PLACE && at !== nowhere).length;
    const fits =
      table.kind === "samples"
        ? newCount === 0 && places.length <= 2 * table.locationCount
        : newCount <= MOST_NEW * places.length &&
          places.length >= LEAST_LEFT * table.locationCount &&
          depots.every((depot) => kept.depots.includes(earlierOf[depot]));
    if (fits) return { earlier: table, earlierOf };
  }
  return undefined;
}

/** A sparse table that loses more of its places than this leaves too few legs between those that are left. */
const LEAST_LEFT: number = 0.25;

export function keepTable(key: string, task: TravelTask, table: RoadTable): void {
  const { places, nowhere, horizon } = task;
  const { network } = task.conditions;
  if (places.length < FEWEST_LOCATIONS) return;
  const tables = recent.get(network) ?? new LRUCache({ max: TABLES_KEPT, maxSize: BYTES_KEPT });
  const locationOf = firstLocations(places, nowhere);
  tables.set(randomUUID(), { key, table, horizon, locationOf, depots: depotsOf(task) }, { size: bytesOf(table) });
  recent.set(network, tables);
}

/** Several locations may come to one place. The first stands for it, which is the depot if one lies there. */
function firstLocations(places: Place[], nowhere: number): Map<string, number> {
  const locationOf = new Map<string, number>();
  for (const [location, place] of places.entries())
    if (location !== nowhere && !locationOf.has(placeKey(place))) locationOf.set(placeKey(place), location);
  return locationOf;
}
