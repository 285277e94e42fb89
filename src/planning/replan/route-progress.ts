import { type CheckedProblem, findStop, findVehicleType, isOpenEnd } from "../../model/checked-problem.js";
import { type Fault, throwIfFaults } from "../../model/errors.js";
import type { PlanRoute, PlanStop } from "../../model/plan.js";
import { isCustomerStop } from "../../model/plan-stops.js";
import { BAD_UPDATE } from "../../model/update.js";
import type { Update, VehicleReport } from "../../model/update-input.js";
import { suggestion } from "../../model/validation.js";
import { withOpenEnds } from "../output/open-ends.js";

/** One vehicle's old route, cut at the present. */
export interface RouteProgress {
  vehicle: string;
  vehicleType: number;
  /** What cannot change any more. Never empty: it holds at least the first depot. */
  fixed: PlanStop[];
  /** The rest, without cancelled orders. */
  ahead: PlanStop[];
  /** When the earlier plan has it leave the stop that it has reached last. */
  plannedDeparture: number;
  /** Whether it has left the last fixed stop for the first one ahead. */
  isDriving: boolean;
  /** Whether it stands at a depot, or is to, where it has not begun to load. */
  isUnloaded: boolean;
  isBrokenDown: boolean;
}

export function progressOf(problem: CheckedProblem, routes: PlanRoute[], update: Update): RouteProgress[] {
  const { vehicles: reports = [] } = update;
  const names = routes.map(({ vehicle }) => vehicle);
  const cancelled = (update.cancelledOrders ?? []).map(String);
  const faults: Fault[] = [];
  const [known, reported] = [new Set(names), new Set<string>()];
  for (const [at, { vehicle }] of reports.entries()) {
    const path = `vehicles[${at}].vehicle`;
    if (!known.has(vehicle))
      faults.push({ path, message: `the plan has no vehicle "${vehicle}". ${suggestion(vehicle, names, faults)}` });
    else if (reported.has(vehicle)) faults.push({ path, message: `"${vehicle}" is listed twice. Remove one` });
    reported.add(vehicle);
  }
  const routesSoFar = routes.map((given, index) => {
    const type = problem.vehicleTypes[findVehicleType(problem, given)];
    const route = type ? withOpenEnds(problem, type, given) : given;
    const at = reports.findIndex(({ vehicle }) => vehicle === route.vehicle);
    const progress = cut(problem, route, reports[at], problem.calendar.elapsed(update.now), (key, message) =>
      faults.push({ path: `vehicles[${at}].${key}`, message }),
    );
    const isCancelled = (stop: PlanStop): boolean => isCustomerStop(stop) && cancelled.includes(stop.id);
    const stranger = route.stops.find((stop) => findStop(problem, stop) < 0 && !isCancelled(stop));
    if (progress.vehicleType < 0 || stranger) {
      faults.push({
        path: `routes[${index}]`,
        message: `the problem has no ${stranger ? `${stranger.kind} "${stranger.id}"` : `vehicle "${route.vehicleType}"`}. Give the problem that the plan was made for`,
      });
    }
    for (const { id, kind } of progress.fixed.filter(isCancelled)) {
      faults.push({
        path: `cancelledOrders[${cancelled.indexOf(id)}]`,
        message: `${route.vehicle} has ${kind === "pickup" ? "picked up" : "served"} "${id}" by now. If it has not, report how far it is`,
      });
    }
    // A vehicle on its way to a cancelled order is timed as if it had waited for the news.
    const turnsBack = progress.isDriving && isCancelled(progress.ahead[0]);
    if (turnsBack) progress.fixed[progress.fixed.length - 1].departure = problem.calendar.elapsed(update.now);
    return {
      ...progress,
      isDriving: progress.isDriving && !turnsBack,
      ahead: progress.ahead.filter((stop) => !isCancelled(stop)),
    };
  });
  throwIfFaults(BAD_UPDATE, faults);
  return routesSoFar;
}

function cut(
  problem: CheckedProblem,
  route: PlanRoute,
  report: VehicleReport | undefined,
  now: number,
  fault: (key: string, message: string) => void,
): RouteProgress {
  const { stops, vehicle } = route;
  const { brokenDown = route.brokenDown ?? false } = report ?? {};
  const reported = report && reportedPosition(route, report, fault);
  const reached = Math.max(
    0,
    Math.min(stops.length - 1, reported ?? stops.findLastIndex(({ arrival }) => arrival <= now)),
  );
  const here = stops[reached];
  const asPlanned = reported === undefined && here.departure <= now ? here.departure : undefined;
  const leftAt = report?.leftAt === undefined ? asPlanned : problem.calendar.elapsed(report.leftAt);
  if (leftAt !== undefined && leftAt > now) fault("leftAt", "lies after now");

  const isLast = reached === stops.length - 1;
  const isUnloaded = here.kind === "depot" && (isLast || (leftAt === undefined && here.start > now));
  const isBusy = leftAt === undefined && here.arrival <= now;
  // A vehicle that is ahead of its plan did everything no later than it says.
  const fixed = stops
    .slice(0, reached + 1)
    .map((stop) => (isBusy && stop === here ? { ...stop } : noLaterThan(stop, leftAt ?? now)));
  if (!isLast) fixed[reached].departure = leftAt ?? Math.max(now, fixed[reached].departure);
  return {
    vehicle,
    vehicleType: findVehicleType(problem, route),
    fixed,
    ahead: stops.slice(reached + 1),
    plannedDeparture: here.departure,
    isDriving: leftAt !== undefined && !isLast && !brokenDown,
    isUnloaded,
    isBrokenDown: brokenDown || route.brokenDown === true,
  };
}

function reportedPosition(
  { stops, vehicle }: PlanRoute,
  { lastServed, lastKind, lastStop }: VehicleReport,
  fault: (key: string, message: string) => void,
): number | undefined {
  const real = [...stops.keys()].filter((position) => !isOpenEnd(stops[position]));
  if (lastStop !== undefined) {
    if (lastStop >= real.length) fault("lastStop", `the route of ${vehicle} has ${real.length} stops, counted from 0`);
    return real[lastStop];
  }
  if (lastServed === undefined) return undefined;
  const matches = real.filter(
    (at) =>
      isCustomerStop(stops[at]) &&
      stops[at].id === String(lastServed) &&
      (lastKind ?? stops[at].kind) === stops[at].kind,
  );
  if (matches.length === 0)
    fault("lastServed", `the route of ${vehicle} has no ${lastKind ?? "order"} "${lastServed}"`);
  if (matches.length > 1) {
    const cure = stops[matches[0]].part ? "Give lastStop in its place" : 'Add lastKind: "pickup" or "delivery"';
    fault("lastServed", `the route of ${vehicle} has ${matches.length} stops for "${lastServed}". ${cure}`);
  }
  return matches[0];
}

function noLaterThan({ breaks, leg, ...stop }: PlanStop, time: number): PlanStop {
  const [arrival, start, departure] = [stop.arrival, stop.start, stop.departure].map((planned) =>
    Math.min(planned, time),
  );
  const taken = breaks?.filter(({ end }) => end <= time) ?? [];
  const { breaks: planned = [], ...way } = leg ?? { distanceMeters: 0 };
  const onLeg = planned.filter(({ end }) => end <= arrival);
  return {
    ...stop,
    arrival,
    start,
    departure,
    ...(leg && { leg: { ...way, ...(onLeg.length > 0 && { breaks: onLeg }) } }),
    ...(taken.length > 0 && { breaks: taken }),
  };
}
