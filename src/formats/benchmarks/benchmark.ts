import type { Rounding } from "../../model/plane.js";
import type { Objective } from "../../model/problem.js";

/** A benchmark instance as its file has it, in kilometres and minutes. */
export interface Benchmark {
  depots: BenchmarkNode[];
  /** With both stops of each shipment. */
  orders: BenchmarkNode[];
  fleet: BenchmarkVehicle[];
  /** What its published values measure. Absent where they are published for more than one objective. */
  objective?: Objective;
  /** Absent where the distances are straight lines. */
  listedKilometres?(from: BenchmarkNode, to: BenchmarkNode): number;
  rounding?: Rounding;
}

export interface BenchmarkNode {
  /** The node's number in the file. */
  id: number;
  x: number;
  y: number;
  demand: number;
  window?: [number, number];
  serviceMinutes: number;
  releaseMinutes?: number;
  /** What serving it earns. Absent where it must be served. */
  prize?: number;
  /** For the pickup of a shipment: the id of its delivery. */
  deliveredAt?: number;
}

/** A group of identical vehicles. */
export interface BenchmarkVehicle {
  capacity: number;
  /** Absent: as many as needed. */
  count?: number;
  /** The id of its depot, where there are several. */
  depot?: number;
  maxMinutes?: number;
  maxKilometres?: number;
  /** The most that a route's kilometres and service minutes may add up to. */
  maxLength?: number;
  /** `Infinity` if it may reload any number of times. */
  maxTrips?: number;
  costs?: { fixed: number; perKm: number };
  /** The ids of the orders that it may serve. Absent: all. */
  allowedOrders?: number[];
}
