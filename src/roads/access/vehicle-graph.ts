/**
 * The roads as one kind of vehicle may drive them, with every rule built into the graph's shape. The searches then know
 * nothing of rules: any path through this graph is a legal one.
 */

import { contains } from "../../model/coordinates.js";
import { sum } from "../../util/arrays.js";
import { sharedArray, sharedCopy } from "../../util/shared-memory.js";
import { connectionsOf, Reach } from "../components.js";
import { NO_ARC, type RoadGraph, startOfWay, type VehicleAccess } from "../graph.js";
import { groupNumbers } from "../grouping.js";
import { DestinationZones, NO_SHORT_CUT, ZONE_STATES } from "./destination-zones.js";
import { FREE, Passages } from "./passages.js";
import { barriersBetween, type RulesInForce } from "./rules-in-force.js";
import { type Follow, FRESH, type SplitGraph, splitJunctions, unsplit } from "./split-graph.js";
import { TurnMemory } from "./turn-memory.js";

export function vehicleGraphOf(graph: RoadGraph, rules: RulesInForce): RoadGraph {
  const passages = new Passages();
  const hasBarrier = barrierJunctions(graph, rules);
  const open = withAccess(graph, rules, hasBarrier, passages);
  const isLocal = Uint8Array.from(open.arcPassage, (passage) => Number(passages.all[passage].traffic !== "all"));
  const zones = isLocal.includes(1) ? new DestinationZones(open, isLocal, outsideOf(graph, open)) : undefined;
  const split =
    zones || rules.turns.size > 0 ? withTurnsAndZones(open, new TurnMemory(graph, rules.turns), zones, passages) : open;
  const { junctionOf, arcPassage, states, originals, startCount, ...adjacency } = split;
  const reachWithout = (isClosed: (passage: number) => boolean): Uint8Array => {
    const [loose, strict] = [...new Set([open, split])].map((each) => linkReachOf(graph, each, isClosed));
    // Without turning round, a vehicle needs a loop to come back by. A map that has next to none goes by its access alone.
    return strict && 2 * countReached(strict) >= countReached(loose) ? strict : loose;
  };
  const hours = hoursOf(split, passages);
  const access: VehicleAccess = {
    junctionOf,
    copies: groupNumbers(junctionOf, graph.junctionCount),
    hasCutThrough: sharedCopy(
      Uint8Array,
      states.map((state, copy) => Number(zones?.hasCutThrough(state % ZONE_STATES, originals[copy]) ?? false)),
    ),
    hasBarrier,
    linkReach: reachWithout(() => false),
    hours,
    ...(hours.length > 0 && { linkReachAtAllHours: reachWithout((each) => passages.all[each].closed.length > 0) }),
    ...(rules.speed.size > 0 && { arcMaxKmh: byArc(split, (way) => topSpeedOn(graph, rules, way)) }),
  };
  const junctionPoints = sharedArray(Float64Array, 2 * split.junctionCount);
  for (let at = 0; at < junctionPoints.length; at++)
    junctionPoints[at] = graph.junctionPoints[2 * junctionOf[at >> 1] + (at & 1)];
  return {
    ...graph,
    ...adjacency,
    junctionPoints,
    arcOfWay: firstArcsOf(graph, split),
    arcMeters: byArc(split, (way) => graph.arcMeters[graph.arcOfWay[way]]),
    arcOffPeakKmh: byArc(split, (way) => graph.arcOffPeakKmh[graph.arcOfWay[way]]),
    access,
  };
}

function barrierJunctions(graph: RoadGraph, { entering, leaving }: RulesInForce): Uint8Array {
  const hasBarrier = sharedArray(Uint8Array, graph.junctionCount);
  for (const way of entering.keys()) hasBarrier[startOfWay(graph, way)] = 1;
  for (const way of leaving.keys()) hasBarrier[startOfWay(graph, way ^ 1)] = 1;
  return hasBarrier;
}

/** Leaves the closed arcs out. A junction with a barrier gets a copy for each way to it: its state is that way plus 1. */
function withAccess(graph: RoadGraph, rules: RulesInForce, hasBarrier: Uint8Array, passages: Passages): SplitGraph {
  return splitJunctions(unsplit(graph), (state, arc, allow) => {
    const way = graph.arcWay[arc];
    const next = hasBarrier[graph.arcHead[arc]] ? way + 1 : FRESH;
    const own = rules.access.get(way);
    if (!own && state === FRESH) return allow(next, FREE);
    const barriers = state === FRESH ? [] : barriersBetween(rules, state - 1, way);
    for (const passage of passages.under([...(own ?? []), ...barriers])) allow(next, passage);
  });
}

/** A state is that of the turns and that of the zones in one number. */
function withTurnsAndZones(
  open: SplitGraph,
  memory: TurnMemory,
  zones: DestinationZones | undefined,
  passages: Passages,
): SplitGraph {
  const follow: Follow = (state, arc, allow) => {
    const [way, past] = [open.arcWay[arc], Math.floor(state / ZONE_STATES)];
    const isThrough = passages.all[open.arcPassage[arc]].traffic === "throughZone";
    const zone = zones ? zones.after(state % ZONE_STATES, arc, isThrough) : FRESH;
    if (zone === NO_SHORT_CUT || memory.turnsRound(past, way)) return;
    for (const passage of passages.under(memory.broken(past, way), open.arcPassage[arc]))
      allow(memory.after(past, way) * ZONE_STATES + zone, passage);
  };
  return splitJunctions(open, follow, zones?.startsOnLinks());
}

function outsideOf({ region, junctionPoints }: RoadGraph, { junctionOf }: SplitGraph): (copy: number) => boolean {
  return (copy) =>
    region !== undefined &&
    !contains(region, junctionPoints[2 * junctionOf[copy]], junctionPoints[2 * junctionOf[copy] + 1]);
}

/** By way: its arc for a vehicle that starts on it. Of two passages, that is the one for destination traffic. */
function firstArcsOf({ linkCount }: RoadGraph, { firstOut, arcWay, startCount }: SplitGraph): Int32Array {
  const arcOfWay = sharedArray(Int32Array, 2 * linkCount).fill(NO_ARC);
  for (let arc = 0; arc < firstOut[startCount]; arc++) arcOfWay[arcWay[arc]] = arc;
  return arcOfWay;
}

/** By link: a `Reach`. A vehicle may come in one direction and leave in the other. */
function linkReachOf(graph: RoadGraph, split: SplitGraph, isClosed: (passage: number) => boolean): Uint8Array {
  const { arcWay, arcTail, arcHead, arcPassage } = split;
  const closed = Uint8Array.from(arcPassage, (passage) => Number(isClosed(passage)));
  const { canCome, canGo } = connectionsOf(split, graph.region && outsideOf(graph, split), closed);
  const [coming, going] = [0, 1].map(() => new Uint8Array(graph.linkCount));
  for (let arc = 0; arc < arcWay.length; arc++) {
    if (closed[arc]) continue;
    const link = arcWay[arc] >> 1;
    coming[link] = Math.max(coming[link], canCome[arcTail[arc]]);
    if (arcTail[arc] < split.startCount) going[link] = Math.max(going[link], canGo[arcHead[arc]]);
  }
  return sharedCopy(
    Uint8Array,
    coming.map((reach, link) => Math.min(reach, going[link])),
  );
}

function countReached(linkReach: Uint8Array): number {
  return linkReach.reduce((count, reach) => count + Number(reach === Reach.main), 0);
}

function hoursOf({ arcPassage }: SplitGraph, { all }: Passages): VehicleAccess["hours"] {
  const { first, items } = groupNumbers(arcPassage, all.length);
  return all
    .flatMap(({ closed }, passage) => (closed.length > 0 ? { closed, passage } : []))
    .map(({ closed, passage }) => ({
      closed,
      arcs: sharedCopy(Int32Array, items.subarray(first[passage], first[passage + 1])),
    }))
    .filter(({ arcs }) => arcs.length > 0);
}

/** A wait is spread over the link, as a lower speed. */
function topSpeedOn(graph: RoadGraph, { speed }: RulesInForce, way: number): number {
  const rules = speed.get(way);
  if (!rules) return Infinity;
  const amounts = (effect: string): number[] => rules.flatMap((rule) => (rule.effect === effect && rule.amount) || []);
  const [limit, seconds] = [Math.min(...amounts("max")), sum(amounts("wait"))];
  const [meters, offPeakKmh] = [graph.arcMeters, graph.arcOffPeakKmh].map((values) => values[graph.arcOfWay[way]]);
  if (seconds === 0 || meters === 0) return limit;
  return (3.6 * meters) / ((3.6 * meters) / Math.min(limit, offPeakKmh) + seconds);
}

function byArc({ arcWay }: SplitGraph, valueOn: (way: number) => number): Float64Array {
  const values = sharedArray(Float64Array, arcWay.length);
  for (let arc = 0; arc < values.length; arc++) values[arc] = valueOn(arcWay[arc]);
  return values;
}
