import { skipCostOf } from "../../evaluation/prices.js";
import type { CheckedProblem, Stop } from "../../model/checked-problem.js";
import type { Unassigned } from "../../model/plan.js";
import { toPoint } from "../../model/projection.js";
import { sum } from "../../util/arrays.js";
import { identityOf } from "./plan-route.js";

export type Why = Pick<Unassigned, "reason" | "message">;

/** An entry for each order or shipment that has a request with a reason, in the order of the problem. */
export function listUnassigned(problem: CheckedProblem, whyOf: (request: number) => Why | undefined): Unassigned[] {
  const byId = new Map<string, { request: number; why: Why }[]>();
  for (const [request, { stop }] of problem.requests.entries()) {
    const why = whyOf(request);
    const { id } = problem.stops[stop];
    if (why && !byId.get(id)?.push({ request, why })) byId.set(id, [{ request, why }]);
  }
  return [...byId.values()].map((entries): Unassigned => {
    const requests = entries.map(({ request }) => problem.requests[request]);
    const stops = requests.map(({ stop }) => problem.stops[stop]);
    const parts = stops.flatMap(({ part }) => part?.number ?? []);
    const skipCost = sum(requests.map((request) => skipCostOf(problem, request)));
    const { reason, message } = entries[0].why;
    return {
      ...identityOf(stops[0]),
      reason,
      message: parts.length > 0 ? `${parts.length > 1 ? "parts" : "part"} ${parts.join(", ")}: ${message}` : message,
      ...(parts.length > 0 && { parts }),
      ...pointOf(problem, stops[0]),
      ...(skipCost < Infinity && { skipCost }),
    };
  });
}

function pointOf({ locations, calendar }: CheckedProblem, stop: Stop): Pick<Unassigned, "location"> {
  const given = locations[stop.location];
  const { x = Number.NaN, y = Number.NaN } =
    "lon" in given ? toPoint(given, calendar.locale.crs) : "x" in given ? given : {};
  return Number.isFinite(x + y) ? { location: { x, y } } : {};
}
