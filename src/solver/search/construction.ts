import type { OperatorKit } from "../operators/operator.js";
import { Recreate } from "../operators/recreate.js";
import { mandatoryAmong, requestsAt, type Solution, spareVehicles } from "../solution.js";
import { Context } from "../state/context.js";
import type { SearchState } from "../state/search-state.js";
import { eject } from "./ejection.js";
import { type StepInput, setUp } from "./step.js";

export interface ConstructInput extends StepInput {
  /** New routes take this vehicle type for as long as it is spare and can do the work. */
  preferredType?: number;
  /** Whether optional requests are placed whatever they cost. None pays for a route alone, so a first solution needs this. */
  takesOptional?: boolean;
}

/** Places a solution's unassigned requests greedily. One that it leaves out fits no route and no idle vehicle. */
export function construct(input: ConstructInput): Solution {
  const { instance, solution: given } = input;
  // A locked route that was made for the true windows may not keep a buffer.
  const solution = instance.lockedRoutes && input.takesOptional ? eject(new Context(instance), given) : given;
  const kit = setUp({
    ...input,
    solution,
    spare: solution === given ? input.spare : spareVehicles(instance, solution.routes),
  });
  const { state } = kit;
  const recreate = new Recreate(kit);
  let left = areaByArea(kit, state.unassigned);
  state.unassigned = [];
  state.commit();
  recreate.drawPreferences(input.preferredType);
  // Without the triangle inequality, one request may open the way to another that was passed over.
  for (let before = Infinity; left.length > 0 && left.length < before; left = recreate.placeForGood(left)) {
    before = left.length;
  }
  recreate.placeForGood(areaByArea(kit, state.skipped()), input.takesOptional ? Infinity : 0);
  if (!input.takesOptional) closeLosingRoutes(state);
  return { ...state.toSolution(), unassigned: [...left, ...state.skipped()] };
}

/** Those that serve only optional requests, and earn less than they cost. */
function closeLosingRoutes(state: SearchState): void {
  const { instance } = state.context;
  for (const [slot, route] of instance.requests.hasOptional ? state.routes.entries() : []) {
    if (route.cost > 0 && mandatoryAmong(instance, requestsAt(instance, route.between())).length === 0)
      state.clear(slot, []);
  }
  state.commit();
}

/**
 * The highest rank first. Within a rank: the request that is farthest from a depot, its neighbours, and so on with the
 * rest. In a scattered order, the first routes would cross the whole map and use up their hours.
 */
function areaByArea({ state, neighbours, params }: OperatorKit, requests: number[]): number[] {
  const { instance, vehicles } = state.context;
  const { location } = instance.stops;
  const { inSpace, width } = neighbours;
  const fromDepot = (request: number): number =>
    Math.min(
      ...vehicles.map(({ bounds, depot }) =>
        bounds.seconds(location[depot], location[instance.requests.stop[request]]),
      ),
    );
  const seconds = new Map(requests.map((request) => [request, fromDepot(request)]));
  const sorted = new Set<number>();
  for (const [first] of [...seconds].sort(([, a], [, b]) => b - a)) {
    if (sorted.has(first)) continue;
    const near = inSpace
      .subarray(first * width, (first + 1) * width)
      .filter((other) => seconds.has(other) && !sorted.has(other));
    for (const request of [first, ...near.subarray(0, params.neighbours.perArea)]) sorted.add(request);
  }
  return [...sorted].sort((a, b) => instance.requests.rank[b] - instance.requests.rank[a]);
}

/** Places a solution's unassigned requests whatever that does to the loads. Undefined if another rule keeps one out. */
export function squeeze(input: StepInput & { overloadPrice: number }): Solution | undefined {
  const kit = setUp(input, input.overloadPrice);
  const { state } = kit;
  const recreate = new Recreate(kit);
  const removed = state.unassigned;
  state.unassigned = [];
  state.fleetLimit = state.routeCount;
  recreate.prepare({ removed, preferredType: undefined });
  return removed.every((request) => recreate.place(request, true)) && state.exactChange() < Infinity
    ? state.toSolution()
    : undefined;
}
