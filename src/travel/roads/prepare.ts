import { boxAround } from "../../model/coordinates.js";
import type { Span } from "../../model/time.js";
import type { Rates } from "../../roads/cheapest-path.js";
import { type Conditions, drivingOf } from "../../roads/path-cache.js";
import type { Place } from "../../roads/place.js";
import { floorIndex, range } from "../../util/arrays.js";
import type { Run } from "../../util/run.js";
import { sharedArray, sharedCopy } from "../../util/shared-memory.js";
import { emptyLowerBounds } from "../lower-bounds.js";
import type { TravelTable } from "../travel-table.js";
import { buildCore, type Core } from "./core.js";
import { chooseDepartures } from "./departures.js";
import { priceRows } from "./price-sweep.js";
import { takePricedSnapshots, takeSnapshots } from "./snapshots.js";
import { sweepRows } from "./sweep.js";
import { markUsefulArcs, planTrees } from "./useful-arcs.js";

export interface TravelTask {
  conditions: Conditions;
  /** By location, those of the depots first. */
  places: Place[];
  depotCount: number;
  /** When vehicles may be on the road. */
  horizon: Span;
  longestTripSeconds: number;
  /** Below 1, fewer and smaller trees are grown: that is done sooner, and misses more short cuts. */
  effort?: number;
  /** Set if tolls are to be traded against time and distance. */
  rates?: Rates;
}

/** The heavy work of preparing travel times, by name. */
export const TRAVEL_STEPS = {
  takeSnapshots: ({ conditions, places, horizon, rates }: TravelTask): Float32Array[] => {
    const driving = drivingOf(conditions);
    const priced = rates && driving.tariff ? takePricedSnapshots(driving, driving.tariff, rates, horizon) : [];
    return [...takeSnapshots(driving, horizon, boxAround(places, 5000)), ...priced];
  },
  markUsefulArcs,
  buildCore: ({ conditions, places, horizon, rates, isUseful }: TravelTask & { isUseful: Uint8Array }): Core => {
    const driving = drivingOf(conditions);
    return buildCore(driving, places, isUseful, horizon, rates && driving.tariff);
  },
  sweepRows,
  priceRows,
} as const;

/**
 * Travel times between all locations, in three steps: mark the arcs that fastest paths use in a few snapshots of the
 * traffic, contract those into a small core, and sweep the core from each location for all departures at once.
 */
export async function prepareTravel(
  task: TravelTask,
  run: Run<typeof TRAVEL_STEPS>,
  threads: number,
): Promise<TravelTable> {
  const { places, horizon, rates } = task;
  const { graph } = task.conditions.network;
  const inParallel = <T>(items: T[], work: (share: T[]) => Promise<void>): Promise<unknown> =>
    Promise.all(range(0, threads).map((thread) => work(items.filter((_, index) => index % threads === thread))));

  const snapshots = await run("takeSnapshots", task);
  const isUseful = sharedArray(Uint8Array, graph.arcMeters.length);
  await inParallel(planTrees(places, task.depotCount, snapshots.length, task.effort ?? 1), (jobs) =>
    run("markUsefulArcs", { graph, places, snapshots, jobs, isUseful }),
  );
  const core = await run("buildCore", { ...task, isUseful });

  const departures = chooseDepartures([...core.borders.subarray(0, -1)], task.longestTripSeconds, places.length);
  const table = {
    kind: "samples" as const,
    departures: sharedCopy(Float64Array, departures),
    seconds: sharedArray(Float32Array, places.length ** 2 * departures.length),
    surcharges: rates && sharedArray(Float32Array, places.length ** 2 * departures.length),
    ...emptyLowerBounds(places.length),
  };
  const distanceSample = floorIndex(departures, (horizon[0] + horizon[1]) / 2);
  await inParallel([...places.keys()], (sources) => run("sweepRows", { core, table, sources, distanceSample }));
  if (rates) await inParallel([...places.keys()], (sources) => run("priceRows", { core, table, rates, sources }));
  return table;
}
