import type { Id, Options, Order, Shipment, StopLocation } from "./problem.js";
import type { Time } from "./time.js";

/** How far one vehicle is. What it leaves out is taken to have gone as planned. */
export interface VehicleReport {
  vehicle: string;
  /** The last stop that it has reached: an order's id, or a position in its route, where 0 is its first stop. */
  lastServed?: Id;
  /** For the id of a shipment: which of its stops. */
  lastKind?: "pickup" | "delivery";
  lastStop?: number;
  /** When it left that stop. Without this it is still there. */
  leftAt?: Time;
  brokenDown?: boolean;
}

/** What has happened since a plan was made. */
export interface Update<Where = StopLocation> {
  now: Time;
  vehicles?: VehicleReport[];
  newOrders?: Order<Where>[];
  newShipments?: Shipment[];
  /** Of orders and of shipments. */
  cancelledOrders?: Id[];
  /** What moving an order to another vehicle must save, in seconds of driving. */
  leastGainSeconds?: number;
  options?: Options;
}
