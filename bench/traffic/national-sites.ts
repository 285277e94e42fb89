import { join } from "node:path";
import { sourceOf } from "../../src/formats/files.js";
import { readMeasurements } from "../../src/formats/measurements/read-measurements.js";
import { angleBetween, bearingOf } from "../../src/roads/geometry.js";
import { arcOf, arcsOf, linkAt, type RoadGraph } from "../../src/roads/graph.js";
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

/** A ramp is the main carriageway only if no other link of the road lies this near. */
const MAIN_METERS: number = 20;

/** The arcs near a site that may be its carriageway: motorways and links with its road number, in its direction. */
export function rightArcs(graph: RoadGraph, finder: LinkFinder, site: Site, bearing: number): number[] {
  const fitting = finder.near({ x: site.line[0], y: site.line[1] }, NEAR_METERS).flatMap((near) => {
    const { roadClass, roadNumber = "" } = linkAt(graph, near.link);
    const hasNumber = roadNumbersIn(roadNumber).includes(markerOf(site)?.road ?? 0);
    const isRoad = hasNumber || /^(motorway|trunk)/.test(roadClass);
    return arcsOf(graph, near.link)
      .filter((arc) => isRoad && angleBetween(near.bearing + 180 * (graph.arcWay[arc] & 1), bearing) <= 60)
      .map((arc) => ({ arc, hasNumber, isRamp: isRamp(roadClass), meters: near.distanceMeters }));
  });
  const mains = fitting.filter(({ isRamp, meters }) => !isRamp && meters <= MAIN_METERS);
  // Through a junction, a map may draw a road's own carriageway as a ramp beside the motorway that it joins.
  const isOwnRamp = (hasNumber: boolean): boolean => hasNumber && !mains.some((main) => main.hasNumber);
  return fitting
    .filter(({ isRamp, hasNumber }) => !isRamp || mains.length === 0 || isOwnRamp(hasNumber))
    .map(({ arc }) => arc);
}

export function verdictOn(graph: RoadGraph, match: Match, right: number[]): "right" | "wrong" | "unplaced" {
  if (!isPlaced(match)) return "unplaced";
  return right.includes(arcOf(graph, match.links[0])) ? "right" : "wrong";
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
  const yardstick = new Map(
    all.flatMap((site): [string, number[]][] => {
      const bearing = directions.get(site.id);
      return bearing === undefined ? [] : [[site.id, rightArcs(graph, finder, site, bearing)]];
    }),
  );
  const variants: Record<string, Site[]> = {
    "with the side": all,
    "without it": all.map((site) => ({ ...site, side: undefined })),
    "with the side, without names": all.map((site) => ({ ...site, name: undefined })),
    "without either": all.map((site) => ({ ...site, side: undefined, name: undefined })),
  };
  const rows = Object.entries(variants).map(([variant, sites]) => {
    const [alone, together] = [new SiteMatcher(graph, []), new SiteMatcher(graph, sites)];
    const near = sites.filter(({ id }) => nearRoad.has(id));
    const verdicts = near.flatMap((site) => {
      const right = yardstick.get(site.id);
      return right ? { verdict: verdictOn(graph, alone.match(site), right), hasRoad: right.length > 0 } : [];
    });
    const percent = (count: number, of: unknown[]): string => `${((100 * count) / of.length).toFixed(2)}%`;
    const scores = [verdicts, verdicts.filter(({ hasRoad }) => hasRoad)].flatMap((some) => [
      some.length,
      ...["right", "wrong"].map((kind) => percent(some.filter(({ verdict }) => verdict === kind).length, some)),
    ]);
    return [
      variant,
      ...scores,
      near.length,
      percent(near.filter((site) => !isPlaced(together.match(site))).length, near),
    ];
  });
  const scored = ["right", "wrong"];
  console.log(
    markdownTable([["table", "scored", ...scored, "with their road", ...scored, "near a road", "unplaced"], ...rows]),
  );
}
