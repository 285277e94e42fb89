/** What a benchmark and the process of a build say to each other. */
import type { Plan, Problem, Update } from "../../src/index.js";

export type Request =
  | { call: "plan"; problem: Problem; network?: { links: string; speeds: string } }
  | { call: "replan"; problem: Problem; plan: Plan; update: Update }
  | { call: "evaluate"; problem: Problem; plan: Plan };

export interface Outcome {
  plan: Plan;
  iterations: number;
  /** Of the call alone, without handing the problem over. */
  tookSeconds: number;
  /** Until the search began and, on roads, until the first plan was there. */
  preparedSeconds: number;
  firstPlanSeconds: number;
  /** Of the process, over all its calls so far. */
  peakMegabytes: number;
}

export type Reply = Outcome | { error: string };
