import type { Algorithm } from "../model/problem.js";
import type { Draft } from "./draft.js";
import { searchAuto } from "./search/auto.js";
import { isTiny } from "./search/enumeration.js";
import type { Search } from "./search.js";
import { searchCa, searchCria, searchEs } from "./thesis/methods.js";

const METHODS: Record<Algorithm, (search: Search) => Promise<Draft>> = {
  auto: (search) => (isTiny(search.instance) ? search.run("enumerate", search.instance) : searchAuto(search)),
  ca: searchCa,
  cria: searchCria,
  es: searchEs,
};

export async function solve(algorithm: Algorithm, search: Search): Promise<Draft> {
  return search.instance.orders.length === 0 ? { routes: [], unassigned: [] } : METHODS[algorithm](search);
}

const SECONDS_PER_ORDER: number = 0.06;
const LONGEST_DEFAULT_SECONDS: number = 60;

/** For a problem that sets no limit. The thesis' methods end by themselves, so theirs is only a backstop. */
export function defaultTimeLimit(algorithm: Algorithm, orderCount: number): number {
  if (algorithm !== "auto") return LONGEST_DEFAULT_SECONDS;
  return Math.min(LONGEST_DEFAULT_SECONDS, SECONDS_PER_ORDER * Math.max(1, orderCount));
}
