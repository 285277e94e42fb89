import { boxAround, type Point } from "../model/coordinates.js";
import type { Plan } from "../model/plan.js";
import { project } from "../roads/geometry.js";
import { geometryOf } from "../roads/graph.js";
import { directedLinkIn, lengthOf, pointsOf } from "../roads/link.js";
import type { RoadSnapshot } from "../roads/network.js";
import { groupBy } from "../util/arrays.js";
import type { MapGeometry } from "./map-geometry.js";
import { visibleLinks } from "./road-map.js";

/** The lines of those of these links that it has. `revision` is set for a leg that is older than its plan. */
export type LinkLookup = (ids: string[], revision?: number) => ReturnType<RoadSnapshot["linesOf"]>;

const BACKGROUND_LINKS: number = 25_000;
const BACKGROUND_MARGIN_METERS: number = 3000;

/** The plan's own links may have to be looked up in an older revision than the one that gives the background. */
export async function mapGeometryOf(
  plan: Plan,
  roads: RoadSnapshot,
  lookUp: LinkLookup = roads.linesOf,
): Promise<MapGeometry> {
  const { courses, warnings } = await coursesOf(plan, lookUp);
  const points = pointsOf(courses.flat(2));
  if (points.length === 0) return { courses, warnings, background: [] };
  const box = boxAround(points, BACKGROUND_MARGIN_METERS);
  const { graph } = await roads.pull(box);
  return {
    courses,
    warnings,
    background: visibleLinks(graph, box, BACKGROUND_LINKS).map((link) => Array.from(geometryOf(graph, link))),
  };
}

/** For a plan on roads. The first and last link of a leg are cut at its stops. */
export async function coursesOf({ routes }: Plan, lookUp: LinkLookup): Promise<Omit<MapGeometry, "background">> {
  const legs = routes.flatMap(({ stops }) => stops.flatMap(({ leg }) => leg ?? []));
  const linesByRevision = new Map<number | undefined, Map<string, Point[]>>();
  let missing = 0;
  for (const [revision, own] of groupBy(legs, ({ networkRevision }) => networkRevision)) {
    const labels = own.flatMap(({ links = [] }) => links);
    const lines = await linesFor(labels, (ids) => lookUp(ids, revision));
    linesByRevision.set(revision, lines);
    missing += labels.filter((label) => !lines.has(directedLinkIn(label).linkId)).length;
  }
  const courses = routes.map(({ stops }) =>
    stops
      .slice(1)
      .map(({ location, leg }, before) =>
        courseOf(
          stops[before].location,
          location,
          leg?.links ?? [],
          linesByRevision.get(leg?.networkRevision) ?? new Map(),
        ),
      ),
  );
  const warning = `The network no longer has ${missing} of this plan's links, so straight lines stand in for them`;
  return { courses, warnings: missing > 0 ? [warning] : [] };
}

/** By link id. */
export async function linesFor(labels: string[], lookUp: LinkLookup): Promise<Map<string, Point[]>> {
  const links = await lookUp([...new Set(labels.map((label) => directedLinkIn(label).linkId))]);
  return new Map(links.map(({ id, geometry }) => [id, pointsOf(geometry)]));
}

export function courseOf(
  from: Point | undefined,
  to: Point | undefined,
  labels: string[],
  lines: Map<string, Point[]>,
): number[] {
  if (!from || !to) return [];
  const between = labels.flatMap((label, index) => {
    const { linkId, direction } = directedLinkIn(label);
    const line = lines.get(linkId) ?? [];
    const points = direction === "backward" ? line.toReversed() : line;
    if (index > 0 && index < labels.length - 1) return points.slice(0, -1);
    const flat = points.flatMap(({ x, y }) => [x, y]);
    const [first, last] = [
      index === 0 ? project(flat, from).fraction : -1,
      index === labels.length - 1 ? project(flat, to).fraction : 1,
    ];
    const length = lengthOf(flat);
    return points.filter((_, at) => {
      const fraction = lengthOf(flat.slice(0, 2 * at + 2)) / length;
      return fraction > first && fraction < last;
    });
  });
  const course: number[] = [];
  for (const { x, y } of [from, ...between, to]) course.push(x, y);
  return course;
}
