/** Lays a line of points over the roads, with Viterbi's algorithm, as Newson and Krumm (2009) do for GPS traces. */
import type { Point } from "../../model/coordinates.js";
import { Calendar } from "../../model/time.js";
import { Driving } from "../../roads/driving.js";
import type { RoadGraph } from "../../roads/graph.js";
import { pointsOf } from "../../roads/link.js";
import { profileTableOf } from "../../roads/network.js";
import { PathFinder } from "../../roads/path-finder.js";
import { junctionPlace, type Piece, type Place, placeKey } from "../../roads/place.js";
import type { LinkFinder } from "../../roads/snapping.js";
import { groupBy, sum } from "../../util/arrays.js";
import { candidatesAt, type Hints } from "./candidates.js";

/** The roads that a line follows. */
export interface Course {
  /** In driving order, one for each arc. */
  pieces: Piece[];
  meters: number;
  /** How far the line's points lie from those roads, on average. */
  offMeters: number;
}

interface Waypoint extends Point {
  /** From the start of the line. */
  meters: number;
}

/** The best way found to one of the places that a waypoint may be at. */
interface Trail {
  place: Place;
  misfit: number;
  pieces: Piece[];
  offMeters: number;
  before?: Trail;
}

/** Between points this close, the fastest path is the line itself, so those in between add nothing. */
const WAYPOINT_METERS: number = 80;
const PLACES_PER_WAYPOINT: number = 4;
/** A metre by which a path is longer or shorter than the line counts as this much distance from it. */
const DETOUR_WEIGHT: number = 0.3;
/** The search between two waypoints gives up after this many seconds, and as many more as the line takes at 10 km/h. */
const SEARCH_SECONDS: number = 60;
const CRAWL_METERS_PER_SECOND: number = 10 / 3.6;
/** A waypoint this close to the end of a link is at its junction. */
const JUNCTION_METERS: number = 0.5;

export class CourseMatcher {
  private readonly graph: RoadGraph;
  private readonly finder: LinkFinder;
  private paths: PathFinder | undefined;

  constructor(graph: RoadGraph, finder: LinkFinder) {
    this.graph = graph;
    this.finder = finder;
  }

  /** Undefined if an end of the line is on no road, or if no road leads from there to the other. */
  match(line: number[], hints: Hints): Course | undefined {
    const [first, ...others] = waypointsOf(line);
    let [trails, from] = [this.startsAt(first, hints), first];
    for (const waypoint of others) {
      const meters = waypoint.meters - from.meters;
      const next = this.startsAt(waypoint, hints).flatMap((end) => this.bestWay(trails, end, meters) ?? []);
      // A point in between that no road leads to is passed over.
      if (next.length > 0 || waypoint === others.at(-1)) [trails, from] = [next, waypoint];
    }
    return trails.length === 0 ? undefined : courseOf(trails.reduce((a, b) => (b.misfit < a.misfit ? b : a)));
  }

  private startsAt(point: Point, hints: Hints): Trail[] {
    const { graph } = this;
    const trails = candidatesAt(graph, this.finder, point, hints).map(
      ({ link, arc, fraction, x, y, misfit, distanceMeters }): Trail => {
        const isAtJunction = Math.min(fraction, 1 - fraction) * graph.arcMeters[arc] < JUNCTION_METERS;
        const place = isAtJunction
          ? junctionPlace(graph, (fraction < 0.5 ? graph.linkFrom : graph.linkTo)[link])
          : { link, fraction, x, y };
        return { place, misfit, pieces: [], offMeters: distanceMeters };
      },
    );
    const byPlace = groupBy(trails, ({ place }) => placeKey(place));
    return [...byPlace.values()].map(([best]) => best).slice(0, PLACES_PER_WAYPOINT);
  }

  private bestWay(trails: Trail[], end: Trail, lineMeters: number): Trail | undefined {
    const { graph } = this;
    this.paths ??= new PathFinder(
      new Driving(
        { key: "", graph, speeds: profileTableOf(graph, new Map()), closures: [] },
        new Calendar("2000-01-01"),
        { maxSpeedKmh: Infinity },
      ),
    );
    let best: Trail | undefined;
    for (const before of trails) {
      const path = this.paths.forward(
        before.place,
        end.place,
        0,
        SEARCH_SECONDS + lineMeters / CRAWL_METERS_PER_SECOND,
      );
      if (!path) continue;
      const misfit = before.misfit + end.misfit + DETOUR_WEIGHT * Math.abs(metersOf(path.pieces) - lineMeters);
      if (misfit < (best?.misfit ?? Infinity)) best = { ...end, misfit, pieces: path.pieces, before };
    }
    return best;
  }
}

function waypointsOf(line: number[]): Waypoint[] {
  const waypoints: Waypoint[] = [];
  let meters = 0;
  for (const [at, point] of pointsOf(line).entries()) {
    if (at > 0) meters += Math.hypot(point.x - line[2 * at - 2], point.y - line[2 * at - 1]);
    const isEnd = at === 0 || 2 * at + 2 === line.length;
    if (isEnd || meters - waypoints[waypoints.length - 1].meters >= WAYPOINT_METERS)
      waypoints.push({ ...point, meters });
  }
  return waypoints;
}

function metersOf(pieces: Piece[]): number {
  return sum(pieces.map(({ meters }) => meters));
}

function courseOf(last: Trail): Course {
  const trails: Trail[] = [];
  for (let trail: Trail | undefined = last; trail; trail = trail.before) trails.push(trail);
  const byArc = groupBy(
    trails.reverse().flatMap((trail) => trail.pieces),
    ({ arc }) => arc,
  );
  const pieces = [...byArc].map(([arc, parts]) => ({ arc, meters: metersOf(parts) }));
  return { pieces, meters: metersOf(pieces), offMeters: sum(trails.map(({ offMeters }) => offMeters)) / trails.length };
}
