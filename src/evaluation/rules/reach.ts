import { admitting } from "./admission.js";
import type { Rule } from "./rule.js";

/** A request does not go to a vehicle that the rules of the road keep far from it. */
export const REACH: Rule = {
  constraintFor({ type }, { stops, requests }) {
    const reaches = requests.reachSets.map((barred) => !barred.includes(type));
    if (reaches.every(Boolean)) return undefined;
    return admitting(stops, (request) => reaches[requests.reachSet[request]]);
  },

  /** A route that a user gives serves such a stop from the nearest point that it can, with a warning. */
  violations: () => [],

  excludes({ vehicleTypes }, vehicle, { outOfReach = [] }) {
    const own = outOfReach.find((each) => each.vehicleTypes.some((type) => vehicleTypes[type] === vehicle));
    return own && { reason: "location", message: `${vehicle.id}: ${own.message}`, shortfall: 0 };
  },
};
