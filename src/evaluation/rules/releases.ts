import { NO_REQUEST } from "../problem-data.js";
import { NOTICEABLE_SECONDS, type RouteView, type Rule } from "./rule.js";

/**
 * The loading of a trip starts no earlier than the release of any of its orders. `RouteWindows` makes a route wait for
 * that, so only a trip that is under way needs a constraint.
 */
export const RELEASES: Rule = {
  constraintFor({ state }, { stops, requests }) {
    if (!state?.trip || !stops.hasReleases) return undefined;
    const { loadedAt } = state.trip;
    const mayFollow = (route: RouteView, position: number, stop: number): boolean =>
      position >= route.firstTripEnd || stops.release[stop] <= loadedAt + NOTICEABLE_SECONDS;
    return {
      judge: (route, { position, request }) => (mayFollow(route, position, requests.stop[request]) ? "yes" : "no"),
      holds(route) {
        for (let position = 1; position < route.firstTripEnd; position++) {
          const stop = route.stops[position];
          if (stops.request[stop] !== NO_REQUEST && !mayFollow(route, position, stop)) return false;
        }
        return true;
      },
    };
  },

  violations({ problem: { stops: all, requests, calendar }, vehicle, stops, route }) {
    let loadedAt = 0;
    return stops.flatMap((stop, position) => {
      const { kind, request, id } = all[stop];
      if (request === undefined) {
        loadedAt = kind === "origin" ? (vehicle.state?.trip?.loadedAt ?? 0) : route.stops[position].start;
        return [];
      }
      const amount = requests[request].release - loadedAt;
      if (requests[request].release === 0 || !(amount > NOTICEABLE_SECONDS)) return [];
      const message = `its trip is loaded at ${calendar.format(loadedAt)}, and ${id} is released at ${calendar.format(requests[request].release)}`;
      return { position, code: "release", amount, message };
    });
  },

  explain: ({ message, amount }) => ({ reason: "release", message, shortfall: amount }),

  explainLateness({ amount, message }, { problem, vehicle, stops }) {
    const { release } = problem.requests[problem.stops[stops[1]].request as number];
    const delay = release - Math.max(vehicle.shift[0], problem.stops[stops[0]].windows[0][0]);
    if (vehicle.state?.trip || delay < amount - NOTICEABLE_SECONDS) return undefined;
    return {
      reason: "release",
      message: `it is released at ${problem.calendar.format(release)}, so ${message}`,
      shortfall: amount,
    };
  },
};
