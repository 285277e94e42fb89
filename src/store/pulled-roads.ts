import type { Box } from "../model/coordinates.js";
import { linksOf, type RoadGraph } from "../roads/graph.js";
import { GraphBuilder } from "../roads/graph-builder.js";
import { type ProfileTable, profileTableOf } from "../roads/network.js";
import type { ProfileKind } from "../roads/profile.js";
import { allTexts } from "../roads/text-list.js";
import type { Links } from "./links.js";
import type { Profiles } from "./profiles.js";
import type { RevisionKind, Revisions } from "./revisions.js";

export interface RoadRepositories extends Record<ProfileKind, Profiles> {
  revisions: Revisions;
  links: Links;
}

/** The stored network or a region of it, with its speeds and tolls. It is plain data. */
export interface PulledRoads extends Record<ProfileKind, ProfileTable> {
  revisions: Record<RevisionKind, number>;
  graph: RoadGraph;
}

export interface PullRequest {
  revisions: Record<RevisionKind, number>;
  extent: Box;
  /** Absent for the whole network. */
  region?: Box;
  /** The same region at other revisions. Only what differs from that is read. */
  earlier?: PulledRoads;
}

/** With more changed links than this share, it is quicker to read all. */
const MOST_CHANGED: number = 0.25;

export async function pullRoads(store: RoadRepositories, request: PullRequest): Promise<PulledRoads> {
  const { revisions, earlier } = request;
  const isKept = (kind: RevisionKind): boolean => earlier?.revisions[kind] === revisions[kind];
  const graph = earlier && isKept("network") ? earlier.graph : await pullGraph(store, request);
  const tableOf = async (kind: ProfileKind): Promise<ProfileTable> =>
    earlier && isKept("network") && isKept(kind)
      ? earlier[kind]
      : profileTableOf(graph, await store[kind].read(revisions[kind], graph.region && allTexts(graph.linkIds)));
  return { revisions, graph, speeds: await tableOf("speeds"), tolls: await tableOf("tolls") };
}

async function pullGraph(store: RoadRepositories, request: PullRequest): Promise<RoadGraph> {
  const { revisions, extent, region, earlier } = request;
  const builder = new GraphBuilder();
  const changed = earlier && !region ? await changesSince(store, earlier, revisions.network) : undefined;
  if (earlier && changed) {
    for (const link of linksOf(earlier.graph)) if (!changed.has(link.id)) builder.add(link);
    for (const link of await store.links.byIds(revisions.network, changed)) builder.add(link);
  } else {
    for await (const links of store.links.within(revisions.network, region ?? extent))
      for (const link of links) builder.add(link);
  }
  return builder.build(await store.revisions.locale(revisions.network), region);
}

/** The ids of the links that differ. Undefined if they are many, or if the earlier revision is pruned and so has left no trace. */
async function changesSince(
  store: RoadRepositories,
  earlier: PulledRoads,
  revision: number,
): Promise<Set<string> | undefined> {
  const changed = await store.links.changedBetween(earlier.revisions.network, revision);
  const isKept = (await store.revisions.tiesIfKept("network", earlier.revisions.network)) !== undefined;
  return isKept && changed.size <= MOST_CHANGED * earlier.graph.linkCount ? changed : undefined;
}
