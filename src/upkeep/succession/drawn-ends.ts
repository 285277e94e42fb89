import type { Point } from "../../model/coordinates.js";
import { junctionIdAt, type Link } from "../../roads/link.js";
import type { Edit } from "../edits.js";

/** An end of a drawn line within this distance of a junction is at that junction. */
export const JOIN_METERS: number = 5;
/** And one that names its junction may be this far from it. */
export const NAMED_JOIN_METERS: number = 100;

/** The junctions that the links hang on that were drawn or redrawn by hand. */
export function drawnJunctions(edits: Edit[]): string[] {
  return edits
    .map((edit) => (edit.kind === "add" ? edit.link : edit.kind === "change" ? edit.fields : {}))
    .flatMap(({ from, to }: Partial<Link>) => [from, to].filter((id) => id !== undefined));
}

/** Hangs the links that were drawn by hand on a new release, whose junctions may have other ids. */
export class DrawnEnds {
  private readonly wanted: Set<string>;
  private readonly joined: Set<string>;
  /** The release's junctions that have a wanted id or lie near an edit. */
  private readonly points: Map<string, Point> = new Map();

  /** `joined` are those of the drawn junctions at which any other link ended. */
  constructor(edits: Edit[], joined: Set<string>) {
    this.wanted = new Set(drawnJunctions(edits));
    this.joined = joined;
  }

  note(link: Link, isNear: boolean): void {
    for (const [id, point] of endsOf(link)) if (isNear || this.wanted.has(id)) this.points.set(id, point);
  }

  join(link: Link, onLost: (junction: string) => void): Link {
    const [from, to] = endsOf(link).map(([id, end]) => {
      const gapTo = ({ x, y }: Point): number => Math.hypot(x - end.x, y - end.y);
      const namesake = this.points.get(id);
      if (namesake && gapTo(namesake) <= JOIN_METERS) return id;
      const [nearest] = [...this.points]
        .filter(([, point]) => gapTo(point) <= JOIN_METERS)
        .sort((a, b) => gapTo(a[1]) - gapTo(b[1]));
      if (nearest) return nearest[0];
      if (namesake && gapTo(namesake) <= NAMED_JOIN_METERS) return id;
      if (this.joined.has(id)) onLost(id);
      return namesake ? junctionIdAt(end.x, end.y) : id;
    });
    return { ...link, from, to };
  }
}

function endsOf({ from, to, geometry }: Link): [string, Point][] {
  return [
    [from, { x: geometry[0], y: geometry[1] }],
    [to, { x: geometry[geometry.length - 2], y: geometry[geometry.length - 1] }],
  ];
}
