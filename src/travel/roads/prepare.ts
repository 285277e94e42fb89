import type { Span } from "../../model/time.js";
import type { Rates } from "../../roads/cheapest-path.js";
import { arcsOf } from "../../roads/graph.js";
import type { Guide } from "../../roads/hierarchy/guide.js";
import type { Guides } from "../../roads/hierarchy/guides.js";
import type { Metric } from "../../roads/hierarchy/metric.js";
import type { RoadNetwork } from "../../roads/network.js";
import { type Conditions, drivingOf } from "../../roads/path-cache.js";
import type { Place } from "../../roads/place.js";
import { floorIndex, range } from "../../util/arrays.js";
import { type Deadline, isOver, now } from "../../util/clock.js";
import type { Run } from "../../util/run.js";
import { sharedCopy } from "../../util/shared-memory.js";
import { inTurns } from "../../util/turns.js";
import { placeNowhere } from "../sampled-times.js";
import { listAllBounds, MOST_LOCATIONS_FOR_ALL_BOUNDS, type SparseTable } from "../sparse/sparse-table.js";
import { denseTableBytes, type RoadTable } from "../travel-table.js";
import { buildCore, type Core } from "./core.js";
import { type CoreWeights, isTimeFree, weighEdges } from "./core-weights.js";
import { emptyDenseTable, sweepRows } from "./dense-rows.js";
import { chooseDepartures, mostSamples } from "./departures.js";
import { chooseHubs, hubCountFor } from "./hubs.js";
import { copyDenseTable, copySparseTable, estimateNewSpokes, NEW_PLACE, type Reuse, sweepAddedRows } from "./reuse.js";
import type { SweepWork } from "./row-sweeper.js";
import { lengthSnapshot, takeLiveSnapshots, takePricedSnapshots, takeSnapshots } from "./snapshots.js";
import { emptySparseTable, legCountsFor, sparseTableBytes, sweepHubs, sweepNearRows } from "./sparse-rows.js";
import { markUsefulArcs, planTrees, planTreesFor, pointsOf, spreadOut, type TreeJob } from "./useful-arcs.js";

export interface TravelTask {
  /** With a guide that covers the horizon. */
  conditions: Conditions & { guide: Guide };
  /** By location, those of the depots first. */
  places: Place[];
  depotCount: number;
  /** The location of open ends, or -1. */
  nowhere: number;
  /** When vehicles may be on the road. */
  horizon: Span;
  longestTripSeconds: number;
  /** Set if a leg may take a slower path that costs less. */
  rates?: Rates;
  /** By arc: 1 where an earlier table has marked it. This one adds its own. */
  isUseful: Uint8Array;
  /** Below 1, fewer and smaller trees are marked: that is done sooner, and misses more short cuts. */
  effort: number;
  /** From then on only what no table can do without is worked out. */
  deadline: Deadline;
}

/** The heavy work of preparing travel times, by name. */
export const TRAVEL_STEPS = {
  takeSnapshots: ({ conditions, horizon }: Pick<TravelTask, "conditions" | "horizon">) =>
    takeSnapshots(drivingOf(conditions), conditions.guide, horizon),
  takeLiveSnapshots: ({ conditions, horizon }: Pick<TravelTask, "conditions" | "horizon">): Float32Array[] =>
    takeLiveSnapshots(drivingOf(conditions), horizon),
  takePricedSnapshots: ({ conditions, horizon, rates }: TravelTask & { rates: Rates }): Float32Array[] =>
    takePricedSnapshots(drivingOf(conditions), rates, horizon),
  markUsefulArcs,
  buildCore: (task: TravelTask & { hasTolls: boolean }): { core: Core; weights: CoreWeights } => {
    const { conditions, places, isUseful, horizon, hasTolls, rates } = task;
    const driving = drivingOf(conditions);
    const core = buildCore(driving, places, isUseful, horizon, hasTolls ? driving.tariff : undefined);
    return { core, weights: weighEdges(core, rates) };
  },
  chooseHubs,
  sweepRows,
  sweepHubs,
  sweepNearRows,
  copyDenseTable,
  copySparseTable,
  sweepAddedRows,
  estimateNewSpokes,
  listAllBounds,
} as const;

/** Who does the work. */
export interface Preparers {
  run: Run<typeof TRAVEL_STEPS>;
  threads: number;
  guides: Guides;
}

/** Up to this many locations, every leg gets samples of its own. */
const MOST_LOCATIONS_FOR_ALL_LEGS: number = 320;
/** So many depots get legs from and to all locations. Any more are homes of drivers, from which few trips start. */
const MOST_DEPOTS: number = 12;
/** Marking may take this share of the time that is left. */
const MARKING_SHARE: number = 0.5;
/** Once time is up, a table gets this share of its hubs. */
const HUBS_IN_HASTE: number = 0.25;

export function roadTableBytes(locationCount: number, hasTolls: boolean): number {
  const values = mostSamples(locationCount) * (hasTolls ? 2 : 1);
  return locationCount <= MOST_LOCATIONS_FOR_ALL_LEGS
    ? denseTableBytes(locationCount, values * Float32Array.BYTES_PER_ELEMENT)
    : sparseTableBytes(locationCount, values) +
        (locationCount > MOST_LOCATIONS_FOR_ALL_BOUNDS ? 0 : denseTableBytes(locationCount, 0));
}

/** Those that get legs from and to all locations. */
export function depotsOf({ places, depotCount, nowhere }: TravelTask): number[] {
  return spreadOut(places.slice(0, depotCount), MOST_DEPOTS).filter((depot) => depot !== nowhere);
}

/**
 * Travel times between the locations, in three steps: mark the arcs that best paths use in a few snapshots of the
 * traffic, contract those into a small core, and sweep the core from each location for all departures at once.
 * Where time is free, the distances are those of the shortest paths. Where a useful arc has a toll, legs get surcharges.
 */
export class Preparation {
  private readonly task: TravelTask;
  private readonly run: Preparers["run"];
  private readonly guides: Guides;
  private readonly lanes: { threads: number; stopFlag: Int32Array };
  private readonly depots: number[];
  private readonly markingEnd: Deadline;

  constructor(task: TravelTask, { run, threads, guides }: Preparers) {
    const { deadline, stopFlag } = task.deadline;
    this.task = task;
    this.run = run;
    this.guides = guides;
    this.lanes = { threads, stopFlag };
    this.depots = depotsOf(task);
    this.markingEnd = { deadline: now() + MARKING_SHARE * (deadline - now()), stopFlag };
  }

  /** Whether some of the work so far may have been cut short. */
  get hasHurried(): boolean {
    return isOver(this.markingEnd);
  }

  async fromScratch(): Promise<RoadTable> {
    const { task, run, lanes, depots } = this;
    const { places, nowhere, effort, deadline } = task;
    const hasTolls = await this.mark((snapshotCount) => planTrees(places, depots, snapshotCount, effort));
    const { core, weights } = await run("buildCore", { ...task, hasTolls });
    const departures = sharedCopy(Float64Array, departuresFor(core, task));
    if (places.length <= MOST_LOCATIONS_FOR_ALL_LEGS) {
      const work = this.sweepWork(core, weights, emptyDenseTable(places.length, departures, hasTolls));
      await inTurns(places.length, lanes, (turns) => run("sweepRows", { ...work, turns }));
      if (nowhere >= 0) placeNowhere(work.table, nowhere);
      return work.table;
    }
    const points = pointsOf(places);
    const among = range(0, places.length).filter((location) => location !== nowhere);
    const count = hubCountFor(among.length) * (isOver(deadline) ? HUBS_IN_HASTE : 1);
    const { hubs, locations } = await run("chooseHubs", { core, points, among, count });
    const legCounts = legCountsFor(places.length, depots);
    const { table, firstLeg } = emptySparseTable({ points, nowhere, hubs, departures }, legCounts, hasTolls);
    const [work, layout] = [this.sweepWork(core, weights, table), { depots, locations, firstLeg }];
    await inTurns(hubs.length, lanes, (turns) => run("sweepHubs", { ...work, turns }));
    await inTurns(locations.length, lanes, (turns) => run("sweepNearRows", { ...work, layout, turns, deadline }));
    return this.withAllBounds(table);
  }

  /** Works out only the legs from and to the places that the earlier table lacks. */
  async from({ earlier, earlierOf }: Reuse<RoadTable>): Promise<RoadTable> {
    const { task, run, lanes, depots } = this;
    if (earlier.kind === "samples") return run("copyDenseTable", { earlier, earlierOf });
    const [points, { nowhere }] = [pointsOf(task.places), task];
    const { table, rows } = await run("copySparseTable", { earlier, earlierOf, points, nowhere, depots });
    if (rows.length === 0) return this.withAllBounds(table);
    await this.mark((count) => planTreesFor(rows, (location) => earlierOf[location] === NEW_PLACE, count));
    const { core, weights } = await run("buildCore", { ...task, hasTolls: table.surcharges !== undefined });
    const work = this.sweepWork(core, weights, table);
    await inTurns(rows.length, lanes, (turns) => run("sweepAddedRows", { ...work, rows, turns }));
    await run("estimateNewSpokes", { table, earlierOf });
    return this.withAllBounds(table);
  }

  private async withAllBounds(table: SparseTable): Promise<SparseTable> {
    if (table.locationCount > MOST_LOCATIONS_FOR_ALL_BOUNDS) return table;
    return { ...table, allBounds: await this.run("listAllBounds", table) };
  }

  /** Returns whether tolls count on any of the useful arcs. */
  private async mark(plan: (snapshotCount: number) => TreeJob[]): Promise<boolean> {
    const { task, run, guides, markingEnd: deadline } = this;
    const { conditions, places, horizon, rates, isUseful } = task;
    const { network, guide } = conditions;
    const { graph } = network;
    const markIn = async (known: Metric[], more: Float32Array[]): Promise<void> => {
      const snapshots = [...known, ...(await Promise.all(more.map((weights) => guides.metricOf(graph, weights))))];
      const jobs = plan(snapshots.length);
      const work = { graph, hierarchy: guide.hierarchy, places, snapshots, jobs, deadline, isUseful };
      await inTurns(jobs.length, this.lanes, (turns) => run("markUsefulArcs", { ...work, turns }));
    };
    const { states, allClosed } = await run("takeSnapshots", { conditions, horizon });
    const live = network.live ? await run("takeLiveSnapshots", { conditions, horizon }) : [];
    await markIn(states, [...(allClosed ? [allClosed] : []), ...live]);
    if (isTimeFree(rates)) await markIn([], [lengthSnapshot(graph)]);
    if (!rates?.countsTolls || !meetsTolls(network, places, isUseful)) return false;
    await markIn([], await run("takePricedSnapshots", { ...task, rates }));
    return true;
  }

  private sweepWork<Table extends RoadTable>(core: Core, weights: CoreWeights, table: Table): SweepWork<Table> {
    const { rates, horizon } = this.task;
    return { core, weights, table, rates, distanceSample: floorIndex(table.departures, (horizon[0] + horizon[1]) / 2) };
  }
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
