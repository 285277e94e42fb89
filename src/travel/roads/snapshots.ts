import { type Box, contains } from "../../model/coordinates.js";
import { withoutSpans } from "../../model/spans.js";
import type { Span } from "../../model/time.js";
import { LEAST_COST_PER_SECOND, type Rates } from "../../roads/cheapest-path.js";
import type { Driving } from "../../roads/driving.js";
import type { RoadGraph } from "../../roads/graph.js";
import type { ZoneCursor } from "../../roads/zone-cursor.js";
import { range, sum } from "../../util/arrays.js";
import { sharedArray, sharedCopy } from "../../util/shared-memory.js";
import { farthestPoints } from "./farthest-point-sampling.js";

const MOST_SNAPSHOTS: number = 6;
const STEP_SECONDS: number = 600;
const ARCS_COMPARED: number = 2000;
/** Finite, so that a location behind a closure is still reached. */
const CLOSED_SECONDS: number = 1e6;
/** Of two passages along one road, the one that is open for longer wins by up to this share. */
const LONGER_OPEN_BONUS: number = 0.01;

/**
 * The seconds of every arc at a few moments whose traffic differs most, such as off-peak and each rush hour. Closures
 * get a snapshot of their own, in which all are in force. In the others, only those are that never end.
 */
export function takeSnapshots(driving: Driving, horizon: Span, around: Box): Float32Array[] {
  const { arcMeters } = driving.graph;
  const closed = [...driving.closures]
    .map(([arc, spans]) => ({ arc, share: 1 - secondsOf(withoutSpans([horizon], spans)) / secondsOf([horizon]) }))
    .filter(({ share }) => share > 0);
  const snapshotAt = (time: number): Float32Array => {
    const seconds = sharedArray(Float32Array, arcMeters.length);
    for (let arc = 0; arc < seconds.length; arc++) seconds[arc] = arcMeters[arc] / driving.speedAt(arc, time);
    for (const { arc, share } of closed)
      seconds[arc] = share === 1 ? CLOSED_SECONDS : seconds[arc] * (1 + LONGER_OPEN_BONUS * share);
    return seconds;
  };
  const times = distinctMoments(driving, horizon, around);
  if (closed.every(({ share }) => share === 1)) return times.map(snapshotAt);
  const withClosures = snapshotAt(times[0]);
  for (const { arc } of closed) withClosures[arc] = CLOSED_SECONDS;
  return [...times.map(snapshotAt), withClosures];
}

function secondsOf(spans: Span[]): number {
  return sum(spans.map(([from, to]) => to - from));
}

function distinctMoments(driving: Driving, [from, until]: Span, around: Box): number[] {
  const { arcTail, arcMeters, junctionPoints } = driving.graph;
  const varying = range(0, arcTail.length).filter(
    (arc) =>
      contains(around, junctionPoints[2 * arcTail[arc]], junctionPoints[2 * arcTail[arc] + 1]) &&
      driving.nextBorder(arc, from) < until,
  );
  const stride = Math.ceil(varying.length / ARCS_COMPARED);
  const arcs = varying.filter((_, index) => index % stride === 0);
  const times = range(0, Math.ceil((until - from) / STEP_SECONDS) + 1).map((step) => from + step * STEP_SECONDS);
  const seconds = times.map((time) => arcs.map((arc) => arcMeters[arc] / driving.speedAt(arc, time)));
  return farthestPoints(seconds, MOST_SNAPSHOTS).map((index) => times[index]);
}

const MOST_PRICED_SNAPSHOTS: number = 3;
/** Turns a price per metre into one per second, so that priced arcs weigh about as much as timed ones. */
const TYPICAL_METERS_PER_SECOND: number = 15;

/** Each arc's length for its weight, as the seconds that it takes at a typical speed. */
export function lengthSnapshot({ arcMeters }: RoadGraph): Float32Array {
  return sharedCopy(
    Float32Array,
    arcMeters.map((meters) => meters / TYPICAL_METERS_PER_SECOND),
  );
}

/** For a network with tolls: snapshots with each arc's whole price for its weight, at the moments with the highest tolls that differ. */
export function takePricedSnapshots(driving: Driving, rates: Rates, [from, until]: Span): Float32Array[] {
  const { arcMeters } = driving.graph;
  const tariff = driving.tariff as ZoneCursor;
  const tolled = range(0, arcMeters.length).filter((arc) => tariff.hasProfile(arc));
  const times = range(0, Math.ceil((until - from) / STEP_SECONDS) + 1).map((step) => from + step * STEP_SECONDS);
  const timeByTotal = new Map(
    times.map((time) => [sum(tolled.map((arc) => arcMeters[arc] * tariff.valueAt(arc, time))), time]),
  );
  const perSecond = Math.max(LEAST_COST_PER_SECOND, rates.costPerSecond);
  const scale = perSecond + TYPICAL_METERS_PER_SECOND * rates.costPerMeter;
  const priceAt =
    (time: number) =>
    (meters: number, arc: number): number =>
      (meters * (perSecond / driving.speedAt(arc, time) + rates.costPerMeter + tariff.valueAt(arc, time) / 1000)) /
      scale;
  return [...timeByTotal]
    .sort(([a], [b]) => b - a)
    .slice(0, MOST_PRICED_SNAPSHOTS)
    .map(([, time]) => sharedCopy(Float32Array, arcMeters.map(priceAt(time))));
}
