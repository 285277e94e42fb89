import { CrossExchange } from "../operators/cross-exchange.js";
import type { OperatorKit } from "../operators/operator.js";
import { Recreate } from "../operators/recreate.js";
import { Ruin } from "../operators/ruin.js";
import { compareUnassigned, requestsAt, type Solution } from "../solution.js";
import type { SearchState } from "../state/search-state.js";
import { IterationCounter } from "../stopping.js";
import { legCost } from "./scale.js";
import { type StepInput, type StepOutput, setUp } from "./step.js";

export interface AbsenceInput extends StepInput {
  /** By request: in how many iterations it has been left out. */
  absences: Float64Array;
  /** Whenever all is served, a route is taken away, down to this many. Left out, the fleet may grow instead. */
  fewestRoutes?: number;
}

export interface AbsenceOutput extends StepOutput {
  /** Its unassigned requests are those that the routes have yet to absorb. */
  current: Solution;
  absences: Float64Array;
  /** With `fewestRoutes`, the smallest fleet that served all. Without, the solution that left out least. */
  found?: Solution;
}

/**
 * Works unassigned requests into the routes (Christiaens and Vanden Berghe, 2020). A ruin is kept whatever it costs,
 * if it leaves out fewer requests, or requests that have been left out less often and so are easier.
 */
export function searchByAbsences(input: AbsenceInput): AbsenceOutput {
  const { instance, params, fewestRoutes } = input;
  const kit = setUp(input);
  const { state, random } = kit;
  const [ruin, recreate] = [new Ruin(kit), new Recreate(kit)];
  const crossExchange = new CrossExchange(kit);
  const mayGrow = fewestRoutes === undefined;
  // Exchanges scatter the routes over the map, and the full fleet that a reduction leaves is slow to sort them out.
  const crossLimit = mayGrow ? params.absences.crossLegs * legCost(instance, input.solution) : 0;
  const absences = input.absences.slice();
  const counter = new IterationCounter(input.stopping);
  let found: Solution | undefined;
  if (fewestRoutes !== undefined) state.fleetLimit = state.routeCount;

  while (counter.next()) {
    if (state.unassigned.length === 0) {
      if (state.routeCount <= (fewestRoutes ?? Infinity)) break;
      if (!removeEasiestRoute(state, absences)) break;
    }
    if (mayGrow && random.chance(params.absences.crossRate))
      settle(state, crossExchange.apply(random.pick(state.requests), crossLimit));
    settle(state, rebuild(kit, ruin, recreate, absences, mayGrow ? drawIdleType(kit) : undefined));
    for (const request of state.unassigned) absences[request]++;
    const toBeat = (found ?? input.solution).unassigned;
    const isFound =
      fewestRoutes === undefined
        ? compareUnassigned(instance, state.unassigned, toBeat) < 0
        : state.unassigned.length === 0;
    if (isFound) found = state.toSolution();
  }
  return { current: state.toSolution(), absences, found, iterations: counter.iterations, statistics: {} };
}

/** Now and then, a vehicle type that has a vehicle without a route. */
function drawIdleType({ state, random, params }: OperatorKit): number | undefined {
  if (!random.chance(params.absences.idleVehicleRate)) return undefined;
  const type = random.below(state.context.vehicles.length);
  return state.mayOpen(type) ? type : undefined;
}

/**
 * Makes a tentative change, and returns whether it leaves out less.
 *
 * The cheapest places may never use an idle vehicle, though it would make room elsewhere. So with an `idleType`, one request
 * starts a route on it. The others follow whatever their rank, and each only to a place that passes an exact trial.
 */
function rebuild(
  { state, random, params }: OperatorKit,
  ruin: Ruin,
  recreate: Recreate,
  absences: Float64Array,
  idleType: number | undefined,
): boolean {
  const { aroundWaitingRate, mostRetried } = params.absences;
  const left = state.unassigned.length > mostRetried ? random.shuffle([...state.unassigned]) : [...state.unassigned];
  const retried = left.splice(0, mostRetried);
  const removal = ruin.around(random.pick(random.chance(aroundWaitingRate) ? retried : state.requests));
  const { removed } = removal;
  removed.push(...retried);
  recreate.prepare(removal);
  if (idleType !== undefined) random.shuffle(removed);
  const place = (request: number): boolean => {
    if (idleType === undefined) return recreate.place(request);
    return (request === removed[0] && recreate.placeAlone(request, idleType)) || recreate.placeWith("exact", request);
  };
  let spareCount = retried.length;
  let spareWeight = weigh(retried, absences);
  const { skipCost } = state.context.instance.requests;
  for (const request of removed) {
    // Optional requests give way for good. Annealing takes them on again where there is room.
    if (skipCost[request] < Infinity || place(request)) continue;
    left.push(request);
    spareCount--;
    spareWeight -= absences[request];
    if (spareCount <= 0 && spareWeight <= 0) return false;
  }
  state.unassigned = left;
  return true;
}

/** Keeps the tentative change if it is wanted and breaks no rule. */
function settle(state: SearchState, isWanted: boolean): void {
  if (isWanted && isFeasible(state)) state.commit();
  else state.rollback();
}

function isFeasible(state: SearchState): boolean {
  return (state.context.limitsSchedules ? state.exactChange() : state.estimatedChange()) < Infinity;
}

function weigh(requests: number[], absences: Float64Array): number {
  let weight = 0;
  for (const request of requests) weight += absences[request];
  return weight;
}

/** Returns false if every route is locked. */
function removeEasiestRoute(state: SearchState, absences: Float64Array): boolean {
  const difficulties = state.routes.map((route) =>
    route.isEmpty || route.vehicle.lock?.stops.length
      ? Infinity
      : route.size + weigh(requestsAt(state.context.instance, route.between()), absences),
  );
  if (Math.min(...difficulties) === Infinity) return false;
  state.unassigned = [];
  state.clear(difficulties.indexOf(Math.min(...difficulties)), state.unassigned);
  state.commit();
  state.fleetLimit = state.routeCount;
  return true;
}
