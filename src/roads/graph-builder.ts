import Flatbush from "flatbush";
import type { Box } from "../model/coordinates.js";
import { DUTCH, type Locale } from "../model/locale.js";
import { range } from "../util/arrays.js";
import { sharedArray } from "../util/shared-memory.js";
import { reachOf } from "./components.js";
import { type Adjacency, NO_ARC, type RoadGraph } from "./graph.js";
import { groupNumbers } from "./grouping.js";
import type { Link } from "./link.js";
import { ROAD_CLASSES } from "./road-class.js";
import { compareTexts, textList } from "./text-list.js";

type Junctions = Pick<RoadGraph, "junctionIds" | "junctionOfId" | "junctionPoints" | "linkFrom" | "linkTo">;
type Arcs = Adjacency & Pick<RoadGraph, "arcOfWay" | "arcWay" | "arcMeters" | "arcOffPeakKmh">;
type Geometry = Pick<RoadGraph, "firstPoint" | "points" | "linkIndex" | "extent">;

/** Gathers links as they stream by, in columns, which take a fraction of the memory of the objects. */
export class GraphBuilder {
  private readonly ids: string[] = [];
  private readonly names: string[] = [];
  private readonly roadNumbers: string[] = [];
  private readonly rules: string[] = [];
  private readonly classes: number[] = [];
  private readonly oneways: number[] = [];
  private readonly maxSpeeds: number[] = [];
  private readonly speeds: number[] = [];
  private readonly lengths: number[] = [];
  /** Two per link, in the numbers that junctions got on arrival. */
  private readonly ends: number[] = [];
  private readonly junctions: Map<string, number> = new Map();
  private readonly firstPoint: number[] = [0];
  private readonly points: number[] = [];

  get linkCount(): number {
    return this.ids.length;
  }

  add(link: Link): void {
    this.ids.push(link.id);
    this.names.push(link.name);
    this.roadNumbers.push(link.roadNumber ?? "");
    this.rules.push(link.roadRules);
    this.classes.push(ROAD_CLASSES.indexOf(link.roadClass));
    this.oneways.push(link.oneway);
    this.maxSpeeds.push(link.maxSpeedKmh);
    this.speeds.push(link.speedKmh);
    this.lengths.push(link.lengthMeters);
    this.ends.push(this.junctionNumber(link.from), this.junctionNumber(link.to));
    for (const coordinate of link.geometry) this.points.push(coordinate);
    this.firstPoint.push(this.points.length);
  }

  build(locale: Locale, region?: Box): RoadGraph {
    const order = range(0, this.linkCount).sort((a, b) => compareTexts(this.ids[a], this.ids[b]));
    const linkClass = sharedArray(Uint8Array, order.length);
    const linkMaxSpeedKmh = sharedArray(Float64Array, order.length);
    for (const [link, added] of order.entries()) {
      linkClass[link] = this.classes[added];
      linkMaxSpeedKmh[link] = this.maxSpeeds[added];
    }
    const junctions = this.buildJunctions(order);
    const arcs = this.buildArcs(order, junctions);
    return {
      linkCount: order.length,
      locale,
      region,
      linkIds: textList(order.map((added) => this.ids[added])),
      linkNames: textList(order.map((added) => this.names[added])),
      linkRoadNumbers: textList(order.map((added) => this.roadNumbers[added])),
      linkRules: textList(order.map((added) => this.rules[added])),
      linkClass,
      linkMaxSpeedKmh,
      ...junctions,
      ...arcs,
      ...this.buildGeometry(order),
      reach: reachOf(arcs, junctions.junctionPoints, region),
    };
  }

  private junctionNumber(id: string): number {
    let junction = this.junctions.get(id);
    if (junction === undefined) {
      junction = this.junctions.size;
      this.junctions.set(id, junction);
    }
    return junction;
  }

  private buildJunctions(order: number[]): Junctions {
    const ids = [...this.junctions.keys()];
    // Where the links at a junction disagree on its place, the one with the lowest id decides.
    const pointAt = new Int32Array(ids.length);
    for (const added of order.toReversed()) {
      pointAt[this.ends[2 * added + 1]] = this.firstPoint[added + 1] - 2;
      pointAt[this.ends[2 * added]] = this.firstPoint[added];
    }
    const byId = range(0, ids.length).sort((a, b) => compareTexts(ids[a], ids[b]));
    const curve = Float64Array.from(pointAt, (at) => zOrder(this.points[at], this.points[at + 1]));
    const numberOf = new Int32Array(ids.length);
    const junctionPoints = sharedArray(Float64Array, 2 * ids.length);
    for (const [junction, arrived] of byId.toSorted((a, b) => curve[a] - curve[b]).entries()) {
      numberOf[arrived] = junction;
      junctionPoints[2 * junction] = this.points[pointAt[arrived]];
      junctionPoints[2 * junction + 1] = this.points[pointAt[arrived] + 1];
    }
    const renumbered = (arrivals: number[]): Int32Array => {
      const numbers = sharedArray(Int32Array, arrivals.length);
      for (let index = 0; index < arrivals.length; index++) numbers[index] = numberOf[arrivals[index]];
      return numbers;
    };
    return {
      junctionIds: textList(byId.map((arrived) => ids[arrived])),
      junctionOfId: renumbered(byId),
      junctionPoints,
      linkFrom: renumbered(order.map((added) => this.ends[2 * added])),
      linkTo: renumbered(order.map((added) => this.ends[2 * added + 1])),
    };
  }

  private buildArcs(order: number[], { linkFrom, linkTo }: Junctions): Arcs {
    const junctionCount = this.junctions.size;
    const ways = range(0, 2 * order.length).filter((way) => this.oneways[order[way >> 1]] !== (way & 1 ? 1 : -1));
    const tailOf = (way: number): number => (way & 1 ? linkTo : linkFrom)[way >> 1];
    const { first: firstOut, items: arcWay } = groupNumbers(ways.map(tailOf), junctionCount);
    const arcOfWay = sharedArray(Int32Array, 2 * order.length).fill(NO_ARC);
    const [arcTail, arcHead] = [0, 1].map(() => sharedArray(Int32Array, ways.length));
    const [arcMeters, arcOffPeakKmh] = [0, 1].map(() => sharedArray(Float64Array, ways.length));
    for (let arc = 0; arc < ways.length; arc++) {
      const way = ways[arcWay[arc]];
      arcWay[arc] = way;
      arcOfWay[way] = arc;
      arcTail[arc] = tailOf(way);
      arcHead[arc] = tailOf(way ^ 1);
      arcMeters[arc] = this.lengths[order[way >> 1]];
      arcOffPeakKmh[arc] = this.speeds[order[way >> 1]];
    }
    const { first: firstIn, items: inArcs } = groupNumbers(arcHead, junctionCount);
    return { junctionCount, firstOut, arcTail, arcHead, firstIn, inArcs, arcOfWay, arcWay, arcMeters, arcOffPeakKmh };
  }

  private buildGeometry(order: number[]): Geometry {
    const firstPoint = sharedArray(Int32Array, order.length + 1);
    const points = sharedArray(Float64Array, this.points.length);
    // Flatbush cannot be empty: a graph without links gets one box that nothing meets.
    const index = new Flatbush(Math.max(1, order.length), 16, Float64Array, SharedArrayBuffer);
    if (order.length === 0) index.add(Infinity, Infinity, -Infinity, -Infinity);
    let end = 0;
    for (const [link, added] of order.entries()) {
      const box = { minX: Infinity, minY: Infinity, maxX: -Infinity, maxY: -Infinity };
      for (let at = this.firstPoint[added]; at < this.firstPoint[added + 1]; at += 2) {
        const x = this.points[at];
        const y = this.points[at + 1];
        points[end++] = x;
        points[end++] = y;
        box.minX = Math.min(box.minX, x);
        box.minY = Math.min(box.minY, y);
        box.maxX = Math.max(box.maxX, x);
        box.maxY = Math.max(box.maxY, y);
      }
      firstPoint[link + 1] = end;
      index.add(box.minX, box.minY, box.maxX, box.maxY);
    }
    index.finish();
    const { minX, minY, maxX, maxY } = index;
    return { firstPoint, points, linkIndex: index.data, extent: { minX, minY, maxX, maxY } };
  }
}

export function buildGraph(links: Iterable<Link>, locale: Locale = DUTCH): RoadGraph {
  const builder = new GraphBuilder();
  for (const link of links) builder.add(link);
  return builder.build(locale);
}

/** Interleaves the bits of a point's cell of 32 metres. */
function zOrder(x: number, y: number): number {
  const spread = (coordinate: number): number => {
    let bits = (coordinate >> 5) & 0x7fff;
    bits = (bits | (bits << 8)) & 0x00ff00ff;
    bits = (bits | (bits << 4)) & 0x0f0f0f0f;
    bits = (bits | (bits << 2)) & 0x33333333;
    return (bits | (bits << 1)) & 0x55555555;
  };
  return spread(x) | (spread(y) << 1);
}
