import type { Effort } from "../../evaluation/best-schedule.js";
import { RouteEvaluator } from "../../evaluation/evaluate-route.js";
import { loadDependsOnPosition } from "../../evaluation/load-profile.js";
import { LoadScale } from "../../evaluation/load-scale.js";
import type { VehicleData } from "../../evaluation/problem-data.js";
import { constraintsFor } from "../../evaluation/rules/index.js";
import type { Constraint } from "../../evaluation/rules/rule.js";
import { TimeWindows } from "../../evaluation/rules/time-windows.js";
import { LowerBounds } from "../../travel/lower-bounds.js";
import { isConstant, openSurcharges, openTravel } from "../../travel/travel-table.js";
import type { Surcharges, TravelTimes } from "../../travel/travel-times.js";
import type { Instance } from "../instance.js";
import { RouteCharge } from "./route-charge.js";

/** A vehicle type with its travel table opened, and the constraints that bind it. */
export interface SearchVehicle extends VehicleData {
  travel: TravelTimes;
  surcharges: Surcharges | undefined;
  bounds: LowerBounds;
  constraints: Constraint[];
  /** By request: 1 if a constraint keeps this type from ever serving it. */
  isBarredFrom: Uint8Array;
  /** Its capacity on the `LoadScale`. */
  size: number;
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
  readonly routeCharge: RouteCharge = new RouteCharge();
  readonly sizeOf: LoadScale;
  /** How hard to look for the best breaks and start. */
  readonly effort: Effort;
  /** What a unit of overload costs. While it is infinite, an overloaded route is infeasible. */
  overloadPrice: number = Infinity;

  constructor(instance: Instance, effort: Effort = "greedy") {
    const opened = instance.tables.map((table) => ({
      travel: openTravel(table),
      surcharges: openSurcharges(table),
      bounds: new LowerBounds(table),
    }));
    this.instance = instance;
    this.effort = effort;
    this.sizeOf = new LoadScale(instance.stops, instance.wanted.length);
    this.windows = new TimeWindows(instance.stops);
    this.evaluator = new RouteEvaluator(this.windows);
    this.loadDependsOnPosition = loadDependsOnPosition(instance);
    this.vehicles = instance.vehicles.map((vehicle) => {
      const table = instance.tableOf[vehicle.type];
      const constraints = constraintsFor(vehicle, instance);
      const { travel, surcharges, bounds } = opened[table];
      const added = {
        travel,
        surcharges,
        bounds,
        constraints,
        isBarredFrom: barredBy(constraints, instance.requests.count),
        needsLabels: this.evaluator.needsLabels({ vehicle, surcharges }),
        countsDuration:
          vehicle.costPerSecond > 0 || vehicle.maxDurationSeconds < Infinity || vehicle.driver !== undefined,
        size: this.sizeOf.capacity(vehicle.capacity),
        estimatesExactly: isConstant(instance.tables[table]) && !this.windows.hasGaps,
      };
      // Not a spread: V8 now and then gives its result a new shape, and then compiles the whole search anew.
      return Object.assign(added, vehicle, { fixedCost: vehicle.fixedCost - this.costOfReturn(vehicle, added) });
    });
  }

  /** An empty route costs nothing to the search, but a vehicle on a trip has to drive home. So a route pays only what it adds to that. */
  private costOfReturn(
    vehicle: VehicleData,
    { travel, surcharges, bounds }: Pick<SearchVehicle, "travel" | "surcharges" | "bounds">,
  ): number {
    if (!vehicle.state?.trip) return 0;
    const stops = Int32Array.of(vehicle.origin, vehicle.endDepot);
    const locations = stops.map((stop) => this.instance.stops.location[stop]);
    const start = vehicle.earliestDeparture;
    const home = this.evaluator.cheapestFrom({ vehicle, travel, surcharges, stops, locations, size: 2 }, start);
    const arrival =
      home?.departure ?? Math.min(vehicle.latestReturn, travel.arrival(locations[0], locations[1], start));
    return (
      vehicle.costPerMeter * bounds.meters(locations[0], locations[1]) +
      vehicle.costPerSecond * Math.max(0, arrival - start) +
      (home?.charges ?? 0)
    );
  }

  priceOf(overload: number): number {
    return overload === 0 ? 0 : overload * this.overloadPrice;
  }
}

function barredBy(constraints: Constraint[], requestCount: number): Uint8Array {
  const isBarred = new Uint8Array(requestCount);
  for (const { admits } of constraints) {
    for (let request = 0; admits && request < requestCount; request++) if (!admits(request)) isBarred[request] = 1;
  }
  return isBarred;
}
