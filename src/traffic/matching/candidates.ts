/** Weighs what is known of a point against the links around it. Each hint that a link goes against counts as some metres. */
import type { Point } from "../../model/coordinates.js";
import { angleBetween, type Projection } from "../../roads/geometry.js";
import { arcsOf, type RoadGraph } from "../../roads/graph.js";
import { ROAD_CLASSES, type RoadClass } from "../../roads/road-class.js";
import type { LinkFinder } from "../../roads/snapping.js";
import { textAt } from "../../roads/text-list.js";
import type { RoadKind } from "../site.js";
import { roadNumbersIn } from "./markers.js";

export const NEAR_METERS: number = 50;

export interface Hints {
  /** Compass bearings: of the traffic at the point, of the road as a whole, and as neighbouring sites or streets suggest. */
  heading?: number;
  side?: number;
  trend?: number;
  road?: RoadKind;
  roadNumber?: number;
  /** One of Rijkswaterstaat's, which lie on or beside a national road, and are located to within a few metres. */
  isNational?: boolean;
}

/** A link in one direction that the point may be on. Its `bearing` is that of the traffic. */
export interface Candidate extends Projection {
  link: number;
  arc: number;
  /** Its distance, plus the metres for all that speaks against it. */
  misfit: number;
  hasRoadNumber: boolean;
}

/** For driving straight against a bearing. Rijkswaterstaat's side is over 65 degrees off at one site in twelve. */
const AGAINST_METERS: Record<"heading" | "side" | "trend", number> = { heading: 80, side: 14, trend: 40 };
/** The distance of a national site counts double, and so does its side. */
const AGAINST_NATIONAL_SIDE_METERS: number = 2 * AGAINST_METERS.side;
const OTHER_KIND_METERS: number = 20;
const RELATED_KIND_METERS: number = 8;
const MINOR_ROAD_METERS: number = 10;
const OTHER_NUMBER_METERS: number = 20;
const NO_NUMBER_METERS: number = 5;
const LOCAL_ROAD_METERS: number = 45;
/** With more against it, a link is no candidate, unless it has the right road number. */
const MOST_MISFIT_METERS: number = 75;

const MINOR_ROADS: RoadClass[] = ["unclassified", "residential", "living_street", "service"];

/** The best first. */
export function candidatesAt(graph: RoadGraph, finder: LinkFinder, point: Point, hints: Hints): Candidate[] {
  return finder
    .near(point, NEAR_METERS)
    .flatMap((near) => {
      const numbers = roadNumbersIn(textAt(graph.linkRoadNumbers, near.link));
      const hasRoadNumber = hints.roadNumber !== undefined && numbers.includes(hints.roadNumber);
      const roadClass = roadClassOf(graph, near.link);
      const ofLink =
        near.distanceMeters * (hints.isNational ? 2 : 1) +
        kindMisfit(roadClass, hints.road) +
        (hasRoadNumber ? 0 : numberMisfit(numbers, hints)) +
        (hints.isNational && hints.road === "main" ? nationalMisfit(roadClass, hasRoadNumber) : 0);
      return arcsOf(graph, near.link).map((arc): Candidate => {
        const bearing = (near.bearing + 180 * (graph.arcWay[arc] & 1)) % 360;
        return { ...near, arc, bearing, hasRoadNumber, misfit: ofLink + bearingMisfit(bearing, hints) };
      });
    })
    .filter(({ misfit, hasRoadNumber }) => misfit <= MOST_MISFIT_METERS || hasRoadNumber)
    .sort((a, b) => a.misfit - b.misfit);
}

export function roadClassOf(graph: RoadGraph, link: number): RoadClass {
  return ROAD_CLASSES[graph.linkClass[link]];
}

export function isRamp(roadClass: RoadClass): boolean {
  return roadClass.endsWith("_link");
}

function bearingMisfit(bearing: number, hints: Hints): number {
  let meters = 0;
  for (const hint of ["heading", "side", "trend"] as const) {
    const expected = hints[hint];
    if (expected === undefined) continue;
    const against = hint === "side" && hints.isNational ? AGAINST_NATIONAL_SIDE_METERS : AGAINST_METERS[hint];
    meters += (against * (1 - Math.cos((angleBetween(bearing, expected) * Math.PI) / 180))) / 2;
  }
  return meters;
}

function kindMisfit(roadClass: RoadClass, kind: RoadKind | undefined): number {
  if (kind === roadClass) return 0;
  const minor = MINOR_ROADS.includes(roadClass) ? MINOR_ROAD_METERS : 0;
  switch (kind) {
    case undefined:
      return minor;
    case "main":
      return minor + (isRamp(roadClass) ? OTHER_KIND_METERS : 0);
    case "ramp":
      return minor + (isRamp(roadClass) ? 0 : OTHER_KIND_METERS);
    case "connecting":
      return minor + (isRamp(roadClass) ? 0 : RELATED_KIND_METERS);
    default:
      // Where a motorway ends, its detectors go on along an expressway.
      return kind === "motorway" && roadClass === "trunk" ? RELATED_KIND_METERS : minor + OTHER_KIND_METERS;
  }
}

/** For a link that lacks the road number. A connecting road has that of either road, or none. */
function numberMisfit(numbers: number[], { road, roadNumber }: Hints): number {
  if (roadNumber === undefined || road === "connecting" || road === "ramp") return 0;
  return numbers.length > 0 ? OTHER_NUMBER_METERS : NO_NUMBER_METERS;
}

/** A national main carriageway is a motorway if there is one. A local road is not it, unless it has the number. */
function nationalMisfit(roadClass: RoadClass, hasRoadNumber: boolean): number {
  if (roadClass.startsWith("motorway")) return 0;
  return hasRoadNumber || roadClass.startsWith("trunk") ? RELATED_KIND_METERS : LOCAL_ROAD_METERS;
}
