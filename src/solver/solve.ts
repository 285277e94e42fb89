import type { Algorithm } from "../model/problem.js";
import { searchAuto } from "./search/auto.js";
import { isTiny } from "./search/enumeration.js";
import type { SearchTask } from "./search-task.js";
import type { Solution } from "./solution.js";
import { searchCa, searchCria, searchEs } from "./thesis/methods.js";

const METHODS: Record<Algorithm, (search: SearchTask) => Promise<Solution>> = {
  auto: (search) => (isTiny(search.instance) ? search.run("enumerate", search.instance) : searchAuto(search)),
  ca: searchCa,
  cria: searchCria,
  es: searchEs,
};

export async function solve(algorithm: Algorithm, search: SearchTask): Promise<Solution> {
  return search.instance.wanted.length === 0 ? { routes: [], unassigned: [] } : METHODS[algorithm](search);
}

const SECONDS_PER_ORDER: number = 0.06;
const LONGEST_DEFAULT_SECONDS: number = 60;

/** For a problem that sets no limit. The thesis' methods end by themselves, so theirs is only a backstop. */
export function defaultTimeLimit(algorithm: Algorithm, orderCount: number): number {
  if (algorithm !== "auto") return LONGEST_DEFAULT_SECONDS;
  return Math.min(LONGEST_DEFAULT_SECONDS, SECONDS_PER_ORDER * Math.max(1, orderCount));
}
