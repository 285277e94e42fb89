import { basename } from "node:path";
import type { Source } from "../formats/files.js";
import { type NetworkFileOptions, readLinks } from "../formats/network/read-links.js";
import { ConflictError } from "../model/errors.js";
import { linksOf, type RoadGraph } from "../roads/graph.js";
import { GraphBuilder } from "../roads/graph-builder.js";
import { isToScale } from "../roads/link.js";
import { PROFILE_KINDS } from "../roads/profile.js";
import { fingerprintOf } from "../store/fingerprint.js";
import type { Change, NewRevision, RevisionKind } from "../store/revisions.js";
import type { Store } from "../store/store.js";
import { type Conflict, type Edit, EditedRelease } from "./edits.js";
import { inheritanceOf } from "./inheritance.js";
import { type NetworkReport, reportOn } from "./network-file.js";
import { currentDetails, type ReleaseDetails } from "./network-revisions.js";

export interface ImportOptions extends NetworkFileOptions {
  dryRun?: boolean;
  /** Allows a release that removes much of the network. */
  confirm?: boolean;
  /** Forgets the edits that were made by hand. */
  dropEdits?: boolean;
  /** Marks the example network, which the next import replaces without asking. */
  isExample?: boolean;
  onWritten?(share: number): void;
}

type Kind = "added" | "changed" | "removed";

export interface ImportReport extends NetworkReport {
  dryRun: boolean;
  /** The one in use afterwards. A release that differs in nothing makes no new one. */
  revision: number;
  difference: Record<Kind | "unchanged", number> & { examples: Record<Kind, string[]> };
  needsConfirming: boolean;
  /** How many links took over the speeds of another by their geometry. */
  inheritedSpeeds: number;
  keptEdits: number;
  conflicts: Conflict[];
}

/** A release that removes more than this share of the links is more likely the wrong file. */
const MOST_REMOVED: number = 0.2;
const EXAMPLES: number = 10;

/** Makes a file the network's next revision, writing only what differs. Until its last step, nothing has changed. */
export function importNetwork(store: Store, source: Source, options: ImportOptions = {}): Promise<ImportReport> {
  return store.revisions.change(async (change) => {
    const { state } = change;
    const before = await currentDetails(store, state);
    const [{ graph, report, release }, fingerprints] = await Promise.all([
      readRelease(store, state.network, source, options, options.dropEdits ? [] : (before?.edits ?? [])),
      store.links.fingerprints(state.network),
    ]);
    const difference = compare(graph, fingerprints);
    const { added, changed, removed, unchanged } = difference;
    const had = changed.length + removed.length + unchanged;
    const needsConfirming = removed.length > MOST_REMOVED * had && !before?.isExample;
    if (needsConfirming && !options.confirm && !options.dryRun) {
      throw new ConflictError(
        `${source.name} would remove ${removed.length} of the network's ${had} links. If it is the right file, confirm with --yes (over HTTP: confirm=true)`,
      );
    }

    const ended = [...changed, ...removed];
    const inheritance = await inheritanceOf(
      store,
      state,
      before?.isExample ? [] : ended,
      linksOf(graph, difference.arriving),
    );
    const isDirty = ended.length + added.length > 0 || release.edits.length !== (before?.edits.length ?? 0);
    const counts = { added: added.length, changed: changed.length, removed: removed.length };
    if (isDirty && !options.dryRun) {
      const revision = await write(store, change, graph, ended, difference.arriving, options);
      const details: ReleaseDetails = {
        extent: graph.extent,
        isToScale: difference.isToScale,
        edits: release.edits,
        isExample: options.isExample,
      };
      const revisions: Partial<Record<RevisionKind, NewRevision>> = {
        network: { source: basename(source.name), links: graph.linkCount, ...counts, details },
      };
      for (const kind of PROFILE_KINDS) {
        const written = await store[kind].write(
          change,
          inheritance.profiles[kind],
          before?.isExample ? "all" : "given",
          `inherited in network revision ${revision}`,
        );
        if (!written) continue;
        revisions[kind] = written;
        details.inheritance = { ...details.inheritance, [kind]: [state[kind], state[`${kind}Head`] + 1] };
      }
      for (const closure of inheritance.closures) await store.closures.add(closure);
      await change.publish(revisions);
    }
    return {
      ...report,
      dryRun: options.dryRun ?? false,
      revision: isDirty && !options.dryRun ? state.networkHead + 1 : state.network,
      difference: {
        ...counts,
        unchanged,
        examples: {
          added: added.slice(0, EXAMPLES),
          changed: changed.slice(0, EXAMPLES),
          removed: removed.slice(0, EXAMPLES),
        },
      },
      needsConfirming,
      inheritedSpeeds: inheritance.heirs,
      keptEdits: release.edits.length,
      conflicts: release.conflicts,
    };
  });
}

/** The file with the edits laid over it. */
async function readRelease(
  store: Store,
  revision: number,
  source: Source,
  options: NetworkFileOptions,
  edits: Edit[],
): Promise<{ graph: RoadGraph; report: NetworkReport; release: Pick<EditedRelease, "edits" | "conflicts"> }> {
  const builder = new GraphBuilder();
  const release = new EditedRelease(edits, (link) => builder.add(link));
  const file = await readLinks(source, options, (link) => release.add(link));
  const addedLinks = edits.flatMap((edit) => (edit.kind === "add" ? [edit.link] : []));
  const joined = await store.links.junctionPoints(
    revision,
    addedLinks.flatMap(({ from, to }) => [from, to]),
    addedLinks.map(({ id }) => id),
  );
  release.finish((id) => joined.has(id));
  const graph = builder.build();
  return { graph, report: reportOn(graph, file), release: { edits: release.edits, conflicts: release.conflicts } };
}

interface Difference extends Record<Kind, string[]> {
  unchanged: number;
  /** The graph's numbers of the added and changed links, in the order of the map, which Neo4j then keeps on disk. */
  arriving: number[];
  isToScale: boolean;
}

/** Uses up `stored`. */
function compare(graph: RoadGraph, stored: Map<string, number>): Difference {
  const difference: Difference = { added: [], changed: [], removed: [], unchanged: 0, arriving: [], isToScale: true };
  let number = 0;
  for (const link of linksOf(graph)) {
    const fingerprint = stored.get(link.id);
    stored.delete(link.id);
    difference.isToScale &&= isToScale(link);
    if (fingerprint !== undefined && fingerprint === fingerprintOf(link)) difference.unchanged++;
    else {
      (fingerprint === undefined ? difference.added : difference.changed).push(link.id);
      difference.arriving.push(number);
    }
    number++;
  }
  difference.removed = [...stored.keys()];
  difference.arriving.sort((a, b) => graph.linkFrom[a] - graph.linkFrom[b]);
  return difference;
}

async function write(
  store: Store,
  change: Change,
  graph: RoadGraph,
  ended: string[],
  arriving: number[],
  options: ImportOptions,
): Promise<number> {
  const revision = await change.begin("network");
  await store.links.end(change.lease, revision, ended);
  await store.links.add(change.lease, revision, linksOf(graph, arriving), (count) =>
    options.onWritten?.(count / arriving.length),
  );
  return revision;
}
