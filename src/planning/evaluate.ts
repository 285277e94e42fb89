import { type CheckedProblem, findVehicleType, isOpenEnd, stopsOf } from "../model/checked-problem.js";
import { type Fault, throwIfFaults } from "../model/errors.js";
import type { Plan, Sequences, StartRule } from "../model/plan.js";
import { sequencesSchema } from "../model/plan-schema.js";
import { suggestion, validate } from "../model/validation.js";
import { type RoadSource, remembered } from "../roads/road-source.js";
import { localProblem, settingOf } from "./local-problem.js";
import { withoutOpenEnds } from "./output/open-ends.js";
import { nameVehicles } from "./output/plan-route.js";
import { servedFromAfar, unreachedStops } from "./output/road-limits.js";
import { summaryOf } from "./output/totals.js";
import { listUnassigned } from "./output/unassigned-list.js";
import { listViolations } from "./output/violations.js";
import { lostBuffers } from "./output/warnings.js";
import { StopFinder } from "./stop-finder.js";
import { ExactEvaluator, type TimedRoute, type VehicleRoute } from "./timing/exact-evaluator.js";
import { openTravelSource } from "./travel-source/open.js";
import type { Workers } from "./workers/pool.js";

const MISFIT: string = "The plan does not fit the problem";
/** Without a search to hint at each route's start, exact timing looks from this many across the day. */
const STARTS_TRIED: number = 5;

/** Times given sequences and lists the rules that they break. Without a rule, a route keeps its start if it has one. */
export async function evaluatePlan(
  checked: CheckedProblem,
  plan: unknown,
  start: StartRule | undefined,
  workers: Workers,
  roadSource?: RoadSource,
): Promise<Plan> {
  const sequences = validate(sequencesSchema, plan, "The plan");
  const roads = remembered(roadSource);
  const problem = await localProblem(checked, roads);
  const given = routesOf(problem, sequences, start);
  const source = await openTravelSource(problem, roads, workers, { extraStarts: STARTS_TRIED, waitsOvernight: true });
  const visited = new Set(given.flatMap((route) => route.stops));
  throwIfFaults(
    "An order of the plan is not on the road network",
    [...source.faults]
      .filter(([stop]) => visited.has(stop))
      .map(([stop, message]) => ({ path: `${problem.stops[stop].path}.location`, message })),
  );
  throwIfFaults("A vehicle of the plan cannot come near one of its stops", unreachedStops(problem, source, given));
  const timed = await new ExactEvaluator(problem, source, workers).time(given);
  throwIfFaults(MISFIT, timed.flatMap(cutOff));

  const routes = nameVehicles(problem, timed).map((route, index) => ({
    ...route,
    vehicle: sequences.routes[index].vehicle ?? route.vehicle,
  }));
  const spare = new Map<string, number>();
  for (const { id, count } of problem.vehicleTypes) spare.set(id, (spare.get(id) ?? 0) + count);
  const counts = new Map(spare);
  const violations = timed.flatMap(({ vehicle: { id }, violations: broken }, index) => {
    const left = (spare.get(id) as number) - 1;
    spare.set(id, left);
    const tooMany = {
      position: 0,
      code: "fleet" as const,
      amount: 1,
      message: `the count of ${id} is ${counts.get(id)}`,
    };
    return listViolations(routes[index], left < 0 ? [tooMany, ...broken] : broken);
  });
  const unassigned = listUnassigned(problem, (request) =>
    stopsOf(problem, problem.requests[request]).some((stop) => visited.has(stop))
      ? undefined
      : { reason: "omitted", message: "no route of the plan visits it" },
  );
  const { warnings, revisions } = source;
  return withoutOpenEnds({
    ...settingOf(problem),
    summary: summaryOf({ routes, unassigned }),
    routes,
    unassigned,
    violations,
    warnings: [...warnings, ...servedFromAfar(source, timed, routes), ...lostBuffers(timed)],
    ...(revisions && { revisions }),
  });
}

/** A route may leave its depots out: those of its vehicle type then stand at its ends. */
function routesOf(problem: CheckedProblem, { routes }: Sequences, rule: StartRule | undefined): VehicleRoute[] {
  const faults: Fault[] = [];
  const typeIds = problem.vehicleTypes.map((type) => type.id);
  const finder = new StopFinder(problem);
  const firstVisit = new Map<number, string>();

  const given = routes.map((route, index): VehicleRoute => {
    const path = `routes[${index}]`;
    if (findVehicleType(problem, route) < 0) {
      faults.push({
        path: `${path}.vehicleType`,
        message: `the problem has no vehicle "${route.vehicleType}". ${suggestion(String(route.vehicleType), typeIds, faults)}`,
      });
    }
    const stops = route.stops.map((name, position) => {
      const { kind, id, part } = name;
      const at = `${path}.stops[${position}]`;
      const stop = finder.find(name);
      if (stop < 0)
        faults.push({
          path: `${at}.id`,
          message: `the problem has no ${part ? `part ${part.number} of ` : ""}${kind} "${id}"`,
        });
      else if (firstVisit.has(stop))
        faults.push({ path: at, message: `${kind} "${id}" is also at ${firstVisit.get(stop)}. Remove one` });
      else if (kind !== "depot") firstVisit.set(stop, at);
      return stop;
    });
    const vehicleType = Math.max(0, typeOf(problem, route, stops));
    const type = problem.vehicleTypes[vehicleType];
    const [first] = route.stops;
    if (first?.kind !== "depot") stops.unshift(type.startDepot);
    if (stops.length === 1 || route.stops.at(-1)?.kind !== "depot") stops.push(type.endDepot);

    const startsOpen = stops[0] === type.startDepot && isOpenEnd(problem.stops[type.startDepot]);
    const given = startsOpen ? first?.arrival : first?.kind === "depot" ? first.departure : undefined;
    const departure = given === undefined ? undefined : problem.calendar.elapsed(given);
    if (rule === "keep" && departure === undefined) {
      faults.push({
        path: `${path}.stops[0].${startsOpen ? "arrival" : "departure"}`,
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

/** A route that does not name its vehicle is that of the first lock of its type that it has a stop of. */
function typeOf(problem: CheckedProblem, route: Sequences["routes"][number], stops: number[]): number {
  const locks = problem.vehicleTypes.flatMap(({ id, lock }) => (id === String(route.vehicleType) && lock) || []);
  const vehicle = route.vehicle ?? locks.find((lock) => lock.stops.some((stop) => stops.includes(stop)))?.name;
  return findVehicleType(problem, { ...route, vehicle });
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
