import { DAY, HOUR } from "./time.js";

interface Limits {
  orders: number;
  depots: number;
  vehicleTypes: number;
  dimensions: number;
  windowsPerOrder: number;
  zonesPerDay: number;
  threads: number;
  timeLimitSeconds: number;
  /** The latest time that a problem on the road network may name. */
  roadHorizonSeconds: number;
  /** The furthest that a stop may lie from a road where a truck can stop. */
  snapMeters: number;
  /** For all travel tables of one problem together. */
  tableBytes: number;
}

/** Input past these is refused before any work is done. docs/problems.md states them. */
export const LIMITS: Readonly<Limits> = {
  orders: 3000,
  depots: 100,
  vehicleTypes: 500,
  dimensions: 16,
  windowsPerOrder: 24,
  zonesPerDay: 96,
  threads: 64,
  timeLimitSeconds: HOUR,
  roadHorizonSeconds: 7 * DAY,
  snapMeters: 2000,
  tableBytes: 4e9,
};
