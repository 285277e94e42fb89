import { basename } from "node:path";
import type { Source } from "../formats/files.js";
import type { NetworkFileOptions } from "../formats/network/read-links.js";
import { ConflictError } from "../model/errors.js";
import { isSameLocale, type Locale } from "../model/locale.js";
import { AnchorFinder } from "../roads/anchor.js";
import { linksOf, type RoadGraph } from "../roads/graph.js";
import { isToScale } from "../roads/link.js";
import { closedLinks } from "../store/closures.js";
import { fingerprintOf } from "../store/fingerprint.js";
import type { Change } from "../store/revisions.js";
import type { Store } from "../store/store.js";
import { type AddressReport, importAddressesOf, NETWORK_LIST } from "./addresses.js";
import { closureConflicts } from "./closures.js";
import { type Conflict, editedLinkIds } from "./edits.js";
import type { NetworkReport } from "./network-file.js";
import { currentDetails, type ReleaseDetails } from "./network-revisions.js";
import {
  inheritanceOf,
  lossWarnings,
  MOST_LOST_LISTED,
  NO_INHERITANCE,
  writeInherited,
} from "./succession/passing-on.js";
import { type Previous, readRelease } from "./succession/read-release.js";

export interface ImportOptions extends NetworkFileOptions {
  dryRun?: boolean;
  /** Allows a release that removes much of the network. */
  confirm?: boolean;
  /** Forgets the edits that were made by hand. */
  dropEdits?: boolean;
  /** Leaves the addresses in the file alone. */
  skipAddresses?: boolean;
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
  /** Some of the links that it ends, whose speeds no link takes over. */
  lostSpeeds: string[];
  /** How many links have edits. */
  keptEdits: number;
  /** Where the release is at odds with an edit, or lacks the road of a closure. */
  conflicts: Conflict[];
  /** Those that the file has besides its roads. */
  addresses?: AddressReport;
}

/** A release that removes more than this share of the links is more likely the wrong file. */
const MOST_REMOVED: number = 0.2;
const EXAMPLES: number = 10;

/** Makes a file the network's next revision, and then imports the addresses that it has. */
export async function importNetwork(store: Store, source: Source, options: ImportOptions = {}): Promise<ImportReport> {
  const wasExample = (await currentDetails(store, await store.revisions.state()))?.isExample;
  let hasAddresses = false;
  const onAddresses = (): void => {
    hasAddresses = !options.skipAddresses;
  };
  const report = await importRoads(store, source, { ...options, onAddresses });
  if (options.dryRun) return report;
  if (wasExample && !hasAddresses) await store.addresses.remove(NETWORK_LIST);
  if (!hasAddresses) return report;
  const { addresses, warnings } = await importAddressesOf(store, source, report.locale.crs);
  return { ...report, addresses, warnings: [...report.warnings, ...warnings] };
}

/** It writes only what differs. Until its last step, nothing has changed. */
function importRoads(store: Store, source: Source, options: ImportOptions): Promise<ImportReport> {
  return store.revisions.change(async (change) => {
    const { state } = change;
    const before = await currentDetails(store, state);
    const locale = await store.revisions.locale(state.network);
    // The next file replaces the example without asking, and takes over neither its speeds nor its locale.
    const real = before?.isExample ? undefined : before;
    const stored = store.links.fingerprints(state.network);
    const previous: Previous = {
      revision: state.network,
      crs: locale.crs,
      edits: options.dropEdits ? [] : (before?.edits ?? []),
      exampleIds: before?.isExample ? new Set((await stored).keys()) : undefined,
    };
    const [{ graph, report, release }, fingerprints] = await Promise.all([
      readRelease(store, source, { ...options, predecessor: real && { locale, extent: real.extent } }, previous),
      stored,
    ]);
    const difference = compare(graph, fingerprints);
    const { added, changed, removed, unchanged } = difference;
    const objection = real && objectionTo(difference, locale, graph.locale);
    if (objection && !options.confirm && !options.dryRun)
      throw new ConflictError(
        `${source.name} ${objection}. If it is the right file, confirm with --yes (over HTTP: confirm=true)`,
      );

    const ended = [...changed, ...removed];
    const inheritance = real
      ? await inheritanceOf(store, state, ended, linksOf(graph, difference.arriving))
      : NO_INHERITANCE;
    const conflicts = [...release.conflicts, ...(await closuresWithoutRoad(store, state.network, graph))];
    const isDirty =
      ended.length + added.length > 0 ||
      !isSameLocale(locale, graph.locale) ||
      editedLinkIds(release.edits).sort().join() !==
        editedLinkIds(before?.edits ?? [])
          .sort()
          .join();
    const counts = { added: added.length, changed: changed.length, removed: removed.length };
    if (isDirty && !options.dryRun) {
      const revision = await write(store, change, graph, ended, difference.arriving, options);
      const details: ReleaseDetails = {
        extent: graph.extent,
        isToScale: difference.isToScale,
        edits: release.edits,
        isExample: options.isExample,
      };
      await change.publish({
        network: { source: basename(source.name), links: graph.linkCount, ...counts, details, locale: graph.locale },
        ...(await writeInherited(store, change, inheritance, revision, real ? "given" : "all")),
      });
    }
    return {
      ...report,
      warnings: [...report.warnings, ...lossWarnings(inheritance.lost)],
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
      needsConfirming: objection !== undefined,
      inheritedSpeeds: inheritance.heirs,
      lostSpeeds: inheritance.lost.speeds.slice(0, MOST_LOST_LISTED),
      keptEdits: editedLinkIds(release.edits).length,
      conflicts,
    };
  });
}

/** Why the file may well be the wrong one. */
function objectionTo({ changed, removed, unchanged }: Difference, before: Locale, after: Locale): string | undefined {
  const had = changed.length + removed.length + unchanged;
  if (removed.length > MOST_REMOVED * had) return `would remove ${removed.length} of the network's ${had} links`;
  if (before.crs === after.crs) return undefined;
  return `would move the network from ${before.crs} to ${after.crs}, where its edits, closures, speeds and sites have no place`;
}

async function closuresWithoutRoad(store: Store, network: number, graph: RoadGraph): Promise<Conflict[]> {
  const finder = new AnchorFinder(graph);
  const closures = await store.closures.list(network);
  return closureConflicts(closures.map((closure) => ({ ...closure, links: closedLinks(finder, closure) })));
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
