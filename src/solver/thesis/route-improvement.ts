import { range, sum } from "../../util/arrays.js";
import { type Allowance, isOver } from "../allowance.js";
import { bestOf, compareDrafts, type Draft, type DraftRoute } from "../draft.js";
import type { Instance } from "../instance.js";
import { Route } from "../routes/route.js";
import { Rules } from "../routes/rules.js";
import { Construction, type Weights } from "./construction.js";

export interface ConstructInput {
  instance: Instance;
  allowance: Allowance;
  weightSets?: Weights[];
}

export interface ImproveInput extends Omit<ConstructInput, "weightSets"> {
  draft: Draft;
}

export function construct({ instance, allowance, weightSets }: ConstructInput): Draft {
  return new Construction(new Rules(instance), allowance).best(
    [...instance.orders],
    instance.vehicles[0].count,
    weightSets,
  );
}

/** One pass of section 4-1-3: around the smallest route, the second smallest and the one that waits most; then each alone. */
export function improveRoutes({ instance, allowance, draft }: ImproveInput): Draft {
  const rules = new Rules(instance);
  const construction = new Construction(rules, allowance);
  const rebuilt = (whole: Draft, subset: DraftRoute[]): Draft => {
    if (isOver(allowance)) return whole;
    const kept = whole.routes.filter((route) => !subset.includes(route));
    const orders = [...subset.flatMap((route) => route.stops), ...whole.unassigned];
    const { routes, unassigned } = construction.best(orders, instance.vehicles[0].count - kept.length);
    return { routes: [...kept, ...routes], unassigned };
  };

  let best = draft;
  for (const turn of range(0, 3)) {
    const centre = centresOf(rules, best.routes)[turn];
    if (!centre) continue;
    const nearestFirst = best.routes.filter((route) => route !== centre);
    const gaps = new Map(nearestFirst.map((route) => [route, squaredGap(instance, centre, route)]));
    nearestFirst.sort((a, b) => (gaps.get(a) as number) - (gaps.get(b) as number));
    best = bestOf(instance, [best, ...subsetsOf(centre, nearestFirst).map((subset) => rebuilt(best, subset))]);
  }
  for (const route of best.routes) {
    const single = rebuilt(best, [route]);
    if (compareDrafts(instance, single, best) < 0) best = single;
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

function centresOf(rules: Rules, routes: DraftRoute[]): (DraftRoute | undefined)[] {
  const [smallest, second] = routes.toSorted((a, b) => a.stops.length - b.stops.length);
  const route = new Route(rules, { ...rules.vehicles[0], countsDuration: true });
  const waits = routes.map(({ stops }) => {
    route.priceSequence(route.vehicle, stops);
    return route.frozen.unavoidableWait;
  });
  const waitsMost = routes[waits.indexOf(Math.max(...waits))];
  return [smallest, second, waitsMost === smallest || waitsMost === second ? undefined : waitsMost];
}

/** The squared distance between two routes' centres of gravity follows from the distances between their orders. */
function squaredGap({ tables, stopCount }: Instance, a: DraftRoute, b: DraftRoute): number {
  const meanSquare = (from: number[], to: number[]): number =>
    sum(from.flatMap((p) => to.map((q) => tables[0].leastSeconds[p * stopCount + q] ** 2))) / (from.length * to.length);
  return meanSquare(a.stops, b.stops) - (meanSquare(a.stops, a.stops) + meanSquare(b.stops, b.stops)) / 2;
}
