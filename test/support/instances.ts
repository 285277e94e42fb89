/** Small problems for the tests of evaluation and of the search, and the objects that those work on. */
import { checkProblem } from "../../src/model/check-problem.js";
import { openTravelSource } from "../../src/planning/travel-source/open.js";
import { THIS_THREAD } from "../../src/planning/workers/pool.js";
import { DEFAULT_PARAMS, instanceOf, solve, spareVehicles } from "../../src/solver/index.js";
import { setUp } from "../../src/solver/search/step.js";
import { Context } from "../../src/solver/state/context.js";
import { findNeighbours } from "../../src/solver/state/neighbours.js";
import { Route } from "../../src/solver/state/route.js";
import { sharedArray } from "../../src/util/shared-memory.js";
import { mixedProblem, randomMatrix } from "./generate.js";

export const HOUR = 3600;

/**
 * Orders on a plane with the depot at 0, 0. `at` is a number or [x, y], in hours of driving at 1 km an hour.
 * Order `n` has the id `n` and is stop `n`, counted from 1, and request `n - 1`. Shipments have `from` and `to`,
 * and are called s, t and so on. Their stops follow those of the orders.
 */
export function plane(vehicles, orders, { shipments, ...more } = {}) {
  const places = [...orders.map(({ at }) => at), ...(shipments ?? []).flatMap(({ from, to }) => [from, to])];
  const points = [[0, 0], ...places.map((at) => (Array.isArray(at) ? at : [at, 0]))];
  const locationOf = (place) => ({
    index: points.findIndex((point, other) => other > 0 && String(point) === String(points[place + 1])),
  });
  const hours = points.map(([x, y]) => points.map(([toX, toY]) => Math.hypot(x - toX, y - toY)));
  return {
    date: "2026-12-17",
    objective: "duration",
    depots: [{ id: "depot", location: { index: 0 } }],
    vehicles: [vehicles].flat().map((vehicle, type) => ({ id: `v${type}`, ...vehicle })),
    orders: orders.map(({ at, ...order }, index) => ({ id: String(index + 1), location: locationOf(index), ...order })),
    ...(shipments && {
      shipments: shipments.map(({ from, to, pickup, delivery, ...shipment }, index) => ({
        id: "stuvw"[index],
        pickup: { location: locationOf(orders.length + 2 * index), ...pickup },
        delivery: { location: locationOf(orders.length + 2 * index + 1), ...delivery },
        ...shipment,
      })),
    }),
    travel: {
      kind: "matrix",
      zoneStarts: [0],
      durations: [hours.map((row) => row.map((value) => HOUR * value))],
      distances: hours.map((row) => row.map((value) => 1000 * value)),
    },
    ...more,
  };
}

/** A window in hours. */
export const during = (from, to) => [[HOUR * from, HOUR * to]];

/** A problem that mixes every rule, on a matrix with this many zones. */
export function mixedOnMatrix(die, orderCount, zones = die.pick([1, 6])) {
  return {
    ...mixedProblem(die, orderCount, (index) => ({ index })),
    travel: randomMatrix(die, orderCount + 2, zones, 3),
  };
}

export async function instanceFrom(checked, roads?) {
  return instanceOf(checked, await (await openTravelSource(checked, roads, THIS_THREAD, 0)).prepareTables());
}

export const instanceFor = (problem, roads?) => instanceFrom(checkProblem(problem), roads);

/** A route that is up to date, and not yet evaluated exactly. */
export function routeIn(context, stops, type = 0) {
  const route = new Route(context, context.vehicles[type]);
  route.assign(context.vehicles[type], stops);
  route.update();
  return route;
}

export async function routeFor(problem, stops, effort = "thorough") {
  const context = new Context(await instanceFor(problem), effort);
  return { context, route: routeIn(context, stops), windows: context.windows, evaluator: context.evaluator };
}

/** The default parameters with some changed, by paths such as "operators.routeSplit". */
export function paramsWith(changes = {}) {
  const params = structuredClone(DEFAULT_PARAMS);
  for (const [path, value] of Object.entries(changes)) {
    const keys = path.split(".");
    const group = keys.slice(0, -1).reduce((part, key) => part[key], params);
    if (!(keys.at(-1) in group)) throw new Error(`There is no parameter ${path}`);
    group[keys.at(-1)] = value;
  }
  return params;
}

export const afterIterations = (iterations) => ({
  iterations,
  deadline: Infinity,
  pacedBy: "iterations",
  stopFlag: sharedArray(Int32Array, 1),
});

/** Each route is a list of stops, or [type, stops]. Requests on no route are unassigned. */
export function solutionFor(instance, routes) {
  const context = new Context(instance);
  const typed = routes.map((route) => (Array.isArray(route[1]) ? route : [0, route]));
  const visited = typed.flatMap(([, stops]) => stops);
  return {
    routes: typed.map(([type, stops]) => routeIn(context, stops, type).toSolution()),
    unassigned: [...instance.wanted].filter((request) => !visited.includes(instance.requests.stop[request])),
  };
}

export function inputFor(instance, solution, { seed = 1, iterations = 1000, params: changes = {} } = {}) {
  const params = paramsWith(changes);
  const neighbours = findNeighbours({ instance, params });
  return {
    instance,
    params,
    neighbours,
    solution,
    spare: spareVehicles(instance, solution.routes),
    seed,
    stopping: afterIterations(iterations),
  };
}

export async function stepFor(problem, routes, options?) {
  const instance = await instanceFor(problem);
  return inputFor(instance, solutionFor(instance, routes), options);
}

export const kitFor = async (problem, routes, options = {}) =>
  setUp(await stepFor(problem, routes, options), options.overloadPrice);

/** What a ruin leaves that has only marked a gap in each of these slots: `{slot: position}` in the order given. */
export function gapsIn({ state }, ...gaps) {
  for (const [slot] of gaps) {
    state.edit(slot);
    state.update(slot);
  }
  const [[slot, position]] = gaps;
  return {
    seed: state.routes[slot].requestAt(Math.max(1, position)),
    removed: [],
    gaps: gaps.map(([, gap]) => gap),
    preferredType: undefined,
  };
}

export const stopsOf = ({ routes }) =>
  routes.map((route) => (route.between ? route.between() : route.stops)).filter((stops) => stops.length > 0);

export function taskFor(instance, iterations, { seed = 1, params = {}, ...more } = {}) {
  return {
    instance,
    params: paramsWith(params),
    stopping: afterIterations(iterations),
    seed,
    threads: 1,
    run: THIS_THREAD.run,
    report: () => undefined,
    ...more,
  };
}

/** Runs `auto` on this thread. */
export const search = async (problem, iterations, options?) =>
  solve("auto", taskFor(await instanceFor(problem), iterations, options));
