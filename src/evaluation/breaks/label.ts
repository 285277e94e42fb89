import { type Driver, FIRST_PART } from "../../model/driving-hours.js";
import type { Period } from "../../model/plan.js";
import { drivingRateOf } from "../prices.js";
import type { VehicleData } from "../problem-data.js";
import { TIME_TOLERANCE } from "../windows.js";

/** A break as it is taken: along the leg to a stop, or before or after the work there. */
export interface Pause extends Period {
  place: "leg" | "before" | "after";
}

/** One way to have come as far as some stop. The last label of a route stands for its whole schedule. */
export interface Label {
  start: number;
  /** When the vehicle is free to go on. */
  departure: number;
  /** Since the previous label. */
  pauses: readonly Pause[];
  driver: Driver;
  /** The first of the vehicle's breaks that it may still owe. */
  nextBreak: number;
  /** How many pauses it has taken along a leg. */
  roadsidePauses: number;
  /** Tolls and the price of lateness so far. */
  charges: number;
  /** Seconds of waiting so far, and by how much the start could be put off within the windows. */
  waited: number;
  slack: number;
  previous: Label | undefined;
}

export const NO_PAUSES: readonly Pause[] = [];

/** Where duration is free, it still decides between equal costs. */
const LEAST_COST_PER_SECOND: number = 1e-9;
/** A driver would rather pause at a stop than look for a place along the road, unless that takes this much longer. */
const ROADSIDE_SECONDS: number = 120;

/** For a label that is about to be changed. Written out, because a spread takes ten times as long. */
export function copyOf(label: Label): Label {
  return {
    start: label.start,
    departure: label.departure,
    pauses: label.pauses,
    driver: label.driver,
    nextBreak: label.nextBreak,
    roadsidePauses: label.roadsidePauses,
    charges: label.charges,
    waited: label.waited,
    slack: label.slack,
    previous: label.previous,
  };
}

/** The seconds at the wheel since the start. */
export function drivingOf({ driver }: VehicleData, label: Label): number {
  return label.driver.driven - (driver?.driven ?? 0);
}

/** What a schedule costs in time and charges. */
export function scoreOf(vehicle: VehicleData, label: Label): number {
  const { start, departure, charges, roadsidePauses } = label;
  return (
    Math.max(LEAST_COST_PER_SECOND, vehicle.costPerSecond) * (departure - start) +
    Math.max(LEAST_COST_PER_SECOND, drivingRateOf(vehicle)) * ROADSIDE_SECONDS * roadsidePauses +
    vehicle.costPerDrivingSecond * drivingOf(vehicle, label) +
    charges
  );
}

/** Whether a schedule is within the vehicle's limits on time, if it waits this many seconds less. */
export function isWithinLimits(vehicle: VehicleData, label: Label, secondsSaved: number = 0): boolean {
  return (
    label.departure - label.start - secondsSaved <= vehicle.maxDurationSeconds + TIME_TOLERANCE &&
    drivingOf(vehicle, label) <= vehicle.maxDrivingSeconds + TIME_TOLERANCE
  );
}

/** Whether every way on from `b` is open to `a` too, at no more cost. */
export function dominates(a: Label, b: Label, countsHours: boolean = true): boolean {
  return (
    a.departure <= b.departure + TIME_TOLERANCE &&
    a.nextBreak >= b.nextBreak &&
    a.roadsidePauses <= b.roadsidePauses &&
    a.charges <= b.charges + TIME_TOLERANCE &&
    (!countsHours || isAsRested(a, b))
  );
}

function isAsRested(a: Label, b: Label): boolean {
  return (
    a.driver.stint <= b.driver.stint + TIME_TOLERANCE &&
    (a.driver.hasFirstPart || !b.driver.hasFirstPart || a.departure + FIRST_PART <= b.departure + TIME_TOLERANCE)
  );
}

/** The labels of a schedule, from its first stop on. */
export function labelsOf(last: Label): Label[] {
  const labels: Label[] = [];
  for (let label: Label | undefined = last; label; label = label.previous) labels.push(label);
  return labels.reverse();
}
