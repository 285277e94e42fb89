/** Times the routes that an edit has changed, and writes the plan in which they take the place of the old. */
import { exceeds } from "../../evaluation/rules/capacity.js";
import type { RouteViolation } from "../../evaluation/rules/rule.js";
import { findStop, stopsOf } from "../../model/checked-problem.js";
import { InputError } from "../../model/errors.js";
import type { Plan, PlanRoute } from "../../model/plan.js";
import { withoutOpenEnds } from "../output/open-ends.js";
import { summaryOf } from "../output/totals.js";
import { listUnassigned, type Why } from "../output/unassigned-list.js";
import { listViolations } from "../output/violations.js";
import { mergedRoutes } from "../replan/merge.js";
import type { OpenDay, OpenRoute } from "./open-day.js";

/** `touched` has the ids that the edit is about, each with why it is unassigned if it is. */
export async function editedPlan(day: OpenDay, changed: OpenRoute[], touched: Map<string, Why>): Promise<Plan> {
  const { whole, plan, cut, source } = day;
  const driven = changed.filter((route) => day.isDriven(route));
  for (const stop of driven.flatMap(({ stops }) => stops))
    if (source.faults.has(stop))
      throw new InputError(`"${day.problem.stops[stop].id}" cannot be on a route: ${source.faults.get(stop)}`);
  const timed = await day.time(driven);
  const named = timed.map(({ route }, at): PlanRoute => ({ ...route, vehicle: driven[at].vehicle }));
  for (const [at, route] of named.entries()) refuseImpossible(route, cut ? timed[at].violations : []);

  const isChanged = ({ vehicle }: { vehicle: string }): boolean => changed.some((route) => route.vehicle === vehicle);
  const own = { ...plan, routes: named };
  const fresh = withoutOpenEnds(
    cut ? { ...own, routes: mergedRoutes(cut.problem, cut.soFar.filter(isChanged), own) } : own,
  ).routes;
  const routes = [
    ...plan.routes.flatMap((route) =>
      isChanged(route) ? fresh.filter(({ vehicle }) => vehicle === route.vehicle) : route,
    ),
    ...fresh.filter(({ vehicle }) => !plan.routes.some((route) => route.vehicle === vehicle)),
  ];
  const visited = new Set(routes.flatMap(({ stops }) => stops.map((stop) => findStop(whole, stop))));
  const earlier = new Map(
    plan.unassigned.map(({ id, reason, message }) => [
      id,
      { reason, message: message.replace(/^parts? [\d, ]+: /, "") },
    ]),
  );
  const unassigned = listUnassigned(whole, (request) => {
    const stops = stopsOf(whole, whole.requests[request]);
    const { id } = whole.stops[stops[0]];
    return stops.every((stop) => visited.has(stop)) ? undefined : (touched.get(id) ?? earlier.get(id) ?? TAKEN_OFF);
  });
  const isAboutTouched = (warning: string): boolean =>
    [...touched.keys()].some((id) =>
      warning
        .replace(/^(order|pickup|delivery) /, "")
        .replace(":", " ")
        .startsWith(`${id} `),
    );
  return {
    ...plan,
    summary: summaryOf({ routes, unassigned }),
    routes,
    unassigned,
    violations: [
      ...plan.violations.filter((violation) => !isChanged(violation)),
      ...timed.flatMap(({ violations }, at) => listViolations(named[at], violations)),
    ],
    warnings: [
      ...plan.warnings.filter((warning) => !isAboutTouched(warning)),
      ...source.warnings.filter(isAboutTouched),
    ],
    ...(source.revisions && { revisions: source.revisions }),
  };
}

/** A rule can be broken, but no vehicle can drive where there is no way, or deliver what it has not loaded. */
function refuseImpossible({ vehicle, stops }: PlanRoute, brokenUnderWay: RouteViolation[]): void {
  const cutOff = stops.findIndex(({ arrival }) => arrival === Infinity);
  if (cutOff > 0)
    throw new InputError(`No way leads ${vehicle} from "${stops[cutOff - 1].id}" to "${stops[cutOff].id}"`);
  const unloaded = brokenUnderWay.find(({ code }) => code === "depot");
  if (unloaded)
    throw new InputError(`${vehicle} has left, and ${unloaded.message}. Put it on a later trip or another vehicle`);
  if (stops.some(({ load }) => load.some((amount) => exceeds(-amount, 0))))
    throw new InputError(`${vehicle} has left with less than that on board. Add the rest as a new order`);
}

export const TAKEN_OFF: Why = { reason: "omitted", message: "it was taken off its route by hand" };
