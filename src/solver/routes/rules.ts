import { isConstant, openSurcharges, openTravel } from "../../travel/travel-table.js";
import type { PairFigures, Surcharges, TravelTimes } from "../../travel/travel-times.js";
import type { Instance, VehicleSpec } from "../instance.js";
import { BestSchedule } from "./best-schedule.js";
import { BestStart } from "./best-start.js";
import { Windows } from "./windows.js";

/** A vehicle type, ready to drive. */
export interface Vehicle extends VehicleSpec {
  type: number;
  travel: TravelTimes;
  surcharges: Surcharges | undefined;
  figures: PairFigures;
  /** Whether breaks, lateness or tolls make it take a whole schedule to price a route. */
  needsSchedule: boolean;
  /** Whether a route's duration bears on its cost or its feasibility. If not, it is never worked out. */
  countsDuration: boolean;
  /** Whether the estimate of a duration is exact already, as it is at constant speeds with single windows. */
  estimatesExactly: boolean;
}

/** An instance opened on one thread: what all of its routes share. */
export class Rules {
  readonly instance: Instance;
  readonly windows: Windows;
  readonly bestStart: BestStart;
  readonly hastySchedule: BestSchedule;
  readonly bestSchedule: BestSchedule;
  readonly vehicles: Vehicle[];
  readonly loadDependsOnPosition: boolean;

  constructor(instance: Instance) {
    const travel = instance.tables.map(openTravel);
    this.instance = instance;
    this.windows = new Windows(instance);
    this.bestStart = new BestStart(this.windows);
    this.hastySchedule = new BestSchedule(this.windows, true);
    this.bestSchedule = new BestSchedule(this.windows);
    this.vehicles = instance.vehicles.map((spec, type) => {
      const { stopCount, meters, metersInto, leastSeconds, leastSecondsInto } = instance.tables[spec.table];
      const surcharges = openSurcharges(instance.tables[spec.table]);
      return {
        ...spec,
        type,
        travel: travel[spec.table],
        surcharges,
        needsSchedule: spec.followsDrivingRules || this.windows.pricesLateness || surcharges !== undefined,
        figures: { stopCount, meters, metersInto, leastSeconds, leastSecondsInto },
        countsDuration: spec.costPerSecond > 0 || spec.maxDurationSeconds < Infinity,
        estimatesExactly: isConstant(instance.tables[spec.table]) && !this.windows.hasGaps,
      };
    });
    this.loadDependsOnPosition =
      instance.pickup.some((amount) => amount > 0) ||
      instance.vehicles.some(({ maxTrips, cargo }) => maxTrips > 1 || cargo);
  }
}
