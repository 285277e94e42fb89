import { linksCsv, linksGeoJson } from "../formats/network/write-links.js";
import type { LinkLookup } from "../maps/courses.js";
import type { Plan } from "../model/plan.js";
import type { Link } from "../roads/link.js";
import type { NetworkDetails, RevisionKind, StoreState } from "../store/revisions.js";
import type { Store } from "../store/store.js";
import type { Edit } from "./edits.js";

export interface ReleaseDetails extends NetworkDetails {
  edits: Edit[];
  isExample?: boolean;
}

export async function currentDetails(store: Store, { network }: StoreState): Promise<ReleaseDetails | undefined> {
  return network === 0 ? undefined : store.revisions.details("network", network);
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
  return (format === "csv" ? linksCsv : linksGeoJson)(
    await storedLinks(store, revision),
    (await store.revisions.locale(revision)).crs,
  );
}

/** The links of the revision that a plan, or one of its legs, was made on. A prune leaves those that a stored plan uses. */
export function storedLinkLookup(store: Store, { revisions }: Plan): LinkLookup {
  return async (ids, revision = revisions?.network) =>
    store.roads.linesOf(revision ?? (await store.revisions.state()).network, ids);
}

/** Closures that are over go with the old revisions of the network. */
export async function pruneRevisions(store: Store, kind: RevisionKind, keep: number): Promise<number[]> {
  if (kind === "network") await store.closures.prune();
  return store.revisions.prune(kind, keep);
}
