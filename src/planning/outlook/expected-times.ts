/**
 * Drives routes on from the last that is known of them. A driver keeps to the route sheet: the same stops in the same
 * order, with the same breaks at the same places. Only waiting gives way to a delay.
 */
import { NOTICEABLE_SECONDS } from "../../evaluation/rules/rule.js";
import { type CheckedProblem, findStop, findVehicleType, workTimesOf } from "../../model/checked-problem.js";
import { LIMITS } from "../../model/limits.js";
import type { PlanRoute, PlanStop } from "../../model/plan.js";
import { isCustomerStop, secondsIn } from "../../model/plan-stops.js";
import { ExactEvaluator, type VehicleRoute } from "../timing/exact-evaluator.js";
import type { TravelSource } from "../travel-source/travel-source.js";
import type { Workers } from "../workers/pool.js";

export type Times = Pick<PlanStop, "arrival" | "start" | "departure">;

export interface RouteSoFar {
  /** In the order in which it is being driven. */
  route: PlanRoute;
  /** By position: the stop as it was planned. */
  planned: PlanStop[];
  /** Of its first stops. Never empty. */
  known: Times[];
  /** Its next customer is not left before this: the present if its driver reports, who would have said so. */
  notBefore: number;
}

/** By route, then by position. A route's list ends early where no open road leads on. */
export async function expectedTimes(
  problem: CheckedProblem,
  routes: RouteSoFar[],
  source: TravelSource,
  workers: Workers,
): Promise<Times[][]> {
  const evaluator = new ExactEvaluator({ ...problem, bufferSeconds: 0 }, source, workers);
  const all = routes.map((soFar) => ({ ...soFar, times: [...soFar.known] }));
  const drivesOn = ({ route: { stops }, times }: (typeof all)[number]): boolean =>
    times.length < stops.length && !source.faults.has(findStop(problem, stops[times.length]));
  // One leg of every route at a time, so that all threads have work.
  for (let driving = all.filter(drivesOn); driving.length > 0; ) {
    const legs = await evaluator.time(driving.map((each) => nextLeg(problem, each, each.times)));
    const arrived = driving.filter((_, at) => legs[at].timetable.legs[0].arrival <= LIMITS.roadHorizonSeconds);
    for (const each of arrived) {
      const stop = each.planned[each.times.length];
      const times = visit(problem, each.route, stop, legs[driving.indexOf(each)].timetable.legs[0].arrival);
      each.times.push(
        isCustomerStop(stop) ? { ...times, departure: Math.max(times.departure, each.notBefore) } : times,
      );
    }
    driving = arrived.filter(drivesOn);
  }
  return all.map(({ times }) => times);
}

function nextLeg(problem: CheckedProblem, { route, planned }: RouteSoFar, times: Times[]): VehicleRoute {
  const [from, to] = [planned[times.length - 1], planned[times.length]];
  const { departure } = times[times.length - 1];
  const delay = departure - from.departure;
  const pauses = (route.stops[times.length].leg?.breaks ?? []).map(({ start, end }) => ({
    start: start + delay,
    end: end + delay,
  }));
  return {
    vehicleType: findVehicleType(problem, route),
    stops: [from, to].map((stop) => findStop(problem, stop)),
    start: departure,
    underWay: { plannedArrival: to.arrival, pauses },
  };
}

function visit(problem: CheckedProblem, route: PlanRoute, planned: PlanStop, arrival: number): Times {
  if (Math.abs(arrival - planned.arrival) < 1) return planned;
  const stop = problem.stops[findStop(problem, planned)];
  const { breaks = [], setupSeconds = 0 } = planned;
  const before = secondsIn(breaks.filter(({ end }) => end <= planned.start + NOTICEABLE_SECONDS));
  const { serviceSeconds } = workTimesOf(stop, problem.vehicleTypes[findVehicleType(problem, route)].crew);
  const stay = planned.departure - planned.start;
  const work = isCustomerStop(planned)
    ? Math.min(stay, setupSeconds + serviceSeconds + secondsIn(breaks) - before)
    : stay;
  // What the plan waited for, such as the goods of a next trip or the hour of a break, comes no sooner.
  const waitsBefore = planned.start - planned.arrival > NOTICEABLE_SECONDS;
  const ready = Math.max(arrival + before, waitsBefore ? planned.start : 0);
  const start = Math.max(ready, stop.windows.find(([, closes]) => ready <= closes + NOTICEABLE_SECONDS)?.[0] ?? 0);
  const waitsAfter = stay - work > NOTICEABLE_SECONDS;
  return { arrival, start, departure: Math.max(start + work, waitsAfter ? planned.departure : 0) };
}
