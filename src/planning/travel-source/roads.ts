import { pricesOf } from "../../evaluation/prices.js";
import { vehicleDataOf } from "../../evaluation/problem-data.js";
import type { CheckedProblem, Stop, VehicleType } from "../../model/checked-problem.js";
import { boxAround } from "../../model/coordinates.js";
import { throwIfFaults } from "../../model/errors.js";
import { LIMITS } from "../../model/limits.js";
import type { Revisions } from "../../model/plan.js";
import type { Span } from "../../model/time.js";
import { DAY } from "../../model/time.js";
import type { VehicleProfile } from "../../model/vehicle-profile.js";
import { profileKey } from "../../model/vehicle-profile.js";
import type { Rates } from "../../roads/cheapest-path.js";
import type { RoadNetwork, RoadSnapshot } from "../../roads/network.js";
import type { Place } from "../../roads/place.js";
import { LowerBounds } from "../../travel/lower-bounds.js";
import { prepareTravel } from "../../travel/roads/prepare.js";
import { UNREACHABLE_SECONDS } from "../../travel/roads/sweep.js";
import type { FleetTables, TravelTable } from "../../travel/travel-table.js";
import { range } from "../../util/arrays.js";
import { sharedArray } from "../../util/shared-memory.js";
import type { RoadConditions } from "../timing/road-timing.js";
import type { Workers } from "../workers/pool.js";
import { Area, type Journey } from "./area.js";
import { withLandmarks } from "./landmarks.js";
import { checkTableMemory } from "./memory.js";
import type { TravelSource } from "./travel-source.js";

/** A stop further than this from its road is planned, with a warning. */
const NOTABLY_FAR_METERS: number = 500;
/** A slow trip across all stops: it only sizes the stretch of the day that is sampled. */
const SLOW_KMH: number = 40;
/** For a replan, which is waited for, and for each further vehicle profile, which builds on the arcs of the first. */
const LESSER_EFFORT: number = 0.25;

export class RoadTravelSource implements TravelSource {
  readonly revisions?: Revisions;
  readonly faults: Map<number, string> = new Map();
  readonly warnings: string[] = [];
  private readonly problem: CheckedProblem;
  private readonly area: Area;
  private readonly workers: Workers;
  private readonly extraStarts: number;
  private network: RoadNetwork;

  private constructor(
    problem: CheckedProblem,
    snapshot: RoadSnapshot,
    area: Area,
    workers: Workers,
    extraStarts: number,
  ) {
    this.problem = problem;
    this.revisions = snapshot.revisions;
    this.area = area;
    this.workers = workers;
    this.extraStarts = extraStarts;
    this.network = area.network;
    for (const [stop, { kind, id, location }] of problem.stops.entries()) {
      const spot = area.spots[location];
      if ("fault" in spot) this.faults.set(stop, spot.fault);
      else if (kind !== "origin" && spot.offRoadMeters > NOTABLY_FAR_METERS) {
        this.warnings.push(`${kind} ${id} lies ${Math.round(spot.offRoadMeters)} m from the road where it is served`);
      }
    }
  }

  static async open(
    problem: CheckedProblem,
    snapshot: RoadSnapshot,
    workers: Workers,
    extraStarts: number,
  ): Promise<RoadTravelSource> {
    const area = await Area.around(snapshot, problem.locations);
    const source = new RoadTravelSource(problem, snapshot, area, workers, extraStarts);
    const depotFaults = [...source.faults].filter(([stop]) => problem.stops[stop].kind !== "order");
    throwIfFaults(
      "A depot is not on the road network",
      depotFaults.map(([stop, message]) => ({ path: `${problem.stops[stop].path}.location`, message })),
    );
    source.network = await withLandmarks(area.network, workers);
    return source;
  }

  /** A location that is on no road stands at the first depot, so that the others keep their numbers. No route visits it. */
  get places(): Place[] {
    const { spots } = this.area;
    return spots.map((spot) => ("place" in spot ? spot : (spots[0] as { place: Place })).place);
  }

  conditionsFor(type: VehicleType): RoadConditions {
    const { problem, network, places, extraStarts } = this;
    const { costPerSecond, costPerMeter } = pricesOf(problem, type);
    const countsTolls = problem.objective === "cost" && network.tolls !== undefined;
    const rates = countsTolls || costPerMeter > 0 ? { costPerSecond, costPerMeter, countsTolls } : undefined;
    return { kind: "roads", network, date: problem.calendar.date, profile: type.profile, places, extraStarts, rates };
  }

  async widenFor(journeys: Journey[]): Promise<boolean> {
    const widened = await this.area.widenFor(journeys);
    if (widened) this.network = await withLandmarks(this.area.network, this.workers);
    return widened;
  }

  async prepareTables(): Promise<FleetTables> {
    const { problem, workers } = this;
    const { vehicleTypes } = problem;
    const allRates = vehicleTypes.map((type) => this.conditionsFor(type).rates);
    const keys = vehicleTypes.map(({ profile }, type) => tableKey(profile, allRates[type]));
    const distinct = [...new Set(keys)];
    checkTableMemory(
      problem,
      distinct.length,
      allRates.some((rates) => rates?.countsTolls),
    );
    const slowestKmh = Math.min(SLOW_KMH, ...vehicleTypes.map(({ profile }) => profile.maxSpeedKmh));
    const { minX, minY, maxX, maxY } = boxAround(this.places);
    const longestTripSeconds = 600 + (3.6 * Math.hypot(maxX - minX, maxY - minY)) / slowestKmh;
    const extent = {
      horizon: horizonOf(problem, longestTripSeconds),
      longestTripSeconds,
      depotCount: locationsOf(problem, ["depot"]).length,
    };
    const starts = locationsOf(problem, ["depot", "origin"]);
    const tables: TravelTable[] = [];
    const marks = new Map<RoadNetwork, Uint8Array>();
    for (const type of distinct.map((key) => vehicleTypes[keys.indexOf(key)])) {
      let table: TravelTable;
      do {
        const { places, rates, ...conditions } = this.conditionsFor(type);
        const { network } = conditions;
        const effort = problem.replan || marks.has(network) ? LESSER_EFFORT : 1;
        const isUseful = marks.get(network) ?? sharedArray(Uint8Array, network.graph.arcMeters.length);
        marks.set(network, isUseful);
        table = await prepareTravel(
          { conditions, places, rates, effort, isUseful, ...extent },
          workers.run,
          workers.threads,
        );
      } while (await this.widenFor(journeysAround(starts, table, type.profile)));
      tables.push(table);
    }
    return { tables, tableOf: keys.map((key) => distinct.indexOf(key)), horizon: LIMITS.roadHorizonSeconds + DAY };
  }
}

/** Vehicle types share a table if they drive alike and agree on whether time is free or, where tolls count, on their rates. */
function tableKey(profile: VehicleProfile, rates: Rates | undefined): string {
  return JSON.stringify([profileKey(profile), rates?.countsTolls ? rates : rates?.costPerSecond === 0]);
}

function locationsOf({ stops }: CheckedProblem, kinds: Stop["kind"][]): number[] {
  return [...new Set(stops.filter(({ kind }) => kinds.includes(kind)).map(({ location }) => location))];
}

/** When vehicles may usefully be on the road. Where nothing ends the day, it is taken to last 24 hours. */
export function horizonOf(problem: CheckedProblem, longestTripSeconds: number): Span {
  const vehicles = vehicleDataOf(problem);
  const orders = problem.stops.filter(({ kind }) => kind === "order");
  const opens = orders.map(({ windows }) => windows[0][0]);
  const ends = orders.map(({ windows, serviceSeconds }) => windows[windows.length - 1][1] + serviceSeconds);
  const firstDeparture = Math.min(...vehicles.map((vehicle) => vehicle.earliestDeparture));
  const from = Math.max(firstDeparture, orders.length > 0 ? Math.min(...opens) - longestTripSeconds : 0);
  const until = Math.min(
    Math.max(...vehicles.map((vehicle) => vehicle.latestReturn)),
    Math.max(...ends) + longestTripSeconds,
  );
  return [from, Math.max(from + 1, until < Infinity ? until : Math.max(from, ...opens) + DAY + longestTripSeconds)];
}

/** A location that the pulled roads cut off, or reach only the long way round, shows in its trips from and to a start. */
function journeysAround(starts: number[], table: TravelTable, profile: VehicleProfile): Journey[] {
  const bounds = new LowerBounds(table);
  const journey = (from: number, to: number): Journey => {
    const seconds = bounds.seconds(from, to);
    return { from, to, seconds: seconds > UNREACHABLE_SECONDS / 2 ? Infinity : seconds, profile };
  };
  return starts.flatMap((start) =>
    range(0, table.locationCount).flatMap((other) => [journey(start, other), journey(other, start)]),
  );
}
