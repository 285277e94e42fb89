import { sum } from "../util/arrays.js";
import type { Plan } from "./plan.js";
import { isCustomerStop } from "./plan-stops.js";

/** What plans are compared by. */
export interface Figures {
  vehicles: number;
  unassigned: number;
  lateOrders: number;
  lateSeconds: number;
  durationSeconds: number;
  distanceMeters: number;
}

export function figuresOf({ summary, unassigned, violations, routes }: Plan): Figures {
  const isOrder = (vehicle: string, id: string): boolean =>
    routes.some(
      (route) => route.vehicle === vehicle && route.stops.some((stop) => isCustomerStop(stop) && stop.id === id),
    );
  const late = violations.filter(({ code, vehicle, stop }) => code === "late" && isOrder(vehicle, stop));
  const { vehicles, durationSeconds, distanceMeters } = summary;
  return {
    vehicles,
    unassigned: unassigned.length,
    lateOrders: late.length,
    lateSeconds: sum(late.map(({ amount }) => amount)),
    durationSeconds,
    distanceMeters,
  };
}
