/** What other sites say of the direction of a site's traffic. */
import Flatbush from "flatbush";
import type { Point } from "../../model/coordinates.js";
import { bearingOf } from "../../roads/geometry.js";
import { groupBy } from "../../util/arrays.js";
import type { Site } from "../site.js";
import { type Marker, markerOf } from "./markers.js";

interface Post extends Point {
  marker: Marker;
}

/** Nearer than the first, a neighbour may stand beside a site rather than ahead. Past the second, the road may have turned. */
const NEIGHBOUR_METERS: [least: number, most: number] = [120, 15_000];
/** The straight line between two posts, as a share of the distance by their numbers. Outside this, a number is wrong. */
const CHORD_SHARE: [least: number, most: number] = [0.6, 1.4];
const TWIN_METERS: number = 60;

export class Neighbours {
  private readonly points: Point[];
  private readonly index: Flatbush;
  private readonly postsByRoad: Map<number, Post[]>;

  constructor(sites: Site[]) {
    const detectors = sites.filter(({ line }) => line.length === 2);
    this.points = detectors.map(({ line: [x, y] }) => ({ x, y }));
    // An index cannot be empty.
    this.index = new Flatbush(detectors.length + 1);
    for (const { x, y } of [...this.points, { x: 1e12, y: 1e12 }]) this.index.add(x, y);
    this.index.finish();
    const posts = detectors.flatMap((site, at): Post[] => {
      const marker = markerOf(site);
      return marker && marker.carriageway !== "connecting" ? [{ ...this.points[at], marker }] : [];
    });
    this.postsByRoad = groupBy(posts, ({ marker }) => marker.road);
  }

  /** The bearing of the traffic at a post, going by the nearest posts with a lower and a higher number. */
  trendAt(point: Point, marker: Marker): number | undefined {
    if (marker.isRising === undefined) return undefined;
    const nearest = new Map<number, { post: Point; meters: number }>();
    for (const post of this.postsByRoad.get(marker.road) ?? []) {
      const meters = Math.hypot(post.x - point.x, post.y - point.y);
      if (meters < NEIGHBOUR_METERS[0] || meters > NEIGHBOUR_METERS[1]) continue;
      const order = orderOf(post.marker, marker, meters);
      if (order !== 0 && meters < (nearest.get(order)?.meters ?? Infinity)) nearest.set(order, { post, meters });
    }
    if (nearest.size === 0) return undefined;
    const [lower, higher] = [-1, 1].map((order) => nearest.get(order)?.post ?? point);
    return (bearingOf(higher.x - lower.x, higher.y - lower.y) + (marker.isRising ? 0 : 180)) % 360;
  }

  /** The one other site close to that at this point. On a two-way road it measures the other direction. */
  twinOf({ x, y }: Point): Point | undefined {
    const near = this.index.neighbors(x, y, 3, TWIN_METERS).map((at) => this.points[at]);
    return near.length === 2 ? near.find((other) => other.x !== x || other.y !== y) : undefined;
  }
}

/** 1 if a post comes after another, -1 if before, and 0 if their numbers do not tell. */
function orderOf(post: Marker, other: Marker, chordMeters: number): number {
  if (post.km === undefined || other.km === undefined)
    return post.section === undefined || other.section === undefined ? 0 : Math.sign(post.section - other.section);
  const share = chordMeters / (1000 * Math.abs(post.km - other.km));
  return share >= CHORD_SHARE[0] && share <= CHORD_SHARE[1] ? Math.sign(post.km - other.km) : 0;
}
