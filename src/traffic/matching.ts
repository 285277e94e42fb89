import type { Point } from "../model/coordinates.js";
import { Calendar } from "../model/time.js";
import { AnchorFinder } from "../roads/anchor.js";
import { Driving } from "../roads/driving.js";
import { angleBetween, bearingOf, type Projection, project } from "../roads/geometry.js";
import { arcsOf, findLink, geometryOf, NO_ARC, type RoadGraph } from "../roads/graph.js";
import { type DirectedLink, lengthOf, pointsOf } from "../roads/link.js";
import { profileTableOf } from "../roads/network.js";
import { PathFinder } from "../roads/path-finder.js";
import { ROAD_CLASSES, type RoadClass } from "../roads/road-class.js";
import { LinkFinder } from "../roads/snapping.js";
import { sum } from "../util/arrays.js";
import { alongCarriageway, arcOf, directedLinkOf } from "./carriageway.js";
import { isLinkSite, type Match, type Pin, type Site } from "./site.js";

const NEAR_METERS: number = 50;
/** NDW gives some headings only as one of eight winds, or as they are further upstream. */
const MOST_DEGREES: number = 65;
/** How a candidate ranks is in metres: its distance, plus these. */
const METERS_PER_DEGREE: number = 0.1;
const WRONG_ROAD_METERS: number = 40;
const MINOR_ROAD_METERS: number = 10;
/** Another road must rank this much worse than the best, or the site is ambiguous. */
const CLEAR_METERS: number = 4;
/** The road between the ends of a stretch may be this much shorter or longer than the stretch was taken to be. */
const STRETCH_RANGE: [least: number, most: number] = [0.75, 1.6];
const MINOR_ROADS: RoadClass[] = ["unclassified", "residential", "living_street", "service"];

interface Candidate extends Projection {
  link: number;
  arc: number;
  rank: number;
}

/** Finds the directed links that sites are on. */
export class SiteMatcher {
  private readonly graph: RoadGraph;
  private readonly finder: LinkFinder;
  private readonly anchors: AnchorFinder;
  private paths: PathFinder | undefined;

  constructor(graph: RoadGraph) {
    this.graph = graph;
    this.finder = new LinkFinder(graph);
    this.anchors = new AnchorFinder(graph);
  }

  /** A pin holds for as long as the network has its road. After that, a detector's own position decides. */
  match(site: Site): Match {
    const { graph } = this;
    const pinned = site.link ? this.linksOf(site.link) : [];
    if (pinned.length > 0)
      return isLinkSite(site)
        ? { status: "matched", links: pinned }
        : { status: "pinned", links: [this.nearest(site, pinned)] };
    if (isLinkSite(site) && site.link?.anchor)
      return { status: "unmatched", links: [], message: "the network no longer has its road in this direction" };
    const points = pointsOf(site.line);
    if (points.length === 0) return { status: "unmatched", links: [], message: "it has no position" };
    if (points.length > 1) return this.matchStretch(site, points);

    const [best, ...others] = this.candidates(points[0], site.heading, site.road);
    if (!best)
      return {
        status: "unmatched",
        links: [],
        message: `no road${site.heading === undefined ? "" : " in its direction"} lies within ${NEAR_METERS} m`,
      };
    const sameRoad = alongCarriageway(graph, best.arc, graph.arcMeters[best.arc] + 20 * NEAR_METERS);
    const rivals = others.filter(({ arc, rank }) => rank < best.rank + CLEAR_METERS && !sameRoad.has(arc));
    const links = [best, ...rivals].map(({ arc }) => directedLinkOf(graph, arc));
    if (rivals.length === 0) return { status: "matched", links };
    return {
      status: "ambiguous",
      links,
      message: `${links.length} links fit about equally well${site.heading === undefined ? ", and it has no heading" : ""}. Pin it to one`,
    };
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

  private candidates(point: Point, heading: number | undefined, road: Site["road"]): Candidate[] {
    const { graph } = this;
    return this.finder
      .near(point, NEAR_METERS)
      .flatMap((near) =>
        arcsOf(graph, near.link).flatMap((arc) => {
          const turn = heading === undefined ? 0 : angleBetween(heading, near.bearing + 180 * (graph.arcWay[arc] & 1));
          const rank =
            near.distanceMeters + METERS_PER_DEGREE * turn + misfitOf(ROAD_CLASSES[graph.linkClass[near.link]], road);
          return turn <= MOST_DEGREES ? [{ ...near, arc, rank }] : [];
        }),
      )
      .sort((a, b) => a.rank - b.rank);
  }

  /** The off-peak path from its start to its end, between the candidates that give about the right length. */
  private matchStretch({ line, road, lengthMeters = lengthOf(line) }: Site, points: Point[]): Match {
    const { graph } = this;
    this.paths ??= new PathFinder(
      new Driving(
        { key: "", graph, speeds: profileTableOf(graph, new Map()), closures: [] },
        new Calendar("2000-01-01"),
        { maxSpeedKmh: Infinity },
      ),
    );
    const heading = (at: number): number => bearingOf(points[at + 1].x - points[at].x, points[at + 1].y - points[at].y);
    const starts = this.candidates(points[0], heading(0), road).slice(0, 2);
    const ends = this.candidates(points[points.length - 1], heading(points.length - 2), road).slice(0, 2);
    for (const [start, end] of starts.flatMap((from) => ends.map((to) => [from, to]))) {
      const pieces = this.paths.forward(start, end, 0)?.pieces ?? [];
      const stretch = sum(pieces.map(({ meters }) => meters)) / lengthMeters;
      if (stretch < STRETCH_RANGE[0] || stretch > STRETCH_RANGE[1]) continue;
      const covered = pieces.filter(({ arc, meters }) => meters >= graph.arcMeters[arc] / 2);
      return {
        status: "matched",
        links: (covered.length > 0 ? covered : pieces).map(({ arc }) => directedLinkOf(graph, arc)),
        stretch,
      };
    }
    return { status: "unmatched", links: [], message: "no road of about its length joins its two ends" };
  }
}

function misfitOf(roadClass: RoadClass, road: Site["road"]): number {
  const isRamp = roadClass.endsWith("_link");
  const minor = MINOR_ROADS.includes(roadClass) ? MINOR_ROAD_METERS : 0;
  if (road === undefined || road === roadClass) return road ? 0 : minor;
  if (road === "main" || road === "ramp") return minor + (isRamp === (road === "ramp") ? 0 : WRONG_ROAD_METERS);
  // Where a motorway ends, its detectors go on along an expressway.
  return road === "motorway" && roadClass === "trunk" ? MINOR_ROAD_METERS : WRONG_ROAD_METERS;
}
