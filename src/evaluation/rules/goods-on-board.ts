import { needsLoading } from "../../model/checked-problem.js";
import { NO_REQUEST, NOT_ABOARD } from "../problem-data.js";
import type { RouteView, Rule } from "./rule.js";

/**
 * In a replan, goods that are on board stay on their vehicle and are delivered on the trip that is under way. That
 * trip delivers nothing else, though it may take on pickups.
 */
export const GOODS_ON_BOARD: Rule = {
  constraintFor({ type, state }, { stops, requests }) {
    if (!state?.trip && !requests.hasAboard) return undefined;
    const mayFollow = (route: RouteView, position: number, request: number): boolean => {
      const isUnderWay = state?.trip !== undefined && position < route.firstTripEnd;
      if (requests.aboard[request] !== NOT_ABOARD) return isUnderWay && requests.aboard[request] === type;
      return !isUnderWay || stops.needsLoading[requests.stop[request]] === 0;
    };
    return {
      admits: (request) => requests.aboard[request] === NOT_ABOARD || requests.aboard[request] === type,
      judge: (route, { position, request }) => (mayFollow(route, position, request) ? "yes" : "no"),
      holds(route) {
        for (let position = 1; position < route.size - 1; position++) {
          const request = stops.request[route.stops[position]];
          if (request !== NO_REQUEST && !mayFollow(route, position, request)) return false;
        }
        return true;
      },
    };
  },

  violations: ({ problem, vehicle, stops }) =>
    stops.flatMap((stop, position) => {
      const { request, id } = problem.stops[stop];
      if (request === undefined || !vehicle.state?.trip) return [];
      const isLoaded = stops.slice(0, position).some((before) => problem.stops[before].kind === "depot");
      const hasGoods = isLoaded || problem.requests[request].promise?.isAboard || !needsLoading(problem.stops[stop]);
      return hasGoods ? [] : { position, code: "depot", amount: 1, message: `the goods for ${id} are at the depot` };
    }),

  explain: ({ message }) => ({ reason: "capacity", message, shortfall: Infinity }),
};
