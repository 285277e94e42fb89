import Flatbush from "flatbush";
import type { Box, Point } from "../model/coordinates.js";
import { Reach } from "./components.js";
import { type Projection, project } from "./geometry.js";
import { geometryOf, type RoadGraph } from "./graph.js";
import { lengthOf } from "./link.js";
import { junctionPlace, type Place } from "./place.js";
import { allowsStopping, ROAD_CLASSES } from "./road-class.js";

export interface Snap {
  place: Place;
  distanceMeters: number;
  /** True if the road only counts should roads outside the graph's region connect it. */
  isUncertain: boolean;
}

const CLASS_ALLOWS_STOPPING: boolean[] = ROAD_CLASSES.map(allowsStopping);

/** Degrees with six decimals are off by up to this. */
const ROUNDING_METERS: number = 0.2;

/** Each edit of a plan places all of its stops again. They are kept by graph, or by the `linkReach` of a vehicle's graph. */
const snaps: WeakMap<object, Map<string, Snap | undefined>> = new WeakMap();
const MOST_SNAPS_KEPT: number = 50_000;

/** Finds links by where they lie. */
export class LinkFinder {
  private readonly graph: RoadGraph;
  private readonly index: Flatbush;

  constructor(graph: RoadGraph) {
    this.graph = graph;
    this.index = Flatbush.from(graph.linkIndex);
  }

  /** The links whose boxes meet this one. */
  within({ minX, minY, maxX, maxY }: Box): number[] {
    return this.index.search(minX, minY, maxX, maxY);
  }

  /** The links that pass within a distance of a point, nearest first. */
  near(point: Point, meters: number, accepts?: (link: number) => boolean): (Projection & { link: number })[] {
    return this.index
      .search(point.x - meters, point.y - meters, point.x + meters, point.y + meters, accepts)
      .map((link) => ({ link, ...project(geometryOf(this.graph, link), point) }))
      .filter(({ distanceMeters }) => distanceMeters <= meters)
      .sort((a, b) => a.distanceMeters - b.distanceMeters || a.link - b.link);
  }

  /**
   * The nearest point of a road where a truck may stop and from which it can come and go, however far that is. In a
   * vehicle's graph, `linkReach` says where it can.
   */
  snap(point: Point, linkReach?: Uint8Array): Snap | undefined {
    const [owner, key] = [linkReach ?? this.graph, `${point.x} ${point.y}`];
    const known = snaps.get(owner) ?? new Map<string, Snap | undefined>();
    snaps.set(owner, known);
    if (known.size >= MOST_SNAPS_KEPT) known.clear();
    if (!known.has(key)) known.set(key, this.nearestStop(point, linkReach));
    return known.get(key);
  }

  private nearestStop(point: Point, linkReach: Uint8Array | undefined): Snap | undefined {
    const { graph } = this;
    const accepts = (link: number): boolean => this.allowsStop(link, linkReach);
    const [first] = this.index.neighbors(
      point.x,
      point.y,
      1,
      Infinity,
      (link) => link < graph.linkCount && accepts(link),
    );
    if (first === undefined) return undefined;
    // The link with the nearest box need not be the nearest link, but it bounds how far to look.
    const bound = project(geometryOf(graph, first), point).distanceMeters + 1e-6;
    const candidates = this.index.neighbors(point.x, point.y, Infinity, bound, accepts);
    const { link, fraction, x, y, distanceMeters } = candidates
      .map((candidate) => ({ link: candidate, ...project(geometryOf(graph, candidate), point) }))
      .reduce((a, b) => ((a.distanceMeters - b.distanceMeters || a.link - b.link) < 0 ? a : b));
    const end = fraction < 0.5 ? graph.linkFrom[link] : graph.linkTo[link];
    // Rules may differ between a junction and the links beside it, so there rounding must not decide. At a barrier it
    // matters on which side the vehicle stands.
    const gap = Math.min(fraction, 1 - fraction) * lengthOf(geometryOf(graph, link));
    const isAtJunction = graph.access
      ? gap <= ROUNDING_METERS && !graph.access.hasBarrier[end]
      : fraction === 0 || fraction === 1;
    const place = isAtJunction ? junctionPlace(graph, end) : { link, fraction, x, y };
    return { place, distanceMeters, isUncertain: this.reachOf(link, linkReach) === Reach.unknown };
  }

  allowsStop(link: number, linkReach?: Uint8Array): boolean {
    return CLASS_ALLOWS_STOPPING[this.graph.linkClass[link]] && this.reachOf(link, linkReach) !== Reach.cutOff;
  }

  private reachOf(link: number, linkReach: Uint8Array | undefined): number {
    const { reach, linkFrom, linkTo } = this.graph;
    return linkReach ? linkReach[link] : Math.min(reach[linkFrom[link]], reach[linkTo[link]]);
  }
}
