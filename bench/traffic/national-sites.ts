import { join } from "node:path";
import { sourceOf } from "../../src/formats/files.js";
import { readMeasurements } from "../../src/formats/measurements/read-measurements.js";
import { angleBetween, bearingOf, project } from "../../src/roads/geometry.js";
import { findLink, linkAt, type RoadGraph } from "../../src/roads/graph.js";
import { LinkFinder } from "../../src/roads/snapping.js";
import { isRamp, NEAR_METERS } from "../../src/traffic/matching/candidates.js";
import { markerOf, roadNumbersIn } from "../../src/traffic/matching/markers.js";
import { SiteMatcher } from "../../src/traffic/matching/site-matcher.js";
import { isPlaced, type Match, type Site } from "../../src/traffic/site.js";
import { readNetworkFile } from "../../src/upkeep/network-file.js";
import { groupBy } from "../../src/util/arrays.js";
import { markdownTable } from "../table.js";

/** The sites before and after one count if their kilometres differ by this much from its own. */
const GAP_KM: [least: number, most: number] = [0.15, 2];

/** By id: the bearing from the site before to the site after, on the same main carriageway. */
export function directionsByKilometre(sites: Site[]): Map<string, number> {
  const posts = sites.flatMap((site) => {
    const { road, carriageway, km = 0, isRising } = markerOf(site) ?? {};
    const [x, y] = site.line;
    const isMain = carriageway === "main" && isRising !== undefined;
    return isMain ? [{ id: site.id, x, y, km: isRising ? km : -km, carriageway: `${road} ${isRising}` }] : [];
  });
  const directions = new Map<string, number>();
  for (const along of groupBy(posts, ({ carriageway }) => carriageway).values()) {
    along.sort((a, b) => a.km - b.km);
    for (const post of along) {
      const near = along.filter(({ x, y, km }) => {
        const [gap, chord] = [Math.abs(km - post.km), Math.hypot(x - post.x, y - post.y) / 1000];
        return gap >= GAP_KM[0] && gap <= GAP_KM[1] && Math.abs(chord / gap - 1) < 0.3;
      });
      const [from, to] = [near.findLast(({ km }) => km < post.km), near.find(({ km }) => km > post.km)];
      if (from && to) directions.set(post.id, bearingOf(to.x - from.x, to.y - from.y));
    }
  }
  return directions;
}

/** Right is: no ramp, no other road's number, and within 60 degrees of the direction. */
export function verdictOn(graph: RoadGraph, site: Site, match: Match, bearing: number): "right" | "wrong" | "unplaced" {
  if (!isPlaced(match)) return "unplaced";
  const [{ linkId, direction }] = match.links;
  const { roadClass, roadNumber = "", geometry } = linkAt(graph, findLink(graph, linkId));
  const along = project(geometry, { x: site.line[0], y: site.line[1] }).bearing + (direction === "forward" ? 0 : 180);
  const isMotorway = roadClass === "motorway" || roadClass === "trunk";
  const isRoad = !isRamp(roadClass) && (isMotorway || roadNumbersIn(roadNumber).includes(markerOf(site)?.road ?? 0));
  return isRoad && angleBetween(along, bearing) <= 60 ? "right" : "wrong";
}

export async function nationalSites(data: string): Promise<void> {
  const { graph } = await readNetworkFile(sourceOf(join(data, "roads", "nl-drive.osm.pbf")));
  await reportOn(graph, data);
}

export async function reportOn(graph: RoadGraph, data: string): Promise<void> {
  const table = sourceOf(join(data, "speeds", "ndw-2026", "sites.csv.gz"));
  const all = [...(await readMeasurements([table], async () => new Map())).sites.values()];
  const finder = new LinkFinder(graph);
  const nearRoad = new Set(
    all.filter(({ line: [x, y] }) => finder.near({ x, y }, NEAR_METERS).length > 0).map(({ id }) => id),
  );
  const directions = directionsByKilometre(all);
  const variants: Record<string, Site[]> = {
    "with the side": all,
    "without it": all.map((site) => ({ ...site, side: undefined })),
    "with the side, without names": all.map((site) => ({ ...site, name: undefined })),
    "without either": all.map((site) => ({ ...site, side: undefined, name: undefined })),
  };
  const rows = Object.entries(variants).map(([variant, sites]) => {
    const [alone, together] = [new SiteMatcher(graph, []), new SiteMatcher(graph, sites)];
    const near = sites.filter(({ id }) => nearRoad.has(id));
    const verdicts = near.flatMap((site, at) => {
      const bearing = directions.get(site.id);
      return bearing === undefined ? [] : verdictOn(graph, all.find(({ id }) => id === near[at].id) as Site, alone.match(site), bearing);
    });
    const percent = (count: number, of: unknown[]): string => `${((100 * count) / of.length).toFixed(2)}%`;
    return [
      variant,
      String(verdicts.length),
      ...["right", "wrong"].map((kind) => percent(verdicts.filter((each) => each === kind).length, verdicts)),
      String(near.length),
      percent(near.filter((site) => !isPlaced(together.match(site))).length, near),
    ];
  });
  console.log(markdownTable([["table", "scored", "right", "wrong", "near a road", "unplaced"], ...rows]));
}
