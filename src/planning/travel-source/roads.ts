import { drivingRateOf, pricesOf } from "../../evaluation/prices.js";
import { type CheckedProblem, isNowhere, type Stop, type VehicleType } from "../../model/checked-problem.js";
import { boxAround } from "../../model/coordinates.js";
import { InputError, throwIfFaults } from "../../model/errors.js";
import { LIMITS } from "../../model/limits.js";
import type { Revisions } from "../../model/plan.js";
import { kindAndId } from "../../model/stop-text.js";
import type { Span } from "../../model/time.js";
import { DAY } from "../../model/time.js";
import type { VehicleProfile } from "../../model/vehicle-profile.js";
import { profileKey, topSpeedKmh } from "../../model/vehicle-profile.js";
import type { Rates } from "../../roads/cheapest-path.js";
import type { Landmarks } from "../../roads/landmarks.js";
import type { RoadSnapshot } from "../../roads/network.js";
import type { Place } from "../../roads/place.js";
import { LowerBounds } from "../../travel/lower-bounds.js";
import { UNREACHABLE_SECONDS } from "../../travel/roads/core.js";
import { prepareTravel, type TravelTask } from "../../travel/roads/prepare.js";
import { placeNowhere } from "../../travel/sampled-times.js";
import type { FleetTables, TravelTable } from "../../travel/travel-table.js";
import { range } from "../../util/arrays.js";
import { sharedArray, sharedCopy } from "../../util/shared-memory.js";
import type { RoadConditions } from "../timing/road-timing.js";
import type { Workers } from "../workers/pool.js";
import { addressWarnings } from "./address-warnings.js";
import { Area, type Journey, type VehicleArea } from "./area.js";
import { withLandmarks } from "./landmarks.js";
import { checkTableMemory, roadTableBytes } from "./memory.js";
import { withOutOfReach } from "./out-of-reach.js";
import { horizonOf, type Period, periodsOf, wholePeriod } from "./periods.js";
import type { OnRoad, Spot } from "./placing.js";
import { endOfWork, staysOf } from "./stays.js";
import type { TravelSource } from "./travel-source.js";

/** A stop further than this from its road is planned, with a warning. */
const NOTABLY_FAR_METERS: number = 500;
/** A slow trip across all stops: it only sizes the stretch of the day that is sampled. */
const SLOW_KMH: number = 40;
/** For a replan, which is waited for, and for each further vehicle profile, which builds on the arcs of the first. */
const LESSER_EFFORT: number = 0.25;
/** Whether the pulled roads are enough is checked by the trips from and to so many depots and vehicles under way. */
const MOST_STARTS_CHECKED: number = 100;

export interface RoadUse {
  /** How widely exact timing looks for each route's best start. */
  extraStarts: number;
  /** Whether a vehicle may wait for a road that opens only after the day's work is over. A plan never does. */
  waitsOvernight?: boolean;
}

export class RoadTravelSource implements TravelSource {
  readonly revisions?: Revisions;
  readonly faults: Map<number, string> = new Map();
  readonly warnings: string[] = [];
  private readonly problem: CheckedProblem;
  private readonly area: Area;
  private readonly workers: Workers;
  private readonly extraStarts: number;
  /** The location of open ends, or -1. */
  private readonly nowhere: number;
  private readonly lastOpening: number | undefined;
  private landmarks: Landmarks | undefined;
  private readonly places: WeakMap<VehicleArea, Place[]> = new WeakMap();

  private constructor(
    problem: CheckedProblem,
    snapshot: RoadSnapshot,
    area: Area,
    workers: Workers,
    { extraStarts, waitsOvernight }: RoadUse,
  ) {
    this.problem = problem;
    this.revisions = snapshot.revisions;
    this.area = area;
    this.workers = workers;
    this.extraStarts = extraStarts;
    this.lastOpening = waitsOvernight ? undefined : endOfWork(problem);
    this.nowhere = problem.locations.findIndex(isNowhere);
    this.warnings.push(...addressWarnings(problem));
    for (const [stop, { kind, id, location }] of problem.stops.entries()) {
      if (location === this.nowhere) continue;
      const [spot, fault] = [area.spots[location], this.faultAt(stop)];
      if (fault !== undefined) this.faults.set(stop, fault);
      else if (kind !== "origin" && "place" in spot && spot.offRoadMeters > NOTABLY_FAR_METERS) {
        this.warnings.push(
          `${kindAndId({ kind, id })} lies ${Math.round(spot.offRoadMeters)} m from the road where it is served`,
        );
      }
    }
  }

  static async open(
    problem: CheckedProblem,
    snapshot: RoadSnapshot,
    workers: Workers,
    use: RoadUse,
  ): Promise<RoadTravelSource> {
    const { locations, vehicleTypes, calendar } = problem;
    const area = await Area.around(snapshot, {
      locations,
      vehicles: vehicleTypes.map(({ profile }) => profile),
      calendar,
      startsOf: (type) => [problem.stops[vehicleTypes[type].depot].location],
      staysOf: (types) =>
        staysOf(
          problem,
          types.map((type) => vehicleTypes[type]),
        ),
    });
    const source = new RoadTravelSource(problem, snapshot, area, workers, use);
    const isAnyOnRoad = area.spots.some((spot) => "place" in spot);
    const depotFaults = [...source.faults].filter(
      ([stop]) => problem.stops[stop].request === undefined || (problem.input.depots.length === 0 && !isAnyOnRoad),
    );
    throwIfFaults(
      problem.input.depots.length > 0 ? "A depot is not on the road network" : "No stop is on the road network",
      depotFaults.map(([stop, message]) => ({ path: `${problem.stops[stop].path}.location`, message })),
    );
    if (!isAnyOnRoad) throw new InputError("The problem has no depot and no order, so there is nothing to plan");
    source.landmarks = (await withLandmarks(area.network, workers)).landmarks;
    return source;
  }

  spotFor(type: number, stop: number): Spot {
    return this.area.byVehicle[type].spots[this.problem.stops[stop].location];
  }

  /** A location that is on no road stands at the first that is, so that the others keep their numbers. No leg leads there. */
  placesFor(type: number): Place[] {
    const own = this.area.byVehicle[type];
    if (!this.places.has(own)) {
      const first = [...own.spots, ...this.area.spots].find((spot) => "place" in spot) as OnRoad;
      this.places.set(
        own,
        own.spots.map((spot) => ("place" in spot ? spot : first).place),
      );
    }
    return this.places.get(own) as Place[];
  }

  withReach(): CheckedProblem {
    return withOutOfReach(this.problem, (type) => this.area.byVehicle[type].spots);
  }

  conditionsFor(type: number): RoadConditions {
    const { problem, landmarks, nowhere, extraStarts, lastOpening } = this;
    return {
      kind: "roads",
      network: { ...this.area.byVehicle[type].network, landmarks },
      date: problem.calendar.date,
      profile: problem.vehicleTypes[type].profile,
      lastOpening,
      places: this.placesFor(type),
      nowhere,
      extraStarts,
      rates: this.ratesOf(problem.vehicleTypes[type]),
    };
  }

  async widenFor(journeys: Journey[]): Promise<boolean> {
    const widened = await this.area.widenFor(journeys);
    if (widened) this.landmarks = (await withLandmarks(this.area.network, this.workers)).landmarks;
    return widened;
  }

  async prepareTables(): Promise<FleetTables> {
    const { problem } = this;
    const { vehicleTypes } = problem;
    const slowestKmh = Math.min(SLOW_KMH, ...vehicleTypes.map(({ profile }) => topSpeedKmh(profile)));
    const { minX, minY, maxX, maxY } = boxAround(this.placesFor(0));
    const longestTripSeconds = 600 + (3.6 * Math.hypot(maxX - minX, maxY - minY)) / slowestKmh;
    const tables: TravelTable[] = [];
    const tableOf = vehicleTypes.map(() => 0);
    const marks = new Map<string, Uint8Array>();
    for (const group of this.groupsSharingTables(horizonOf(problem, longestTripSeconds))) {
      const first = Math.min(...group.map(({ midnight }) => midnight));
      const horizon: Span = [
        Math.min(...group.map(({ span, midnight }) => span[0] - midnight)) + first,
        Math.max(...group.map(({ span, midnight }) => span[1] - midnight)) + first,
      ];
      const table = await this.prepareTable(group[0].type, { horizon, longestTripSeconds }, marks);
      for (const midnight of new Set(group.map((member) => member.midnight))) {
        for (const { type } of group.filter((member) => member.midnight === midnight)) tableOf[type] = tables.length;
        tables.push(laterBy(table, midnight - first));
      }
    }
    return { tables, tableOf, horizon: LIMITS.roadHorizonSeconds + DAY };
  }

  /** If a table for each kind of day would take too much memory, all days share one. */
  private groupsSharingTables(horizon: Span): (Period & { type: number })[][] {
    const { problem, area } = this;
    const rates = problem.vehicleTypes.map((type) => this.ratesOf(type));
    const hasTolls = rates.some((own) => own?.countsTolls);
    const group = (periods: Period[]): (Period & { type: number })[][] => {
      const groups = new Map<string, (Period & { type: number })[]>();
      for (const [type, period] of periods.entries()) {
        const { network } = area.byVehicle[type];
        const key = `${network.key} ${tableKey(problem.vehicleTypes[type].profile, rates[type])} ${period.key}`;
        if (!groups.get(key)?.push({ ...period, type })) groups.set(key, [{ ...period, type }]);
      }
      return [...groups.values()];
    };
    const networks = [...new Set(area.byVehicle)].map(({ network }) => network);
    const byDay = group(periodsOf(problem, area.network, networks, horizon));
    const fits = byDay.length * roadTableBytes(problem.locations.length, hasTolls) <= LIMITS.tableBytes;
    const groups = fits ? byDay : group(rates.map(() => wholePeriod(horizon)));
    checkTableMemory(problem, groups.length, hasTolls);
    return groups;
  }

  /** `marks` has the useful arcs that earlier tables have found, by the key of their network. */
  private async prepareTable(
    type: number,
    extent: Pick<TravelTask, "horizon" | "longestTripSeconds">,
    marks: Map<string, Uint8Array>,
  ): Promise<TravelTable> {
    const { problem, workers } = this;
    const depotCount = locationsOf(problem, ["depot"]).length;
    const starts = locationsOf(problem, ["depot", "origin"]).filter((location) => location !== this.nowhere);
    const checked = starts.filter((_, at) => at % Math.ceil(starts.length / MOST_STARTS_CHECKED) === 0);
    const first = this.area.spots.findIndex((spot) => "place" in spot);
    for (;;) {
      const { places, rates, nowhere, ...conditions } = this.conditionsFor(type);
      const { network } = conditions;
      const effort = problem.replan || marks.has(network.key) ? LESSER_EFFORT : 1;
      const isUseful = marks.get(network.key) ?? sharedArray(Uint8Array, network.graph.arcMeters.length);
      marks.set(network.key, isUseful);
      const task = { conditions, places, rates, effort, isUseful, depotCount, ...extent };
      const table = await prepareTravel(task, workers.run, workers.threads);
      if (await this.widenFor(journeysAround(checked.length > 0 ? checked : [first], table, type))) continue;
      if (nowhere >= 0 && table.kind === "samples") placeNowhere(table, nowhere);
      return table;
    }
  }

  /** Why a stop cannot be served: by any vehicle, or by one that is bound to come there. */
  private faultAt(stop: number): string | undefined {
    const { stops, requests, vehicleTypes } = this.problem;
    const { location, request } = stops[stop];
    const faultOf = (spot: Spot): string | undefined => ("fault" in spot ? spot.fault : undefined);
    const faults = [...new Set(this.area.byVehicle)].map(({ spots }) => faultOf(spots[location]));
    if (faults.every((fault) => fault === undefined)) return undefined;
    if (faults.every((fault) => fault !== undefined)) return faults[0];
    const isBound = ({ count, startDepot, depot, endDepot, maxTrips }: VehicleType, type: number): boolean =>
      request === undefined
        ? count > 0 && (stop === startDepot || stop === endDepot || (stop === depot && maxTrips > 1))
        : requests[request].lockedTo === type;
    return vehicleTypes
      .flatMap((vehicle, type) => (isBound(vehicle, type) ? (faultOf(this.spotFor(type, stop)) ?? []) : []))
      .at(0);
  }

  private ratesOf(type: VehicleType): Rates | undefined {
    const prices = pricesOf(this.problem, type);
    const { costPerMeter } = prices;
    const countsTolls = this.problem.objective === "cost" && this.area.network.tolls !== undefined;
    return countsTolls || costPerMeter > 0
      ? { costPerSecond: drivingRateOf(prices), costPerMeter, countsTolls }
      : undefined;
  }
}

/** The same travel times, on a day that begins this much later. */
function laterBy(table: TravelTable, seconds: number): TravelTable {
  if (seconds === 0 || table.kind !== "samples") return table;
  return {
    ...table,
    departures: sharedCopy(
      Float64Array,
      table.departures.map((departure) => departure + seconds),
    ),
  };
}

/** Vehicle types share a table if they drive alike and agree on whether time is free or, where tolls count, on their rates. */
function tableKey(profile: VehicleProfile, rates: Rates | undefined): string {
  return JSON.stringify([profileKey(profile), rates?.countsTolls ? rates : rates?.costPerSecond === 0]);
}

function locationsOf({ stops }: CheckedProblem, kinds: Stop["kind"][]): number[] {
  return [...new Set(stops.filter(({ kind }) => kinds.includes(kind)).map(({ location }) => location))];
}

/** A location that the pulled roads cut off, or reach only the long way round, shows in its trips from and to a start. */
function journeysAround(starts: number[], table: TravelTable, vehicle: number): Journey[] {
  const bounds = new LowerBounds(table);
  const journey = (from: number, to: number): Journey => {
    const seconds = bounds.seconds(from, to);
    return { from, to, seconds: seconds > UNREACHABLE_SECONDS / 2 ? Infinity : seconds, vehicle };
  };
  return starts.flatMap((start) =>
    range(0, table.locationCount).flatMap((other) => [journey(start, other), journey(other, start)]),
  );
}
