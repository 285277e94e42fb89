import { range, sum } from "../../util/arrays.js";
import type { Instance } from "../instance.js";
import type { Solution } from "../solution.js";
import { costOf } from "../solution.js";
import { legCost } from "./scale.js";
import type { SearchRun } from "./search-run.js";

const MOST_TYPES_TRIED: number = 6;

/**
 * A greedy construction opens each route with the vehicle that is cheapest for one request, and small changes seldom
 * lead from a fleet of vans to one of lorries. So this builds and improves a solution around each size of vehicle.
 */
export async function tryFleetMixes(run: SearchRun): Promise<void> {
  const { clock, instance, params } = run;
  const types = distinctSizes(instance);
  if (types.length < 2) return;
  const empty = { routes: [], unassigned: [...instance.wanted] };
  const rounds = Math.ceil(types.length / clock.lanes);
  const from = clock.used;
  const share = Math.min(params.fleetMixShare / rounds, run.runShare / 4);
  for (let round = 0; round < rounds && clock.used < from + params.fleetMixShare; round++) {
    const starts = await Promise.all(
      types
        .slice(round * clock.lanes, (round + 1) * clock.lanes)
        .map((preferredType) => run.task.run("construct", { ...run.input(empty, run.task.stopping), preferredType })),
    );
    const stopping = clock.stoppingAt(Math.min(1, clock.used + share), starts.length);
    const unit = legCost(instance, run.best);
    const temperatures: [number, number] = [params.annealing.descent * unit, params.annealing.cold * unit];
    const outputs = await run.count(
      starts.map((start) => run.task.run("anneal", { ...run.input(start, stopping), temperatures })),
    );
    for (const { best } of outputs) run.offer(best);
    if (process.env.TRACE)
      console.log(
        "mix",
        outputs.map(({ best }) => costOf(best as Solution).toFixed(0)),
      );
  }
}

/** A vehicle type for each capacity and price in the fleet, from large to small. */
function distinctSizes({ vehicles }: Instance): number[] {
  const usable = vehicles.filter(({ count }) => count > 0);
  const byKind = new Map(
    usable.map((vehicle) => [
      `${vehicle.capacity} ${vehicle.fixedCost} ${vehicle.costPerSecond} ${vehicle.costPerMeter}`,
      vehicle,
    ]),
  );
  const sorted = [...byKind.values()].sort((a, b) => sum(b.capacity) - sum(a.capacity) || 0);
  const count = Math.min(MOST_TYPES_TRIED, sorted.length);
  return range(0, count).map((turn) => sorted[Math.floor((turn * sorted.length) / count)].type);
}
