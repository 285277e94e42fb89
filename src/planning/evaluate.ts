import type { CheckedProblem } from "../model/checked-problem.js";
import { type Fault, throwIfFaults } from "../model/errors.js";
import type { Plan, Sequences, StartRule, Unassigned, Violation } from "../model/plan.js";
import { sequencesSchema } from "../model/plan-schema.js";
import { suggestion, validate } from "../model/validation.js";
import type { RoadSource } from "../roads/road-source.js";
import { identityOf, nameVehicles, summaryOf } from "./output/plan-route.js";
import { ExactEvaluator, type TimedRoute, type VehicleRoute } from "./timing/exact-evaluator.js";
import { openTravelSource } from "./travel-source/open.js";
import type { Workers } from "./workers/pool.js";

const MISFIT: string = "The plan does not fit the problem";
/** Without a search to hint at each route's start, exact timing looks from this many across the day. */
const STARTS_TRIED: number = 5;

/** Times given sequences and lists the rules that they break. Without a rule, a route keeps its start if it has one. */
export async function evaluatePlan(
  problem: CheckedProblem,
  plan: unknown,
  start: StartRule | undefined,
  workers: Workers,
  roads?: RoadSource,
): Promise<Plan> {
  const sequences = validate(sequencesSchema, plan, "The plan");
  const given = routesOf(problem, sequences, start);
  const source = await openTravelSource(problem, roads, workers, STARTS_TRIED);
  const visited = new Set(given.flatMap((route) => route.stops));
  throwIfFaults(
    "An order of the plan is not on the road network",
    [...source.faults]
      .filter(([stop]) => visited.has(stop))
      .map(([stop, message]) => ({ path: `${problem.stops[stop].path}.location`, message })),
  );
  const timed = await new ExactEvaluator(problem, source, workers).time(given);
  throwIfFaults(MISFIT, timed.flatMap(cutOff));

  const routes = nameVehicles(problem, timed).map((route, index) => ({
    ...route,
    vehicle: sequences.routes[index].vehicle ?? route.vehicle,
  }));
  const used = problem.vehicleTypes.map(() => 0);
  const violations = timed.flatMap(({ vehicleType, violations: broken }, index): Violation[] => {
    const { vehicle, stops } = routes[index];
    const { id, count } = problem.vehicleTypes[vehicleType];
    const tooMany = { position: 0, code: "fleet" as const, amount: 1, message: `the count of ${id} is ${count}` };
    const all = ++used[vehicleType] > count ? [tooMany, ...broken] : broken;
    return all.map(({ position, ...violation }) => ({ vehicle, stop: stops[position].id, ...violation }));
  });
  const unassigned = problem.stops
    .filter((stop, index) => stop.kind === "order" && !visited.has(index))
    .map((stop): Unassigned => ({ ...identityOf(stop), reason: "omitted", message: "no route of the plan visits it" }));
  const { warnings, revisions } = source;
  return {
    startsAt: problem.calendar.startsAt,
    summary: summaryOf(routes),
    routes,
    unassigned,
    violations,
    warnings,
    ...(revisions && { revisions }),
  };
}

/** A route may leave its depots out: those of its vehicle type then stand at its ends. */
function routesOf(problem: CheckedProblem, { routes }: Sequences, rule: StartRule | undefined): VehicleRoute[] {
  const faults: Fault[] = [];
  const typeIds = problem.vehicleTypes.map((type) => type.id);
  const indexOf = new Map(problem.stops.map(({ kind, id }, index) => [`${kind} ${id}`, index]));
  const firstVisit = new Map<number, string>();

  const given = routes.map((route, index): VehicleRoute => {
    const path = `routes[${index}]`;
    const vehicleType = typeIds.indexOf(String(route.vehicleType));
    if (vehicleType < 0) {
      faults.push({
        path: `${path}.vehicleType`,
        message: `the problem has no vehicle "${route.vehicleType}". ${suggestion(String(route.vehicleType), typeIds)}`,
      });
    }
    const stops = route.stops.map(({ kind, id }, position) => {
      const at = `${path}.stops[${position}]`;
      const stop = indexOf.get(`${kind} ${id}`) ?? -1;
      if (stop < 0) faults.push({ path: `${at}.id`, message: `the problem has no ${kind} "${id}"` });
      else if (firstVisit.has(stop))
        faults.push({ path: at, message: `order "${id}" is also at ${firstVisit.get(stop)}. Remove one` });
      else if (kind === "order") firstVisit.set(stop, at);
      return stop;
    });
    const type = problem.vehicleTypes[Math.max(0, vehicleType)];
    const [first] = route.stops;
    if (first?.kind !== "depot") stops.unshift(type.depot);
    if (stops.length === 1 || route.stops.at(-1)?.kind !== "depot") stops.push(type.endDepot);

    const departure =
      first?.kind === "depot" && first.departure !== undefined ? problem.calendar.elapsed(first.departure) : undefined;
    if (rule === "keep" && departure === undefined) {
      faults.push({
        path: `${path}.stops[0].departure`,
        message: 'is required to keep the start. Give it, or use "earliest" or "best"',
      });
    }
    return {
      vehicleType,
      stops,
      start: rule === "earliest" || rule === "best" ? rule : (departure ?? "best"),
      hint: departure,
    };
  });
  throwIfFaults(MISFIT, faults);
  return given;
}

function cutOff({ problem, route }: TimedRoute, index: number): Fault[] {
  const position = route.stops.findIndex((stop) => stop.arrival === Infinity);
  if (position < 0) return [];
  return [
    {
      path: `routes[${index}]`,
      message: `no ${problem.matrix ? "way in the matrix" : "road"} leads from "${route.stops[position - 1].id}" to "${route.stops[position].id}"`,
    },
  ];
}
