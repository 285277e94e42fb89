import type { VehicleType } from "../../model/checked-problem.js";
import { admitting } from "./admission.js";
import type { Rule } from "./rule.js";

/** So few are found sooner than a set is made. */
const FEW_SKILLS: number = 16;

function lacking(vehicle: VehicleType, needed: string[]): string[] {
  if (needed.length <= FEW_SKILLS) return needed.filter((skill) => !vehicle.skills.includes(skill));
  const own = new Set(vehicle.skills);
  return needed.filter((skill) => !own.has(skill));
}

/** A vehicle has every skill that its requests need. */
export const SKILLS: Rule = {
  constraintFor(vehicle, { stops, requests }) {
    const hasSet = requests.skillSets.map((needed) => lacking(vehicle, needed).length === 0);
    if (hasSet.every(Boolean)) return undefined;
    return admitting(stops, (request) => hasSet[requests.skillSet[request]]);
  },

  violations: ({ problem, vehicle, stops }) =>
    stops.flatMap((stop, position) => {
      const { request } = problem.stops[stop];
      const missing = request === undefined ? [] : lacking(vehicle, problem.requests[request].skills);
      const message = `it needs the skills ${missing.join(", ")}, which ${vehicle.id} lacks`;
      return missing.length > 0 ? { position, code: "skills", amount: missing.length, message } : [];
    }),

  excludes(_, vehicle, { skills }) {
    const shortfall = lacking(vehicle, skills).length;
    const message = `no vehicle has the skills ${skills.join(", ")}`;
    return shortfall > 0 ? { reason: "skills", message, shortfall } : undefined;
  },
};
