import type { StopName } from "./checked-problem.js";

/** A driver's word that a stop is done. `at` is in seconds since the plan's `startsAt`. */
export interface DriverReport extends StopName {
  vehicle: string;
  kind: "order" | "pickup" | "delivery";
  id: string;
  at: number;
}
