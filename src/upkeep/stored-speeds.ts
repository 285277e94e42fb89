import { noNetwork } from "../store/revisions.js";
import { basename } from "node:path";
import type { Source } from "../formats/files.js";
import type { SpeedsByLink } from "../roads/speed-profile.js";
import type { Store } from "../store/store.js";
import { simulateRushHours } from "../traffic/rush-hours.js";
import { readSpeedsFor } from "./network-file.js";
import { storedLinks } from "./network-revisions.js";

export interface SpeedsReport {
  /** The one in use afterwards. Speeds that differ in nothing make no new one. */
  revision: number;
  links: number;
  added: number;
  changed: number;
  removed: number;
}

/** Makes a file the speeds of the stored network. A link that is not in it has its off-peak speed. */
export function importSpeeds(store: Store, source: Source, warn: (message: string) => void): Promise<SpeedsReport> {
  return replaceSpeeds(store, basename(source.name), async (network) => readSpeedsFor(source, (await store.links.fingerprints(network)).keys(), warn));
}

export function storeSimulatedSpeeds(store: Store, seed: number): Promise<SpeedsReport> {
  return replaceSpeeds(store, `simulated rush hours, seed ${seed}`, () => simulateOnStoredLinks(store, seed));
}

export async function simulateOnStoredLinks(store: Store, seed: number): Promise<SpeedsByLink> {
  const links = [];
  for await (const batch of await storedLinks(store)) {
    for (const { id, oneway, maxSpeedKmh, speedKmh } of batch) links.push({ id, oneway, maxSpeedKmh, speedKmh });
  }
  return simulateRushHours(links, seed);
}

/** The current speeds of the links that the current network has. */
export async function storedSpeeds(store: Store): Promise<SpeedsByLink> {
  const state = await store.revisions.state();
  return store.speeds.read(state.speeds, [...(await store.links.fingerprints(state.network)).keys()].sort());
}

function replaceSpeeds(store: Store, source: string, speedsFor: (network: number) => Promise<SpeedsByLink>): Promise<SpeedsReport> {
  return store.revisions.change(async (change) => {
    const { state } = change;
    if (state.network === 0) throw noNetwork();
    const wanted = await speedsFor(state.network);
    const speeds = await store.speeds.write(change, wanted, "all", source);
    if (speeds) await change.publish({ speeds });
    const { added = 0, changed = 0, removed = 0 } = speeds ?? {};
    return { revision: speeds ? state.speedsHead + 1 : state.speeds, links: wanted.size, added, changed, removed };
  });
}
