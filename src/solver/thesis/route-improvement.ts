import { openBounds } from "../../travel/travel-table.js";
import { range, sum } from "../../util/arrays.js";
import { isOver } from "../../util/clock.js";
import type { Instance } from "../instance.js";
import { bestOf, compareSolutions, type Solution, type SolutionRoute, servedBy } from "../solution.js";
import { Context } from "../state/context.js";
import { Route } from "../state/route.js";
import type { StoppingCriterion } from "../stopping.js";
import { Construction, type Weights } from "./construction.js";

export interface AppendingInput {
  instance: Instance;
  stopping: StoppingCriterion;
  weightSets?: Weights[];
}

export interface ImproveInput extends Omit<AppendingInput, "weightSets"> {
  solution: Solution;
}

export function constructByAppending({ instance, stopping, weightSets }: AppendingInput): Solution {
  return new Construction(new Context(instance), stopping).best(
    [...instance.wanted],
    instance.vehicles[0].count,
    weightSets,
  );
}

/** One pass of section 4-1-3: around the smallest route, the second smallest and the one that waits most; then each alone. */
export function improveRoutes({ instance, stopping, solution }: ImproveInput): Solution {
  const context = new Context(instance);
  const construction = new Construction(context, stopping);
  const rebuilt = (whole: Solution, subset: SolutionRoute[]): Solution => {
    if (isOver(stopping)) return whole;
    const kept = whole.routes.filter((route) => !subset.includes(route));
    const orders = [...servedBy(instance, subset), ...whole.unassigned];
    const { routes, unassigned } = construction.best(orders, instance.vehicles[0].count - kept.length);
    return { routes: [...kept, ...routes], unassigned };
  };

  let best = solution;
  for (const turn of range(0, 3)) {
    const centre = centresOf(context, best.routes)[turn];
    if (!centre) continue;
    const nearestFirst = best.routes.filter((route) => route !== centre);
    const gaps = new Map(nearestFirst.map((route) => [route, squaredGap(instance, centre, route)]));
    nearestFirst.sort((a, b) => (gaps.get(a) as number) - (gaps.get(b) as number));
    best = bestOf(instance, [best, ...subsetsOf(centre, nearestFirst).map((subset) => rebuilt(best, subset))]);
  }
  for (const route of best.routes) {
    const single = rebuilt(best, [route]);
    if (compareSolutions(instance, single, best) < 0) best = single;
  }
  return best;
}

/** The standard subsets, then the extended ones, which leave the nearest route out. None holds all routes. */
export function subsetsOf<T>(centre: T, nearestFirst: T[]): T[][] {
  const ends = range(1, nearestFirst.length).reverse();
  const standard = ends.map((end) => [centre, ...nearestFirst.slice(0, end)]);
  const extended = ends.filter((end) => end > 1).map((end) => [centre, ...nearestFirst.slice(1, end)]);
  return [...standard, ...extended];
}

function centresOf(context: Context, routes: SolutionRoute[]): (SolutionRoute | undefined)[] {
  const [smallest, second] = routes.toSorted((a, b) => a.stops.length - b.stops.length);
  const route = new Route(context, { ...context.vehicles[0], countsDuration: true });
  const waits = routes.map(({ stops }) => {
    route.evaluateSequence(route.vehicle, stops);
    return route.segments.unavoidableWait;
  });
  const waitsMost = routes[waits.indexOf(Math.max(...waits))];
  return [smallest, second, waitsMost === smallest || waitsMost === second ? undefined : waitsMost];
}

/** The squared distance between two routes' centres of gravity follows from the distances between their orders. */
function squaredGap({ tables, stops: { location } }: Instance, a: SolutionRoute, b: SolutionRoute): number {
  const bounds = openBounds(tables[0]);
  const meanSquare = (from: number[], to: number[]): number =>
    sum(from.flatMap((p) => to.map((q) => bounds.seconds(location[p], location[q]) ** 2))) / (from.length * to.length);
  return meanSquare(a.stops, b.stops) - (meanSquare(a.stops, a.stops) + meanSquare(b.stops, b.stops)) / 2;
}
