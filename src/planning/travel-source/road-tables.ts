import type { CheckedProblem, Stop } from "../../model/checked-problem.js";
import { boxAround } from "../../model/coordinates.js";
import { LIMITS } from "../../model/limits.js";
import { DAY, type Span } from "../../model/time.js";
import { profileKey, topSpeedKmh } from "../../model/vehicle-profile.js";
import { Guides, ONE_DAY } from "../../roads/hierarchy/guides.js";
import { UNREACHABLE_SECONDS } from "../../travel/roads/core.js";
import { Preparation, roadTableBytes, type TravelTask } from "../../travel/roads/prepare.js";
import { type FleetTables, openBounds, type RoadTable } from "../../travel/travel-table.js";
import { groupBy, range } from "../../util/arrays.js";
import type { Deadline } from "../../util/clock.js";
import { sharedArray, sharedCopy } from "../../util/shared-memory.js";
import type { RoadConditions } from "../timing/road-timing.js";
import type { Workers } from "../workers/pool.js";
import type { Area, Journey } from "./area.js";
import { checkTableMemory } from "./memory.js";
import { horizonOf, type Period, periodsOf, wholePeriod } from "./periods.js";
import { findRecentTable, keepTable } from "./recent-tables.js";
import type { TravelSource } from "./travel-source.js";

/** A slow trip across all stops: it only sizes the stretch of the day that is sampled. */
const SLOW_KMH: number = 40;
/** For each further vehicle profile, which builds on the arcs of the first. */
const LESSER_EFFORT: number = 0.25;
/** Whether the pulled roads are enough is checked by about so many trips from depots and vehicles under way, and as many back. */
const TRIPS_CHECKED: number = 100_000;
/** Of a horizon that is longer than this, only the traffic of the first days decides which arcs are marked. */
const LONGEST_GUIDED_SECONDS: number = 8 * DAY;

interface Roads extends Pick<TravelSource, "widenFor"> {
  conditionsFor(type: number): RoadConditions;
}

type TypePeriod = Period & { type: number };
type Extent = Pick<TravelTask, "horizon" | "longestTripSeconds">;

/** Prepares the travel tables of one problem on roads: one for each group of vehicle types that drive alike. */
export class RoadTables {
  private readonly problem: CheckedProblem;
  private readonly roads: Roads;
  private readonly area: Area;
  private readonly workers: Workers;
  private readonly deadline: Deadline;
  /** The useful arcs that the tables so far have found, by the key of their network. */
  private readonly marks: Map<string, Uint8Array> = new Map();

  constructor(problem: CheckedProblem, roads: Roads, area: Area, workers: Workers, deadline: Deadline) {
    this.problem = problem;
    this.roads = roads;
    this.area = area;
    this.workers = workers;
    this.deadline = deadline;
  }

  async prepare(): Promise<FleetTables> {
    const { problem } = this;
    const { vehicleTypes } = problem;
    const slowestKmh = Math.min(SLOW_KMH, ...vehicleTypes.map(({ profile }) => topSpeedKmh(profile)));
    const { minX, minY, maxX, maxY } = boxAround(this.roads.conditionsFor(0).places);
    const longestTripSeconds = 600 + (3.6 * Math.hypot(maxX - minX, maxY - minY)) / slowestKmh;
    const tables: RoadTable[] = [];
    const tableOf = vehicleTypes.map(() => 0);
    for (const group of this.groupsSharingTables(horizonOf(problem, longestTripSeconds))) {
      const first = Math.min(...group.map(({ midnight }) => midnight));
      const horizon: Span = [
        Math.min(...group.map(({ span, midnight }) => span[0] - midnight)) + first,
        Math.max(...group.map(({ span, midnight }) => span[1] - midnight)) + first,
      ];
      const table = await this.prepareTable(group[0].type, { horizon, longestTripSeconds });
      for (const midnight of new Set(group.map((member) => member.midnight))) {
        for (const { type } of group.filter((member) => member.midnight === midnight)) tableOf[type] = tables.length;
        tables.push(laterBy(table, midnight - first));
      }
    }
    return { tables, tableOf, horizon: LIMITS.roadHorizonSeconds + DAY };
  }

  /** If a table for each kind of day would take too much memory, all days share one. */
  private groupsSharingTables(horizon: Span): TypePeriod[][] {
    const { problem, area } = this;
    const conditions = problem.vehicleTypes.map((_, type) => this.roads.conditionsFor(type));
    const hasTolls = conditions.some(({ rates }) => rates?.countsTolls);
    const group = (periods: Period[]): TypePeriod[][] => {
      const typed = periods.map((period, type) => ({ ...period, type }));
      return [...groupBy(typed, ({ type, key }) => `${tableKey(conditions[type])} ${key}`).values()];
    };
    const networks = [...new Set(area.byVehicle)].map(({ network }) => network);
    const byDay = group(periodsOf(problem, area.network, networks, horizon));
    const fits = byDay.length * roadTableBytes(problem.locations.length, hasTolls) <= LIMITS.tableBytes;
    const groups = fits ? byDay : group(conditions.map(() => wholePeriod(horizon)));
    checkTableMemory(problem, groups.length, hasTolls);
    return groups;
  }

  /** Prepares again on more of the map whenever a faster way might lie outside the part that was pulled. */
  private async prepareTable(type: number, extent: Extent): Promise<RoadTable> {
    for (;;) {
      const table = await this.prepareInArea(type, extent);
      if (!this.area.network.graph.region || !(await this.roads.widenFor(this.journeysIn(table, type)))) return table;
    }
  }

  private async prepareInArea(type: number, extent: Extent): Promise<RoadTable> {
    const { problem, marks, deadline } = this;
    const { run, threads } = this.workers;
    const { places, rates, nowhere, ...conditions } = this.roads.conditionsFor(type);
    const { network } = conditions;
    const guides = new Guides(this.area.network.graph, run);
    const guide = await guides.guideFor(conditions, guidedSpanOf(extent.horizon));
    const effort = marks.has(network.key) ? LESSER_EFFORT : 1;
    const isUseful = marks.get(network.key) ?? sharedArray(Uint8Array, network.graph.arcMeters.length);
    const task: TravelTask = {
      conditions: { ...conditions, guide },
      places,
      depotCount: locationsOf(problem, ["depot"]).length,
      nowhere,
      rates,
      isUseful,
      effort,
      deadline,
      ...extent,
    };
    const preparation = new Preparation(task, { run, threads, guides });
    const key = `${conditions.date} ${network.graph.access?.hours.length ? conditions.lastOpening : ""} ${tableKey(this.roads.conditionsFor(type))}`;
    // Under a limit on iterations the plan must not depend on what was planned before.
    const reuse = problem.options.iterations === undefined ? findRecentTable(key, task) : undefined;
    if (reuse) return preparation.from(reuse);
    marks.set(network.key, isUseful);
    const table = await preparation.fromScratch();
    if (!preparation.hasHurried) keepTable(key, task, table);
    return table;
  }

  /** A location that the pulled roads cut off, or reach only the long way round, shows in its trips from and to a start. */
  private journeysIn(table: RoadTable, vehicle: number): Journey[] {
    const { nowhere } = this.roads.conditionsFor(vehicle);
    const starts = locationsOf(this.problem, ["depot", "origin"]).filter((location) => location !== nowhere);
    const stride = Math.ceil((starts.length * table.locationCount) / TRIPS_CHECKED);
    const checked =
      starts.length > 0
        ? starts.filter((_, at) => at % stride === 0)
        : [this.area.spots.findIndex((spot) => "place" in spot)];
    const bounds = openBounds(table);
    const journey = (from: number, to: number): Journey => {
      const seconds = bounds.seconds(from, to);
      return { from, to, seconds: seconds > UNREACHABLE_SECONDS / 2 ? Infinity : seconds, vehicle };
    };
    return checked.flatMap((start) =>
      range(0, table.locationCount).flatMap((other) => [journey(start, other), journey(other, start)]),
    );
  }
}

/** The usual span where that covers the horizon or nearly so, since its guide is made anyway. */
function guidedSpanOf([from, until]: Span): Span {
  if (from < DAY && until <= 2 * DAY) return ONE_DAY;
  const midnight = DAY * Math.floor(from / DAY);
  return [midnight, midnight + Math.min(LONGEST_GUIDED_SECONDS, DAY * Math.ceil((until - midnight) / DAY))];
}

/** The same travel times, on a day that begins this much later. */
function laterBy(table: RoadTable, seconds: number): RoadTable {
  if (seconds === 0) return table;
  const departures = table.departures.map((departure) => departure + seconds);
  return { ...table, departures: sharedCopy(Float64Array, departures) };
}

/** Vehicle types share a table if they drive alike and agree on whether time is free or, where tolls count, on their rates. */
function tableKey({ network, profile, rates }: RoadConditions): string {
  return JSON.stringify([network.key, profileKey(profile), rates?.countsTolls ? rates : rates?.costPerSecond === 0]);
}

function locationsOf({ stops }: CheckedProblem, kinds: Stop["kind"][]): number[] {
  return [...new Set(stops.filter(({ kind }) => kinds.includes(kind)).map(({ location }) => location))];
}
