import type { CheckedLocation } from "../../model/checked-problem.js";
import { type Point, pointMistake } from "../../model/coordinates.js";
import { LIMITS } from "../../model/limits.js";
import { toPoint } from "../../model/projection.js";
import { withoutSpans } from "../../model/spans.js";
import { type Calendar, DAY, type Span } from "../../model/time.js";
import type { VehicleBody } from "../../model/vehicle-profile.js";
import { type LinkReach, leadsTo, linksOf, reachFromDepots } from "../../roads/access/home-roads.js";
import { type Obstacle, obstaclesAround, obstaclesInWords } from "../../roads/access/obstacles.js";
import { type RulesInForce, rulesInForce } from "../../roads/access/rules-in-force.js";
import { networkFor } from "../../roads/access/vehicle-network.js";
import { Reach } from "../../roads/components.js";
import { findJunction, type RoadGraph } from "../../roads/graph.js";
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
export function spotsOn(graph: RoadGraph, locations: CheckedLocation[], points: (Point | undefined)[]): Spot[] {
  const finder = new LinkFinder(graph);
  const snapNear = (point: Point | undefined): Snap | undefined =>
    point && Number.isFinite(point.x + point.y) ? finder.snap(point) : undefined;
  return locations.map((location, at): Spot => {
    if ("fault" in location) return { fault: location.fault };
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
  /** Undefined if no rule applies. */
  private readonly reach: LinkReach | undefined;
  private rules: RulesInForce | undefined;

  constructor(network: RoadNetwork, body: VehicleBody, calendar: Calendar, depots: Spot[]) {
    this.network = networkFor(network, body);
    const { graph } = this.network;
    const places = this.placesOf(depots);
    this.reach = graph.access && reachFromDepots(graph, graph.access, places);
    this.roads = network.graph;
    this.finder = new LinkFinder(this.network.graph);
    this.body = body;
    this.calendar = calendar;
  }

  /** Whether the vehicle can make this one trip as it is, though it could not come and go at one of its ends. */
  isOneWayTrip(ends: Spot[]): boolean {
    const { reach } = this;
    const places = this.placesOf(ends);
    if (!reach || places.length < 2 || places.every((place) => this.isAmong(place, reach.linkReach))) return false;
    return leadsTo(this.network.graph, places[0], places[1]);
  }

  /** `nearest` is the location's spot for a vehicle that no rule applies to. */
  spotOf(location: CheckedLocation, point: Point | undefined, nearest: Spot, stays: Stay[]): Spot {
    if (!this.reach || !point || "fault" in nearest) return nearest;
    const { linkReach, linkReachAtAllHours: always } = this.reach;
    const spot = this.reachable(nearest, point, "junction" in location, linkReach);
    if ("fault" in spot || !always || this.isAmong(spot.place, always)) return spot;

    const obstacles = this.obstaclesAt(spot.place, always, isTimed);
    if (obstacles.length === 0) return spot;
    const hours = obstaclesInWords(this.roads, obstacles);
    const outside = stays.every((stay) => this.fits(stay, obstacles)) ? undefined : this.finder.snap(point, always);
    if (!outside || !isNear(outside)) return { ...spot, hours };
    return { ...spotAt(outside), limit: [...(spot.limit ? [spot.limit] : []), hours].join(" and ") };
  }

  private reachable(nearest: OnRoad, point: Point, isJunction: boolean, linkReach: Uint8Array): Spot {
    if (isJunction && "junction" in nearest.place) {
      const { junction } = nearest.place;
      // A junction that is named is taken at its word, even on an island, unless a rule stands in the way.
      const isAsGiven = this.roads.reach[junction] === Reach.cutOff || this.isAmong(nearest.place, linkReach);
      if (isAsGiven && !this.isAtBarrier(nearest.place)) return nearest;
    }
    const snap = this.finder.snap(point, linkReach);
    if (snap && isNear(snap) && snap.distanceMeters <= nearest.offRoadMeters + SAME_SPOT_METERS) return spotAt(snap);
    const obstacles = this.obstaclesAt(nearest.place, linkReach, (rule) => !isTimed(rule));
    const limit = obstaclesInWords(this.roads, obstacles);
    if (snap && isNear(snap)) return { ...spotAt(snap), limit };
    const far = snap ? `The nearest road that it can reach is ${tooFar(snap)}` : "No road is open to it";
    return { fault: `a ${this.body.class ?? "lorry"} of this size cannot get there, because of ${limit}. ${far}` };
  }

  private placesOf(spots: Spot[]): Place[] {
    return spots.flatMap((spot) => ("place" in spot && !this.isAtBarrier(spot.place) ? spot.place : []));
  }

  /** There it is not known on which side the vehicle stands. */
  private isAtBarrier(place: Place): boolean {
    return "junction" in place && this.network.graph.access?.hasBarrier[place.junction] === 1;
  }

  private isAmong(place: Place, linkReach: Uint8Array): boolean {
    return linksOf(this.roads, place).some((link) => linkReach[link] !== Reach.cutOff);
  }

  private obstaclesAt(place: Place, linkReach: Uint8Array, counts: (rule: RoadRule) => boolean): Obstacle[] {
    this.rules ??= rulesInForce(this.roads, this.body);
    return obstaclesAround(this.roads, this.rules, linksOf(this.roads, place), linkReach, counts);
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
