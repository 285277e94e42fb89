/** A snapshot is a weight for every arc. The best paths in a few of them have nearly all arcs that any leg of the day uses. */
import { withoutSpans } from "../../model/spans.js";
import type { Span } from "../../model/time.js";
import { LEAST_COST_PER_SECOND, type Rates } from "../../roads/cheapest-path.js";
import type { Driving } from "../../roads/driving.js";
import type { RoadGraph } from "../../roads/graph.js";
import type { Guide } from "../../roads/hierarchy/guide.js";
import type { Metric } from "../../roads/hierarchy/metric.js";
import { STEP_SECONDS, stateAtMoment } from "../../roads/hierarchy/traffic-states.js";
import type { ZoneCursor } from "../../roads/zone-cursor.js";
import { range, sum } from "../../util/arrays.js";
import { sharedArray, sharedCopy } from "../../util/shared-memory.js";

/** Finite, so that a location behind a closure is still reached. */
const CLOSED_SECONDS: number = 1e6;
/** Of two passages along one road, the one that is open for longer wins by up to this share. */
const LONGER_OPEN_BONUS: number = 0.01;

/**
 * Each state of the traffic within the horizon, with the closures that last throughout. If there are others, the arcs'
 * seconds with all of those in force come too.
 */
export function takeSnapshots(
  driving: Driving,
  guide: Guide,
  horizon: Span,
): { states: Metric[]; allClosed?: Float32Array } {
  const metrics = [...new Set(momentsIn(horizon).map((time) => guide.metrics[stateAtMoment(guide, time)]))];
  const closed = [...driving.closures]
    .map(([arc, spans]) => ({ arc, share: 1 - secondsOf(withoutSpans([horizon], spans)) / secondsOf([horizon]) }))
    .filter(({ share }) => share > 0);
  if (closed.length === 0) return { states: metrics };
  const states = metrics.map((metric) => {
    const arcWeights = sharedCopy(Float32Array, metric.arcWeights);
    for (const { arc, share } of closed)
      arcWeights[arc] = share === 1 ? CLOSED_SECONDS : arcWeights[arc] * (1 + LONGER_OPEN_BONUS * share);
    return { ...metric, arcWeights };
  });
  if (closed.every(({ share }) => share === 1)) return { states };
  const allClosed = sharedCopy(Float32Array, metrics[0].arcWeights);
  for (const { arc } of closed) allClosed[arc] = CLOSED_SECONDS;
  return { states, allClosed };
}

function momentsIn([from, until]: Span): number[] {
  return range(0, Math.ceil((until - from) / STEP_SECONDS) + 1).map((step) =>
    Math.min(until, from + step * STEP_SECONDS),
  );
}

function secondsOf(spans: Span[]): number {
  return sum(spans.map(([from, to]) => to - from));
}

/** The jams of this moment, and what is left of them this much later. */
const LIVE_MOMENTS: number[] = [0, 1800];

/** The arcs' seconds at the first moments of the horizon that have live speeds. */
export function takeLiveSnapshots(driving: Driving, [from, until]: Span): Float32Array[] {
  const { live, graph } = driving;
  if (!live) return [];
  const moments = LIVE_MOMENTS.map((seconds) => Math.max(from, live.measuredAt) + seconds);
  return moments
    .filter((time) => time < Math.min(until, live.until))
    .map((time) => {
      const seconds = sharedArray(Float32Array, graph.arcMeters.length);
      for (let arc = 0; arc < seconds.length; arc++) seconds[arc] = graph.arcMeters[arc] / driving.speedAt(arc, time);
      for (const arc of driving.closures.keys()) if (driving.isClosed(arc, time)) seconds[arc] = CLOSED_SECONDS;
      return seconds;
    });
}

export function lengthSnapshot({ arcMeters }: RoadGraph): Float32Array {
  return sharedCopy(Float32Array, arcMeters);
}

const MOST_PRICED_SNAPSHOTS: number = 3;

/** For a network with tolls: snapshots with each arc's whole price for its weight, at the moments with the highest tolls that differ. */
export function takePricedSnapshots(driving: Driving, rates: Rates, horizon: Span): Float32Array[] {
  const { arcMeters } = driving.graph;
  const tariff = driving.tariff as ZoneCursor;
  const tolled = range(0, arcMeters.length).filter((arc) => tariff.hasProfile(arc));
  const timeByTotal = new Map(
    momentsIn(horizon).map((time) => [sum(tolled.map((arc) => arcMeters[arc] * tariff.valueAt(arc, time))), time]),
  );
  const perSecond = Math.max(LEAST_COST_PER_SECOND, rates.costPerSecond);
  const priceAt =
    (time: number) =>
    (meters: number, arc: number): number =>
      meters * (perSecond / driving.speedAt(arc, time) + rates.costPerMeter + tariff.valueAt(arc, time) / 1000);
  return [...timeByTotal]
    .sort(([a], [b]) => b - a)
    .slice(0, MOST_PRICED_SNAPSHOTS)
    .map(([, time]) => sharedCopy(Float32Array, arcMeters.map(priceAt(time))));
}
