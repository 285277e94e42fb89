import type { Rule } from "./rule.js";

/** A vehicle leaves a depot at most `maxTrips` times. */
export const MAX_TRIPS: Rule = {
  constraintFor({ maxTrips, state }, { vehicles }) {
    // In a replan, this vehicle has a trip more for the way from its origin to its depot. That is free only if it is empty.
    if (state?.trip?.isAtDepot)
      return {
        holds: ({ trips, firstTripEnd }) => trips + Number(firstTripEnd > 1) <= maxTrips,
        judge: () => "unsure",
      };
    const someReload = vehicles.some((other) => other.maxTrips > 1);
    return someReload ? { holds: ({ trips }) => trips <= maxTrips } : undefined;
  },

  violations({ vehicle: { maxTrips }, route: { summary, stops } }) {
    if (summary.trips <= maxTrips) return [];
    const message = `the route has ${summary.trips} trips, maxTrips is ${maxTrips}`;
    return [{ position: stops.length - 1, code: "trips", amount: summary.trips - maxTrips, message }];
  },
};
