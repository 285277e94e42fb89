import type { Effort } from "../../evaluation/best-schedule.js";
import { drivingOf } from "../../evaluation/breaks/label.js";
import { RouteEvaluator } from "../../evaluation/evaluate-route.js";
import { LoadProfile, loadDependsOnPosition } from "../../evaluation/load-profile.js";
import { LoadScale } from "../../evaluation/load-scale.js";
import { drivingRateOf } from "../../evaluation/prices.js";
import { NO_STOP, type VehicleData } from "../../evaluation/problem-data.js";
import { constraintsFor } from "../../evaluation/rules/index.js";
import type { Constraint } from "../../evaluation/rules/rule.js";
import { TimeWindows } from "../../evaluation/windows.js";
import {
  isConstant,
  openBounds,
  openBoundsAmong,
  openOdometer,
  openSurcharges,
  openTravel,
} from "../../travel/travel-table.js";
import type { LegBounds, Surcharges, TravelTimes } from "../../travel/travel-times.js";
import { range } from "../../util/arrays.js";
import type { Instance } from "../instance.js";
import { LengthCharge } from "./length-charge.js";
import { RouteCharge } from "./route-charge.js";

/** A vehicle type with its travel table opened, and the constraints that bind it. */
export interface SearchVehicle extends VehicleData {
  travel: TravelTimes;
  surcharges: Surcharges | undefined;
  bounds: LegBounds;
  /** Set where `bounds` has prices in place of distances. */
  odometer: LegBounds | undefined;
  /** With the work times of its crew. */
  windows: TimeWindows;
  constraints: Constraint[];
  /** By request: 1 if a constraint keeps this type from ever serving it. */
  isBarredFrom: Uint8Array;
  /** Its capacity on the `LoadScale`. */
  size: number;
  /** Whether a stop costs anything apart from the time and the way that it adds. */
  pricesStops: boolean;
  /** See `drivingRateOf`. */
  drivingRate: number;
  /** See `RouteEvaluator.needsLabels`. It is false where the search has a quicker way that is as exact. */
  needsLabels: boolean;
  /** Whether a route's duration or its driving bears on its cost or its feasibility. If not, they are never worked out. */
  countsDuration: boolean;
  /** Whether a route that meets its windows may still break a rule of time, which only its schedule shows. */
  limitsSchedule: boolean;
  hasConstantSpeeds: boolean;
  /** Whether the estimate of a duration is exact already, as it is at constant speeds with single windows. */
  estimatesExactly: boolean;
}

/** The part of a problem that one step works on. Opening only that saves much time on a large day. */
export interface Focus {
  requests: number[];
  /** In the order of their routes. */
  locations: number[];
}

/** An instance opened on one thread: what all of its routes share. */
export class Context {
  readonly instance: Instance;
  /** Those that it may be asked about. */
  readonly requests: number[];
  /** With the least work times of any crew. */
  readonly windows: TimeWindows;
  readonly evaluator: RouteEvaluator = new RouteEvaluator();
  readonly vehicles: SearchVehicle[];
  readonly loadDependsOnPosition: boolean;
  readonly hasShipments: boolean;
  /** Whether any vehicle `limitsSchedule`. */
  readonly limitsSchedules: boolean;
  readonly routeCharge: RouteCharge = new RouteCharge();
  /** Set where the work is shared. */
  readonly lengthCharge: LengthCharge | undefined;
  /** Of the requests, from 0 to 1. */
  readonly shipmentShare: number;
  readonly sizeOf: LoadScale;
  /** How hard to look for the best breaks and start. */
  readonly effort: Effort;
  /** What a unit of overload costs. While it is infinite, an overloaded route is infeasible. */
  overloadPrice: number = Infinity;
  /** Whether routes work out when they are where. If not, every position seems to have all day. */
  keepsTime: boolean = true;

  constructor(instance: Instance, effort: Effort = "greedy", focus?: Focus) {
    const { stops, requests, tables } = instance;
    const opened = tables.map((table) => ({
      travel: openTravel(table),
      surcharges: openSurcharges(table),
      bounds: focus ? openBoundsAmong(table, focus.locations) : openBounds(table),
      odometer: openOdometer(table),
    }));
    this.instance = instance;
    this.effort = effort;
    this.requests = focus?.requests ?? range(0, requests.count);
    this.sizeOf = new LoadScale(stops, instance.wanted.length);
    this.windows = new TimeWindows(stops);
    this.loadDependsOnPosition = loadDependsOnPosition(instance);
    this.hasShipments = stops.hasShipments;
    const { stop, count } = instance.requests;
    this.shipmentShare = stop.filter((first) => instance.stops.partner[first] !== NO_STOP).length / Math.max(1, count);
    this.lengthCharge = instance.sharesWork ? new LengthCharge() : undefined;
    const crewWindows = stops.crews.map((_, crew) => new TimeWindows(stops, crew));
    const barredFromNone = new Uint8Array(requests.count);
    this.vehicles = instance.vehicles.map((vehicle) => {
      const table = instance.tableOf[vehicle.type];
      const constraints = constraintsFor(vehicle, instance);
      const { travel, surcharges, bounds, odometer } = opened[table];
      const windows = crewWindows[vehicle.crewIndex] ?? this.windows;
      const hasConstantSpeeds = isConstant(tables[table]);
      const limitsDriving = vehicle.maxDrivingSeconds < Infinity;
      const limitsDuration = vehicle.maxDurationSeconds < Infinity || vehicle.driver !== undefined;
      const weighsDuration = vehicle.costPerSecond > 0 || limitsDuration;
      // At constant speeds no start changes the driving, and `BreakBounds` tell whether the breaks fit.
      const simplified = hasConstantSpeeds
        ? { ...vehicle, maxDrivingSeconds: Infinity, breaks: weighsDuration ? vehicle.breaks : [] }
        : vehicle;
      const added = {
        travel,
        surcharges,
        bounds,
        odometer,
        windows,
        constraints,
        isBarredFrom: barredBy(constraints, this.requests, requests.count) ?? barredFromNone,
        needsLabels: this.evaluator.needsLabels({ vehicle: simplified, surcharges, windows }),
        countsDuration: weighsDuration || limitsDriving || vehicle.costPerDrivingSecond > 0,
        limitsSchedule: limitsDuration || limitsDriving || vehicle.breaks.length > 0,
        pricesStops: vehicle.stopCosts !== undefined || vehicle.costPerServiceSecond > 0,
        drivingRate: drivingRateOf(vehicle),
        hasConstantSpeeds,
        estimatesExactly: hasConstantSpeeds && !(windows.hasGaps && weighsDuration),
      };
      const fixedCost = vehicle.fixedCost - this.costOfReturn(vehicle, added);
      // It must begin with a plain key. V8 gives an object that begins with a spread a new shape each time, and compiles
      // the search anew for each. `Object.assign` would make a slow dictionary of so many keys.
      return { size: this.sizeOf.capacity(vehicle.capacity), ...added, ...vehicle, fixedCost };
    });
    this.limitsSchedules = this.vehicles.some((vehicle) => vehicle.limitsSchedule);
  }

  /** An empty route costs nothing to the search, but a vehicle on a trip has to drive home. So a route pays only what it adds to that. */
  private costOfReturn(
    vehicle: VehicleData,
    { travel, surcharges, bounds, windows }: Pick<SearchVehicle, "travel" | "surcharges" | "bounds" | "windows">,
  ): number {
    if (!vehicle.state?.trip) return 0;
    const stops = Int32Array.of(vehicle.origin, vehicle.endDepot);
    const locations = stops.map((stop) => this.instance.stops.location[stop]);
    const start = vehicle.earliestDeparture;
    const load = new LoadProfile(this.instance, this.sizeOf, true);
    load.update(stops, 2, vehicle);
    const home = this.evaluator.cheapestFrom(
      {
        vehicle,
        travel,
        surcharges,
        windows,
        load,
        size: 2,
        stops,
        locations,
        rows: stops,
        startsFrom: start,
        startsUntil: start,
      },
      start,
    );
    const arrival =
      home?.departure ?? Math.min(vehicle.latestReturn, travel.arrival(locations[0], locations[1], start));
    return (
      vehicle.costPerMeter * bounds.meters(locations[0], locations[1]) +
      vehicle.costPerSecond * Math.max(0, arrival - start) +
      vehicle.costPerDrivingSecond * (home ? drivingOf(vehicle, home) : Math.max(0, arrival - start)) +
      (home?.charges ?? 0)
    );
  }

  /** False where nothing ever closes and no time has a price or a limit, as in a problem of capacity alone. */
  get timeMatters(): boolean {
    const { windows, vehicles, instance } = this;
    const isTimed = (vehicle: SearchVehicle): boolean =>
      vehicle.countsDuration ||
      vehicle.limitsSchedule ||
      vehicle.needsLabels ||
      Math.min(vehicle.latestDeparture, vehicle.latestReturn) < Infinity;
    return (
      instance.sharesWork === true ||
      windows.pricesLateness ||
      windows.closes.some((closes) => closes < Infinity) ||
      vehicles.some(isTimed)
    );
  }

  priceOf(overload: number): number {
    return overload === 0 ? 0 : overload * this.overloadPrice;
  }
}

function barredBy(constraints: Constraint[], requests: number[], requestCount: number): Uint8Array | undefined {
  if (constraints.every(({ admits }) => !admits)) return undefined;
  const isBarred = new Uint8Array(requestCount);
  for (const { admits } of constraints) {
    if (admits) for (const request of requests) if (!admits(request)) isBarred[request] = 1;
  }
  return isBarred;
}
