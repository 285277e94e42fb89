/** Ids change between releases of a network, and roads stay where they are. So what must outlive a release is tied to a line. */
import { boxAround, grown } from "../model/coordinates.js";
import { groupBy, range, sum } from "../util/arrays.js";
import { angleBetween, type Projection, pointAlong, project, reversedLine } from "./geometry.js";
import { findLink, geometryOf, linkAt, NO_ARC, type RoadGraph } from "./graph.js";
import { type DirectedLink, type Direction, directionsOf, type Link, lengthOf, oppositeOf, pointsOf } from "./link.js";
import { LinkFinder } from "./snapping.js";
import { textAt } from "./text-list.js";

/** A stretch of road as it was when an edit, a closure or a measurement was tied to it. */
export interface Anchor {
  linkId: string;
  line: number[];
  oneway: Link["oneway"];
  /** How far the nearest other road lay that runs the same way. The anchor never moves half as far as that. */
  clearanceMeters: number;
  /** Whether the opposite carriageway was drawn on the same line. */
  isPaired: boolean;
}

/** Where an anchor lies on one link. `direction` is the link's, for the direction of the anchor that was asked for. */
export interface Overlap extends DirectedLink {
  meters: number;
  /** The shares of the link's line between which the two run together. They ascend. */
  ofLink: [from: number, to: number];
  /** False if the link runs on beyond the anchor. */
  isWholeLink: boolean;
}

/** A road may be redrawn by this much, or by the second if it keeps its id. */
const NEAR_METERS: number = 12;
const SAME_ID_METERS: number = 40;
const MOST_CLEARANCE_METERS: number = 2 * SAME_ID_METERS;
export const ANCHOR_REACH_METERS: number = MOST_CLEARANCE_METERS;
const SAME_WAY_DEGREES: number = 35;
/** Lines this close are one line. */
const SAME_LINE: { meters: number; degrees: number } = { meters: 2, degrees: 5 };
/** A junction may shift along its road by this much, without the links on either side taking over from each other. */
const SHIFT_METERS: number = 15;
const ROUNDING_METERS: number = 0.02;
const CLEARANCE_PROBES: number[] = [0.1, 0.3, 0.5, 0.7, 0.9];
/** An anchor is compared in this many equal pieces, and also cut wherever a link ends. */
const PIECES: number = 6;

/** For a link whose surroundings are not known. It follows only links that can be driven as it can. */
export function plainAnchor({ id, geometry, oneway }: Pick<Link, "id" | "geometry" | "oneway">): Anchor {
  return { linkId: id, line: geometry, oneway, clearanceMeters: MOST_CLEARANCE_METERS, isPaired: true };
}

/** A link that runs along some piece of an anchor. */
interface Match extends Projection {
  link: number;
  isBackward: boolean;
  degrees: number;
}

/** Ties anchors to the links of a graph, and finds where they lie on it. */
export class AnchorFinder {
  private readonly graph: RoadGraph;
  private readonly finder: LinkFinder;

  constructor(graph: RoadGraph) {
    this.graph = graph;
    this.finder = new LinkFinder(graph);
  }

  /** Undefined if the graph has no such link. It must hold the roads within `ANCHOR_REACH_METERS` of it. */
  anchorOf(linkId: string): Anchor | undefined {
    const own = findLink(this.graph, linkId);
    if (own < 0) return undefined;
    const link = linkAt(this.graph, own);
    const neighbours = CLEARANCE_PROBES.map((fraction) => {
      const point = pointAlong(link.geometry, fraction);
      const near = this.finder.near(point, MOST_CLEARANCE_METERS, (other) => other !== own);
      const bearing = project(link.geometry, point).bearing;
      return directionsOf(link).flatMap((direction) => alongside(near, bearing + (direction === "forward" ? 0 : 180)));
    });
    const usualGap = (isSameWay: boolean): number =>
      neighbours
        .map((matches) => matches.filter((match) => this.isDriven(match) === isSameWay))
        .map((matches) => Math.min(MOST_CLEARANCE_METERS, ...matches.map(({ distanceMeters }) => distanceMeters)))
        .sort((a, b) => a - b)[CLEARANCE_PROBES.length >> 1];
    return {
      ...plainAnchor(link),
      clearanceMeters: Math.round(100 * usualGap(true)) / 100,
      isPaired: usualGap(false) <= 2 * SAME_LINE.meters,
    };
  }

  /** The links that the anchor lies on, in the order in which a vehicle in this direction of it meets them. */
  follow(anchor: Anchor, direction: Direction): Overlap[] {
    if (directionsOf(anchor).includes(direction)) return this.followDriven(anchor, direction);
    // Against the traffic it would find the opposite carriageway.
    return this.followDriven(anchor, oppositeOf(direction))
      .map((overlap) => ({ ...overlap, direction: oppositeOf(overlap.direction) }))
      .reverse();
  }

  private followDriven(anchor: Anchor, direction: Direction): Overlap[] {
    const line = direction === "forward" ? anchor.line : reversedLine(anchor.line);
    const namesake = findLink(this.graph, anchor.linkId);
    const known = namesake < 0 ? [] : Array.from(geometryOf(this.graph, namesake));
    const whole = (way: Direction): Overlap[] => [
      {
        linkId: anchor.linkId,
        direction: way,
        meters: lengthOf(line),
        ofLink: [0, 1],
        isWholeLink: true,
      },
    ];
    if (known.length === anchor.line.length && known.every((value, at) => value === anchor.line[at]))
      return whole(direction);
    const overlaps = this.overlapsAlong(anchor, line, namesake);
    if (overlaps.length > 0 || namesake < 0) return overlaps;
    // A link that keeps its id and both its ends is the same road, however it runs in between.
    const [along, against] = [known, reversedLine(known)].map((other) => gapBetweenEnds(line, other));
    const isSame = Math.min(along, against) <= Math.min(SAME_ID_METERS, lengthOf(line) / 4) && along !== against;
    return isSame ? whole(along < against ? "forward" : "backward") : [];
  }

  private overlapsAlong(anchor: Anchor, line: number[], namesake: number): Overlap[] {
    const length = lengthOf(line);
    const cuts = this.cutsOf(line);
    const pieces = cuts.slice(1).flatMap((to, before) => {
      const from = cuts[before];
      const match = (to - from) * length > ROUNDING_METERS && this.matchAt(anchor, line, (from + to) / 2, namesake);
      return match ? { ...match, from, to } : [];
    });
    return [...groupBy(pieces, ({ link, isBackward }) => 2 * link + Number(isBackward)).values()].flatMap((own) => {
      const [{ link, isBackward, from }, { to }] = [own[0], own[own.length - 1]];
      const geometry = geometryOf(this.graph, link);
      const metersOf = (some: typeof own): number => length * sum(some.map((piece) => piece.to - piece.from));
      const [meters, linkMeters] = [metersOf(own), lengthOf(geometry)];
      const onSameLine = own.filter(
        ({ distanceMeters, degrees }) => distanceMeters <= SAME_LINE.meters && degrees <= SAME_LINE.degrees,
      );
      if (2 * meters < Math.min(length, linkMeters) && metersOf(onSameLine) < SHIFT_METERS) return [];
      const isWholeLink = linkMeters - meters <= Math.min(SHIFT_METERS, linkMeters / 5) + ROUNDING_METERS;
      const ends = [from, to].map((fraction) => project(geometry, pointAlong(line, fraction)).fraction);
      return {
        linkId: textAt(this.graph.linkIds, link),
        direction: isBackward ? "backward" : "forward",
        meters,
        ofLink: isWholeLink ? [0, 1] : [Math.min(...ends), Math.max(...ends)],
        isWholeLink,
      };
    });
  }

  /** Ascending shares of the line, between any two of which one link at most lies on it. */
  private cutsOf(line: number[]): number[] {
    const ends = this.finder.within(grown(boxAround(pointsOf(line)), SAME_ID_METERS)).flatMap((link) => {
      const points = geometryOf(this.graph, link);
      return [0, points.length - 2].map((at) => project(line, { x: points[at], y: points[at + 1] }));
    });
    const near = ends.filter(({ distanceMeters }) => distanceMeters <= SAME_ID_METERS).map(({ fraction }) => fraction);
    return [...new Set([...range(0, PIECES + 1).map((cut) => cut / PIECES), ...near])].sort((a, b) => a - b);
  }

  /** The nearest link that runs the same way. One that is closed that way counts only on the very same line. */
  private matchAt(
    { clearanceMeters, isPaired }: Anchor,
    line: number[],
    fraction: number,
    namesake: number,
  ): Match | undefined {
    const point = pointAlong(line, fraction);
    const near = this.finder.near(point, Math.min(SAME_ID_METERS, clearanceMeters / 2) + ROUNDING_METERS);
    const rankOf = (match: Match): number =>
      match.distanceMeters +
      (this.isDriven(match) ? 0 : SAME_LINE.meters) -
      (match.link === namesake ? ROUNDING_METERS : 0);
    return alongside(near, project(line, point).bearing)
      .filter(({ link, distanceMeters }) => link === namesake || (distanceMeters <= NEAR_METERS && clearanceMeters > 0))
      .filter(
        (match) =>
          this.isDriven(match) || match.link === namesake || (!isPaired && match.distanceMeters <= SAME_LINE.meters),
      )
      .sort((a, b) => rankOf(a) - rankOf(b))[0];
  }

  private isDriven({ link, isBackward }: Match): boolean {
    return this.graph.arcOfWay[2 * link + Number(isBackward)] !== NO_ARC;
  }
}

/** Those that pass the point, rather than end before it, and run with or against this bearing. */
function alongside(near: (Projection & { link: number })[], bearing: number): Match[] {
  return near.flatMap((found) => {
    const turn = angleBetween(bearing, found.bearing);
    const degrees = Math.min(turn, 180 - turn);
    return found.fraction > 0 && found.fraction < 1 - 1e-12 && degrees <= SAME_WAY_DEGREES
      ? { ...found, isBackward: turn > 90, degrees }
      : [];
  });
}

function gapBetweenEnds(a: number[], b: number[]): number {
  const [x, y] = [a.length - 2, b.length - 2];
  return Math.max(Math.hypot(a[0] - b[0], a[1] - b[1]), Math.hypot(a[x] - b[y], a[x + 1] - b[y + 1]));
}
