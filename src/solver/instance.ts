import { type Day, needsLoading, type Stop, type TripUnderWay, type VehicleType } from "../model/day.js";
import { type Driver, RESTED } from "../model/driving-hours.js";
import { HOUR } from "../model/time.js";
import type { TravelTable } from "../travel/travel-table.js";
import { sharedCopy } from "../util/shared-memory.js";

/** A vehicle type as the search sees it: its rules as numbers, and the objective as its prices. */
export interface VehicleSpec {
  count: number;
  capacity: number[];
  /** Where it starts, where it reloads and where it ends. The first two differ only on a trip that is under way. */
  origin: number;
  depot: number;
  endDepot: number;
  /** The first departure from the depot, after loading, lies between these two. */
  earliestDeparture: number;
  latestDeparture: number;
  latestReturn: number;
  maxTrips: number;
  maxDurationSeconds: number;
  followsDrivingRules: boolean;
  driver: Driver;
  fixedCost: number;
  costPerSecond: number;
  costPerMeter: number;
  /** Per stop, 1 if the vehicle has the skills that it needs. */
  isSkilledFor: Uint8Array;
  /** In a replan: what is on board at the origin, and per stop the price of taking it over from another vehicle. */
  cargo: Pick<TripUnderWay, "load" | "aboard"> | undefined;
  takeoverCosts: Float64Array | undefined;
  /** Which of the instance's travel tables it drives on. */
  table: number;
}

/** What the rules need of each stop, indexed by stop. */
export interface StopRules {
  depotCount: number;
  stopCount: number;
  dimensions: number;
  serviceSeconds: Float64Array;
  /** Stop `s` has the windows `firstWindow[s]` up to `firstWindow[s + 1]`. */
  firstWindow: Int32Array;
  windowOpens: Float64Array;
  windowCloses: Float64Array;
  /** By stop, for those whose lateness costs something under the objective. */
  softWindows: Stop["soft"][];
  /** At `stop * dimensions + dimension`. */
  delivery: Float64Array;
  pickup: Float64Array;
  priority: Float64Array;
  /** 0 for an order that only hands something in, which a vehicle can take on without passing a depot. */
  needsLoading: Uint8Array;
}

/** A problem for the search, as plain data in shared memory. */
export interface Instance extends StopRules {
  /** The stops to serve. */
  orders: Int32Array;
  vehicles: VehicleSpec[];
  /** Whether one vehicle fewer outranks any cost. */
  fewestVehicles: boolean;
  tables: TravelTable[];
}

export function stopRulesOf({ stops, depotCount, dimensions, objective }: Day): StopRules {
  const numbers = (values: number[]): Float64Array => sharedCopy(Float64Array, values);
  const firstWindow = [0];
  for (const stop of stops) firstWindow.push(firstWindow[firstWindow.length - 1] + stop.windows.length);
  return {
    depotCount,
    stopCount: stops.length,
    dimensions,
    serviceSeconds: numbers(stops.map((stop) => stop.serviceSeconds)),
    firstWindow: sharedCopy(Int32Array, firstWindow),
    windowOpens: numbers(stops.flatMap((stop) => stop.windows.map(([from]) => from))),
    windowCloses: numbers(stops.flatMap((stop) => stop.windows.map(([, to]) => to))),
    softWindows:
      objective === "cost" && stops.some(({ soft }) => soft?.costPerHour) ? stops.map(({ soft }) => soft) : [],
    delivery: numbers(stops.flatMap((stop) => stop.delivery)),
    pickup: numbers(stops.flatMap((stop) => stop.pickup)),
    needsLoading: sharedCopy(
      Uint8Array,
      stops.map((stop) => Number(needsLoading(stop))),
    ),
    priority: numbers(stops.map((stop) => stop.priority)),
  };
}

type Prices = Pick<VehicleSpec, "fixedCost" | "costPerSecond" | "costPerMeter">;

/** Turns seconds of driving into metres, where distance has a price. */
const TYPICAL_METERS_PER_SECOND: number = 15;
/** A replan cannot count vehicles, since those in use are free. One more then weighs as this much driving. */
const VEHICLE_SECONDS: number = 100 * HOUR;

function costOfDriving({ costPerSecond, costPerMeter }: Omit<Prices, "fixedCost">, seconds: number): number {
  return seconds * (costPerSecond + TYPICAL_METERS_PER_SECOND * costPerMeter);
}

export function pricesOf({ objective, leastGainSeconds }: Day, { costs, isInUse }: VehicleType): Prices {
  if (objective === "cost") {
    return {
      fixedCost: isInUse ? 0 : costs.fixed,
      costPerSecond: costs.perHour / HOUR,
      costPerMeter: costs.perKm / 1000,
    };
  }
  const byDistance = objective.endsWith("distance");
  const rates = { costPerSecond: byDistance ? 0 : 1, costPerMeter: byDistance ? 1 : 0 };
  const isExtra = leastGainSeconds !== undefined && objective.startsWith("vehicles") && !isInUse;
  return { fixedCost: isExtra ? costOfDriving(rates, VEHICLE_SECONDS) : 0, ...rates };
}

function takeoverCostsOf(day: Day, type: VehicleType): Float64Array | undefined {
  if (day.leastGainSeconds === undefined) return undefined;
  // Even where any gain will do, no gain will not.
  const cost = costOfDriving(pricesOf(day, type), day.leastGainSeconds) + 1e-6;
  return sharedCopy(
    Float64Array,
    day.stops.map(({ plannedFor = type.id }) => (plannedFor === type.id ? 0 : cost)),
  );
}

export function vehicleSpecOf(day: Day, type: VehicleType, table: number = 0): VehicleSpec {
  const { windows, serviceSeconds: loadSeconds } = day.stops[type.depot];
  const [opens, closes] = windows[0];
  const isSkilled = day.stops.map(({ skills }) => Number(skills.every((skill) => type.skills.includes(skill))));
  return {
    count: type.count,
    capacity: type.capacity,
    origin: type.trip?.origin ?? type.depot,
    depot: type.depot,
    endDepot: type.endDepot,
    earliestDeparture: type.trip?.departure ?? Math.max(opens, type.shift[0]) + loadSeconds,
    latestDeparture: type.trip?.departure ?? closes + loadSeconds,
    latestReturn: Math.min(day.stops[type.endDepot].windows[0][1], type.shift[1]),
    maxTrips: type.maxTrips,
    maxDurationSeconds: type.maxDurationSeconds,
    followsDrivingRules: type.driver !== undefined,
    driver: type.driver ?? RESTED,
    ...pricesOf(day, type),
    cargo: type.trip,
    takeoverCosts: takeoverCostsOf(day, type),
    isSkilledFor: sharedCopy(Uint8Array, isSkilled),
    table,
  };
}

/** `tableOf[t]` is the travel table of vehicle type `t`. */
export function buildInstance(day: Day, orders: number[], tables: TravelTable[], tableOf: number[]): Instance {
  return {
    ...stopRulesOf(day),
    orders: sharedCopy(Int32Array, orders),
    vehicles: day.vehicleTypes.map((type, index) => vehicleSpecOf(day, type, tableOf[index])),
    fewestVehicles: day.objective.startsWith("vehicles") && day.leastGainSeconds === undefined,
    tables,
  };
}
