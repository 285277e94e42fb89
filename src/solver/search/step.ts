import { Random } from "../../util/random.js";
import type { Instance } from "../instance.js";
import type { OperatorKit } from "../operators/operator.js";
import type { SolverParams } from "../params.js";
import { type Solution, servedBy, stopsFor } from "../solution.js";
import { Context, type Focus } from "../state/context.js";
import type { Neighbours } from "../state/neighbours.js";
import { SearchState } from "../state/search-state.js";
import type { Statistics } from "../statistics.js";
import type { StoppingCriterion } from "../stopping.js";

/** What every piece of search gets. It is plain data, so that any thread can take it on. */
export interface StepInput {
  instance: Instance;
  params: SolverParams;
  neighbours: Neighbours;
  /** The routes to work on, which may be a part of a whole solution. */
  solution: Solution;
  /** Per vehicle type, how many may be added to those routes. */
  spare: number[];
  seed: number;
  stopping: StoppingCriterion;
  /** Where the work is shared: that of the best solution so far. */
  longestDay?: number;
}

export interface StepOutput {
  iterations: number;
  statistics: Statistics;
}

/** Opens a step's input on this thread. With a finite `overloadPrice`, routes may carry more than they hold. */
export function setUp(
  { instance, params, neighbours, solution, spare, seed }: StepInput,
  overloadPrice: number = Infinity,
): OperatorKit {
  const { thoroughUpTo, thoroughWithBreaksUpTo } = params.insertion;
  const most = instance.vehicles.some(({ breaks }) => breaks.length > 0) ? thoroughWithBreaksUpTo : thoroughUpTo;
  const context = new Context(
    instance,
    instance.wanted.length <= most ? "thorough" : "greedy",
    focusOf(instance, solution),
  );
  context.overloadPrice = overloadPrice;
  context.keepsTime = context.timeMatters;
  return { state: new SearchState(context, solution, spare), neighbours, params, random: new Random(seed) };
}

function focusOf(instance: Instance, { routes, unassigned }: Solution): Focus {
  const stops = [
    ...routes.flatMap(({ vehicleType, stops: between }) => {
      const { origin, endDepot } = instance.vehicles[vehicleType];
      return [origin, ...between, endDepot];
    }),
    ...unassigned.flatMap((request) => stopsFor(instance, request)),
  ];
  return {
    requests: [...servedBy(instance, routes), ...unassigned],
    locations: [...new Set(stops.map((stop) => instance.stops.location[stop]))],
  };
}
