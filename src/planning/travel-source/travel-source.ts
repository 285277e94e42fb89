import type { VehicleType } from "../../model/checked-problem.js";
import type { Revisions } from "../../model/plan.js";
import type { Place } from "../../roads/place.js";
import type { FleetTables } from "../../travel/travel-table.js";
import type { TravelConditions } from "../timing/timetable.js";
import type { Journey } from "./area.js";

/** Where a problem's travel times come from: its own matrix, or roads. */
export interface TravelSource {
  /** By location, on roads. */
  readonly places?: Place[];
  readonly revisions?: Revisions;
  /** By stop: why it is on no road. */
  readonly faults: Map<number, string>;
  readonly warnings: string[];
  /** For the search. */
  prepareTables(): Promise<FleetTables>;
  /** For exact timing. */
  conditionsFor(type: VehicleType): TravelConditions;
  /** Takes in more roads if a faster way may lie outside, and returns whether it did. */
  widenFor(journeys: Journey[]): Promise<boolean>;
}
