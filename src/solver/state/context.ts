import { RouteEvaluator } from "../../evaluation/evaluate-route.js";
import type { VehicleData } from "../../evaluation/problem-data.js";
import { loadDependsOnPosition } from "../../evaluation/rules/capacity.js";
import { constraintsFor } from "../../evaluation/rules/index.js";
import type { Constraint } from "../../evaluation/rules/rule.js";
import { TimeWindows } from "../../evaluation/rules/time-windows.js";
import { LowerBounds } from "../../travel/lower-bounds.js";
import { isConstant, openSurcharges, openTravel } from "../../travel/travel-table.js";
import type { Surcharges, TravelTimes } from "../../travel/travel-times.js";
import type { Instance } from "../instance.js";

/** A vehicle type with its travel table opened, and the constraints that bind it. */
export interface SearchVehicle extends VehicleData {
  travel: TravelTimes;
  surcharges: Surcharges | undefined;
  bounds: LowerBounds;
  constraints: Constraint[];
  /** See `RouteEvaluator.needsLabels`. */
  needsLabels: boolean;
  /** Whether a route's duration bears on its cost or its feasibility. If not, it is never worked out. */
  countsDuration: boolean;
  /** Whether the estimate of a duration is exact already, as it is at constant speeds with single windows. */
  estimatesExactly: boolean;
}

/** An instance opened on one thread: what all of its routes share. */
export class Context {
  readonly instance: Instance;
  readonly windows: TimeWindows;
  readonly evaluator: RouteEvaluator;
  readonly vehicles: SearchVehicle[];
  readonly loadDependsOnPosition: boolean;

  constructor(instance: Instance) {
    const opened = instance.tables.map((table) => ({
      travel: openTravel(table),
      surcharges: openSurcharges(table),
      bounds: new LowerBounds(table),
    }));
    this.instance = instance;
    this.windows = new TimeWindows(instance.stops);
    this.evaluator = new RouteEvaluator(this.windows);
    this.loadDependsOnPosition = loadDependsOnPosition(instance);
    this.vehicles = instance.vehicles.map((vehicle) => {
      const table = instance.tableOf[vehicle.type];
      return {
        ...vehicle,
        ...opened[table],
        constraints: constraintsFor(vehicle, instance),
        needsLabels: this.evaluator.needsLabels({ vehicle, surcharges: opened[table].surcharges }),
        countsDuration: vehicle.costPerSecond > 0 || vehicle.maxDurationSeconds < Infinity,
        estimatesExactly: isConstant(instance.tables[table]) && !this.windows.hasGaps,
      };
    });
  }
}
