import { LRUCache } from "lru-cache";
import { Calendar, HOUR, type Span } from "../../model/time.js";
import type { Run } from "../../util/run.js";
import { bytesOf, sharedArray } from "../../util/shared-memory.js";
import { LEAST_COST_PER_SECOND, type Rates } from "../cheapest-path.js";
import type { RoadGraph } from "../graph.js";
import type { ProfileTable } from "../network.js";
import { type Conditions, drivingOf } from "../path-cache.js";
import type { Guide } from "./guide.js";
import { contractInOrder, type Hierarchy } from "./hierarchy.js";
import { customize, type Metric } from "./metric.js";
import { bisect, dissect, peel } from "./order.js";
import { type Patch, wholePatch } from "./patch.js";
import { FREE_FLOW, findTrafficStates, withUnknownTraffic } from "./traffic-states.js";

/** The heavy work of making a guide, by name. */
export const GUIDE_STEPS = {
  peelAndBisect: (graph: RoadGraph): ReturnType<typeof bisect> & { peeled: Int32Array } => {
    const { order, rest } = peel(wholePatch(graph));
    return { peeled: order, ...bisect(rest, graph.junctionPoints) };
  },
  dissect: ({ patch, graph }: { patch: Patch; graph: RoadGraph }): Int32Array => dissect(patch, graph.junctionPoints),
  contractInOrder: ({ graph, order }: { graph: RoadGraph; order: Int32Array }): Hierarchy =>
    contractInOrder(graph, order),
  findTrafficStates: ({ conditions, span }: { conditions: Conditions; span: Span }) =>
    findTrafficStates(drivingOf(conditions), span),
  customize: (work: { hierarchy: Hierarchy; graph: RoadGraph; arcWeights: Float32Array }): Metric =>
    customize(work.hierarchy, work.graph, work.arcWeights),
} as const;

/** A date and the night after it. At other times a guide knows only free flow. */
export const ONE_DAY: Span = [0, 30 * HOUR];
/** Vehicles share a guide if their top speeds round up to the same multiple of this. */
const SPEED_STEP_KMH: number = 10;
const METRICS_KEPT: number = 12;
const GUIDE_BYTES_KEPT: number = 256 * 2 ** 20;

/** Each is kept for as long as its graph or its speeds are in use, so that a change of speeds costs only new metrics. */
const hierarchies: WeakMap<RoadGraph, Promise<Hierarchy>> = new WeakMap();
const recentMetrics: WeakMap<RoadGraph, { arcWeights: Float32Array; metric: Promise<Metric> }[]> = new WeakMap();
const recentGuides: WeakMap<ProfileTable, LRUCache<string, Promise<Guide>>> = new WeakMap();

/** Makes guides and metrics for the vehicles on some roads, or finds those that were made before. */
export class Guides {
  private readonly roads: RoadGraph;
  private readonly run: Run<typeof GUIDE_STEPS>;

  /** `roads` is the plain graph, from which those of the vehicles are made. */
  constructor(roads: RoadGraph, run: Run<typeof GUIDE_STEPS>) {
    this.roads = roads;
    this.run = run;
  }

  /** Live speeds change every minute, so they get no metrics of their own. */
  async guideFor(conditions: Conditions, span: Span = ONE_DAY): Promise<Guide> {
    const { live, ...network } = conditions.network;
    const guide = await this.usualGuideFor({ ...conditions, network }, span);
    if (!live) return guide;
    const { epochSeconds } = new Calendar(conditions.date, network.graph.locale);
    return { ...guide, ...withUnknownTraffic(guide, [live.span[0] - epochSeconds, live.span[1] - epochSeconds]) };
  }

  private usualGuideFor({ network, date, profile }: Conditions, span: Span): Promise<Guide> {
    const maxSpeedKmh = SPEED_STEP_KMH * Math.ceil(profile.maxSpeedKmh / SPEED_STEP_KMH);
    const key = `${date} ${maxSpeedKmh} ${span}`;
    const known = recentGuides.get(network.speeds) ?? new LRUCache({ maxSize: GUIDE_BYTES_KEPT });
    recentGuides.set(network.speeds, known);
    const kept = known.get(key);
    if (kept) return kept;
    const guide = this.makeGuide({ network, date, profile: { maxSpeedKmh } }, span);
    known.set(key, guide, { size: 1 });
    guide.then(
      ({ metrics }) => {
        known.delete(key);
        known.set(key, guide, { size: 1 + Math.min(GUIDE_BYTES_KEPT / 2, bytesOf([...new Set(metrics)])) });
      },
      () => known.delete(key),
    );
    return guide;
  }

  /** The guide with the prices of a vehicle that has these rates. */
  async withPrices(guide: Guide, graph: RoadGraph, rates: Rates, speedFactor: number): Promise<Guide> {
    const seconds = guide.metrics[FREE_FLOW].arcWeights;
    const perSecond = Math.max(LEAST_COST_PER_SECOND, rates.costPerSecond) / speedFactor;
    const prices = sharedArray(Float32Array, seconds.length);
    for (let arc = 0; arc < prices.length; arc++)
      prices[arc] = perSecond * seconds[arc] + rates.costPerMeter * graph.arcMeters[arc];
    return { ...guide, prices: await this.metricOf(graph, prices) };
  }

  metricOf(graph: RoadGraph, arcWeights: Float32Array): Promise<Metric> {
    const known = recentMetrics.get(graph) ?? [];
    const entry = known.find((each) => areEqual(each.arcWeights, arcWeights)) ?? {
      arcWeights,
      metric: this.hierarchy().then((hierarchy) => this.run("customize", { hierarchy, graph, arcWeights })),
    };
    recentMetrics.set(graph, [entry, ...known.filter((each) => each !== entry)].slice(0, METRICS_KEPT));
    entry.metric.catch(() => recentMetrics.delete(graph));
    return entry.metric;
  }

  private async makeGuide(conditions: Conditions, span: Span): Promise<Guide> {
    const [hierarchy, { arcSeconds, ...states }] = await Promise.all([
      this.hierarchy(),
      this.run("findTrafficStates", { conditions, span }),
    ]);
    const metrics = await Promise.all(arcSeconds.map((seconds) => this.metricOf(conditions.network.graph, seconds)));
    return { ...states, hierarchy, metrics };
  }

  /** It takes longest, and needs no speeds. */
  hierarchy(): Promise<Hierarchy> {
    const { roads } = this;
    const hierarchy = hierarchies.get(roads) ?? this.makeHierarchy();
    hierarchies.set(roads, hierarchy);
    hierarchy.catch(() => hierarchies.delete(roads));
    return hierarchy;
  }

  private async makeHierarchy(): Promise<Hierarchy> {
    const { roads: graph, run } = this;
    const { peeled, sides, separator } = await run("peelAndBisect", graph);
    const dissected = await Promise.all(sides.map((patch) => run("dissect", { patch, graph })));
    const order = sharedArray(Int32Array, graph.junctionCount);
    let count = 0;
    for (const part of [peeled, ...dissected, separator]) {
      order.set(part, count);
      count += part.length;
    }
    return run("contractInOrder", { graph, order });
  }
}

function areEqual(a: Float32Array, b: Float32Array): boolean {
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
  return true;
}
