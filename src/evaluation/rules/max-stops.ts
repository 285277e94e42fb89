import { stopsOf } from "../../model/checked-problem.js";
import { isCustomerStop } from "../../model/plan-stops.js";
import { NO_STOP } from "../problem-data.js";
import type { RouteView, Rule } from "./rule.js";

/** A vehicle makes at most `maxStops` stops in its day. A shipment has two, and depots do not count. */
export const MAX_STOPS: Rule = {
  constraintFor({ maxStops }, { stops, requests }) {
    if (maxStops === Infinity) return undefined;
    const stopsOn = ({ size, trips }: RouteView): number => size - 1 - trips;
    const stopsFor = (request: number): number => (stops.partner[requests.stop[request]] === NO_STOP ? 1 : 2);
    return {
      countsStops: true,
      holds: (route) => stopsOn(route) <= maxStops,
      hasRoom: (route, request) => stopsOn(route) + stopsFor(request) <= maxStops,
    };
  },

  violations({ vehicle: { maxStops }, route: { stops } }) {
    const positions = [...stops.keys()].filter((position) => isCustomerStop(stops[position]));
    if (positions.length <= maxStops) return [];
    const message = `the route has ${positions.length} stops, maxStops is ${maxStops}`;
    return [
      { position: positions[Math.max(0, maxStops)] ?? 0, code: "stops", amount: positions.length - maxStops, message },
    ];
  },

  excludes(problem, { maxStops }, request) {
    const needed = stopsOf(problem, request).length;
    const shortfall = needed - maxStops;
    const message = `it takes ${needed === 1 ? "a stop" : `${needed} stops`}, and maxStops leaves ${Math.max(0, maxStops)}`;
    return shortfall > 0 ? { reason: "stops", message, shortfall } : undefined;
  },
};
