import type { Box, Point } from "../model/coordinates.js";
import type { Locale } from "../model/locale.js";
import { range } from "../util/arrays.js";
import type { Groups } from "./grouping.js";
import type { DirectedLink, Link, PlacedLink } from "./link.js";
import { ROAD_CLASSES } from "./road-class.js";
import type { RuleHours } from "./rules/rule-hours.js";
import { allTexts, findText, type TextList, textAt } from "./text-list.js";

export const NO_ARC: number = -1;

/** Who is next to whom. An arc is a link in one direction that may be driven. */
export interface Adjacency {
  junctionCount: number;
  /** The arcs that leave junction `j` are numbered from `firstOut[j]` up to `firstOut[j + 1]`. */
  firstOut: Int32Array;
  arcTail: Int32Array;
  arcHead: Int32Array;
  /** The arcs that enter junction `j` are `inArcs[firstIn[j]]` up to `inArcs[firstIn[j + 1]]`. */
  firstIn: Int32Array;
  inArcs: Int32Array;
}

/**
 * A road network, or a region of one, in shared memory: threads use one copy.
 * Links are numbered by id and junctions along a space-filling curve, so the order in which a file or the database
 * delivers them has no effect on any result, and neighbours on the map are neighbours in memory.
 */
export interface RoadGraph extends Adjacency {
  linkCount: number;
  locale: Locale;
  extent: Box;
  /** Set if the graph is only the part of a larger network that touches this box. */
  region?: Box;

  /** Sorted. `junctionOfId[i]` is the junction that has the `i`th id. */
  junctionIds: TextList;
  junctionOfId: Int32Array;
  /** x and y of junction `j` at `2j` and `2j + 1`. */
  junctionPoints: Float64Array;
  /** By junction: a `Reach`. */
  reach: Uint8Array;

  linkIds: TextList;
  linkNames: TextList;
  linkRoadNumbers: TextList;
  linkRules: TextList;
  linkFrom: Int32Array;
  linkTo: Int32Array;
  /** An index into `ROAD_CLASSES`. */
  linkClass: Uint8Array;
  linkMaxSpeedKmh: Float64Array;
  /** The geometry of link `l` is `points[firstPoint[l]]` up to `points[firstPoint[l + 1]]`. */
  firstPoint: Int32Array;
  points: Float64Array;
  /** A Flatbush of the links' boxes. */
  linkIndex: ArrayBufferLike;

  /** A way is `2 * link` along the geometry and `2 * link + 1` against it. Its arc is `NO_ARC` if it is forbidden. */
  arcOfWay: Int32Array;
  arcWay: Int32Array;
  arcMeters: Float64Array;
  arcOffPeakKmh: Float64Array;
  /** Set if this is the graph of one kind of vehicle. */
  access?: VehicleAccess;
}

/**
 * What the graph of one kind of vehicle has besides. Its junctions and arcs are copies of those of the roads, and the
 * first copies of the junctions have the numbers of the originals: see `access/split-graph.ts`.
 */
export interface VehicleAccess {
  /** By copy: its original. By original: its copies. */
  junctionOf: Int32Array;
  copies: Groups;
  /** By copy: 1 if a vehicle there may only drive on into the zone for destination traffic that it came through. */
  hasCutThrough: Uint8Array;
  /** By original. */
  hasBarrier: Uint8Array;
  /** By link: a `Reach`. The second leaves out the arcs that have hours, if there are any. */
  linkReach: Uint8Array;
  linkReachAtAllHours?: Uint8Array;
  /** The arcs that are closed at some hours. */
  hours: { closed: RuleHours[]; arcs: Int32Array }[];
  /** By arc, if any has a limit of its own for this vehicle. */
  arcMaxKmh?: Float64Array;
}

/** The junction that a way leaves from. It ends where `way ^ 1` starts. */
export function startOfWay({ linkFrom, linkTo }: Pick<RoadGraph, "linkFrom" | "linkTo">, way: number): number {
  return (way & 1 ? linkTo : linkFrom)[way >> 1];
}

/** All that stand for a junction: itself alone, except in a vehicle's graph. */
export function copiesOf({ access }: RoadGraph, junction: number): number[] {
  if (!access) return [junction];
  return [...access.copies.items.subarray(access.copies.first[junction], access.copies.first[junction + 1])];
}

/** All arcs along a way: at most one, except in a vehicle's graph. */
export function arcsAlong(graph: RoadGraph, way: number): number[] {
  return copiesOf(graph, startOfWay(graph, way))
    .flatMap((copy) => range(graph.firstOut[copy], graph.firstOut[copy + 1]))
    .filter((arc) => graph.arcWay[arc] === way);
}

export function linksAt({ firstOut, firstIn, inArcs, arcWay }: RoadGraph, junction: number): number[] {
  const arcs = [
    ...range(firstOut[junction], firstOut[junction + 1]),
    ...inArcs.subarray(firstIn[junction], firstIn[junction + 1]),
  ];
  return [...new Set(arcs.map((arc) => arcWay[arc] >> 1))];
}

export function findJunction(graph: RoadGraph, id: string): number {
  const index = findText(graph.junctionIds, id);
  return index < 0 ? -1 : graph.junctionOfId[index];
}

export function findLink(graph: RoadGraph, id: string): number {
  return findText(graph.linkIds, id);
}

export function geometryOf(graph: RoadGraph, link: number): Float64Array {
  return graph.points.subarray(graph.firstPoint[link], graph.firstPoint[link + 1]);
}

/** The lines of those of these links that the graph has. */
export function linesIn(graph: RoadGraph, ids: string[]): Pick<Link, "id" | "geometry">[] {
  return ids.flatMap((id) => {
    const link = findLink(graph, id);
    return link < 0 ? [] : { id, geometry: Array.from(geometryOf(graph, link)) };
  });
}

/** The arcs of a link: one or two. */
export function arcsOf(graph: RoadGraph, link: number): number[] {
  return [graph.arcOfWay[2 * link], graph.arcOfWay[2 * link + 1]].filter((arc) => arc !== NO_ARC);
}

/** As plans name it: the link's id, then `+` along its geometry or `-` against it. */
export function arcLabel(graph: RoadGraph, arc: number): string {
  const way = graph.arcWay[arc];
  return textAt(graph.linkIds, way >> 1) + (way & 1 ? "-" : "+");
}

/** A link as it went in, but for the ids of its junctions. */
export function linkAt(graph: RoadGraph, link: number): Omit<Link, "from" | "to"> {
  const arcs = arcsOf(graph, link);
  const geometry: number[] = [];
  for (let at = graph.firstPoint[link]; at < graph.firstPoint[link + 1]; at++) geometry.push(graph.points[at]);
  const onlyWay = graph.arcWay[arcs[0]] & 1 ? -1 : 1;
  return {
    id: textAt(graph.linkIds, link),
    roadClass: ROAD_CLASSES[graph.linkClass[link]],
    oneway: arcs.length === 2 ? 0 : onlyWay,
    maxSpeedKmh: graph.linkMaxSpeedKmh[link],
    speedKmh: graph.arcOffPeakKmh[arcs[0]],
    lengthMeters: graph.arcMeters[arcs[0]],
    name: textAt(graph.linkNames, link),
    roadNumber: textAt(graph.linkRoadNumbers, link) || undefined,
    roadRules: textAt(graph.linkRules, link),
    geometry,
  };
}

/** The links with these numbers, or all. */
export function* linksOf(graph: RoadGraph, numbers: Iterable<number> = graph.linkFrom.keys()): Generator<PlacedLink> {
  const ids = new Array<string>(graph.junctionCount).fill("");
  for (const [index, id] of allTexts(graph.junctionIds).entries()) ids[graph.junctionOfId[index]] = id;
  const pointOf = (junction: number): Point => ({
    x: graph.junctionPoints[2 * junction],
    y: graph.junctionPoints[2 * junction + 1],
  });
  for (const link of numbers) {
    const [from, to] = [graph.linkFrom[link], graph.linkTo[link]];
    yield Object.assign(linkAt(graph, link), {
      from: ids[from],
      to: ids[to],
      fromPoint: pointOf(from),
      toPoint: pointOf(to),
    });
  }
}

export function arcOf(graph: RoadGraph, { linkId, direction }: DirectedLink): number {
  const link = findLink(graph, linkId);
  return link < 0 ? NO_ARC : graph.arcOfWay[2 * link + Number(direction === "backward")];
}

export function directedLinkOf(graph: RoadGraph, arc: number): DirectedLink {
  return {
    linkId: textAt(graph.linkIds, graph.arcWay[arc] >> 1),
    direction: graph.arcWay[arc] & 1 ? "backward" : "forward",
  };
}

/** Its first road number, or else its name. It may have neither. */
export function roadNameOf({ linkRoadNumbers, linkNames }: RoadGraph, link: number): string {
  return textAt(linkRoadNumbers, link).split(";")[0] || textAt(linkNames, link);
}
