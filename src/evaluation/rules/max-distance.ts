import { evenOnItsOwn, type Rule } from "./rule.js";

/** The search has distances in single precision, so it may be off by this share. */
const ROUNDING: number = 2 ** -24;

/** A vehicle drives at most `maxDistanceMeters` in its day. */
export const MAX_DISTANCE: Rule = {
  constraintFor({ maxDistanceMeters }) {
    if (maxDistanceMeters === Infinity) return undefined;
    const limit = maxDistanceMeters * (1 + ROUNDING);
    return {
      holds: ({ distanceMeters }) => distanceMeters <= limit,
      judge: (_, { distanceMeters }) => (distanceMeters <= limit ? "yes" : "no"),
    };
  },

  violations({ vehicle: { maxDistanceMeters }, route: { summary, stops } }) {
    const amount = summary.distanceMeters - maxDistanceMeters;
    if (!(amount > 2 * ROUNDING * summary.distanceMeters)) return [];
    const [driven, most] = [summary.distanceMeters, maxDistanceMeters].map((meters) => Math.round(meters) / 1000);
    const message = `the route is ${driven} km long, the most allowed is ${most} km`;
    return [{ position: stops.length - 1, code: "distance", amount, message }];
  },

  explain: evenOnItsOwn("distance"),
};
