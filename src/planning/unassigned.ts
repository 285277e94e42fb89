import type { Day, Stop } from "../model/day.js";
import type { Unassigned, UnassignedReason } from "../model/plan.js";
import { exceeds } from "../solver/routes/load-profile.js";
import type { TimedRoute } from "./timing/timekeeper.js";

export type Explanation = Pick<Unassigned, "reason" | "message">;

/** From the rule that stops a vehicle soonest to the one that lets it come nearest to serving the order. */
const NEARNESS: UnassignedReason[] = [
  "skills",
  "capacity",
  "location",
  "window",
  "shift",
  "duration",
  "driving",
  "fleet",
];

/** Why a vehicle type cannot carry an order at any time, if it cannot. */
export function unfitness({ vehicleTypes }: Day, order: Stop, vehicleType: number): Explanation | undefined {
  const { skills, capacity } = vehicleTypes[vehicleType];
  if (!order.skills.every((skill) => skills.includes(skill))) {
    return { reason: "skills", message: `no vehicle has the skills ${order.skills.join(", ")}` };
  }
  for (const kind of ["delivery", "pickup"] as const) {
    if (order[kind].some((amount, dimension) => exceeds(amount, capacity[dimension]))) {
      return {
        reason: "capacity",
        message: `the ${kind} is ${order[kind].join(", ")}, the capacity is ${capacity.join(", ")}`,
      };
    }
  }
  return undefined;
}

/** Why a vehicle that has nothing else to do does not serve an order, given its trip there and back. */
export function explainTrip({ vehicleTypes }: Day, { vehicleType, timetable, breaches }: TimedRoute): Explanation {
  const { id, count } = vehicleTypes[vehicleType];
  if (timetable.legs.some((leg) => leg.arrival === Infinity)) {
    return { reason: "location", message: "no road leads there from the depot and back" };
  }
  const breach = breaches.find(({ code }) => code === "driving") ?? breaches[0];
  if (!breach) {
    const message =
      count === 0
        ? `there is no ${id} to spare, and no route was found that has room or time for it`
        : `${count === 1 ? `the one ${id} is` : `all ${count} of ${id} are`} in use, and no route was found that has room or time for it`;
    return { reason: "fleet", message };
  }
  if (breach.code === "capacity") return { reason: "capacity", message: `with what is on board, ${breach.message}` };
  if (breach.code === "duration" || breach.code === "driving")
    return { reason: breach.code, message: `even on its own, ${breach.message}` };
  const withBreak = timetable.pauses?.some(([before, after]) => before + after > 0)
    ? "with the break that it takes, "
    : "";
  if (breach.position === 1) return { reason: "window", message: `the earliest ${breach.message}` };
  return { reason: "shift", message: `${withBreak}at the depot, the earliest ${breach.message}` };
}

export function nearest(explanations: Explanation[]): Explanation {
  return explanations.reduce((a, b) => (NEARNESS.indexOf(b.reason) > NEARNESS.indexOf(a.reason) ? b : a));
}
