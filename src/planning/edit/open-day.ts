/** A plan, opened up so that some of its routes can be changed and timed again. */
import { checkProblem } from "../../model/check-problem.js";
import { type CheckedProblem, findStop, findVehicleType, isOpenEnd, vehicleName } from "../../model/checked-problem.js";
import { findVehicle } from "../../model/checking/locks.js";
import type { DriverReport } from "../../model/driver-report.js";
import { InputError } from "../../model/errors.js";
import type { Plan, PlanRoute } from "../../model/plan.js";
import { isCustomerStop } from "../../model/plan-stops.js";
import type { Problem } from "../../model/problem.js";
import type { Time } from "../../model/time.js";
import { suggestion } from "../../model/validation.js";
import type { RoadSource } from "../../roads/road-source.js";
import { localProblem } from "../local-problem.js";
import { asReported } from "../replan/as-reported.js";
import { type CutDay, cutDay, partsIn, withOwnRevision } from "../replan/replan.js";
import { ExactEvaluator, type TimedRoute, type VehicleRoute } from "../timing/exact-evaluator.js";
import { openTravelSource } from "../travel-source/open.js";
import type { TravelSource } from "../travel-source/travel-source.js";
import type { Workers } from "../workers/pool.js";

/** A plan and the problem that it is for. */
export interface PlannedDay {
  problem: Problem;
  plan: Plan;
}

export interface EditMeans {
  workers: Workers;
  roads?: RoadSource;
  /** Set for a day that has begun. */
  now?: Time;
  reports?: DriverReport[];
}

/** What can still change of one vehicle's route. */
export interface OpenRoute {
  vehicle: string;
  vehicleType: number;
  /** Without the stops at its two ends. A depot among them starts another trip. */
  stops: number[];
  /** The position in the plan's route of the first of them. */
  firstPosition: number;
  /** When it was to leave. */
  hint?: number;
}

/** A plan's problem without its locks, and with its orders split as the plan has them, but for those that are `gone`. */
export async function wholeDayOf(
  { problem, plan }: PlannedDay,
  gone: string[],
  roads: RoadSource | undefined,
): Promise<CheckedProblem> {
  const { locks, options, ...input } = problem;
  const local = await localProblem(
    checkProblem({ date: plan.startsAt.slice(0, 10), ...input }, { locale: plan.locale }),
    roads,
  );
  const knownParts = partsIn(plan, { cancelledOrders: gone });
  if (knownParts.size === 0) return local;
  return checkProblem(local.input, { locale: local.calendar.locale, findings: local.findings, knownParts });
}

export class OpenDay {
  /** The whole day. It has no locks: those bind the search, and not the planner's hand. */
  readonly whole: CheckedProblem;
  /** What can still change, which is all of it until the day begins. The numbers of stops and types are of this one. */
  readonly problem: CheckedProblem;
  readonly cut: CutDay | undefined;
  readonly plan: Plan;
  readonly routes: OpenRoute[];
  readonly source: TravelSource;
  readonly workers: Workers;
  private readonly evaluators: Map<CheckedProblem, ExactEvaluator> = new Map();

  private constructor(
    whole: CheckedProblem,
    cut: CutDay | undefined,
    plan: Plan,
    source: TravelSource,
    workers: Workers,
  ) {
    this.whole = whole;
    this.problem = source.withReach?.() ?? cut?.rest ?? whole;
    this.cut = cut;
    this.plan = plan;
    this.source = source;
    this.workers = workers;
    this.routes = cut ? restOfRoutes(cut) : plan.routes.map((route) => wholeRoute(whole, route));
  }

  /** The plan may still have stops of the orders that are `gone`. */
  static async open(
    planned: PlannedDay,
    gone: string[],
    { workers, roads, now, reports = [] }: EditMeans,
  ): Promise<OpenDay> {
    const { plan: given } = planned;
    const whole = await wholeDayOf(planned, gone, roads);
    let cut: CutDay | undefined;
    if (now !== undefined) {
      const { routes, vehicles } = asReported(given.routes, reports, whole.calendar.elapsed(now));
      cut = await cutDay(whole, { ...given, routes }, { now, vehicles, cancelledOrders: gone }, workers, roads);
    }
    const source = await openTravelSource(cut?.rest ?? whole, roads, workers, { extraStarts: 0, waitsOvernight: true });
    const plan = withOwnRevision(given, source.revisions?.network);
    const day = new OpenDay(whole, cut, plan, source, workers);
    for (const route of day.routes)
      route.stops = route.stops.filter(
        (stop) => stop >= 0 && !(day.isCustomer(stop) && gone.includes(day.problem.stops[stop].id)),
      );
    return day;
  }

  isCustomer(stop: number): boolean {
    return this.problem.stops[stop].request !== undefined;
  }

  /** That of a vehicle of the plan, or an empty one for a vehicle that is not in use. */
  routeOf(given: string): OpenRoute {
    const own = this.routes.find(({ vehicle }) => vehicle === given);
    if (own) return own;
    const names = this.plan.routes.map(({ vehicle }) => vehicle);
    if (names.includes(given)) throw new InputError(`${given} has ended its day, so nothing can be added to it`);
    const { vehicleTypes } = this.whole;
    const found = findVehicle(vehicleTypes, given);
    if (!found)
      throw new InputError(
        `There is no vehicle "${given}". ${suggestion(given, [...names, ...this.spareRoutes().map(({ vehicle }) => vehicle)])}`,
      );
    if (!names.includes(found.name)) return this.emptyRoute(found.type, found.name);
    const spare = this.spareRoutes().find(({ vehicleType }) => vehicleType === found.type);
    if (!spare) throw new InputError(`All vehicles of "${given}" are in use. Name one of them`);
    return spare;
  }

  /** An empty one for the first vehicle of each type that is not in use. */
  spareRoutes(): OpenRoute[] {
    const taken = new Set(this.plan.routes.map(({ vehicle }) => vehicle));
    return this.whole.vehicleTypes.flatMap((type, index) => {
      let number = 1;
      while (taken.has(vehicleName(type, number))) number++;
      return number <= type.count ? this.emptyRoute(index, vehicleName(type, number)) : [];
    });
  }

  /** `problem` may differ from the day's own in a stop's windows. */
  time(routes: OpenRoute[], problem: CheckedProblem = this.problem): Promise<TimedRoute[]> {
    const evaluator = this.evaluators.get(problem) ?? new ExactEvaluator(problem, this.source, this.workers);
    this.evaluators.set(problem, evaluator);
    return evaluator.time(routes.map((route) => this.toTime(route)));
  }

  /** From where the vehicle starts or stands, to where it ends. */
  withEnds({ vehicleType, stops }: OpenRoute): number[] {
    const { state, startDepot, depot, endDepot } = this.problem.vehicleTypes[vehicleType];
    const loads = state?.trip?.isAtDepot && stops.length > 0 ? [depot] : [];
    return [state?.trip?.origin ?? startDepot, ...loads, ...stops, endDepot];
  }

  /** A vehicle that is under way drives home even without orders. */
  isDriven({ vehicleType, stops }: OpenRoute): boolean {
    return stops.length > 0 || this.problem.vehicleTypes[vehicleType].state?.trip !== undefined;
  }

  private toTime(route: OpenRoute): VehicleRoute {
    const { vehicleType, hint } = route;
    const isIdle = this.problem.vehicleTypes[vehicleType].state?.idleSince !== undefined;
    return { vehicleType, stops: this.withEnds(route), start: isIdle ? "earliest" : "best", hint };
  }

  private emptyRoute(vehicleType: number, vehicle: string): OpenRoute {
    const { stops, vehicleTypes } = this.whole;
    return {
      vehicle,
      vehicleType,
      stops: [],
      firstPosition: Number(!isOpenEnd(stops[vehicleTypes[vehicleType].startDepot])),
    };
  }
}

function wholeRoute(problem: CheckedProblem, route: PlanRoute): OpenRoute {
  const { vehicle, stops } = route;
  const firstPosition = Number(!isCustomerStop(stops[0]));
  const between = stops.slice(firstPosition, isCustomerStop(stops[stops.length - 1]) ? undefined : -1);
  return {
    vehicle,
    vehicleType: findVehicleType(problem, route),
    stops: between.map((stop) => findStop(problem, stop)),
    firstPosition,
    hint: firstPosition === 0 ? stops[0].arrival : stops[0].departure,
  };
}

function restOfRoutes({ rest, soFar }: CutDay): OpenRoute[] {
  return (rest.startFrom ?? []).map(({ vehicleType, stops, hint }) => {
    const vehicle = rest.vehicleTypes[vehicleType].state?.name as string;
    const fixed = soFar.find((route) => route.vehicle === vehicle)?.fixed ?? [];
    return { vehicle, vehicleType, stops, hint, firstPosition: fixed.filter((stop) => !isOpenEnd(stop)).length };
  });
}
