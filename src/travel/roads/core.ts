import type { Span } from "../../model/time.js";
import type { Driving } from "../../roads/driving.js";
import type { Adjacency } from "../../roads/graph.js";
import { groupNumbers } from "../../roads/grouping.js";
import type { Place } from "../../roads/place.js";
import { SpeedClasses } from "../../roads/speed-classes.js";
import type { ZoneCursor } from "../../roads/zone-cursor.js";
import { range } from "../../util/arrays.js";
import { sharedArray, sharedCopy } from "../../util/shared-memory.js";
import { contract, type Edge, forEachPiece } from "./contraction.js";

/** The travel time between locations that no road joins: past every deadline, yet a number to calculate with. */
export const UNREACHABLE_SECONDS: number = 1e7;

/** The edges that matter between one day's locations, on one list of time zones. Node `l` is location `l`. */
export interface Core {
  /** Its junctions are the nodes, and its arcs the edges. */
  graph: Adjacency;
  /** Paths from location `l` start at node `firstSource + l`. */
  firstSource: number;
  edgeMeters: Float64Array;
  /** Where speeds change. Zone `z` ends at `borders[z]`; the last is Infinity. */
  borders: Float64Array;
  /** The whole edge at each zone's speeds, at `edge * borders.length + zone`. */
  edgeSeconds: Float32Array;
  /** Laid out alike; empty unless tolls count. */
  edgeTolls: Float32Array;
  /** Whether some edge opens or closes during the day. */
  hasHours: boolean;
}

/** When a vehicle leaves an edge that it enters at `entry`, which lies in `entryZone`. */
export function exitOf({ borders, edgeSeconds }: Core, edge: number, entryZone: number, entry: number): number {
  const row = edge * borders.length;
  let exit = entry + edgeSeconds[row + entryZone];
  for (let zone = entryZone; exit > borders[zone]; zone++) {
    exit = borders[zone] + ((exit - borders[zone]) / edgeSeconds[row + zone]) * edgeSeconds[row + zone + 1];
  }
  return exit;
}

/** With more borders than this, zones become equal steps. */
const MOST_BORDERS: number = 200;

export function buildCore(
  driving: Driving,
  places: Place[],
  isUseful: Uint8Array,
  horizon: Span,
  tariff?: ZoneCursor,
): Core {
  const { nodeCount, firstSource, edges } = contract(driving, places, isUseful);
  const classes = new SpeedClasses(driving);
  const [closing, tolled] = [new Set<number>(), new Set<number>()];
  for (const edge of edges) {
    forEachPiece(edge, ({ arc }) => {
      classes.classOf(arc);
      if (driving.closures.has(arc)) closing.add(arc);
      if (tariff?.hasProfile(arc)) tolled.add(arc);
    });
  }
  const hours = [...closing].flatMap((arc) => closureBorders(driving, arc, horizon));
  const tollChanges = tariff ? [...tolled].flatMap((arc) => tariffBorders(tariff, arc, horizon)) : [];
  const borders = atMost(new Set([...hours, ...tollChanges, ...speedBorders(driving, classes.arcs, horizon)]), horizon);
  const middles = range(0, borders.length + 1).map(
    (zone) => ((borders[zone - 1] ?? horizon[0]) + (borders[zone] ?? horizon[1])) / 2,
  );
  return {
    graph: graphOf(nodeCount, edges),
    firstSource,
    edgeMeters: sharedCopy(
      Float64Array,
      edges.map((edge) => edge.meters),
    ),
    borders: sharedCopy(Float64Array, [...borders, Infinity]),
    edgeSeconds: secondsByZone(driving, classes, edges, middles),
    edgeTolls: tariff ? tollsByZone(tariff, edges, middles) : sharedArray(Float32Array, 0),
    hasHours: hours.length > 0,
  };
}

function graphOf(nodeCount: number, edges: Edge[]): Adjacency {
  const [arcTail, arcHead] = (["tail", "head"] as const).map((end) =>
    sharedCopy(
      Int32Array,
      edges.map((edge) => edge[end]),
    ),
  );
  const { first: firstIn, items: inArcs } = groupNumbers(arcHead, nodeCount);
  const firstOut = groupNumbers(arcTail, nodeCount).first;
  return { junctionCount: nodeCount, firstOut, arcTail, arcHead, firstIn, inArcs };
}

/** `middles` has a moment in each zone. */
function secondsByZone(driving: Driving, classes: SpeedClasses, edges: Edge[], middles: number[]): Float32Array {
  const zoneCount = middles.length;
  const secondsPerMeter = new Float32Array(classes.arcs.length * zoneCount);
  for (const [zone, time] of middles.entries())
    for (const [own, arc] of classes.arcs.entries())
      secondsPerMeter[own * zoneCount + zone] = 1 / driving.speedAt(arc, time);
  const edgeSeconds = sharedArray(Float32Array, edges.length * zoneCount);
  const seconds = new Float64Array(zoneCount);
  for (const [index, edge] of edges.entries()) {
    seconds.fill(0);
    forEachPiece(edge, ({ arc, meters }) => {
      const row = classes.classOf(arc) * zoneCount;
      for (let zone = 0; zone < zoneCount; zone++) seconds[zone] += meters * secondsPerMeter[row + zone];
      if (meters === 0 || !driving.closures.has(arc)) return;
      for (let zone = 0; zone < zoneCount; zone++) if (driving.isClosed(arc, middles[zone])) seconds[zone] = Infinity;
    });
    for (let zone = 0; zone < zoneCount; zone++)
      edgeSeconds[index * zoneCount + zone] = Math.min(seconds[zone], UNREACHABLE_SECONDS);
  }
  return edgeSeconds;
}

function tollsByZone(tariff: ZoneCursor, edges: Edge[], middles: number[]): Float32Array {
  const edgeTolls = sharedArray(Float32Array, edges.length * middles.length);
  for (const [index, edge] of edges.entries()) {
    forEachPiece(edge, ({ arc, meters }) => {
      if (!tariff.hasProfile(arc)) return;
      for (const [zone, time] of middles.entries())
        edgeTolls[index * middles.length + zone] += (meters * tariff.valueAt(arc, time)) / 1000;
    });
  }
  return edgeTolls;
}

function closureBorders({ closures }: Driving, arc: number, [from, until]: Span): number[] {
  return (closures.get(arc) ?? []).flat().filter((border) => from < border && border < until);
}

function tariffBorders(tariff: ZoneCursor, arc: number, [from, until]: Span): number[] {
  const borders: number[] = [];
  for (let border = tariff.nextBorder(arc, from); border < until; border = tariff.nextBorder(arc, border))
    borders.push(border);
  return borders;
}

function speedBorders(driving: Driving, arcs: number[], [from, until]: Span): Set<number> {
  const found = new Set<number>();
  for (const arc of arcs) {
    let speed = driving.speedAt(arc, from);
    for (let border = driving.nextBorder(arc, from); border < until; border = driving.nextBorder(arc, border)) {
      const next = driving.speedAt(arc, border);
      if (next !== speed) found.add(border);
      speed = next;
    }
  }
  return found;
}

function atMost(borders: Set<number>, [from, until]: Span): number[] {
  if (borders.size <= MOST_BORDERS) return [...borders].sort((a, b) => a - b);
  const step = 300 * Math.ceil((until - from) / MOST_BORDERS / 300);
  return range(Math.floor(from / step) + 1, Math.ceil(until / step)).map((count) => count * step);
}
