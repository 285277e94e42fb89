import type { RoutePool } from "../recombination/route-pool.js";
import { costOf, joinSolutions } from "../solution.js";
import type { AnnealInput } from "./annealing.js";
import { decompose } from "./decomposition.js";
import { legCost } from "./scale.js";
import type { SearchRun } from "./search-run.js";

/** In multiples of the cost of an average leg. */
export type Temperatures = [hot: number, cold: number];

/** A stretch of one run of annealing: the share of the search at which it ends, and its temperatures in units of cost. */
export interface Slice extends Pick<AnnealInput, "temperatures" | "overloadedShare" | "leastPrice"> {
  end: number;
}

/** The slices of a run until the share `until`. Most is gained while it is warm, so it cools slowly and then fast. */
export function* slicesOf(run: SearchRun, until: number, [hot, cold]: Temperatures): Generator<Slice> {
  const { quenchShare, quenchRatio } = run.params.annealing;
  const from = run.clock.used;
  const unit = legCost(run.instance, run.best);
  const quenchFrom = until - quenchShare * (until - from);
  const temperatureAt = (used: number): number =>
    unit *
    (used <= quenchFrom
      ? hot * (cold / hot) ** ((used - from) / (quenchFrom - from))
      : cold * quenchRatio ** ((used - quenchFrom) / (until - quenchFrom)));
  for (let used = from; used < until; used = run.clock.used) {
    const end = run.sliceEnd(used < quenchFrom ? quenchFrom : until);
    const overloadedShare = run.params.overload.hotShare * Math.max(0, 1 - (used - from) / (quenchFrom - from));
    yield {
      end,
      temperatures: [temperatureAt(used), temperatureAt(end)],
      overloadedShare,
      leastPrice: run.params.overload.least * unit,
    };
  }
}

export function firstOverloadPrice({ params: { overload }, instance, best }: SearchRun): number {
  return overload.isAllowed ? overload.firstPrice * legCost(instance, best) : Infinity;
}

/** One run of annealing from the best solution. Each slice cuts it anew into a part for each lane. */
export async function annealInParts(
  run: SearchRun,
  until: number,
  temperatures: Temperatures,
  strict = false,
  pool?: RoutePool,
): Promise<void> {
  const { clock, instance } = run;
  let current = run.best;
  let overloadPrice = strict ? Infinity : firstOverloadPrice(run);
  const from = clock.used;
  for (const { end, ...slice } of slicesOf(run, until, temperatures)) {
    const count = Math.min(clock.lanes, Math.floor(current.routes.length / run.params.threads.fewestRoutesPerPart));
    const parts = decompose(instance, current, count, run.random);
    const stopping = clock.stoppingAt(end, parts.length);
    const gathers = pool && clock.used > from + 0.6 * (until - from);
    const outputs = await run.count(
      parts.map(({ solution, spare }) =>
        run.task.run("anneal", {
          ...run.input(solution, stopping, spare),
          ...slice,
          overloadPrice,
          gatherBelow: gathers ? costOf(solution) + 3 * slice.temperatures[0] + 0.002 * costOf(solution) : undefined,
        }),
      ),
    );
    current = joinSolutions(outputs.map((output) => output.current));
    if (gathers)
      for (const [i, { gathered }] of outputs.entries()) {
        const rest = costOf(current) - costOf(outputs[i].current);
        gathered.seenIn = gathered.seenIn.map((v) => v + rest);
        pool.addAll(gathered);
      }
    overloadPrice = Math.max(...outputs.map((output) => output.overloadPrice));
    const bests = outputs.flatMap(({ best }) => best ?? []);
    run.offer(bests.length === parts.length ? joinSolutions(bests) : undefined);
    if (process.env.TRACE)
      console.log(
        clock.used.toFixed(2),
        clock.iterations,
        current.routes.length,
        costOf(current).toFixed(0),
        costOf(run.best).toFixed(0),
        (overloadPrice / legCost(instance, run.best)).toFixed(2),
        bests.length,
      );
  }
}
