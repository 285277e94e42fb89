import type { TimedRouteView } from "../../evaluation/rules/rule.js";
import type { CheckedProblem } from "../../model/checked-problem.js";
import type { PlanRoute } from "../../model/plan.js";
import { legSeconds } from "../../model/plan-stops.js";
import { DAY, HOUR } from "../../model/time.js";
import { PLACEHOLDER } from "../../travel/from-matrix.js";
import { sum } from "../../util/arrays.js";
import { shortOfBuffer } from "../timing/margins.js";

const WORKING_DAY_SECONDS: number = 8 * HOUR;
/** A leg of more than a day is suspect if it is this many times as long as the plan's median leg. */
const SUSPECT_LEG_RATIO: number = 10;

/** Prices in the problem that its objective takes no notice of. */
export function unweighedCosts({ objective, stops, requests, vehicleTypes, matrix }: CheckedProblem): string[] {
  const warnings: string[] = [];
  if (objective === "cost") return warnings;
  if (stops.some(({ soft }) => soft?.costPerHour)) {
    warnings.push(
      `under the objective "${objective}" lateness is allowed and reported, but not avoided. To weigh lateCostPerHour, use "cost"`,
    );
  }
  if (vehicleTypes.some(({ costs }) => Object.values(costs).some((price) => price > 0))) {
    warnings.push(
      `under the objective "${objective}" the vehicles' costs only decide between plans that are equally good. To minimise them, use "cost"`,
    );
  }
  if (requests.some(({ skipCost }) => skipCost !== undefined))
    warnings.push(
      `under the objective "${objective}" every order is served if it can be. To weigh skipCost, use "cost"`,
    );
  if (matrix && !matrix.distances && vehicleTypes.some(({ costs }) => costs.perKm > 0)) {
    warnings.push("the matrix has no distances, so the plan's cost leaves perKm out");
  }
  return warnings;
}

const MOST_IDS_NAMED: number = 10;

export function lostBuffers(routes: TimedRouteView[]): string[] {
  const ids = routes.flatMap(shortOfBuffer);
  const more = ids.length > MOST_IDS_NAMED ? ` and ${ids.length - MOST_IDS_NAMED} more` : "";
  return ids.length > 0 ? [`there is less than the buffer at ${ids.slice(0, MOST_IDS_NAMED).join(", ")}${more}`] : [];
}

/** A matrix may use a large number for "no way" that is not large enough to be read so. */
export function suspectLegs({ matrix }: CheckedProblem, routes: PlanRoute[]): string[] {
  const legs = routes
    .flatMap(({ stops }) =>
      stops.slice(1).map((to, at) => ({ from: stops[at], to, seconds: legSeconds(stops, at + 1) })),
    )
    .filter(({ seconds }) => seconds > 0)
    .sort((a, b) => b.seconds - a.seconds);
  if (!matrix || legs.length === 0) return [];
  const [{ from, to, seconds }] = legs;
  const longestUsual = Math.max(DAY, SUSPECT_LEG_RATIO * legs[legs.length >> 1].seconds);
  if (seconds <= Math.min(longestUsual, PLACEHOLDER.seconds)) return [];
  return [
    `the leg from ${from.id} to ${to.id} takes ${hours(seconds)} hours. If there is no way, write null in the matrix`,
  ];
}

/** Where vehicles count first, the last one that was saved may cost far more in hours than it is worth. */
export function dearLastVehicle(
  { objective }: CheckedProblem,
  routes: PlanRoute[],
  withExtraVehicle: PlanRoute[],
): string[] {
  const [own, other] = [routes, withExtraVehicle].map((list) =>
    sum(list.map(({ summary }) => summary.durationSeconds)),
  );
  if (withExtraVehicle.length <= routes.length || own - other <= WORKING_DAY_SECONDS) return [];
  const vehicles = routes.length === 1 ? "1 vehicle takes" : `${routes.length} vehicles take`;
  return [
    `${vehicles} ${hours(own)} hours, and ${withExtraVehicle.length} would take ${hours(other)}. The objective "${objective}" saves a vehicle at any price: to weigh the two, use "cost"`,
  ];
}

function hours(seconds: number): string {
  return (seconds / HOUR).toFixed(1);
}
