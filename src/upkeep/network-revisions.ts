import { linksCsv, linksGeoJson } from "../formats/network/write-links.js";
import type { LinkLookup } from "../maps/courses.js";
import { ConflictError } from "../model/errors.js";
import type { Plan } from "../model/plan.js";
import type { Link } from "../roads/link.js";
import { PROFILE_KINDS, type ProfileKind } from "../roads/profile.js";
import type { NetworkDetails, RevisionKind, StoreState } from "../store/revisions.js";
import type { Store } from "../store/store.js";
import type { Edit } from "./edits.js";

export interface ReleaseDetails extends NetworkDetails {
  edits: Edit[];
  isExample?: boolean;
  /** The revisions of the speeds and tolls before and after, where links inherited some. */
  inheritance?: Partial<Record<ProfileKind, [before: number, after: number]>>;
}

export async function currentDetails(store: Store, { network }: StoreState): Promise<ReleaseDetails | undefined> {
  return network === 0 ? undefined : store.revisions.details("network", network);
}

/** Puts another revision to use: by default, the one before the current. Later ones stay, so it can be undone. */
export function rollBack(store: Store, kind: RevisionKind, to?: number): Promise<{ from: number; to: number }> {
  return store.revisions.change(async (change) => {
    const { state } = change;
    const target = to ?? (await store.revisions.history(kind)).find(({ number }) => number < state[kind])?.number;
    if (target === undefined) throw new ConflictError(`There is no earlier ${kind} revision to go back to`);
    const details = await store.revisions.details<ReleaseDetails>(kind, target);
    const pointers = { [kind]: target };
    for (const other of kind === "network" ? PROFILE_KINDS : [])
      pointers[other] = await afterRollback(store, other, state, target, details);
    await change.pointAt(pointers);
    return { from: state[kind], to: target };
  });
}

/** Speeds or tolls that changed only because links inherited them go back, or forward, with those links. */
async function afterRollback(
  store: Store,
  kind: ProfileKind,
  state: StoreState,
  target: number,
  { inheritance: ahead }: ReleaseDetails,
): Promise<number> {
  const behind = (await currentDetails(store, state))?.inheritance?.[kind];
  const [from, to] = (target < state.network ? behind?.toReversed() : ahead?.[kind]) ?? [];
  const exists = to === 0 || (await store.revisions.history(kind)).some(({ number }) => number === to);
  return from === state[kind] && exists ? to : state[kind];
}

/** All links of a revision, by default the current one, in batches. */
export async function storedLinks(store: Store, revision?: number): Promise<AsyncIterable<Link[]>> {
  const number = revision ?? (await store.roads.snapshot()).revisions?.network ?? 0;
  const { extent } = await store.revisions.details<ReleaseDetails>("network", number);
  return store.links.within(number, extent);
}

export async function exportNetwork(
  store: Store,
  format: "csv" | "geojson",
  revision?: number,
): Promise<AsyncIterable<string>> {
  return (format === "csv" ? linksCsv : linksGeoJson)(await storedLinks(store, revision));
}

/** The links of the revision that a plan was made on or, if that has been pruned, of the current one. */
export function storedLinkLookup(store: Store, { revisions }: Plan): LinkLookup {
  return async (ids) => {
    const exists = (await store.revisions.history("network")).some(({ number }) => number === revisions?.network);
    return store.roads.linesOf(exists && revisions ? revisions.network : (await store.revisions.state()).network, ids);
  };
}
