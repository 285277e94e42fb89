import { formatLineString, parseLineString } from "../formats/network/wkt.js";
import { type Box, boxAround, grown, overlaps, type Point } from "../model/coordinates.js";
import { ANCHOR_REACH_METERS, type Anchor, AnchorFinder } from "../roads/anchor.js";
import type { RoadGraph } from "../roads/graph.js";
import { buildGraph } from "../roads/graph-builder.js";
import { type Link, type PlacedLink, pointsOf } from "../roads/link.js";
import { range } from "../util/arrays.js";
import { batchesOf, type Columns, columnsOf } from "./batches.js";
import type { Database } from "./database.js";
import { fingerprintOf } from "./fingerprint.js";
import type { Lease } from "./lease.js";

type LinkRow = Required<Omit<Link, "geometry">> & { wkt: string };

const BATCH: number = 5000;
const TILE_METERS: number = 20_000;
/** Links that span more than this are found by an index of their own: one may cross a region with both ends outside. */
const LONG_LINK_METERS: number = 2000;

/** The links of the stored network, by revision. */
export class Links {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  /** By link id. */
  async fingerprints(revision: number): Promise<Map<string, number>> {
    const fingerprints = new Map<string, number>();
    for (const { ids, values } of await this.database.read<{ ids: string[]; values: number[] }>(
      "network/fingerprints",
      { revision },
    )) {
      for (const [index, id] of ids.entries()) fingerprints.set(id, values[index]);
    }
    return fingerprints;
  }

  /** The ids of the links that are not the same in two revisions. */
  async changedBetween(one: number, other: number): Promise<Set<string>> {
    const between = { older: Math.min(one, other), newer: Math.max(one, other) };
    const buckets = await this.database.read<{ ids: string[] }>("network/changed-ids", between);
    return new Set(buckets.flatMap(({ ids }) => ids));
  }

  async byIds(revision: number, ids: Iterable<string>): Promise<Link[]> {
    const links: Link[] = [];
    for (const batch of batchesOf(ids, BATCH))
      links.push(...(await this.read("network/links-by-id", { revision, ids: batch })));
    return links;
  }

  /** Every link that lies in a box in whole or in part, and some near it, once each, a tile at a time. */
  async *within(revision: number, box: Box): AsyncGenerator<Link[]> {
    const seen = new Set<string>();
    const fresh = (links: Link[]): Link[] => links.filter(({ id }) => seen.size < seen.add(id).size);
    const tiles = tilesOf(grown(box, LONG_LINK_METERS));
    // Neo4j works on the next tile while this one is unpacked.
    let next = this.read("network/long-links", { revision }).then((links) =>
      links.filter((link) => overlaps(box, boxOf(link))),
    );
    for (const tile of tiles) {
      const pending = next;
      next = this.read("network/links-in-tile", { revision, ...tile });
      next.catch(() => undefined);
      yield fresh(await pending);
    }
    yield fresh(await next);
  }

  /** The roads near enough to a line to tie an anchor to it, or to follow one. */
  async graphAround(revision: number, line: number[]): Promise<RoadGraph> {
    const box = boxAround(pointsOf(line), ANCHOR_REACH_METERS);
    const near: Link[][] = [];
    for await (const links of this.within(revision, box)) near.push(links.filter((link) => overlaps(box, boxOf(link))));
    return buildGraph(near.flat());
  }

  /** Undefined if the revision has no such link. */
  async anchorOf(revision: number, id: string): Promise<Anchor | undefined> {
    const [link] = await this.byIds(revision, [id]);
    return link && new AnchorFinder(await this.graphAround(revision, link.geometry)).anchorOf(id);
  }

  async junctionNear(revision: number, point: Point, meters: number): Promise<(Point & { id: string }) | undefined> {
    return (
      await this.database.read<Point & { id: string }>("network/junction-near", { revision, ...point, meters })
    )[0];
  }

  /** Where those of these junctions lie that have a link in the revision, other than the links in `apartFrom`. */
  async junctionPoints(revision: number, ids: string[], apartFrom: string[] = []): Promise<Map<string, Point>> {
    const rows =
      ids.length === 0
        ? []
        : await this.database.read<Point & { id: string }>("network/junction-points", { revision, ids, apartFrom });
    return new Map(rows.map(({ id, x, y }) => [id, { x, y }]));
  }

  /** These links are no longer in the network from this revision on. */
  async end(lease: Lease, revision: number, ids: Iterable<string>): Promise<void> {
    for (const batch of batchesOf(ids, BATCH)) await lease.query("network/end-links", { revision, ids: batch });
  }

  async add(
    lease: Lease,
    revision: number,
    links: Iterable<PlacedLink>,
    onWritten?: (count: number) => void,
  ): Promise<void> {
    let count = 0;
    let underWay: Promise<unknown> = Promise.resolve();
    for (const batch of batchesOf(links, BATCH)) {
      const columns = columnsOf(batch.map(rowOf));
      await underWay;
      onWritten?.(count);
      count += batch.length;
      underWay = lease.query("network/add-links", { revision, ...columns });
      // Lets the query leave before the next batch is prepared, so that both processes work at once.
      await Promise.race([underWay, new Promise((resolve) => setTimeout(resolve, 5))]);
    }
    await underWay;
  }

  private async read(name: string, parameters: Record<string, unknown>): Promise<Link[]> {
    return (await this.database.read<Columns<LinkRow>>(name, parameters)).flatMap((columns) =>
      columns.id.map((id, at) => ({
        id,
        from: columns.from[at],
        to: columns.to[at],
        roadClass: columns.roadClass[at],
        oneway: columns.oneway[at],
        maxSpeedKmh: columns.maxSpeedKmh[at],
        speedKmh: columns.speedKmh[at],
        lengthMeters: columns.lengthMeters[at],
        name: columns.name[at],
        roadNumber: columns.roadNumber[at] || undefined,
        roadRules: columns.roadRules[at],
        geometry: parseLineString(columns.wkt[at]),
      })),
    );
  }
}

/** Field by field, since a spread takes many times as long. */
function rowOf(link: PlacedLink): LinkRow & Record<string, unknown> {
  const { geometry, fromPoint, toPoint } = link;
  const { minX, minY, maxX, maxY } = boxAround([fromPoint, toPoint, ...pointsOf(geometry)]);
  return {
    id: link.id,
    from: link.from,
    to: link.to,
    roadClass: link.roadClass,
    oneway: link.oneway,
    maxSpeedKmh: link.maxSpeedKmh,
    speedKmh: link.speedKmh,
    lengthMeters: link.lengthMeters,
    name: link.name,
    roadNumber: link.roadNumber ?? "",
    roadRules: link.roadRules,
    wkt: formatLineString(geometry),
    fromX: fromPoint.x,
    fromY: fromPoint.y,
    toX: toPoint.x,
    toY: toPoint.y,
    fingerprint: fingerprintOf(link),
    isLong: Math.max(maxX - minX, maxY - minY) > LONG_LINK_METERS || undefined,
  };
}

function boxOf({ geometry }: Link): Box {
  return boxAround(pointsOf(geometry));
}

function tilesOf({ minX, minY, maxX, maxY }: Box): Box[] {
  const cuts = (low: number, high: number): [number, number][] => {
    const count = Math.min(32, Math.ceil((high - low) / TILE_METERS));
    const at = (cut: number): number => low + ((high - low) * cut) / count;
    return range(0, count).map((cut) => [at(cut), at(cut + 1)]);
  };
  return cuts(minX, maxX).flatMap(([left, right]) =>
    cuts(minY, maxY).map(([bottom, top]) => ({ minX: left, minY: bottom, maxX: right, maxY: top })),
  );
}
