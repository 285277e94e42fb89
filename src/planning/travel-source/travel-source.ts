import type { CheckedProblem } from "../../model/checked-problem.js";
import type { Revisions } from "../../model/plan.js";
import type { RoadNetwork } from "../../roads/network.js";
import type { Place } from "../../roads/place.js";
import type { FleetTables } from "../../travel/travel-table.js";
import type { Deadline } from "../../util/clock.js";
import type { TravelConditions } from "../timing/timetable.js";
import type { Journey } from "./area.js";
import type { Spot } from "./placing.js";

/** Where a problem's travel times come from: its own matrix, or roads. */
export interface TravelSource {
  readonly revisions?: Revisions;
  /** On roads: the part of the network that is in use, whatever the rules for each vehicle. */
  readonly network?: RoadNetwork;
  /** By stop: why no vehicle can come to it. */
  readonly faults: Map<number, string>;
  readonly warnings: string[];
  /** By location, on roads: where a vehicle of this type stops. */
  placesFor?(type: number): Place[];
  /** On roads: how a vehicle of this type is placed at a stop, with the rules that stand in its way. */
  spotFor?(type: number, stop: number): Spot;
  /** On roads: the problem with each request kept from the vehicle types that cannot come near it. */
  withReach?(): CheckedProblem;
  /** For the search. Past the deadline it hurries, and the tables are coarser. */
  prepareTables(deadline?: Deadline): Promise<FleetTables>;
  /** For exact timing. */
  conditionsFor(type: number): TravelConditions;
  /** Takes in more roads if a faster way may lie outside, and returns whether it did. */
  widenFor(journeys: Journey[]): Promise<boolean>;
}
