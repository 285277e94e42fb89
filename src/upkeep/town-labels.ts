import type { TownLabel } from "../maps/towns.js";
import { toPoint } from "../model/projection.js";
import type { Store } from "../store/store.js";

/** Towns of one name within this distance, as several lists have them, get one label. */
const SAME_TOWN_METERS: number = 15_000;

/** The towns of all lists of addresses on the network's map, the largest first. */
export async function townLabels(store: Store): Promise<TownLabel[]> {
  const [lists, { crs }] = await Promise.all([store.addresses.open(), store.revisions.locale()]);
  const byKey = new Map<string, TownLabel[]>();
  for (const town of lists.flatMap((list) => list.namedTowns).sort((a, b) => b.size - a.size)) {
    const { x, y } = toPoint(town.list.degreesOf(town), crs);
    const namesakes = byKey.get(town.key) ?? [];
    if (!Number.isFinite(x + y) || namesakes.some((other) => Math.hypot(other.x - x, other.y - y) < SAME_TOWN_METERS))
      continue;
    byKey.set(town.key, [...namesakes, { name: town.name, size: town.size, x: Math.round(x), y: Math.round(y) }]);
  }
  return [...byKey.values()].flat().sort((a, b) => b.size - a.size);
}
