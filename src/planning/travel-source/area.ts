import type { CheckedLocation } from "../../model/checked-problem.js";
import { type Box, boxAround, contains, containsBox, grown, type Point, unionOf } from "../../model/coordinates.js";
import { LIMITS } from "../../model/limits.js";
import { toPoint } from "../../model/projection.js";
import type { Calendar } from "../../model/time.js";
import { topSpeedKmh, type VehicleProfile } from "../../model/vehicle-profile.js";
import { accessKey } from "../../roads/access/rules-in-force.js";
import { prepareGraphFor } from "../../roads/access/vehicle-network.js";
import { type LiveOverlay, liveFor, type RoadNetwork, type RoadSnapshot } from "../../roads/network.js";
import { groupBy } from "../../util/arrays.js";
import type { Workers } from "../workers/pool.js";
import { ontoOwnStreets } from "./own-street.js";
import { type Spot, type Stay, spotsOn, VehiclePlacer } from "./placing.js";

/** Where vehicles have to go, and when. */
export interface Errands {
  locations: CheckedLocation[];
  vehicles: VehicleProfile[];
  calendar: Calendar;
  /** When the last of them is over. */
  until: number;
  /** The locations that a vehicle starts from. It keeps to the roads that it can reach from there. */
  startsOf(vehicle: number): number[];
  /** Whether it only has to drive from the first location to the second. */
  isOneTrip?: boolean;
  /** By location, for the vehicles with these indices together. It is asked only where some road has hours. */
  staysOf(vehicles: number[]): Stay[][];
}

/** An area as one kind of vehicle meets it: the roads that are open to it, and its spots by location. */
export interface VehicleArea {
  network: RoadNetwork;
  spots: Spot[];
}

/** A way between two of an area's locations, as found inside the area. */
export interface Journey {
  from: number;
  to: number;
  /** Infinity if none was found. */
  seconds: number;
  /** An index into the vehicles of the errands. */
  vehicle: number;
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
  /** By location, whatever the rules of the road. */
  spots: Spot[] = [];
  /** By vehicle. Those that the same roads are open to have the same one. */
  byVehicle: VehicleArea[] = [];
  /** The live speeds that its network has. */
  readonly live: LiveOverlay | undefined;
  private readonly snapshot: RoadSnapshot;
  private readonly errands: Errands;
  private readonly workers: Workers;
  private readonly points: (Point | undefined)[];

  private constructor(snapshot: RoadSnapshot, errands: Errands, workers: Workers, points: (Point | undefined)[]) {
    this.workers = workers;
    this.snapshot = snapshot;
    this.errands = errands;
    this.live = liveFor(snapshot, errands.calendar, errands.until);
    this.points = points;
  }

  static async around(snapshot: RoadSnapshot, errands: Errands, workers: Workers): Promise<Area> {
    const { locations } = errands;
    const ids = locations.flatMap((location) => ("junction" in location ? [String(location.junction)] : []));
    const junctions = await snapshot.junctionPoints(ids);
    const points = locations.map((location) => {
      if ("junction" in location) return junctions.get(String(location.junction));
      return "lon" in location ? toPoint(location, snapshot.locale.crs) : "x" in location ? location : undefined;
    });
    const reachable = grown(snapshot.extent, LIMITS.snapMeters);
    const near = points.filter((point): point is Point => point !== undefined && contains(reachable, point.x, point.y));
    const { seconds, kmh, maxSpeedKmh } = FIRST_GUESS;
    const boxes = near.map((point) => {
      const guess = seconds + (3.6 * Math.hypot(point.x - near[0].x, point.y - near[0].y)) / kmh;
      return unionOf([
        ellipseBox(near[0], point, (guess * maxSpeedKmh) / 3.6),
        boxAround([point], 2 * LIMITS.snapMeters),
      ]);
    });
    const area = new Area(snapshot, errands, workers, points);
    await area.pull(near.length > 0 ? unionOf(boxes) : snapshot.extent);
    return area;
  }

  /** Returns whether it had to grow, in which case the journeys must be found anew. */
  async widenFor(journeys: Journey[]): Promise<boolean> {
    const { region } = this.network.graph;
    if (!region) return false;
    const needed = journeys.map(({ from, to, seconds, vehicle }) => {
      const { spots } = this.byVehicle[vehicle];
      const [start, end] = [spots[from], spots[to]];
      if (!("place" in start && "place" in end)) return region;
      return seconds === Infinity
        ? doubled(region)
        : ellipseBox(start.place, end.place, (seconds * topSpeedKmh(this.errands.vehicles[vehicle])) / 3.6);
    });
    const wider = unionOf([region, ...needed]);
    if (containsBox(region, clip(wider, this.snapshot.extent))) return false;
    await this.pull(wider);
    return true;
  }

  /** Also grows while a location's nearest road is cut off here but may be connected further out. */
  private async pull(box: Box): Promise<void> {
    const usual = await this.snapshot.pull(clip(box, this.snapshot.extent));
    this.network = this.live?.over(usual) ?? usual;
    const { graph } = this.network;
    const { locations, vehicles } = this.errands;
    const streets = locations.map((location) => ("street" in location ? location.street : undefined));
    const points = ontoOwnStreets(graph, this.points, streets);
    this.spots = spotsOn(graph, locations, points);
    for (const kind of groupBy(vehicles.keys(), (vehicle) => accessKey(graph, vehicles[vehicle])).values()) {
      await prepareGraphFor(graph, vehicles[kind[0]], this.workers.run);
      const area = this.areaFor(kind, points);
      for (const vehicle of kind) this.byVehicle[vehicle] = area;
    }
    const isUncertain = [...new Set(this.byVehicle)].some(({ spots }) => spots.some((spot) => spot.isUncertain));
    if (graph.region && (graph.linkCount === 0 || isUncertain)) await this.pull(doubled(graph.region));
  }

  private areaFor(kind: number[], points: (Point | undefined)[]): VehicleArea {
    const { locations, vehicles, calendar, startsOf, staysOf, isOneTrip } = this.errands;
    const starts = [...new Set(kind.flatMap(startsOf))].map((location) => this.spots[location]);
    const placer = new VehiclePlacer(this.network, vehicles[kind[0]], calendar, starts);
    const { network } = placer;
    if (isOneTrip && placer.isOneWayTrip(this.spots)) return { network, spots: this.spots };
    const stays = network.graph.access?.hours.length ? staysOf(kind) : [];
    return {
      network,
      spots: this.spots.map((spot, at) => placer.spotOf(locations[at], points[at], spot, stays[at] ?? [])),
    };
  }
}

function ellipseBox(a: Point, b: Point, majorAxisMeters: number): Box {
  const [east, north] = [(b.x - a.x) / 2, (b.y - a.y) / 2];
  const half = Math.max(majorAxisMeters / 2, Math.hypot(east, north));
  const [width, height] = [Math.sqrt(half ** 2 - north ** 2), Math.sqrt(half ** 2 - east ** 2)];
  return { minX: a.x + east - width, minY: a.y + north - height, maxX: a.x + east + width, maxY: a.y + north + height };
}

function doubled(box: Box): Box {
  return grown(box, Math.max(box.maxX - box.minX, box.maxY - box.minY, LIMITS.snapMeters) / 2);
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
