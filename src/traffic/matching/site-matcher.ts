import type { Point } from "../../model/coordinates.js";
import { drivesOnTheLeft } from "../../model/countries.js";
import { AnchorFinder } from "../../roads/anchor.js";
import { angleBetween, project } from "../../roads/geometry.js";
import { arcOf, directedLinkOf, findLink, geometryOf, NO_ARC, type RoadGraph } from "../../roads/graph.js";
import { type DirectedLink, lengthOf, pointsOf } from "../../roads/link.js";
import { ROAD_CLASSES } from "../../roads/road-class.js";
import { LinkFinder } from "../../roads/snapping.js";
import { alongCarriageway } from "../carriageway.js";
import { isLinkSite, type Match, type Pin, type Site } from "../site.js";
import { type Candidate, candidatesAt, type Hints, NEAR_METERS } from "./candidates.js";
import { CourseMatcher } from "./course.js";
import { bearingBetweenStreets } from "./cross-streets.js";
import { markerOf, sideIn } from "./markers.js";
import { Neighbours } from "./neighbours.js";

/** Another road must fit this much worse than the best, or the site is ambiguous. */
const CLEAR_METERS: number = 4;
/** Links that meet at less than this angle carry the same traffic, near where they meet. */
const FORK_DEGREES: number = 45;
/** The road between the ends of a stretch may be this much shorter or longer than the stretch was taken to be. */
const STRETCH_RANGE: [least: number, most: number] = [0.75, 1.6];
/** Twin sites tell their directions if they lie at least this far apart across the road. */
const ACROSS_METERS: number = 2;

/** Finds the directed links that sites are on. */
export class SiteMatcher {
  private readonly graph: RoadGraph;
  private readonly finder: LinkFinder;
  private readonly anchors: AnchorFinder;
  private readonly courses: CourseMatcher;
  private readonly neighbours: Neighbours;

  /** `known` are the sites that may serve as neighbours, those to be matched among them. */
  constructor(graph: RoadGraph, known: Site[]) {
    this.graph = graph;
    this.finder = new LinkFinder(graph);
    this.anchors = new AnchorFinder(graph);
    this.courses = new CourseMatcher(graph, this.finder);
    this.neighbours = new Neighbours(known);
  }

  /** A pin holds for as long as the network has its road. After that, a detector's own position decides. */
  match(site: Site): Match {
    const pinned = site.link ? this.linksOf(site.link) : [];
    if (pinned.length > 0)
      return isLinkSite(site)
        ? { status: "matched", links: pinned }
        : { status: "pinned", links: [this.nearest(site, pinned)] };
    if (isLinkSite(site) && site.link?.anchor)
      return { status: "unmatched", links: [], message: "the network no longer has its road in this direction" };
    const points = pointsOf(site.line);
    if (points.length === 0) return { status: "unmatched", links: [], message: "it has no position" };
    return points.length > 1 ? this.matchStretch(site) : this.matchDetector(site, points[0]);
  }

  private linksOf({ anchor, ...link }: Pin): DirectedLink[] {
    return (anchor ? this.anchors.follow(anchor, link.direction) : [link])
      .map(({ linkId, direction }) => ({ linkId, direction }))
      .filter((each) => arcOf(this.graph, each) !== NO_ARC);
  }

  /** Of the parts that a pin's link was split into. */
  private nearest({ line }: Site, links: DirectedLink[]): DirectedLink {
    const [point] = pointsOf(line);
    const metersTo = ({ linkId }: DirectedLink): number =>
      point ? project(geometryOf(this.graph, findLink(this.graph, linkId)), point).distanceMeters : 0;
    return links.reduce((a, b) => (metersTo(b) < metersTo(a) ? b : a));
  }

  private hintsOf(site: Site, point: Point): Hints {
    const { heading, side, road } = site;
    const marker = markerOf(site);
    const isClass = ROAD_CLASSES.some((roadClass) => roadClass === road);
    return {
      heading,
      side: side ?? sideIn(site),
      trend:
        (marker && this.neighbours.trendAt(point, marker)) ??
        bearingBetweenStreets(this.graph, this.finder, point, site.name ?? ""),
      road: isClass ? road : (marker?.carriageway ?? road),
      roadNumber: marker?.road,
      isNational: marker?.carriageway !== undefined,
    };
  }

  private matchDetector(site: Site, point: Point): Match {
    const { graph } = this;
    const [best, ...others] = candidatesAt(graph, this.finder, point, this.hintsOf(site, point));
    if (!best) {
      const isAnyNear = this.finder.near(point, NEAR_METERS).length > 0;
      const which = site.heading !== undefined ? "road in its direction" : isAnyNear ? "road that fits it" : "road";
      return { status: "unmatched", links: [], message: `no ${which} lies within ${NEAR_METERS} m` };
    }
    const close = others.filter(({ misfit }) => misfit < best.misfit + CLEAR_METERS);
    const fitting = this.besideTwin(point, this.distinctRoads([best, ...close]));
    const links = fitting.map(({ arc }) => directedLinkOf(graph, arc));
    if (links.length === 1) return { status: "matched", links };
    const lack = (site.heading ?? site.side) === undefined ? ", and it has no heading" : "";
    return {
      status: "ambiguous",
      links,
      message: `${links.length} links fit about equally well${lack}. Pin it to one`,
    };
  }

  /** Of the candidates that follow each other along one carriageway, or that fork or merge here, only the best. */
  private distinctRoads(candidates: Candidate[]): Candidate[] {
    if (candidates.length === 1) return candidates;
    const { graph } = this;
    const endsOf = ({ arc }: Candidate): number[] => [graph.arcTail[arc], graph.arcHead[arc]];
    const isSameFlow = (one: Candidate, other: Candidate): boolean =>
      angleBetween(one.bearing, other.bearing) <= FORK_DEGREES &&
      (endsOf(one).some((end) => endsOf(other).includes(end)) ||
        alongCarriageway(graph, one.arc, graph.arcMeters[one.arc] + 20 * NEAR_METERS).has(other.arc));
    return candidates.filter((each, at) => !candidates.slice(0, at).some((better) => isSameFlow(better, each)));
  }

  /** Of the two directions of one road: that in whose lane a site lies, seen from its twin in the other lane. */
  private besideTwin(point: Point, candidates: Candidate[]): Candidate[] {
    const [one, other] = candidates;
    const twin = candidates.length === 2 && one.link === other.link && this.neighbours.twinOf(point);
    if (!twin) return candidates;
    const line = geometryOf(this.graph, one.link);
    const [own, twins] = [point, twin].map((each) => metersToTheRight(line, each));
    if (own * twins > 0 || Math.abs(own - twins) < ACROSS_METERS) return candidates;
    const isForward = own > twins !== drivesOnTheLeft(this.graph.locale.country);
    return candidates.filter(({ arc }) => (this.graph.arcWay[arc] & 1) === Number(!isForward));
  }

  private matchStretch(site: Site): Match {
    const { graph } = this;
    const { line, lengthMeters = lengthOf(line) } = site;
    const course = this.courses.match(line, { road: site.road });
    const stretch = (course?.meters ?? 0) / lengthMeters;
    if (!course || stretch < STRETCH_RANGE[0] || stretch > STRETCH_RANGE[1])
      return { status: "unmatched", links: [], message: "no road of about its length joins its two ends" };
    const covered = course.pieces.filter(({ arc, meters }) => meters >= graph.arcMeters[arc] / 2);
    const links = (covered.length > 0 ? covered : course.pieces).map(({ arc }) => directedLinkOf(graph, arc));
    return { status: "matched", links, stretch };
  }
}

/** Negative for a point on the left of the line. */
function metersToTheRight(line: ArrayLike<number>, point: Point): number {
  const { x, y, bearing } = project(line, point);
  const radians = (bearing * Math.PI) / 180;
  return (point.x - x) * Math.cos(radians) - (point.y - y) * Math.sin(radians);
}
