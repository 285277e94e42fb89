import { reversedLine } from "../../roads/geometry.js";
import { directedLinkOf, type RoadGraph } from "../../roads/graph.js";
import { type DirectedLink, lengthOf, pointsOf } from "../../roads/link.js";
import type { Piece } from "../../roads/place.js";
import { LinkFinder } from "../../roads/snapping.js";
import type { ClosedPlace } from "../situation.js";
import { candidatesAt, isRamp, roadClassOf } from "./candidates.js";
import { type Course, CourseMatcher } from "./course.js";

/** A wrong closure does more harm than a missed one, so a closure must lie closer to its road than a site. */
const MOST_OFF_METERS: number = 15;
/** Where there is reason for doubt, it must lie this close. */
const SAME_ROAD_METERS: number = 3;
const SHORTEST_HALVED_METERS: number = 1000;
/** The road may be this much shorter or longer than the line, give or take the slack at its ends. */
const LENGTH_RANGE: [least: number, most: number] = [0.75, 1.3];
/** Two ends alone say little of the bends between them. */
const LONGEST_BETWEEN_ENDS: number = 1.6;
const SLACK_METERS: number = 30;
/** A link at the end of a closure is closed if half of it is covered, or this much. Lines overshoot their junctions. */
const COVERED_METERS: number = 250;
/** Another road must fit a point this much worse than the best. */
const CLEAR_METERS: number = 8;

/** Finds the directed links that closed places are on. */
export class ClosureMatcher {
  private readonly graph: RoadGraph;
  private readonly finder: LinkFinder;
  private readonly courses: CourseMatcher;

  constructor(graph: RoadGraph) {
    this.graph = graph;
    this.finder = new LinkFinder(graph);
    this.courses = new CourseMatcher(graph, this.finder);
  }

  /** In driving order. None if no road fits, or if two fit alike. */
  match(places: ClosedPlace[]): DirectedLink[] {
    const arcs = places
      .flatMap((place) => (place.isBothWays ? [place, reversed(place)] : [place]))
      .flatMap((place) => (place.line.length > 2 ? this.arcsAlong(place) : this.arcsAt(place)));
    return [...new Set(arcs)].map((arc) => directedLinkOf(this.graph, arc));
  }

  /** A long line that fits no road as a whole may leave the network, or cross a gap in it. Its halves are then tried. */
  private arcsAlong(place: ClosedPlace, mostOffMeters: number = MOST_OFF_METERS): number[] {
    const { line, road } = place;
    const course = this.courses.match(line, { road });
    if (course && fits(course, line, mostOffMeters)) return this.arcsCovered(this.closedIn(course, place));
    if (line.length <= 4 || lengthOf(line) < SHORTEST_HALVED_METERS) return [];
    const middle = 2 * Math.floor(line.length / 4);
    return [line.slice(0, middle + 2), line.slice(middle)].flatMap((half) =>
      this.arcsAlong({ ...place, line: half }, SAME_ROAD_METERS),
    );
  }

  /**
   * The line of a slip road starts or ends on the main carriageway, which stays open. If the network has no ramp there,
   * the line must be right on a road: the motorway beside a slip road that the network lacks stays open too.
   */
  private closedIn({ pieces, offMeters }: Course, { road }: ClosedPlace): Piece[] {
    if (road !== "ramp" && road !== "connecting") return pieces;
    const ramps = pieces.filter(({ arc }) => this.isRamp(arc));
    return ramps.length > 0 || offMeters > SAME_ROAD_METERS ? ramps : pieces;
  }

  private arcsCovered(pieces: Piece[]): number[] {
    const covered = pieces.filter(
      ({ arc, meters }) => meters >= Math.min(this.graph.arcMeters[arc] / 2, COVERED_METERS),
    );
    const longest = pieces.toSorted((a, b) => b.meters - a.meters).slice(0, 1);
    return (covered.length > 0 ? covered : longest).map(({ arc }) => arc);
  }

  private isRamp(arc: number): boolean {
    return isRamp(roadClassOf(this.graph, this.graph.arcWay[arc] >> 1));
  }

  /** Without a heading, a point closes both directions of a two-way road. */
  private arcsAt({ line, heading, road }: ClosedPlace): number[] {
    const { graph } = this;
    const [best, ...others] = candidatesAt(graph, this.finder, pointsOf(line)[0], { heading, road });
    if (!best || best.distanceMeters > MOST_OFF_METERS || (road === "ramp" && !this.isRamp(best.arc))) return [];
    const rivals = others.filter(({ misfit }) => misfit < best.misfit + CLEAR_METERS);
    const carriesOn = (arc: number): boolean =>
      graph.arcHead[arc] === graph.arcTail[best.arc] || graph.arcTail[arc] === graph.arcHead[best.arc];
    if (rivals.some(({ link, arc }) => link !== best.link && !carriesOn(arc))) return [];
    return [best, ...rivals].filter(({ link }) => link === best.link).map(({ arc }) => arc);
  }
}

function fits({ meters, offMeters }: Course, line: number[], mostOffMeters: number): boolean {
  const [least, most] = [LENGTH_RANGE[0], line.length > 4 ? LENGTH_RANGE[1] : LONGEST_BETWEEN_ENDS].map(
    (share) => share * lengthOf(line),
  );
  return offMeters <= mostOffMeters && meters >= least - SLACK_METERS && meters <= most + SLACK_METERS;
}

function reversed(place: ClosedPlace): ClosedPlace {
  return {
    ...place,
    line: reversedLine(place.line),
    heading: place.heading === undefined ? undefined : (place.heading + 180) % 360,
  };
}
