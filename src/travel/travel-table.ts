import type { LowerBoundTable } from "./lower-bounds.js";
import { LOWER_BOUND_BYTES_PER_PAIR } from "./lower-bounds.js";
import { type SampledTable, SampledTimes } from "./sampled-times.js";
import type { Surcharges, TravelTimes } from "./travel-times.js";
import { ConstantTimes, type ZoneTable, ZoneTimes } from "./zone-times.js";

/** Travel between all locations as plain data in shared memory, so that threads pass it on for free. */
export type TravelTable = (ZoneTable | SampledTable) &
  LowerBoundTable & {
    /** Set where the lower bounds hold each leg's price in place of its length, for a matrix with tolls. This has the lengths. */
    odometer?: LowerBoundTable;
  };

export function openTravel(table: TravelTable): TravelTimes {
  if (table.kind === "samples") return new SampledTimes(table);
  return isConstant(table) ? new ConstantTimes(table) : new ZoneTimes(table);
}

/** Surcharges lie between their samples as travel times do. */
export function openSurcharges(table: TravelTable): Surcharges | undefined {
  if (table.kind !== "samples" || !table.surcharges) return undefined;
  const samples = new SampledTimes({ ...table, seconds: table.surcharges });
  return (from, to, departure) => samples.arrival(from, to, departure) - departure;
}

export function isConstant(table: TravelTable): boolean {
  return (table.kind === "samples" ? table.departures : table.zoneStarts).length === 1;
}

/** The travel tables of a fleet. Vehicle type `t` drives on `tables[tableOf[t]]`. */
export interface FleetTables {
  tables: TravelTable[];
  tableOf: number[];
  /** Every route ends by this moment. A leg between two locations that no way joins takes longer. */
  horizon: number;
}

/** What a table takes with this many zones or samples for each pair of locations. */
export function tableBytes(kind: TravelTable["kind"], locationCount: number, values: number): number {
  const { BYTES_PER_ELEMENT } = kind === "zones" ? Float64Array : Float32Array;
  return locationCount ** 2 * (values * BYTES_PER_ELEMENT + LOWER_BOUND_BYTES_PER_PAIR);
}
