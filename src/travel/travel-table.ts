import { LOWER_BOUND_BYTES_PER_PAIR, LowerBounds, type LowerBoundTable } from "./lower-bounds.js";
import { type PlaneTable, PlaneTravel } from "./plane-table.js";
import { RememberedBounds } from "./remembered-bounds.js";
import { type SampledTable, SampledTimes } from "./sampled-times.js";
import { Samples } from "./samples.js";
import { type SparseTable, SparseTravel } from "./sparse/sparse-table.js";
import type { LegBounds, Surcharges, TravelTimes } from "./travel-times.js";
import { ConstantTimes, type ZoneTable, ZoneTimes } from "./zone-times.js";

/** The table of a user's matrix. */
export interface DenseZoneTable extends ZoneTable, LowerBoundTable {
  /** Set where the lower bounds hold each leg's price in place of its length, for a matrix with tolls. This has the lengths. */
  odometer?: LowerBoundTable;
}

/** Its times are close to those on the roads, and exact timing may correct them. */
export type RoadTable = SampledTable | SparseTable;

/** Travel between all locations as plain data in shared memory, so that threads pass it on for free. */
export type TravelTable = DenseZoneTable | PlaneTable | RoadTable;

export function isRoadTable(table: TravelTable): table is RoadTable {
  return table.kind === "samples" || table.kind === "sparse";
}

export function openTravel(table: TravelTable): TravelTimes {
  if (table.kind === "samples") return new SampledTimes(table);
  if (table.kind === "sparse") return new SparseTravel(table);
  if (table.kind === "plane") return new PlaneTravel(table);
  return isConstant(table) ? new ConstantTimes(table) : new ZoneTimes(table);
}

export function openBounds(table: TravelTable): LegBounds {
  if (table.kind === "sparse") return table.allBounds ? new LowerBounds(table.allBounds) : new SparseTravel(table);
  return table.kind === "plane" ? new PlaneTravel(table) : new LowerBounds(table);
}

/** For more locations than this, remembering would take more time than it saves. */
const MOST_REMEMBERED: number = 1500;

/** The same bounds, for a search that asks mostly about these locations. */
export function openBoundsAmong(table: TravelTable, locations: number[]): LegBounds {
  const bounds = openBounds(table);
  return table.kind === "sparse" && !table.allBounds && locations.length <= MOST_REMEMBERED
    ? new RememberedBounds(bounds, table.locationCount, locations)
    : bounds;
}

/** The lengths of a table whose bounds hold prices. */
export function openOdometer(table: TravelTable): LegBounds | undefined {
  return table.kind === "zones" && table.odometer ? new LowerBounds(table.odometer) : undefined;
}

/** Surcharges lie between their samples as travel times do. */
export function openSurcharges(table: TravelTable): Surcharges | undefined {
  if (!isRoadTable(table) || !table.surcharges) return undefined;
  const samples = new Samples({ departures: table.departures, seconds: table.surcharges });
  if (table.kind === "samples")
    return (from, to, departure) => samples.arrival(from * table.locationCount + to, departure) - departure;
  const travel = new SparseTravel(table);
  return (from, to, departure) =>
    travel.isFree(from, to) ? 0 : samples.arrival(travel.legFor(from, to), departure) - departure;
}

export function isConstant(table: TravelTable): boolean {
  return (isRoadTable(table) ? table.departures : table.zoneStarts).length === 1;
}

/** By location, where the table knows them: x and y at `2l` and `2l + 1`. */
export function pointsIn(table: TravelTable): Float64Array | undefined {
  return table.kind === "sparse" || table.kind === "plane" ? table.points : undefined;
}

/** The travel tables of a fleet. Vehicle type `t` drives on `tables[tableOf[t]]`. */
export interface FleetTables {
  tables: TravelTable[];
  tableOf: number[];
  /** Every route ends by this moment. A leg between two locations that no way joins takes longer. */
  horizon: number;
}

/** What a table takes that has so many bytes of times for each pair of locations. */
export function denseTableBytes(locationCount: number, bytesPerPair: number): number {
  return locationCount ** 2 * (bytesPerPair + LOWER_BOUND_BYTES_PER_PAIR);
}
