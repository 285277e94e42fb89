import type { Driver } from "../../model/driving-hours.js";
import { FIRST_PART } from "../../model/driving-hours.js";
import type { VehicleData } from "../problem-data.js";
import { TIME_TOLERANCE } from "../rules/time-windows.js";

/** Seconds of break before and after the service at one stop. */
export type Pause = readonly [before: number, after: number];

/** One way to have come as far as some stop. The last label of a route stands for its whole schedule. */
export interface Label {
  start: number;
  departure: number;
  pause: Pause;
  driver: Driver;
  /** Tolls and the price of lateness so far. */
  charges: number;
  /** Seconds of waiting so far, and by how much the start could be put off within the windows. */
  waited: number;
  slack: number;
  previous?: Label;
}

export const NO_PAUSE: Pause = [0, 0];

/** Where duration is free, it still decides between equal costs. */
const LEAST_COST_PER_SECOND: number = 1e-9;

/** What a schedule costs in time and charges. */
export function scoreOf({ costPerSecond }: VehicleData, { start, departure, charges }: Label): number {
  return Math.max(LEAST_COST_PER_SECOND, costPerSecond) * (departure - start) + charges;
}

/** Whether every way on from `b` is open to `a` too, at no more cost. */
export function dominates(a: Label, b: Label): boolean {
  return (
    a.departure <= b.departure + TIME_TOLERANCE &&
    a.driver.stint <= b.driver.stint + TIME_TOLERANCE &&
    a.charges <= b.charges + TIME_TOLERANCE &&
    (a.driver.hasFirstPart || !b.driver.hasFirstPart || a.departure + FIRST_PART <= b.departure + TIME_TOLERANCE)
  );
}

/** The labels of a schedule, from its first stop on. */
export function labelsOf(last: Label): Label[] {
  const labels: Label[] = [];
  for (let label: Label | undefined = last; label; label = label.previous) labels.push(label);
  return labels.reverse();
}
