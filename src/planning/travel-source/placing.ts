import { type Point, pointMistake } from "../../model/coordinates.js";
import { LIMITS } from "../../model/limits.js";
import type { Location } from "../../model/problem.js";
import { toPoint } from "../../model/projection.js";
import { withoutSpans } from "../../model/spans.js";
import { type Calendar, DAY, type Span } from "../../model/time.js";
import type { VehicleBody } from "../../model/vehicle-profile.js";
import { type Obstacle, obstaclesAround, obstaclesInWords } from "../../roads/access/obstacles.js";
import { type RulesInForce, rulesInForce } from "../../roads/access/rules-in-force.js";
import { networkFor } from "../../roads/access/vehicle-network.js";
import { Reach } from "../../roads/components.js";
import { findJunction, linksAt, type RoadGraph } from "../../roads/graph.js";
import type { RoadNetwork } from "../../roads/network.js";
import { junctionPlace, type Place } from "../../roads/place.js";
import type { RoadRule } from "../../roads/rules/road-rule.js";
import { isTimed, spansInForce } from "../../roads/rules/rule-hours.js";
import { LinkFinder, type Snap } from "../../roads/snapping.js";

export interface OnRoad {
  place: Place;
  offRoadMeters: number;
  /** True if the road only counts should roads outside the pulled region connect it. */
  isUncertain?: boolean;
  /** The rules that keep the vehicle from the nearest road, in words. */
  limit?: string;
  /** The rules that let it come here at some hours only. */
  hours?: string;
}

/** Where a location is on the roads, or why it is not on them. */
export type Spot = OnRoad | { fault: string; isUncertain?: undefined };

/** When a vehicle must be at a location: it stays for `seconds` from some moment in one of the windows. */
export interface Stay {
  windows: Span[];
  seconds: number;
}

/** A vehicle that stops no more than this further from a location than any other could is not kept from it. */
const SAME_SPOT_METERS: number = 5;
/** Degrees that lie off the roads, but ten times nearer to them when swapped and within this distance, were swapped. */
const SWAP_METERS: number = 300_000;
/** To drive into a street with hours, and out of it again. */
const IN_AND_OUT_SECONDS: number = 120;

/** Puts locations on the roads, whatever their rules. */
export function spotsOn(graph: RoadGraph, locations: Location[], points: (Point | undefined)[]): Spot[] {
  const finder = new LinkFinder(graph);
  const snapNear = (point: Point | undefined): Snap | undefined =>
    point && Number.isFinite(point.x + point.y) ? finder.snap(point) : undefined;
  return locations.map((location, at): Spot => {
    if ("junction" in location) {
      const junction = findJunction(graph, String(location.junction));
      if (junction < 0) return { fault: `the network has no junction "${location.junction}"` };
      return { place: junctionPlace(graph, junction), offRoadMeters: 0 };
    }
    const snap = snapNear(points[at]);
    if (snap && isNear(snap)) return spotAt(snap);
    const { crs } = graph.locale;
    const isSwapped =
      "lon" in location &&
      Math.abs(location.lon) < 90 &&
      (snapNear(toPoint({ lon: location.lat, lat: location.lon }, crs))?.distanceMeters ?? Infinity) <
        Math.min(SWAP_METERS, (snap?.distanceMeters ?? Infinity) / 10);
    const mistake = isSwapped
      ? `lon and lat seem swapped. Try lon ${location.lat}, lat ${location.lon}`
      : "x" in location && pointMistake(location, crs);
    const far = snap
      ? `the nearest road where a truck can stop is ${tooFar(snap)}`
      : "the network has no road near it where a truck can stop";
    return { fault: `${far}. ${mistake || "Check the coordinates, or use a network that covers them"}` };
  });
}

function isNear(snap: Snap): boolean {
  return snap.distanceMeters <= LIMITS.snapMeters;
}

function spotAt({ place, distanceMeters, isUncertain }: Snap): OnRoad {
  return { place, offRoadMeters: distanceMeters, isUncertain };
}

function tooFar({ distanceMeters }: Snap): string {
  return `${(distanceMeters / 1000).toFixed(1)} km away, and the limit is ${LIMITS.snapMeters / 1000} km`;
}

/** Moves the spots that one kind of vehicle cannot reach to the nearest point that it can. */
export class VehiclePlacer {
  /** As this vehicle may drive it. */
  readonly network: RoadNetwork;
  private readonly roads: RoadGraph;
  private readonly finder: LinkFinder;
  private readonly body: VehicleBody;
  private readonly calendar: Calendar;
  private rules: RulesInForce | undefined;

  constructor(network: RoadNetwork, body: VehicleBody, calendar: Calendar) {
    this.network = networkFor(network, body);
    this.roads = network.graph;
    this.finder = new LinkFinder(this.network.graph);
    this.body = body;
    this.calendar = calendar;
  }

  /** `nearest` is the location's spot for a vehicle that no rule applies to. */
  spotOf(location: Location, point: Point | undefined, nearest: Spot, stays: Stay[]): Spot {
    const { access } = this.network.graph;
    if (!access || !point || "fault" in nearest) return nearest;
    const spot = this.reachable(nearest, point, "junction" in location);
    const { linkReachAtAllHours: always } = access;
    if ("fault" in spot || !always || this.isAmong(spot.place, always)) return spot;

    const obstacles = this.obstaclesAt(spot.place, always, isTimed);
    const hours = obstaclesInWords(this.roads, obstacles);
    const outside = stays.every((stay) => this.fits(stay, obstacles)) ? undefined : this.finder.snap(point, always);
    if (!outside || !isNear(outside)) return { ...spot, hours };
    return { ...spotAt(outside), limit: [...(spot.limit ? [spot.limit] : []), hours].join(" and ") };
  }

  private reachable(nearest: OnRoad, point: Point, isJunction: boolean): Spot {
    const { linkReach, hasBarrier } = this.network.graph.access as NonNullable<RoadGraph["access"]>;
    if (isJunction && "junction" in nearest.place) {
      const { junction } = nearest.place;
      // A junction that is named is taken at its word, even on an island, unless a rule stands in the way.
      const isAsGiven = this.roads.reach[junction] === Reach.cutOff || this.isAmong(nearest.place, linkReach);
      if (isAsGiven && !hasBarrier[junction]) return nearest;
    }
    const snap = this.finder.snap(point, linkReach);
    if (snap && isNear(snap) && snap.distanceMeters <= nearest.offRoadMeters + SAME_SPOT_METERS) return spotAt(snap);
    const obstacles = this.obstaclesAt(nearest.place, linkReach, (rule) => !isTimed(rule));
    const limit = obstaclesInWords(this.roads, obstacles);
    if (snap && isNear(snap)) return { ...spotAt(snap), limit };
    const far = snap ? `The nearest road that it can reach is ${tooFar(snap)}` : "No road is open to it";
    return { fault: `a ${this.body.class ?? "lorry"} of this size cannot get there, because of ${limit}. ${far}` };
  }

  private linksAt(place: Place): number[] {
    return "link" in place ? [place.link] : linksAt(this.roads, place.junction);
  }

  private isAmong(place: Place, linkReach: Uint8Array): boolean {
    return this.linksAt(place).some((link) => linkReach[link] !== Reach.cutOff);
  }

  private obstaclesAt(place: Place, linkReach: Uint8Array, counts: (rule: RoadRule) => boolean): Obstacle[] {
    this.rules ??= rulesInForce(this.roads, this.body);
    return obstaclesAround(this.roads, this.rules, this.linksAt(place), linkReach, counts);
  }

  /** Whether the way in and out is open for the whole of a stay. */
  private fits({ windows, seconds }: Stay, obstacles: Obstacle[]): boolean {
    if (windows.length === 0) return true;
    const [first, last] = [windows[0][0], windows[windows.length - 1][1] + seconds].map((time) =>
      Math.floor(time / DAY),
    );
    const rules = obstacles.map(({ rule }) => rule);
    const open = withoutSpans([[-Infinity, Infinity]], spansInForce(rules, this.calendar, first - 1, last + 2));
    return open.some(([opens, closes]) =>
      windows.some(([from, to]) => Math.max(opens, from) <= Math.min(to, closes - seconds - IN_AND_OUT_SECONDS)),
    );
  }
}
