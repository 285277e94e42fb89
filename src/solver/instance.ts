import type { Day, VehicleType } from "../model/day.js";
import { sharedCopy } from "../model/shared-memory.js";
import { HOUR } from "../model/time.js";
import type { TravelTable } from "../travel/travel-table.js";

/** A vehicle type as the search sees it: its rules as numbers, and the objective as its prices. */
export interface VehicleSpec {
  count: number;
  capacity: number[];
  depot: number;
  endDepot: number;
  /** The first departure from the depot, after loading, lies between these two. */
  earliestDeparture: number;
  latestDeparture: number;
  latestReturn: number;
  maxTrips: number;
  maxDurationSeconds: number;
  fixedCost: number;
  costPerSecond: number;
  costPerMeter: number;
  /** Per stop, 1 if the vehicle has the skills that it needs. */
  isSkilledFor: Uint8Array;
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
  /** At `stop * dimensions + dimension`. */
  delivery: Float64Array;
  pickup: Float64Array;
  priority: Float64Array;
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

export function stopRulesOf({ stops, depotCount, dimensions }: Day): StopRules {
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
    delivery: numbers(stops.flatMap((stop) => stop.delivery)),
    pickup: numbers(stops.flatMap((stop) => stop.pickup)),
    priority: numbers(stops.map((stop) => stop.priority)),
  };
}

type Prices = Pick<VehicleSpec, "fixedCost" | "costPerSecond" | "costPerMeter">;

function pricesOf({ objective }: Day, { costs }: VehicleType): Prices {
  if (objective === "cost") {
    return { fixedCost: costs.fixed, costPerSecond: costs.perHour / HOUR, costPerMeter: costs.perKm / 1000 };
  }
  const byDistance = objective.endsWith("distance");
  return { fixedCost: 0, costPerSecond: byDistance ? 0 : 1, costPerMeter: byDistance ? 1 : 0 };
}

export function vehicleSpecOf(day: Day, type: VehicleType, table: number = 0): VehicleSpec {
  const { windows, serviceSeconds: loadSeconds } = day.stops[type.depot];
  const [opens, closes] = windows[0];
  const isSkilled = day.stops.map(({ skills }) => Number(skills.every((skill) => type.skills.includes(skill))));
  return {
    count: type.count,
    capacity: type.capacity,
    depot: type.depot,
    endDepot: type.endDepot,
    earliestDeparture: Math.max(opens, type.shift[0]) + loadSeconds,
    latestDeparture: closes + loadSeconds,
    latestReturn: Math.min(day.stops[type.endDepot].windows[0][1], type.shift[1]),
    maxTrips: type.maxTrips,
    maxDurationSeconds: type.maxDurationSeconds,
    ...pricesOf(day, type),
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
    fewestVehicles: day.objective.startsWith("vehicles"),
    tables,
  };
}
