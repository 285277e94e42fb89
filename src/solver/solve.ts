import type { Algorithm } from "../model/problem.js";
import { searchAuto } from "./search/auto.js";
import { searchWithBuffer } from "./search/buffering.js";
import type { SearchResult, SearchTask } from "./search-task.js";
import type { Solution } from "./solution.js";
import { searchCa, searchCria, searchEs } from "./thesis/methods.js";

const THESIS_METHODS: Record<Exclude<Algorithm, "auto">, (task: SearchTask) => Promise<Solution>> = {
  ca: searchCa,
  cria: searchCria,
  es: searchEs,
};

export async function solve(algorithm: Algorithm, task: SearchTask): Promise<SearchResult> {
  const { instance, run } = task;
  if (instance.wanted.length === 0) return { best: { routes: [], unassigned: [] } };
  if (algorithm !== "auto") return { best: await THESIS_METHODS[algorithm](task) };
  const result = await (instance.bufferSeconds ? searchWithBuffer(task, instance.bufferSeconds) : searchAuto(task));
  if (!instance.costBreaksTies) return result;
  return { ...result, best: await run("chooseCheapestVehicles", { instance, solution: result.best }) };
}

const SECONDS_PER_ORDER: number = 0.06;
const MINUTE: number = 60;
/** Where that would come to more than a minute. */
const SECONDS_PER_ORDER_OF_MANY: number = 0.02;

/** For a problem that sets no limit. The thesis' methods end by themselves, so theirs is only a backstop. */
export function defaultTimeLimit(algorithm: Algorithm, orderCount: number): number {
  if (algorithm !== "auto") return MINUTE;
  return Math.min(
    SECONDS_PER_ORDER * Math.max(1, orderCount),
    Math.max(MINUTE, SECONDS_PER_ORDER_OF_MANY * orderCount),
  );
}
