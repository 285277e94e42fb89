import type { Prices } from "../../evaluation/prices.js";
import { range, sum } from "../../util/arrays.js";
import type { Instance } from "../instance.js";
import { baseSolution, type Solution } from "../solution.js";
import type { SearchRun } from "./search-run.js";

const MOST_TYPES_TRIED: number = 6;

/**
 * A greedy construction opens each route with the vehicle that is cheapest for one request, and small changes seldom
 * lead from a fleet of vans to one of lorries. So this builds and improves a solution around each further size of vehicle.
 */
export async function tryFleetMixes(run: SearchRun): Promise<void> {
  const { clock, instance, params } = run;
  const types = distinctSizes(instance).slice(1);
  const prices = instance.vehicles.map(pricesKey);
  // At one price for all, the largest vehicle is the best, and the first solution was built around that one.
  if (types.length === 0 || new Set(prices).size === 1) return;
  const rounds = Math.ceil(types.length / clock.lanes);
  const from = clock.used;
  const share = Math.min(params.fleet.mixShare / rounds, run.runShare / 4);
  for (let round = 0; round < rounds && clock.used < from + params.fleet.mixShare; round++) {
    const starts = await Promise.all(
      types
        .slice(round * clock.lanes, (round + 1) * clock.lanes)
        .map((preferredType) => constructAround(run, preferredType)),
    );
    const stopping = clock.stoppingAt(Math.min(1, clock.used + share), starts.length);
    const cooling = run.cooling([params.annealing.descent, params.annealing.cold]);
    const outputs = await run.count(
      starts.map((start) => run.task.run("anneal", { ...run.input(start, stopping), cooling })),
    );
    for (const { best } of outputs) run.offer(best);
  }
}

/** A first solution whose new routes take this vehicle type where they can. */
export function constructAround(run: SearchRun, preferredType: number | undefined): Promise<Solution> {
  const input = run.input(baseSolution(run.instance), run.task.stopping);
  return run.task.run("construct", { ...input, preferredType, takesOptional: true });
}

function pricesKey({ fixedCost, costPerSecond, costPerDrivingSecond, costPerMeter }: Prices): string {
  return `${fixedCost} ${costPerSecond} ${costPerDrivingSecond} ${costPerMeter}`;
}

/** A vehicle type for each capacity and price in the fleet, from large to small. */
export function distinctSizes({ vehicles }: Instance): number[] {
  const usable = vehicles.filter(({ count }) => count > 0);
  const byKind = new Map(usable.map((vehicle) => [`${vehicle.capacity} ${pricesKey(vehicle)}`, vehicle]));
  const sorted = [...byKind.values()].sort((a, b) => sum(b.capacity) - sum(a.capacity) || 0);
  const count = Math.min(MOST_TYPES_TRIED, sorted.length);
  return range(0, count).map((turn) => sorted[Math.floor((turn * sorted.length) / count)].type);
}
