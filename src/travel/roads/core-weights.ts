import { LEAST_COST_PER_SECOND, type Rates } from "../../roads/cheapest-path.js";
import { range } from "../../util/arrays.js";
import { farthestPoints } from "../../util/farthest-point-sampling.js";
import { sharedArray } from "../../util/shared-memory.js";
import type { Core } from "./core.js";

/** A few ways to weigh the edges of a core, all in about the size of seconds. The best paths by these are worth a sweep. */
export interface CoreWeights {
  /** Each edge at the best of its zones. */
  freeFlow: Float32Array;
  /** The zones that differ most from that, and from each other. */
  zones: Float32Array[];
  /** Set if time is free. */
  lengths: Float32Array | undefined;
  /** Where tolls count: each edge's whole price in the zones whose tolls differ most. */
  prices: Float32Array[];
}

const MOST_ZONES: number = 5;
const MOST_PRICED_ZONES: number = 3;
const EDGES_COMPARED: number = 4000;
/** Turns a length into a time, and a price per metre into one per second. */
const TYPICAL_METERS_PER_SECOND: number = 15;

export function isTimeFree(rates: Rates | undefined): boolean {
  return rates !== undefined && rates.costPerSecond === 0 && rates.costPerMeter > 0;
}

export function weighEdges(core: Core, rates: Rates | undefined): CoreWeights {
  const { borders, edgeSeconds, edgeTolls, edgeMeters } = core;
  const zoneCount = borders.length;
  const weighed = (weigh: (edge: number) => number): Float32Array => {
    const weights = sharedArray(Float32Array, edgeMeters.length);
    for (let edge = 0; edge < weights.length; edge++) weights[edge] = weigh(edge);
    return weights;
  };
  const mostUnlike = (weighers: ((edge: number) => number)[], edges: number[], most: number): Float32Array[] =>
    farthestPoints(
      weighers.map((weigh) => edges.map(weigh)),
      most,
    ).chosen.map((index) => weighed(weighers[index]));

  const least = weighed((edge) => {
    let seconds = Infinity;
    for (let zone = 0; zone < zoneCount; zone++) seconds = Math.min(seconds, edgeSeconds[edge * zoneCount + zone]);
    return seconds;
  });
  const stride = Math.ceil(least.length / EDGES_COMPARED);
  const changesMuch = (edge: number): boolean =>
    core.hasHours && edgeSeconds.subarray(edge * zoneCount, (edge + 1) * zoneCount).some((each) => each > 1e5);
  const sample = range(0, least.length).filter((edge) => edge % stride === 0 || changesMuch(edge));
  const byZone = range(0, zoneCount).map((zone) => (edge: number) => edgeSeconds[edge * zoneCount + zone]);
  const [freeFlow, ...zones] = mostUnlike([(edge) => least[edge], ...byZone], sample, 1 + MOST_ZONES);

  const lengths = isTimeFree(rates) ? weighed((edge) => edgeMeters[edge] / TYPICAL_METERS_PER_SECOND) : undefined;
  if (!rates || edgeTolls.length === 0) return { freeFlow, zones, lengths, prices: [] };
  const perSecond = Math.max(LEAST_COST_PER_SECOND, rates.costPerSecond);
  const scale = perSecond + TYPICAL_METERS_PER_SECOND * rates.costPerMeter;
  const priceIn = range(0, zoneCount).map(
    (zone) => (edge: number) =>
      (perSecond * least[edge] + rates.costPerMeter * edgeMeters[edge] + edgeTolls[edge * zoneCount + zone]) / scale,
  );
  return { freeFlow, zones, lengths, prices: mostUnlike(priceIn, range(0, least.length), MOST_PRICED_ZONES) };
}
