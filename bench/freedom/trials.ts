/** What is tried on each seed. A trial gives the change against a plan that is known to be possible. */
import type { Plan, Problem } from "../../src/index.js";
import { Random, seedOf } from "../../src/util/random.js";
import {
  withBindingCount,
  withParcels,
  withRaisedCount,
  withSoftWindows,
  withVehicleType,
} from "../generated/freedoms.js";
import { plantedDay } from "../generated/planted.js";
import { type Change, changeBetween } from "./change.js";

/** One seed's day, and a Spits that gives every problem the limit of that day. */
export interface Setting {
  seed: number;
  day: Problem;
  /** A problem is planned once, so trials share the plan of `day`. */
  plan(problem: Problem): Promise<Plan>;
  replan(earlier: Plan, now: number): Promise<Plan>;
}

export interface Trial {
  /** About how many plans it makes besides that of the day itself, to share out the time. */
  plans: number;
  run(setting: Setting): Promise<Change>;
}

/** Spits' own default gives a replan this share of a plan's time. */
export const REPLAN_SHARE: number = 1 / 15;

async function tryFreedom(
  { seed, plan }: Setting,
  base: Problem,
  free: (day: Problem, seed: number) => Problem,
): Promise<Change> {
  return changeBetween(base, await plan(base), await plan(free(base, seed)));
}

async function tryCount(setting: Setting): Promise<Change> {
  const { day, seed, plan } = setting;
  return tryFreedom(setting, withBindingCount(day, await plan(day), seed), withRaisedCount);
}

function trySoftWindows(setting: Setting): Promise<Change> {
  const { day } = setting;
  return tryFreedom(setting, day.objective === "cost" ? day : { ...day, objective: "cost" }, withSoftWindows);
}

async function tryPlanted({ day, seed, plan }: Setting): Promise<Change> {
  const { unassigned } = await plan(plantedDay(seed, day.orders.length).problem);
  return { in: "orders", by: unassigned.length };
}

/** A replan with no news, at a random time while some vehicle is out. */
async function tryReplan({ day, seed, plan, replan }: Setting): Promise<Change> {
  const base = await plan(day);
  const times = base.routes.flatMap(({ stops }) => stops.map(({ departure }) => departure));
  const [first, last] = [Math.min(...times), Math.max(...times)];
  const now = Math.round(first + (last - first) * new Random(seedOf(`replan ${seed}`)).fraction());
  return changeBetween(day, base, await replan(base, now));
}

export const TRIALS: Record<string, Trial> = {
  type: { plans: 1, run: (setting) => tryFreedom(setting, setting.day, withVehicleType) },
  count: { plans: 2, run: tryCount },
  windows: { plans: 1.5, run: trySoftWindows },
  parcels: { plans: 1, run: (setting) => tryFreedom(setting, setting.day, withParcels) },
  planted: { plans: 1, run: tryPlanted },
  replan: { plans: REPLAN_SHARE, run: tryReplan },
};
