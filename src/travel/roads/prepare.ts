import { boxAround } from "../../model/coordinates.js";
import type { Span } from "../../model/time.js";
import type { Rates } from "../../roads/cheapest-path.js";
import { arcsOf } from "../../roads/graph.js";
import type { RoadNetwork } from "../../roads/network.js";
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
import { shortenRows } from "./shortest-sweep.js";
import { lengthSnapshot, takePricedSnapshots, takeSnapshots } from "./snapshots.js";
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
  /** By arc, where another table of the same places has marked its arcs already. This one adds its own. */
  isUseful?: Uint8Array;
  /** Set if a leg may take a slower path that costs less. */
  rates?: Rates;
}

/** The heavy work of preparing travel times, by name. */
export const TRAVEL_STEPS = {
  takeSnapshots: ({ conditions, places, horizon }: TravelTask): Float32Array[] =>
    takeSnapshots(drivingOf(conditions), horizon, boxAround(places, 5000)),
  takePricedSnapshots: ({ conditions, horizon, rates }: TravelTask & { rates: Rates }): Float32Array[] =>
    takePricedSnapshots(drivingOf(conditions), rates, horizon),
  markUsefulArcs,
  buildCore: ({
    conditions,
    places,
    horizon,
    isUseful,
    hasTolls,
  }: TravelTask & { isUseful: Uint8Array; hasTolls: boolean }): Core => {
    const driving = drivingOf(conditions);
    return buildCore(driving, places, isUseful, horizon, hasTolls ? driving.tariff : undefined);
  },
  sweepRows,
  priceRows,
  shortenRows,
} as const;

/**
 * Travel times between all locations, in three steps: mark the arcs that fastest paths use in a few snapshots of the
 * traffic, contract those into a small core, and sweep the core from each location for all departures at once.
 * Where time is free, the distances are those of the shortest paths. Where a useful arc has a toll, legs get surcharges.
 */
export async function prepareTravel(
  task: TravelTask,
  run: Run<typeof TRAVEL_STEPS>,
  threads: number,
): Promise<TravelTable> {
  const { places, horizon, rates } = task;
  const { network } = task.conditions;
  const { graph } = network;
  const inParallel = <T>(items: T[], work: (share: T[]) => Promise<void>): Promise<unknown> =>
    Promise.all(range(0, threads).map((thread) => work(items.filter((_, index) => index % threads === thread))));
  const { isUseful = sharedArray(Uint8Array, graph.arcMeters.length) } = task;
  const mark = (snapshots: Float32Array[]): Promise<unknown> =>
    inParallel(planTrees(places, task.depotCount, snapshots.length, task.effort ?? 1), (jobs) =>
      run("markUsefulArcs", { graph, places, snapshots, jobs, isUseful }),
    );

  const isTimeFree = rates !== undefined && rates.costPerSecond === 0 && rates.costPerMeter > 0;
  await mark(await run("takeSnapshots", task));
  if (isTimeFree) await mark([lengthSnapshot(graph)]);
  const hasTolls = rates?.countsTolls === true && meetsTolls(network, places, isUseful);
  if (hasTolls) await mark(await run("takePricedSnapshots", { ...task, rates }));
  const core = await run("buildCore", { ...task, isUseful, hasTolls });

  const departures = departuresFor(core, task);
  const samples = (): Float32Array => sharedArray(Float32Array, places.length ** 2 * departures.length);
  const table = {
    kind: "samples" as const,
    departures: sharedCopy(Float64Array, departures),
    seconds: samples(),
    surcharges: hasTolls ? samples() : undefined,
    ...emptyLowerBounds(places.length),
  };
  const distanceSample = floorIndex(departures, (horizon[0] + horizon[1]) / 2);
  const locations = [...places.keys()];
  await inParallel(locations, (sources) => run("sweepRows", { core, table, sources, distanceSample }));
  if (isTimeFree) await inParallel(locations, (sources) => run("shortenRows", { core, table, sources }));
  if (hasTolls) await inParallel(locations, (sources) => run("priceRows", { core, table, rates, sources }));
  return table;
}

/** How much earlier the samples before a border begin where roads have hours. */
const LEAD_FOR_HOURS: number = 3;

/**
 * A trip that is longer than was foreseen, and so starts before the samples do, is a little off where speeds change. Where
 * a road closes, it would seem never to get there in time. A wait for a road to open runs back to the start of the day.
 */
function departuresFor({ borders, hasHours }: Core, { horizon, longestTripSeconds, places }: TravelTask): number[] {
  const lead = longestTripSeconds * (hasHours ? LEAD_FOR_HOURS : 1);
  const departures = chooseDepartures([...borders.subarray(0, -1)], lead, places.length);
  const first = 60 * Math.max(0, Math.floor(horizon[0] / 60));
  return hasHours && first < departures[0] ? [first, ...departures] : departures;
}

/** Whether a useful arc has a toll, or the link of some place does. */
function meetsTolls({ graph, tolls }: RoadNetwork, places: Place[], isUseful: Uint8Array): boolean {
  if (!tolls) return false;
  const ownArcs = new Set(places.flatMap((place) => ("link" in place ? arcsOf(graph, place.link) : [])));
  return tolls.arcProfile.some((profile, arc) => profile !== 0 && (isUseful[arc] === 1 || ownArcs.has(arc)));
}
