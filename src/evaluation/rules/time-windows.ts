import { isOpenEnd } from "../../model/checked-problem.js";
import { isCustomerStop } from "../../model/plan-stops.js";
import type { RouteViolation, Rule, TimedRouteView } from "./rule.js";
import { NOTICEABLE_SECONDS } from "./rule.js";

/**
 * Service starts inside one of a stop's windows, and a route lies within its shift and its depots' hours. An early
 * vehicle waits. The search keeps this rule by driving each route with `TimeWindows`.
 */
export const TIME_WINDOWS: Rule = {
  violations: (route) => [
    ...earlyLoading(route),
    ...route.stops.flatMap((_, position) => lateArrival(route, position)),
  ],

  explain({ position, message, amount }, { route }) {
    if (isCustomerStop(route.stops[position]))
      return { reason: "window", message: `the earliest ${message}`, shortfall: amount };
    const withBreak = route.summary.breakSeconds > 0 ? "with the break that it takes, " : "";
    return {
      reason: "shift",
      message: `${withBreak}${isOpenEnd(route.stops[position]) ? "at the end of the route" : "at the depot"}, the earliest ${message}`,
      shortfall: amount,
    };
  },
};

function earlyLoading({
  problem: { calendar, stops },
  vehicle,
  stops: [first],
  route,
}: TimedRouteView): RouteViolation[] {
  const opens = Math.max(stops[first].windows[0][0], vehicle.shift[0]);
  const { start } = route.stops[0];
  if (!(opens - start > NOTICEABLE_SECONDS)) return [];
  const message = `${isOpenEnd(stops[first]) ? "the route" : "loading"} starts at ${calendar.format(start)}, but cannot before ${calendar.format(opens)}`;
  return [{ position: 0, code: "early", amount: opens - start, message }];
}

function lateArrival({ problem, vehicle, stops, route }: TimedRouteView, position: number): RouteViolation[] {
  const { kind, windows, soft } = problem.stops[stops[position]];
  const closes = windows[windows.length - 1][1];
  const endsWithShift = position === stops.length - 1 && vehicle.shift[1] < closes;
  const deadline = endsWithShift ? vehicle.shift[1] : closes;
  const { start } = route.stops[position];
  if (start - deadline <= NOTICEABLE_SECONDS) return [];
  const ownLimit = kind === "depot" ? "the depot closes" : soft ? "the lateness allowed ends" : "the window closes";
  const [arrival, limit] = [start, deadline].map((time) => problem.calendar.format(time));
  const message = `arrival is ${arrival}, ${endsWithShift ? "the shift ends" : ownLimit} at ${limit}`;
  return [{ position, code: "late", amount: start - deadline, message }];
}
