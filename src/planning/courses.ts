import type { Point } from "../model/coordinates.js";
import type { Plan, PlanStop } from "../model/plan.js";
import { project } from "../roads/geometry.js";
import { type Link, lengthOf, pointsOf } from "../roads/link.js";

/** The lines of these links, as far as the network has them. */
export type LinkLookup = (ids: string[]) => Promise<Pick<Link, "id" | "geometry">[]>;

/** Per route and leg, the line that is driven, as x, y, x, y... in RD. */
export type Courses = number[][][];

/** For a plan on roads. The first and last link of a leg are cut at its stops. */
export async function coursesOf({ routes }: Plan, lookUp: LinkLookup): Promise<Courses> {
  const labels = routes.flatMap(({ stops }) => stops.flatMap(({ leg }) => leg?.links ?? []));
  const links = await lookUp([...new Set(labels.map((label) => label.slice(0, -1)))]);
  const lines = new Map(links.map(({ id, geometry }) => [id, pointsOf(geometry)]));
  return routes.map(({ stops }) => stops.slice(1).map((stop, before) => courseOf(stops[before], stop, lines).flatMap(({ x, y }) => [x, y])));
}

function courseOf({ location: from }: PlanStop, { location: to, leg }: PlanStop, lines: Map<string, Point[]>): Point[] {
  if (!from || !to) return [];
  const labels = leg?.links ?? [];
  const between = labels.flatMap((label, index) => {
    const line = lines.get(label.slice(0, -1)) ?? [];
    const points = label.endsWith("-") ? line.toReversed() : line;
    if (index > 0 && index < labels.length - 1) return points.slice(0, -1);
    const flat = points.flatMap(({ x, y }) => [x, y]);
    const [first, last] = [index === 0 ? project(flat, from).fraction : -1, index === labels.length - 1 ? project(flat, to).fraction : 1];
    return points.filter((_, at) => {
      const fraction = lengthOf(flat.slice(0, 2 * at + 2)) / lengthOf(flat);
      return fraction > first && fraction < last;
    });
  });
  return [from, ...between, to];
}
