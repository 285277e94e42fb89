/** Runs two builds side by side on one case, and checks their plans. */
import type { Options, Plan } from "../../src/index.js";
import type { Outcome } from "../builds/messages.js";
import type { SpitsProcess } from "../builds/spits-process.js";
import { objectiveOf, planValue, weighed } from "../objective.js";
import { recheck } from "../solvers/recheck.js";
import { routesOf } from "../solvers/spits-problem.js";
import type { Case } from "./families.js";

/** One build's plan for one case. */
export interface Score {
  vehicles: number;
  unassigned: number;
  /** NaN unless the plan is valid and serves every order. */
  value: number;
  /** A rule that the plan breaks, or why there is no plan. */
  fault?: string;
  iterationsPerSecond: number;
  /** The same for two plans with the same routes and, to the millisecond, the same times. */
  fingerprint: string;
}

export interface Contest extends Pick<Case, "name" | "bestValue" | "bestVehicles"> {
  /** The working tree's, and the commit's. */
  scores: Score[];
}

/** The first of `sides` is the working tree. */
export async function contest(sides: SpitsProcess[], each: Case, options: Options): Promise<Contest> {
  const problem = { ...each.problem, options: { ...options, threads: 1 } };
  const runs = await Promise.allSettled(sides.map((side) => side.ask({ call: "plan", problem })));
  const scores: Score[] = [];
  for (const run of runs)
    scores.push(run.status === "fulfilled" ? await scoreOf(run.value, each, sides[0]) : failure(String(run.reason)));
  return { name: each.name, bestValue: each.bestValue, bestVehicles: each.bestVehicles, scores };
}

function failure(fault: string): Score {
  return { vehicles: 0, unassigned: 0, value: Number.NaN, fault, iterationsPerSecond: Number.NaN, fingerprint: "" };
}

async function scoreOf({ plan, iterations, tookSeconds }: Outcome, each: Case, judge: SpitsProcess): Promise<Score> {
  const { value, fault } = await check(plan, each, judge);
  return {
    vehicles: plan.summary.vehicles,
    unassigned: plan.unassigned.length,
    value: fault || plan.unassigned.length > 0 ? Number.NaN : value,
    fault,
    iterationsPerSecond: iterations / tookSeconds,
    fingerprint: JSON.stringify(
      plan.routes.map(({ vehicleType, stops }) => [
        vehicleType,
        stops.map(({ id, departure }) => [id, departure.toFixed(3)]),
      ]),
    ),
  };
}

/** A public instance has an independent recheck. A generated day is evaluated by the `judge`. */
async function check(
  plan: Plan,
  { problem, benchmark }: Case,
  judge: SpitsProcess,
): Promise<{ value: number; fault?: string }> {
  if (!benchmark) {
    const { violations } = (await judge.ask({ call: "evaluate", problem, plan })).plan;
    return { value: planValue(problem, plan), fault: violations[0]?.message };
  }
  const { routes, kinds } = routesOf(problem, plan);
  const verdict = recheck(benchmark, routes, kinds);
  return { value: weighed(objectiveOf(problem), verdict), fault: verdict.fault };
}
