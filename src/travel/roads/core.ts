import type { Span } from "../../model/time.js";
import type { Driving } from "../../roads/driving.js";
import type { Place } from "../../roads/place.js";
import type { Tree } from "../../roads/tree.js";
import type { ZoneCursor } from "../../roads/zone-cursor.js";
import { range, sum } from "../../util/arrays.js";
import { sharedArray, sharedCopy } from "../../util/shared-memory.js";
import { contract } from "./contraction.js";

/** The travel time between locations that no road joins: past every deadline, yet a number to calculate with. */
export const UNREACHABLE_SECONDS: number = 1e7;

/** The few thousand edges that matter between one day's locations, on one list of time zones. Node `l` is location `l`. */
export interface Core {
  nodeCount: number;
  /** Paths from location `l` start at node `firstSource + l`. */
  firstSource: number;
  /** The edges that leave node `n` run from `firstEdge[n]` up to `firstEdge[n + 1]`. */
  firstEdge: Int32Array;
  edgeHead: Int32Array;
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

/** The core as a `Tree` needs it, to grow forward. */
export function graphOf({ nodeCount, firstEdge, edgeHead }: Core): ConstructorParameters<typeof Tree>[0] {
  const arcTail = new Int32Array(edgeHead.length);
  for (let node = 0; node < nodeCount; node++) arcTail.fill(node, firstEdge[node], firstEdge[node + 1]);
  const none = new Int32Array(0);
  return { junctionCount: nodeCount, firstOut: firstEdge, arcHead: edgeHead, arcTail, firstIn: none, inArcs: none };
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
  const arcs = [...new Set(edges.flatMap(({ pieces }) => pieces.map((piece) => piece.arc)))];
  const borders = bordersOf(driving, arcs, horizon, tariff);
  const zoneCount = borders.length + 1;
  const edgeSeconds = sharedArray(Float32Array, edges.length * zoneCount);
  const edgeTolls = sharedArray(Float32Array, tariff ? edgeSeconds.length : 0);
  const secondsPerMeter = new Float64Array(driving.graph.arcMeters.length);
  for (let zone = 0; zone < zoneCount; zone++) {
    const middle = ((borders[zone - 1] ?? horizon[0]) + (borders[zone] ?? horizon[1])) / 2;
    for (const arc of arcs) secondsPerMeter[arc] = 1 / driving.speedAt(arc, middle);
    for (const arc of driving.closures.keys()) if (driving.isClosed(arc, middle)) secondsPerMeter[arc] = Infinity;
    for (const [edge, { pieces }] of edges.entries()) {
      let seconds = 0;
      for (const { arc, meters } of pieces) seconds += meters > 0 ? meters * secondsPerMeter[arc] : 0;
      edgeSeconds[edge * zoneCount + zone] = Math.min(seconds, UNREACHABLE_SECONDS);
      if (tariff)
        edgeTolls[edge * zoneCount + zone] =
          sum(pieces.map(({ arc, meters }) => meters * tariff.valueAt(arc, middle))) / 1000;
    }
  }
  const firstEdge = sharedArray(Int32Array, nodeCount + 1);
  for (const { tail } of edges) firstEdge[tail + 1]++;
  for (let node = 0; node < nodeCount; node++) firstEdge[node + 1] += firstEdge[node];
  return {
    nodeCount,
    firstSource,
    firstEdge,
    edgeHead: sharedCopy(
      Int32Array,
      edges.map((edge) => edge.head),
    ),
    edgeMeters: sharedCopy(
      Float64Array,
      edges.map((edge) => edge.meters),
    ),
    borders: sharedCopy(Float64Array, [...borders, Infinity]),
    edgeSeconds,
    edgeTolls,
    hasHours: arcs.some((arc) => closureBorders(driving, arc, horizon).length > 0),
  };
}

function closureBorders({ closures }: Driving, arc: number, [from, until]: Span): number[] {
  return (closures.get(arc) ?? []).flat().filter((border) => from < border && border < until);
}

function bordersOf(driving: Driving, arcs: number[], [from, until]: Span, tariff?: ZoneCursor): number[] {
  const found = new Set<number>();
  for (const arc of arcs) {
    for (const border of closureBorders(driving, arc, [from, until])) found.add(border);
    for (
      let border = tariff?.nextBorder(arc, from) ?? until;
      tariff && border < until;
      border = tariff.nextBorder(arc, border)
    )
      found.add(border);
    let speed = driving.speedAt(arc, from);
    for (let border = driving.nextBorder(arc, from); border < until; border = driving.nextBorder(arc, border)) {
      const next = driving.speedAt(arc, border);
      if (next !== speed) found.add(border);
      speed = next;
    }
  }
  if (found.size <= MOST_BORDERS) return [...found].sort((a, b) => a - b);
  const step = 300 * Math.ceil((until - from) / MOST_BORDERS / 300);
  return range(Math.floor(from / step) + 1, Math.ceil(until / step)).map((count) => count * step);
}
