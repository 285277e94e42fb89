import { boxAround } from "../model/coordinates.js";
import type { Day, Span, VehicleType } from "../model/day.js";
import { throwIfFaults } from "../model/errors.js";
import type { Revisions } from "../model/plan.js";
import { DAY } from "../model/time.js";
import type { RoadNetwork, RoadSnapshot } from "../roads/network.js";
import type { Place } from "../roads/place.js";
import { pricesOf, vehicleSpecOf } from "../solver/instance.js";
import { prepareTravel } from "../travel/roads/prepare.js";
import { UNREACHABLE_SECONDS } from "../travel/roads/sweep.js";
import type { TravelTable } from "../travel/travel-table.js";
import { range } from "../util/arrays.js";
import { Area, type Journey } from "./area.js";
import type { Ground, Tables } from "./ground.js";
import { withLandmarks } from "./landmarks.js";
import type { RoadTerrain } from "./timing/road-legs.js";
import type { Workers } from "./workers.js";

/** A stop further than this from its road is planned, with a warning. */
const NOTABLY_FAR_METERS: number = 500;
/** A slow trip across all stops: it only sizes the stretch of the day that is sampled. */
const SLOW_KMH: number = 40;
/** A replan is waited for, and the legs that it keeps are timed exactly in any case. */
const REPLAN_EFFORT: number = 0.25;

export class RoadGround implements Ground {
  readonly revisions?: Revisions;
  readonly faults: Map<number, string> = new Map();
  readonly warnings: string[] = [];
  private readonly day: Day;
  private readonly area: Area;
  private readonly workers: Workers;
  private readonly extraStarts: number;
  private network: RoadNetwork;

  private constructor(day: Day, snapshot: RoadSnapshot, area: Area, workers: Workers, extraStarts: number) {
    this.day = day;
    this.revisions = snapshot.revisions;
    this.area = area;
    this.workers = workers;
    this.extraStarts = extraStarts;
    this.network = area.network;
    for (const [stop, spot] of area.spots.entries()) {
      const { kind, id } = day.stops[stop];
      if ("fault" in spot) this.faults.set(stop, spot.fault);
      else if (spot.offRoadMeters > NOTABLY_FAR_METERS) {
        this.warnings.push(`${kind} ${id} lies ${Math.round(spot.offRoadMeters)} m from the road where it is served`);
      }
    }
  }

  static async open(day: Day, snapshot: RoadSnapshot, workers: Workers, extraStarts: number): Promise<RoadGround> {
    const area = await Area.around(
      snapshot,
      day.stops.map((stop) => stop.location),
    );
    const ground = new RoadGround(day, snapshot, area, workers, extraStarts);
    const depotFaults = [...ground.faults].filter(([stop]) => stop < day.depotCount);
    throwIfFaults(
      "A depot is not on the road network",
      depotFaults.map(([stop, message]) => ({ path: `${day.stops[stop].path}.location`, message })),
    );
    ground.network = await withLandmarks(area.network, workers);
    return ground;
  }

  /** An order without a place stands at the first depot, so that stops keep their numbers. No route visits it. */
  get places(): Place[] {
    const placeOf = (stop: number): Place => {
      const spot = this.area.spots[stop];
      return "place" in spot ? spot.place : placeOf(0);
    };
    return this.day.stops.map((_, stop) => placeOf(stop));
  }

  terrainFor(type: VehicleType): RoadTerrain {
    const { day, network, places, extraStarts } = this;
    const conditions = { network, date: day.calendar.date, maxSpeedKmh: type.maxSpeedKmh };
    const { costPerSecond, costPerMeter } = pricesOf(day, type);
    const rates = day.objective === "cost" && network.tolls ? { costPerSecond, costPerMeter } : undefined;
    // The places where vehicles under way are free again need none of the care that depots get.
    const depotCount = day.depotCount - day.vehicleTypes.filter(({ trip }) => trip).length;
    return { kind: "roads", conditions, places, extraStarts, depotCount, rates };
  }

  async widenFor(journeys: Journey[]): Promise<boolean> {
    const widened = await this.area.widenFor(journeys);
    if (widened) this.network = await withLandmarks(this.area.network, this.workers);
    return widened;
  }

  /** One table for each top speed in the fleet and, where tolls count, for each pair of rates. */
  async prepareTables(): Promise<Tables> {
    const { day, workers } = this;
    const keys = day.vehicleTypes.map((type) => JSON.stringify([type.maxSpeedKmh, this.terrainFor(type).rates]));
    const distinct = [...new Set(keys)];
    const speeds = day.vehicleTypes.map((type) => type.maxSpeedKmh);
    const { minX, minY, maxX, maxY } = boxAround(this.places);
    const longestTripSeconds = 600 + (3.6 * Math.hypot(maxX - minX, maxY - minY)) / Math.min(SLOW_KMH, ...speeds);
    const effort = day.leastGainSeconds === undefined ? 1 : REPLAN_EFFORT;
    const extent = { horizon: horizonOf(day, longestTripSeconds), longestTripSeconds, effort };
    const tables: TravelTable[] = [];
    for (const type of distinct.map((key) => day.vehicleTypes[keys.indexOf(key)])) {
      let table: TravelTable;
      do table = await prepareTravel({ ...this.terrainFor(type), ...extent }, workers.run, workers.threads);
      while (await this.widenFor(depotJourneys(table, day.depotCount, type.maxSpeedKmh)));
      tables.push(table);
    }
    return { tables, tableOf: keys.map((key) => distinct.indexOf(key)) };
  }
}

/** When vehicles may usefully be on the road. Where nothing ends the day, it is taken to last 24 hours. */
export function horizonOf(day: Day, longestTripSeconds: number): Span {
  const vehicles = day.vehicleTypes.map((type) => vehicleSpecOf(day, type));
  const orders = day.stops.slice(day.depotCount);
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

/** A stop that the pulled roads cut off, or reach only the long way round, shows in its trips from and to a depot. */
function depotJourneys({ leastSeconds, stopCount }: TravelTable, depotCount: number, maxSpeedKmh: number): Journey[] {
  return range(0, depotCount).flatMap((depot) =>
    range(0, stopCount).flatMap((stop) =>
      [
        [depot, stop],
        [stop, depot],
      ].map(([from, to]) => {
        const seconds = leastSeconds[from * stopCount + to];
        return { from, to, seconds: seconds > UNREACHABLE_SECONDS / 2 ? Infinity : seconds, maxSpeedKmh };
      }),
    ),
  );
}
