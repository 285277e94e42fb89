import type { VehicleType } from "../model/day.js";
import type { Revisions } from "../model/plan.js";
import type { Place } from "../roads/place.js";
import type { TravelTable } from "../travel/travel-table.js";
import type { Journey } from "./area.js";
import type { Terrain } from "./timing/timetable.js";

/** The travel tables of a search. Vehicle type `t` drives on `tables[tableOf[t]]`. */
export interface Tables {
  tables: TravelTable[];
  tableOf: number[];
}

/** What a day is driven on: the problem's own matrix, or roads. */
export interface Ground {
  /** By stop, on roads. */
  readonly places?: Place[];
  readonly revisions?: Revisions;
  /** By stop: why an order has no place on this ground. */
  readonly faults: Map<number, string>;
  readonly warnings: string[];
  prepareTables(): Promise<Tables>;
  terrainFor(type: VehicleType): Terrain;
  /** Takes in more roads if a faster way may lie outside, and returns whether it did. */
  widenFor(journeys: Journey[]): Promise<boolean>;
}
