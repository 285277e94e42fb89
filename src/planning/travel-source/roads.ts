import { drivingRateOf, pricesOf } from "../../evaluation/prices.js";
import { type CheckedProblem, isNowhere, type VehicleType } from "../../model/checked-problem.js";
import { InputError, throwIfFaults } from "../../model/errors.js";
import type { Revisions } from "../../model/plan.js";
import { kindAndId } from "../../model/stop-text.js";
import { profileKey } from "../../model/vehicle-profile.js";
import type { Rates } from "../../roads/cheapest-path.js";
import { Guides } from "../../roads/hierarchy/guides.js";
import { liveRecordOf, type RoadNetwork, type RoadSnapshot } from "../../roads/network.js";
import type { Place } from "../../roads/place.js";
import type { FleetTables } from "../../travel/travel-table.js";
import { type Deadline, NO_DEADLINE } from "../../util/clock.js";
import type { RoadConditions } from "../timing/road-timing.js";
import type { Workers } from "../workers/pool.js";
import { addressWarnings } from "./address-warnings.js";
import { Area, type Journey, type VehicleArea } from "./area.js";
import { withOutOfReach } from "./out-of-reach.js";
import { horizonOf } from "./periods.js";
import type { OnRoad, Spot } from "./placing.js";
import { RoadTables } from "./road-tables.js";
import { endOfWork, staysOf } from "./stays.js";
import type { TravelSource } from "./travel-source.js";

/** A stop further than this from its road is planned, with a warning. */
const NOTABLY_FAR_METERS: number = 500;
/** Vehicles with yet other rates find their cheapest paths by time alone, which takes longer. */
const MOST_PRICED_GUIDES: number = 4;

export interface RoadUse {
  /** How widely exact timing looks for each route's best start. */
  extraStarts: number;
  /** Whether a vehicle may wait for a road that opens only after the day's work is over. A plan never does. */
  waitsOvernight?: boolean;
}

export class RoadTravelSource implements TravelSource {
  readonly revisions?: Revisions;
  readonly faults: Map<number, string> = new Map();
  readonly warnings: string[] = [];
  private readonly problem: CheckedProblem;
  private readonly area: Area;
  private readonly workers: Workers;
  private readonly extraStarts: number;
  /** The location of open ends, or -1. */
  private readonly nowhere: number;
  private readonly lastOpening: number | undefined;
  /** By vehicle type. */
  private conditions: RoadConditions[] = [];
  private readonly places: WeakMap<VehicleArea, Place[]> = new WeakMap();

  private constructor(
    problem: CheckedProblem,
    snapshot: RoadSnapshot,
    area: Area,
    workers: Workers,
    { extraStarts, waitsOvernight }: RoadUse,
  ) {
    this.problem = problem;
    this.revisions = snapshot.revisions && {
      ...snapshot.revisions,
      ...(area.live && { live: liveRecordOf(area.live, snapshot.locale.timeZone) }),
    };
    this.area = area;
    this.workers = workers;
    this.extraStarts = extraStarts;
    this.lastOpening = waitsOvernight ? undefined : endOfWork(problem);
    this.nowhere = problem.locations.findIndex(isNowhere);
    this.warnings.push(...addressWarnings(problem));
    for (const [stop, { kind, id, location }] of problem.stops.entries()) {
      if (location === this.nowhere) continue;
      const [spot, fault] = [area.spots[location], this.faultAt(stop)];
      if (fault !== undefined) this.faults.set(stop, fault);
      else if (kind !== "origin" && "place" in spot && spot.offRoadMeters > NOTABLY_FAR_METERS) {
        this.warnings.push(
          `${kindAndId({ kind, id })} lies ${Math.round(spot.offRoadMeters)} m from the road where it is served`,
        );
      }
    }
  }

  static async open(
    problem: CheckedProblem,
    snapshot: RoadSnapshot,
    workers: Workers,
    use: RoadUse,
  ): Promise<RoadTravelSource> {
    const { locations, vehicleTypes, calendar } = problem;
    const area = await Area.around(
      snapshot,
      {
        locations,
        vehicles: vehicleTypes.map(({ profile }) => profile),
        calendar,
        until: horizonOf(problem, 0)[1],
        startsOf: (type) => [problem.stops[vehicleTypes[type].depot].location],
        staysOf: (types) =>
          staysOf(
            problem,
            types.map((type) => vehicleTypes[type]),
          ),
      },
      workers,
    );
    const source = new RoadTravelSource(problem, snapshot, area, workers, use);
    const isAnyOnRoad = area.spots.some((spot) => "place" in spot);
    const depotFaults = [...source.faults].filter(
      ([stop]) => problem.stops[stop].request === undefined || (problem.input.depots.length === 0 && !isAnyOnRoad),
    );
    throwIfFaults(
      problem.input.depots.length > 0 ? "A depot is not on the road network" : "No stop is on the road network",
      depotFaults.map(([stop, message]) => ({ path: `${problem.stops[stop].path}.location`, message })),
    );
    if (!isAnyOnRoad) throw new InputError("The problem has no depot and no order, so there is nothing to plan");
    await source.settleConditions();
    return source;
  }

  get network(): RoadNetwork {
    return this.area.network;
  }

  spotFor(type: number, stop: number): Spot {
    return this.area.byVehicle[type].spots[this.problem.stops[stop].location];
  }

  /** A location that is on no road stands at the first that is, so that the others keep their numbers. No leg leads there. */
  placesFor(type: number): Place[] {
    const own = this.area.byVehicle[type];
    if (!this.places.has(own)) {
      const first = [...own.spots, ...this.area.spots].find((spot) => "place" in spot) as OnRoad;
      this.places.set(
        own,
        own.spots.map((spot) => ("place" in spot ? spot : first).place),
      );
    }
    return this.places.get(own) as Place[];
  }

  withReach(): CheckedProblem {
    return withOutOfReach(this.problem, (type) => this.area.byVehicle[type].spots);
  }

  conditionsFor(type: number): RoadConditions {
    return this.conditions[type];
  }

  async widenFor(journeys: Journey[]): Promise<boolean> {
    const widened = await this.area.widenFor(journeys);
    if (widened) await this.settleConditions();
    return widened;
  }

  prepareTables(deadline: Deadline = NO_DEADLINE): Promise<FleetTables> {
    return new RoadTables(this.problem, this, this.area, this.workers, deadline).prepare();
  }

  /** Vehicle types that drive alike get the same ones. */
  private async settleConditions(): Promise<void> {
    const { problem, area, nowhere, extraStarts, lastOpening } = this;
    const { date } = problem.calendar;
    const guides = new Guides(area.network.graph, this.workers.run);
    const made = new Map<string, RoadConditions>();
    const byType: RoadConditions[] = [];
    for (const [type, vehicle] of problem.vehicleTypes.entries()) {
      const [{ network }, { profile }, rates] = [area.byVehicle[type], vehicle, this.ratesOf(vehicle)];
      const key = JSON.stringify([network.key, profileKey(profile), rates]);
      if (!made.has(key)) {
        let guide = await guides.guideFor({ network, date, profile });
        if (rates && made.size < MOST_PRICED_GUIDES)
          guide = await guides.withPrices(guide, network.graph, rates, profile.speedFactor ?? 1);
        const places = this.placesFor(type);
        made.set(key, {
          kind: "roads",
          network,
          guide,
          date,
          profile,
          lastOpening,
          places,
          nowhere,
          extraStarts,
          rates,
        });
      }
      byType.push(made.get(key) as RoadConditions);
    }
    this.conditions = byType;
  }

  /** Why a stop cannot be served: by any vehicle, or by one that is bound to come there. */
  private faultAt(stop: number): string | undefined {
    const { stops, requests, vehicleTypes } = this.problem;
    const { location, request } = stops[stop];
    const faultOf = (spot: Spot): string | undefined => ("fault" in spot ? spot.fault : undefined);
    const faults = [...new Set(this.area.byVehicle)].map(({ spots }) => faultOf(spots[location]));
    if (faults.every((fault) => fault === undefined)) return undefined;
    if (faults.every((fault) => fault !== undefined)) return faults[0];
    const isBound = ({ count, startDepot, depot, endDepot, maxTrips }: VehicleType, type: number): boolean =>
      request === undefined
        ? count > 0 && (stop === startDepot || stop === endDepot || (stop === depot && maxTrips > 1))
        : requests[request].lockedTo === type;
    return vehicleTypes
      .flatMap((vehicle, type) => (isBound(vehicle, type) ? (faultOf(this.spotFor(type, stop)) ?? []) : []))
      .at(0);
  }

  private ratesOf(type: VehicleType): Rates | undefined {
    const prices = pricesOf(this.problem, type);
    const { costPerMeter } = prices;
    const countsTolls = this.problem.objective === "cost" && this.area.network.tolls !== undefined;
    return countsTolls || costPerMeter > 0
      ? { costPerSecond: drivingRateOf(prices), costPerMeter, countsTolls }
      : undefined;
  }
}
