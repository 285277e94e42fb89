import type { Source } from "../../formats/files.js";
import { type NetworkFileOptions, readLinks } from "../../formats/network/read-links.js";
import type { RoadGraph } from "../../roads/graph.js";
import { GraphBuilder } from "../../roads/graph-builder.js";
import { directedLinkIn } from "../../roads/link.js";
import { parseRules } from "../../roads/rules/rule-text.js";
import type { Store } from "../../store/store.js";
import type { Edit } from "../edits.js";
import { type NetworkReport, reportOn } from "../network-file.js";
import { drawnJunctions } from "./drawn-ends.js";
import { EditedRelease, type Surroundings } from "./edited-release.js";

/** The network that a file follows. */
export interface Previous {
  revision: number;
  crs: string;
  edits: Edit[];
  /** Only for the example, whose edits hold for a file with most of these link ids, and for no real network. */
  exampleIds?: Set<string>;
}

/** The file with the edits of the previous network laid over it. */
export async function readRelease(
  store: Store,
  source: Source,
  options: NetworkFileOptions,
  { revision, crs, edits, exampleIds }: Previous,
): Promise<{ graph: RoadGraph; report: NetworkReport; release: Pick<EditedRelease, "edits" | "conflicts"> }> {
  const builder = new GraphBuilder();
  const release = new EditedRelease(edits, await surroundingsOf(store, revision, edits), (link) => builder.add(link));
  let known = 0;
  const file = await readLinks(source, options, (link) => {
    if (exampleIds?.has(link.id)) known++;
    release.add(link);
  });
  if (exampleIds && 2 * known < exampleIds.size) release.finishWithout("the file replaces the example network");
  else if (file.locale.crs !== crs) release.finishWithout("the release is in another coordinate system");
  else release.finish();
  const graph = builder.build(file.locale);
  return { graph, report: reportOn(graph, file), release: { edits: release.edits, conflicts: release.conflicts } };
}

async function surroundingsOf(store: Store, revision: number, edits: Edit[]): Promise<Surroundings> {
  const added = edits.filter(({ kind }) => kind === "add").map(({ linkId }) => linkId);
  const targets = edits
    .flatMap((edit) => (edit.kind === "add" ? [edit.link] : edit.kind === "change" ? [edit.fields, edit.released] : []))
    .flatMap(({ roadRules = "" }) => parseRules(roadRules))
    .flatMap(({ turn = [] }) => turn.map((label) => directedLinkIn(label).linkId))
    .filter((id) => !added.includes(id));
  const drawn = edits.filter((edit) => edit.kind === "add" || (edit.kind === "change" && edit.fields.geometry));
  const joined = await store.links.junctionPoints(
    revision,
    drawnJunctions(edits),
    drawn.map(({ linkId }) => linkId),
  );
  return { turnTargets: await store.links.byIds(revision, new Set(targets)), joined: new Set(joined.keys()) };
}
