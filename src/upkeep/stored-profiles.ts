import { basename } from "node:path";
import type { Source } from "../formats/files.js";
import type { ProfileKind, ProfilesByLink } from "../roads/profile.js";
import { noNetwork, type StoreState } from "../store/revisions.js";
import type { Store } from "../store/store.js";
import { simulateRushHours } from "../traffic/rush-hours.js";
import { readProfilesFor } from "./network-file.js";
import { storedLinks } from "./network-revisions.js";

export interface ProfilesReport {
  /** The one in use afterwards. A file that differs in nothing makes no new one. */
  revision: number;
  links: number;
  added: number;
  changed: number;
  removed: number;
}

/** Makes a file the speeds or tolls of the stored network. A link that is not in it has its off-peak speed, or no toll. */
export function importProfiles(
  store: Store,
  kind: ProfileKind,
  source: Source,
  warn: (message: string) => void,
): Promise<ProfilesReport> {
  return replaceProfiles(store, kind, basename(source.name), async ({ network }) =>
    readProfilesFor(source, kind, (await store.links.fingerprints(network)).keys(), warn),
  );
}

export function storeSimulatedSpeeds(store: Store, seed: number): Promise<ProfilesReport> {
  return replaceProfiles(store, "speeds", `simulated rush hours, seed ${seed}`, () =>
    simulateOnStoredLinks(store, seed),
  );
}

export async function simulateOnStoredLinks(store: Store, seed: number): Promise<ProfilesByLink> {
  const links = [];
  for await (const batch of await storedLinks(store)) {
    for (const { id, roadClass, oneway, maxSpeedKmh, speedKmh } of batch)
      links.push({ id, roadClass, oneway, maxSpeedKmh, speedKmh });
  }
  return simulateRushHours(links, seed);
}

/** The current speeds or tolls of the links that the current network has. */
export async function storedProfiles(store: Store, kind: ProfileKind): Promise<ProfilesByLink> {
  const state = await store.revisions.state();
  return store[kind].read(state[kind], [...(await store.links.fingerprints(state.network)).keys()].sort());
}

export function replaceProfiles(
  store: Store,
  kind: ProfileKind,
  source: string,
  profilesFor: (state: StoreState) => Promise<ProfilesByLink>,
): Promise<ProfilesReport> {
  return store.revisions.change(async (change) => {
    const { state } = change;
    if (state.network === 0) throw noNetwork();
    const wanted = await profilesFor(state);
    const written = await store[kind].write(change, wanted, "all", source);
    if (written) await change.publish({ [kind]: written });
    const { added = 0, changed = 0, removed = 0 } = written ?? {};
    return { revision: written ? state[`${kind}Head`] + 1 : state[kind], links: wanted.size, added, changed, removed };
  });
}
