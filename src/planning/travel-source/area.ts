import {
  type Box,
  boxAround,
  contains,
  containsBox,
  lonLatMistake,
  type Point,
  rdMistake,
  toRd,
  unionOf,
} from "../../model/coordinates.js";
import { LIMITS } from "../../model/limits.js";
import type { Location } from "../../model/problem.js";
import { topSpeedKmh, type VehicleProfile } from "../../model/vehicle-profile.js";
import { findJunction } from "../../roads/graph.js";
import type { RoadNetwork, RoadSnapshot } from "../../roads/network.js";
import { junctionPlace, type Place } from "../../roads/place.js";
import { LinkFinder } from "../../roads/snapping.js";

/** Where a location is on the roads, or why it is not on them. */
export type Spot =
  { place: Place; offRoadMeters: number; isUncertain?: boolean } | { fault: string; isUncertain?: undefined };

/** A way between two of an area's locations, as found inside the area. */
export interface Journey {
  from: number;
  to: number;
  /** Infinity if none was found. */
  seconds: number;
  profile: VehicleProfile;
}

/** The first pull allows for trips from the first location that take this long, plus the straight line at this speed. */
const FIRST_GUESS: { seconds: number; kmh: number; maxSpeedKmh: number } = { seconds: 300, kmh: 55, maxSpeedKmh: 80 };

/**
 * The part of a network that some locations need, with each location snapped to it.
 *
 * A vehicle that has `t` seconds between two points stays inside the ellipse that has those points for foci and `t`
 * times its top speed for major axis. So once the area holds that ellipse for a path that was found, no road outside
 * can give a faster one.
 */
export class Area {
  network!: RoadNetwork;
  spots: Spot[] = [];
  private readonly snapshot: RoadSnapshot;
  private readonly locations: Location[];
  private readonly points: (Point | undefined)[];

  private constructor(snapshot: RoadSnapshot, locations: Location[], points: (Point | undefined)[]) {
    this.snapshot = snapshot;
    this.locations = locations;
    this.points = points;
  }

  static async around(snapshot: RoadSnapshot, locations: Location[]): Promise<Area> {
    const ids = locations.flatMap((location) => ("junction" in location ? [String(location.junction)] : []));
    const junctions = await snapshot.junctionPoints(ids);
    const points = locations.map((location) => {
      if ("junction" in location) return junctions.get(String(location.junction));
      return "lon" in location ? toRd(location) : "x" in location ? location : undefined;
    });
    const reachable = grow(snapshot.extent, LIMITS.snapMeters);
    const near = points.filter((point): point is Point => point !== undefined && contains(reachable, point.x, point.y));
    const { seconds, kmh, maxSpeedKmh } = FIRST_GUESS;
    const boxes = near.map((point) => {
      const guess = seconds + (3.6 * Math.hypot(point.x - near[0].x, point.y - near[0].y)) / kmh;
      return unionOf([
        ellipseBox(near[0], point, (guess * maxSpeedKmh) / 3.6),
        boxAround([point], 2 * LIMITS.snapMeters),
      ]);
    });
    const area = new Area(snapshot, locations, points);
    await area.pull(near.length > 0 ? unionOf(boxes) : snapshot.extent);
    return area;
  }

  /** Returns whether it had to grow, in which case the journeys must be found anew. */
  async widenFor(journeys: Journey[]): Promise<boolean> {
    const { region } = this.network.graph;
    if (!region) return false;
    const needed = journeys.map(({ from, to, seconds, profile }) => {
      const [start, end] = [this.spots[from], this.spots[to]];
      if (!("place" in start && "place" in end)) return region;
      return seconds === Infinity
        ? doubled(region)
        : ellipseBox(start.place, end.place, (seconds * topSpeedKmh(profile)) / 3.6);
    });
    const wider = unionOf([region, ...needed]);
    if (containsBox(region, clip(wider, this.snapshot.extent))) return false;
    await this.pull(wider);
    return true;
  }

  /** Also grows while a location's nearest road is cut off here but may be connected further out. */
  private async pull(box: Box): Promise<void> {
    this.network = await this.snapshot.pull(clip(box, this.snapshot.extent));
    const finder = new LinkFinder(this.network.graph);
    this.spots = this.locations.map((location, index) => this.spotOf(location, this.points[index], finder));
    const { region, linkCount } = this.network.graph;
    if (region && (linkCount === 0 || this.spots.some((spot) => spot.isUncertain))) await this.pull(doubled(region));
  }

  private spotOf(location: Location, point: Point | undefined, finder: LinkFinder): Spot {
    const { graph } = this.network;
    if ("junction" in location) {
      const junction = findJunction(graph, String(location.junction));
      if (junction < 0) return { fault: `the network has no junction "${location.junction}"` };
      return { place: junctionPlace(graph, junction), offRoadMeters: 0 };
    }
    const snap = point && Number.isFinite(point.x + point.y) ? finder.snap(point) : undefined;
    if (snap && snap.distanceMeters <= LIMITS.snapMeters) {
      return { place: snap.place, offRoadMeters: snap.distanceMeters, isUncertain: snap.isUncertain };
    }
    const mistake = "lon" in location ? lonLatMistake(location) : point && rdMistake(point);
    const far = snap
      ? `the nearest road where a truck can stop is ${(snap.distanceMeters / 1000).toFixed(1)} km away, and the limit is ${LIMITS.snapMeters / 1000} km`
      : "the network has no road near it where a truck can stop";
    return { fault: `${far}. ${mistake ?? "Check the coordinates, or use a network that covers them"}` };
  }
}

function ellipseBox(a: Point, b: Point, majorAxisMeters: number): Box {
  const [east, north] = [(b.x - a.x) / 2, (b.y - a.y) / 2];
  const half = Math.max(majorAxisMeters / 2, Math.hypot(east, north));
  const [width, height] = [Math.sqrt(half ** 2 - north ** 2), Math.sqrt(half ** 2 - east ** 2)];
  return { minX: a.x + east - width, minY: a.y + north - height, maxX: a.x + east + width, maxY: a.y + north + height };
}

function grow({ minX, minY, maxX, maxY }: Box, meters: number): Box {
  return { minX: minX - meters, minY: minY - meters, maxX: maxX + meters, maxY: maxY + meters };
}

function doubled(box: Box): Box {
  return grow(box, Math.max(box.maxX - box.minX, box.maxY - box.minY, LIMITS.snapMeters) / 2);
}

function clip(box: Box, to: Box): Box {
  const clamp = (value: number, low: number, high: number): number => Math.max(low, Math.min(high, value));
  return {
    minX: clamp(box.minX, to.minX, to.maxX),
    minY: clamp(box.minY, to.minY, to.maxY),
    maxX: clamp(box.maxX, to.minX, to.maxX),
    maxY: clamp(box.maxY, to.minY, to.maxY),
  };
}
