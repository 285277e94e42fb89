/** The network as a map draws it: thinned out by scale, with each road's speeds through one day. */

import Flatbush from "flatbush";
import type { Box } from "../model/coordinates.js";
import { Calendar, DAY, formatClock } from "../model/time.js";
import { DEFAULT_MAX_SPEED_KMH } from "../model/vehicle-profile.js";
import { Driving } from "../roads/driving.js";
import { arcsOf, geometryOf, type RoadGraph } from "../roads/graph.js";
import { NO_ROW } from "../roads/live-speeds.js";
import type { RoadNetwork } from "../roads/network.js";
import { ROAD_CLASSES } from "../roads/road-class.js";
import { textAt } from "../roads/text-list.js";
import { range, sum } from "../util/arrays.js";

export interface MapRoad {
  id: string;
  /** From 0 for a motorway to 3 for a street. */
  rank: number;
  /** x, y, x, y... */
  line: number[];
  /** An index into the map's `days`, or -1 if its speed never changes. */
  day: number;
  /** Only on a map that is near enough to read names on. */
  name?: string;
  /** Such as `A12`. */
  number?: string;
}

export interface RoadMap {
  roads: MapRoad[];
  /** Per quarter of an hour on the clock: a lorry's speed in the slower direction, in percent of its best that day. */
  days: number[][];
}

const RANKS: number[] = ROAD_CLASSES.map((name) =>
  /^(motorway|trunk)/.test(name) ? 0 : name.startsWith("primary") ? 1 : /^(secondary|tertiary)/.test(name) ? 2 : 3,
);
/** Lesser roads are left out, a rank at a time, until a map has about this many on average. */
const USUAL_ROADS: number = 7000;
/** A city may have this many times more. */
const DENSEST: number = 6;
const NAMED_METERS_PER_PIXEL: number = 2;
const QUARTERS: number = 96;
const ARCS_SAMPLED: number = 3000;

/** The links in a box, with as many of the lesser ranks as a box of its size has room for: all tiles of a map agree. */
export function visibleLinks(graph: RoadGraph, box: Box, usual: number): number[] {
  if (graph.linkCount === 0) return [];
  const counts = [0, 0, 0, 0];
  for (let link = 0; link < graph.linkCount; link++) counts[RANKS[graph.linkClass[link]]]++;
  const share = Math.min(1, areaOf(box) / areaOf(graph.extent));
  let rank = counts.findIndex((count) => count > 0);
  while (rank + 1 < counts.length && share * sum(counts.slice(0, rank + 2)) <= usual) rank++;
  const isShown = (link: number): boolean => RANKS[graph.linkClass[link]] <= rank;
  const links = Flatbush.from(graph.linkIndex).search(box.minX, box.minY, box.maxX, box.maxY, isShown);
  const stride = Math.ceil(links.length / (DENSEST * usual));
  return links.filter((_, at) => at % stride === 0);
}

function areaOf({ minX, minY, maxX, maxY }: Box): number {
  return Math.max(1, (maxX - minX) * (maxY - minY));
}

/** Gives an arc's speed in each quarter of an hour of a date. */
function speedsThroughDay(network: RoadNetwork, date: string): (arc: number) => number[] {
  const calendar = new Calendar(date, network.graph.locale);
  const driving = new Driving(network, calendar, { maxSpeedKmh: DEFAULT_MAX_SPEED_KMH });
  const times = range(0, QUARTERS).map((quarter) => calendar.elapsed(formatClock(((quarter + 0.5) * DAY) / QUARTERS)));
  return (arc) => times.map((time) => (driving.isClosed(arc, time) ? 0 : driving.speedAt(arc, time)));
}

export function roadMap(network: RoadNetwork, box: Box, date: string): RoadMap {
  const { graph, speeds, live } = network;
  const speedsOf = speedsThroughDay(network, date);
  const closed = new Set(network.closures.map(({ arc }) => arc));
  const pixel = (box.maxX - box.minX) / 512;
  const days: number[][] = [];
  const dayByKey = new Map<string, number>();
  const dayOf = (arcs: number[]): number => {
    const key = arcs
      .map(
        (arc) =>
          `${closed.has(arc) && arc} ${live?.wayRow[graph.arcWay[arc]]} ${speeds.arcProfile[arc]} ${graph.arcOffPeakKmh[arc]}`,
      )
      .join();
    if (!dayByKey.has(key)) {
      const slowest = new Array<number>(QUARTERS).fill(100);
      for (const day of arcs.map(speedsOf)) {
        const best = Math.max(1e-9, ...day);
        for (let quarter = 0; quarter < QUARTERS; quarter++) {
          slowest[quarter] = Math.min(slowest[quarter], Math.round((100 * day[quarter]) / best));
        }
      }
      dayByKey.set(key, slowest.every((share) => share === 100) ? -1 : days.push(slowest) - 1);
    }
    return dayByKey.get(key) as number;
  };
  const roads = visibleLinks(graph, box, USUAL_ROADS).map((link) => ({
    id: textAt(graph.linkIds, link),
    rank: RANKS[graph.linkClass[link]],
    line: thinned(geometryOf(graph, link), 2 * pixel),
    day: dayOf(arcsOf(graph, link)),
    name: (pixel <= NAMED_METERS_PER_PIXEL && textAt(graph.linkNames, link)) || undefined,
    number: numberOf(graph, link),
  }));
  return { roads, days };
}

/** The first, if it has several. Some files have the number for a name. */
function numberOf({ linkRoadNumbers, linkNames }: RoadGraph, link: number): string | undefined {
  const [own] = textAt(linkRoadNumbers, link).split(";");
  if (/^.{0,4}\d{1,4}\w?$/.test(own)) return own;
  return /^(?:Rijksweg )?([A-Z] ?\d{1,3})$/.exec(textAt(linkNames, link))?.[1];
}

/** Per quarter of an hour: how many times longer than at their best the roads take, on the whole. */
export function congestion(network: RoadNetwork, date: string): number[] {
  const { arcMeters, arcWay } = network.graph;
  const isLive = (arc: number): boolean => (network.live?.wayRow[arcWay[arc]] ?? NO_ROW) !== NO_ROW;
  const speedsOf = speedsThroughDay({ ...network, closures: [] }, date);
  const varying = range(0, arcMeters.length).filter((arc) => network.speeds.arcProfile[arc] !== 0 || isLive(arc));
  const days = varying
    .filter((_, at) => at % Math.ceil(varying.length / ARCS_SAMPLED) === 0)
    .map((arc) => speedsOf(arc).map((speed) => arcMeters[arc] / speed));
  const totals = range(0, QUARTERS).map((quarter) => sum(days.map((day) => day[quarter])));
  return totals.map((total) => Math.round((1000 * total) / Math.min(...totals)) / 1000 || 1);
}

/** In whole metres, without the points that lie within this distance of the one before. */
export function thinned(line: ArrayLike<number>, meters: number): number[] {
  const kept: number[] = [];
  for (let at = 0; at < line.length; at += 2) {
    const isNear =
      at > 0 && (line[at] - kept[kept.length - 2]) ** 2 + (line[at + 1] - kept[kept.length - 1]) ** 2 < meters ** 2;
    if (!isNear || at === line.length - 2) kept.push(Math.round(line[at]), Math.round(line[at + 1]));
  }
  return kept;
}
