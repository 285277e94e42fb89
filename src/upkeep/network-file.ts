import { randomUUID } from "node:crypto";
import type { Source } from "../formats/files.js";
import { type FileReport, type NetworkFileOptions, readLinks } from "../formats/network/read-links.js";
import { readProfiles } from "../formats/profiles-csv.js";
import { counted } from "../formats/text-table.js";
import { isInRdArea, type Point } from "../model/coordinates.js";
import { InputError } from "../model/errors.js";
import { RD } from "../model/locale.js";
import { rulesOf, waysOf, waysOfTurn } from "../roads/access/rules-in-force.js";
import { islandsOf, Reach } from "../roads/components.js";
import { arcsOf, findJunction, geometryOf, linesIn, type RoadGraph } from "../roads/graph.js";
import { GraphBuilder } from "../roads/graph-builder.js";
import { profileTableOf, type RoadSnapshot, unlessEmpty } from "../roads/network.js";
import { junctionPlace } from "../roads/place.js";
import type { ProfileKind, ProfilesByLink } from "../roads/profile.js";
import { isTimed } from "../roads/rules/rule-hours.js";
import { allTexts, textAt } from "../roads/text-list.js";
import { searchInFiles } from "./addresses.js";

export interface NetworkReport extends FileReport {
  links: number;
  junctions: number;
  lengthKm: number;
  /** Groups of links with no road at all between them. */
  components: number;
  /** How many links have a rule, and how many rules there are of each kind. */
  roadRules: Record<"links" | "turns" | "barriers" | "withHours", number>;
  /** The largest of the components that are not the main one, each with one of its links and junctions. */
  islands: (Point & { links: number; linkId: string })[];
  /** Those that a truck cannot both reach and leave, on islands or behind one-way links. No stop snaps there. */
  cutOffJunctions: number;
}

const ISLANDS_LISTED: number = 10;
/** Ends of links that share a junction and lie further apart than this suggest wrong ids. */
const JUNCTION_SPREAD_METERS: number = 100;

export async function readNetworkFile(
  source: Source,
  options: NetworkFileOptions = {},
): Promise<{ graph: RoadGraph; report: NetworkReport }> {
  const builder = new GraphBuilder();
  const file = await readLinks(source, options, (link) => builder.add(link));
  const graph = builder.build(file.locale);
  return { graph, report: reportOn(graph, file) };
}

export function reportOn(graph: RoadGraph, file: FileReport): NetworkReport {
  const islandOf = islandsOf(graph);
  const islands = new Map<number, NetworkReport["islands"][number]>();
  let meters = 0;
  for (let link = 0; link < graph.linkCount; link++) {
    meters += graph.arcMeters[arcsOf(graph, link)[0]];
    const island = islands.get(islandOf[graph.linkFrom[link]]);
    const [x, y] = graph.points.subarray(graph.firstPoint[link]);
    if (island) island.links++;
    else islands.set(islandOf[graph.linkFrom[link]], { links: 1, linkId: textAt(graph.linkIds, link), x, y });
  }
  const cutOffJunctions = graph.reach.reduce((count, reach) => count + Number(reach !== Reach.main), 0);
  const warnings = [...file.warnings, ...placeWarnings(graph), ...geometryWarnings(graph), ...turnWarnings(graph)];
  if (cutOffJunctions > 0) {
    const where =
      islands.size > 1 ? `on ${counted(islands.size - 1, "island")} or behind one-way links` : "behind one-way links";
    warnings.push(
      `a truck cannot both reach and leave ${counted(cutOffJunctions, "junction")}, ${where}; no stop snaps there`,
    );
  }
  return {
    links: graph.linkCount,
    junctions: graph.junctionCount,
    lengthKm: Math.round(meters) / 1000,
    components: islands.size,
    roadRules: countRules(graph),
    ...file,
    islands: [...islands.values()].sort((a, b) => b.links - a.links).slice(1, 1 + ISLANDS_LISTED),
    cutOffJunctions,
    warnings,
  };
}

function countRules(graph: RoadGraph): NetworkReport["roadRules"] {
  const rules = [...rulesOf(graph).values()].flat();
  return {
    links: rulesOf(graph).size,
    turns: rules.filter(({ turn }) => turn).length,
    barriers: rules.filter(({ barrier }) => barrier).length,
    withHours: rules.filter(isTimed).length,
  };
}

/** Metres that no file declares are taken for RD. */
function placeWarnings({ locale, extent: { minX, minY, maxX, maxY } }: RoadGraph): string[] {
  if (locale.crs !== RD || isInRdArea((minX + maxX) / 2, (minY + maxY) / 2)) return [];
  return [
    "the network lies outside the Netherlands, if its coordinates are RD. Give their system with --crs, or it keeps the Dutch clock and lon and lat will not find it",
  ];
}

function turnWarnings(graph: RoadGraph): string[] {
  const loose = [...rulesOf(graph)].filter(([link, rules]) =>
    rules.some((rule) => rule.turn && !waysOfTurn(graph, waysOf(link, rule)[0], rule.turn)),
  );
  if (loose.length === 0) return [];
  const id = textAt(graph.linkIds, loose[0][0]);
  return [
    `on ${counted(loose.length, "link")}, such as ${id}, a turn rule names links that are absent or do not follow it, and is not used`,
  ];
}

function geometryWarnings(graph: RoadGraph): string[] {
  const gap = (junction: number, x: number, y: number): number =>
    Math.hypot(x - graph.junctionPoints[2 * junction], y - graph.junctionPoints[2 * junction + 1]);
  const astray: number[] = [];
  for (let link = 0; link < graph.linkCount; link++) {
    const line = geometryOf(graph, link);
    const gaps = [
      gap(graph.linkFrom[link], line[0], line[1]),
      gap(graph.linkTo[link], line[line.length - 2], line[line.length - 1]),
    ];
    if (Math.max(...gaps) > JUNCTION_SPREAD_METERS) astray.push(link);
  }
  if (astray.length === 0) return [];
  return [
    `the ends of ${counted(astray.length, "link")}, such as ${textAt(graph.linkIds, astray[0])}, lie far from other links with the same from or to`,
  ];
}

/** Rows for other links only are a mistake; some among them are what a file for a wider area has. */
export async function readProfilesFor(
  source: Source,
  kind: ProfileKind,
  linkIds: Iterable<string>,
  warn: (message: string) => void,
): Promise<ProfilesByLink> {
  const byLink = await readProfiles(source, kind);
  const known = new Set(linkIds);
  const unknown = [...byLink.keys()].filter((id) => !known.has(id));
  if (unknown.length === 0) return byLink;
  if (unknown.length === byLink.size)
    throw new InputError(
      `${source.name} names no link of this network: its first is "${unknown[0]}". Use the network that it was made for`,
    );
  warn(
    `${source.name}: ignored the ${kind} of ${counted(unknown.length, "link")} that the network does not have, such as "${unknown[0]}"`,
  );
  for (const id of unknown) byLink.delete(id);
  return byLink;
}

export type RoadFiles = { network: Source; addresses?: Source[] } & Partial<Record<ProfileKind, Source>>;

/** A network from files, whole and in memory. `onGraph` gets its links before its speeds are read. */
export async function loadRoads(
  files: RoadFiles,
  options: NetworkFileOptions,
  warn: (message: string) => void,
  onGraph?: (graph: RoadGraph) => void,
): Promise<RoadSnapshot> {
  const builder = new GraphBuilder();
  const ownAddresses = new Set<Source>();
  const onAddresses = (): void => void ownAddresses.add(files.network);
  const file = await readLinks(files.network, { ...options, onAddresses }, (link) => builder.add(link));
  const graph = builder.build(file.locale);
  onGraph?.(graph);
  for (const warning of [...file.warnings, ...placeWarnings(graph), ...turnWarnings(graph)])
    warn(`${files.network.name}: ${warning}`);
  const read = async (kind: ProfileKind): Promise<ProfilesByLink | undefined> =>
    files[kind] && readProfilesFor(files[kind], kind, allTexts(graph.linkIds), warn);
  const findAddresses = searchInFiles([...(files.addresses ?? []), ...ownAddresses], file.locale.crs);
  return { ...snapshotOf(graph, await read("speeds"), await read("tolls")), findAddresses };
}

export function snapshotOf(
  graph: RoadGraph,
  speeds: ProfilesByLink = new Map(),
  tolls: ProfilesByLink = new Map(),
): RoadSnapshot {
  const network = {
    key: randomUUID(),
    graph,
    speeds: profileTableOf(graph, speeds),
    tolls: unlessEmpty(profileTableOf(graph, tolls)),
    closures: [],
  };
  return {
    extent: graph.extent,
    locale: graph.locale,
    junctionPoints: async (ids) =>
      new Map(
        ids
          .filter((id) => findJunction(graph, id) >= 0)
          .map((id) => [id, junctionPlace(graph, findJunction(graph, id))]),
      ),
    findAddresses: searchInFiles([], graph.locale.crs),
    linesOf: async (ids) => linesIn(graph, ids),
    pull: async () => network,
  };
}
