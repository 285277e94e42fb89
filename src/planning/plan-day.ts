import type { Day } from "../model/day.js";
import { LIMITS } from "../model/limits.js";
import type { Plan } from "../model/plan.js";
import type { Progress } from "../model/progress.js";
import { DAY } from "../model/time.js";
import type { RoadSource } from "../roads/road-source.js";
import { type Allowance, now } from "../solver/allowance.js";
import { costOf, type Draft } from "../solver/draft.js";
import { buildInstance, type Instance } from "../solver/instance.js";
import { paceFor } from "../solver/search/budget.js";
import { defaultTimeLimit, solve } from "../solver/solve.js";
import { checkSupport } from "../solver/thesis/support.js";
import { correctSamples, relaxSamples } from "../travel/sampled-times.js";
import { isConstant } from "../travel/travel-table.js";
import { range, sum } from "../util/arrays.js";
import { sharedArray } from "../util/shared-memory.js";
import type { Ground } from "./ground.js";
import { InterimPlans } from "./interim-plans.js";
import { openGround } from "./open-ground.js";
import { isSound, PlanMaker } from "./plan-maker.js";
import type { TimedRoute } from "./timing/timekeeper.js";
import type { Workers } from "./workers.js";

export interface Listeners {
  /** Ends the search early. The best plan so far is still returned. */
  signal?: AbortSignal;
  onProgress?(progress: Progress): void;
  /** Gets the first complete plan, with exact times, and better ones now and then. */
  onPlan?(plan: Plan): void;
}

const REPAIR_ROUNDS: number = 4;
/** A replan starts from a good plan and is waited for, so by default it gets this share of the usual time. */
const REPLAN_SHARE: number = 1 / 15;
/** Up to this many stops, exact timing can afford to look all over the day for each route's start. */
const FEW_STOPS: number = 12;

export async function planDay(
  day: Day,
  workers: Workers,
  roads?: RoadSource,
  listeners: Listeners = {},
): Promise<Plan> {
  checkSupport(day.options.algorithm ?? "auto", day, false);
  listeners.onProgress?.({ phase: "roads", elapsedSeconds: 0, iterations: 0 });
  const ground = await openGround(day, roads, workers, day.stops.length <= FEW_STOPS ? 6 : 0);
  const stopFlag = sharedArray(Int32Array, 1);
  const stop = (): number => Atomics.store(stopFlag, 0, 1);
  if (listeners.signal?.aborted) stop();
  listeners.signal?.addEventListener("abort", stop);
  try {
    return await new Planning(day, ground, workers, listeners, stopFlag).run();
  } finally {
    listeners.signal?.removeEventListener("abort", stop);
  }
}

/** One day on its way from travel times, through the search, to a plan with exact times. */
class Planning {
  private readonly day: Day;
  private readonly ground: Ground;
  private readonly workers: Workers;
  private readonly listeners: Listeners;
  private readonly stopFlag: Int32Array;
  private readonly startedAt: number = now();
  private progress: Pick<Progress, "iterations" | "best"> = { iterations: 0 };

  constructor(day: Day, ground: Ground, workers: Workers, listeners: Listeners, stopFlag: Int32Array) {
    this.day = day;
    this.ground = ground;
    this.workers = workers;
    this.listeners = listeners;
    this.stopFlag = stopFlag;
  }

  async run(): Promise<Plan> {
    const { day, workers } = this;
    const { algorithm = "auto", seed = 1 } = day.options;
    this.report("travel-times");
    const instance = await this.prepare();
    checkSupport(algorithm, day, !instance.tables.every(isConstant));
    const maker = new PlanMaker(day, this.ground, instance, workers);
    const interim = this.listeners.onPlan && new InterimPlans(instance, maker, this.listeners.onPlan);

    const start = startOf(day, instance);
    // A route that is on time to the second must not come apart because the table is a second slow.
    if (start) teach(instance, await maker.time(start.routes), relaxSamples);

    const deadline = this.deadline(instance);
    this.report("search");
    const draft = await solve(algorithm, {
      instance,
      allowance: this.allowanceUntil(deadline - this.finishingMilliseconds(instance, deadline)),
      start,
      seed,
      threads: workers.threads,
      run: workers.run,
      report: (best, iterations) => {
        this.progress = { iterations, best: describeDraft(best, day.depotCount) };
        this.report("search");
        interim?.offer(best);
      },
    });
    this.report("exact-times");
    await interim?.close();
    return maker.planOf(await this.repair(instance, maker, draft, this.allowanceUntil(deadline)));
  }

  private async prepare(): Promise<Instance> {
    const { day, ground } = this;
    const { tables, tableOf } = await ground.prepareTables();
    const orders = range(day.depotCount, day.stops.length).filter((order) => !ground.faults.has(order));
    const instance = buildInstance(day, orders, tables, tableOf);
    // On roads every day ends, which is also what rules out a stop that no road leads to.
    for (const vehicle of day.matrix ? [] : instance.vehicles) {
      vehicle.latestReturn = Math.min(vehicle.latestReturn, LIMITS.roadHorizonSeconds + DAY);
    }
    return instance;
  }

  /** A limit that the user sets covers the preparation; the default is for the search alone. */
  private deadline({ orders }: Instance): number {
    const { timeLimitSeconds, iterations, algorithm = "auto" } = this.day.options;
    if (timeLimitSeconds !== undefined) return this.startedAt + 1000 * timeLimitSeconds;
    const usual =
      defaultTimeLimit(algorithm, orders.length) * (this.day.leastGainSeconds === undefined ? 1 : REPLAN_SHARE);
    return now() + 1000 * (iterations === undefined ? usual : LIMITS.timeLimitSeconds);
  }

  /** What is held back from the search for exact times and repairs. On roads, that goes with the time to prepare. */
  private finishingMilliseconds({ orders }: Instance, deadline: number): number {
    const wanted = 10 + 0.1 * orders.length + (this.day.matrix ? 0 : 100 + 0.3 * (now() - this.startedAt));
    return Math.max(0, Math.min(wanted, (deadline - now()) / 3));
  }

  private allowanceUntil(deadline: number): Allowance {
    const { iterations = Infinity, timeLimitSeconds = Infinity } = this.day.options;
    return { iterations, deadline, pacedBy: paceFor(iterations, 1000 * timeLimitSeconds), stopFlag: this.stopFlag };
  }

  /** Where exact times find a route late, the travel table learns those legs and the search makes room. */
  private async repair(instance: Instance, maker: PlanMaker, draft: Draft, allowance: Allowance): Promise<Draft> {
    let mended = draft;
    for (let round = 0; round < REPAIR_ROUNDS; round++) {
      const broken = (await maker.time(mended.routes)).filter((route) => !isSound(route));
      if (broken.length === 0) break;
      teach(instance, broken, correctSamples);
      mended = await this.workers.run("mend", { instance, draft: mended, seed: round, allowance });
    }
    return mended;
  }

  private report(phase: Progress["phase"]): void {
    this.listeners.onProgress?.({ phase, elapsedSeconds: (now() - this.startedAt) / 1000, ...this.progress });
  }
}

/** Tells the travel tables what the legs of these routes really take. */
function teach({ tables, vehicles }: Instance, routes: TimedRoute[], adjust: typeof relaxSamples): void {
  for (const {
    vehicleType,
    timetable: { stops, departures, legs },
  } of routes) {
    const table = tables[vehicles[vehicleType].table];
    if (table.kind !== "samples") continue;
    for (const [leg, { arrival }] of legs.entries())
      if (arrival < Infinity) adjust(table, stops[leg], stops[leg + 1], departures[leg], arrival);
  }
}

function startOf({ startFrom = [], depotCount }: Day, { orders }: Instance): Draft | undefined {
  const unplaced = new Set(orders);
  const routes = startFrom
    .map(({ vehicleType, stops }) => ({
      vehicleType,
      stops: stops.filter((stop) => stop < depotCount || unplaced.delete(stop)),
      cost: 0,
    }))
    .filter(({ stops }) => stops.some((stop) => stop >= depotCount));
  return routes.length > 0 ? { routes, unassigned: [...unplaced] } : undefined;
}

function describeDraft(draft: Draft, depotCount: number): Progress["best"] {
  return {
    vehicles: draft.routes.length,
    served: sum(draft.routes.map(({ stops }) => stops.filter((stop) => stop >= depotCount).length)),
    unassigned: draft.unassigned.length,
    value: costOf(draft),
  };
}
