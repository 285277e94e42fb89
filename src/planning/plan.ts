import { type CheckedProblem, isOnRoads, stopsOf } from "../model/checked-problem.js";
import type { Plan } from "../model/plan.js";
import type { Progress } from "../model/progress.js";
import type { RoadSource } from "../roads/road-source.js";
import type { Instance, SearchResult, StoppingCriterion } from "../solver/index.js";
import {
  checkSupport,
  costOf,
  DEFAULT_PARAMS,
  instanceOf,
  longestDayOf,
  type Solution,
  type SolverParams,
  skipCostsOf,
  solve,
} from "../solver/index.js";
import { isConstant } from "../travel/travel-table.js";
import { now, Stop } from "../util/clock.js";
import { sharedArray } from "../util/shared-memory.js";
import type { Listeners } from "./listeners.js";
import { settleLocks } from "./locked-routes.js";
import { InterimPlans } from "./output/interim-plans.js";
import { PlanBuilder } from "./output/plan-builder.js";
import { dearLastVehicle } from "./output/warnings.js";
import { Stopwatch } from "./stopwatch.js";
import { usualTimeLimit } from "./time-limit.js";
import { isSound, type TimedRoute } from "./timing/exact-evaluator.js";
import { SolutionTimer } from "./timing/solution-timer.js";
import { openTravelSource } from "./travel-source/open.js";
import type { TravelSource } from "./travel-source/travel-source.js";
import { betterOf, prepareStart } from "./warm-start.js";
import type { Workers } from "./workers/pool.js";

const REPAIR_ROUNDS: number = 4;
/** About what exact timing spends on the paths of one stop, on one thread. */
const PATHS_MILLISECONDS: number = 1;
/** Up to this many stops, exact timing can afford to look all over the day for each route's start. */
const MOST_STOPS_FOR_MANY_STARTS: number = 12;

export async function planProblem(
  problem: CheckedProblem,
  workers: Workers,
  roads?: RoadSource,
  listeners: Listeners = {},
  params: SolverParams = DEFAULT_PARAMS,
  stopwatch: Stopwatch = new Stopwatch(),
): Promise<Plan> {
  checkSupport(problem.options.algorithm ?? "auto", problem, false);
  listeners.onProgress?.({ phase: "roads", elapsedSeconds: 0, iterations: 0 });
  // Threads that start side by side, and while the stops are placed, are ready sooner. A failure shows in the real work.
  for (let thread = 0; thread < workers.threads; thread++) workers.run("wake", undefined).catch(() => undefined);
  const source = await openTravelSource(problem, stopwatch.excluding(roads), workers, {
    extraStarts: problem.stops.length <= MOST_STOPS_FOR_MANY_STARTS ? 6 : 0,
  });
  const planning = new Planning(source.withReach?.() ?? problem, source, workers, listeners, stopwatch, params);
  const stop = (): void => planning.stop();
  if (listeners.signal?.aborted) stop();
  listeners.signal?.addEventListener("abort", stop);
  try {
    return await planning.run();
  } finally {
    listeners.signal?.removeEventListener("abort", stop);
  }
}

/** One day on its way from travel times, through the search, to a plan with exact times. */
class Planning {
  private readonly problem: CheckedProblem;
  private readonly source: TravelSource;
  private readonly workers: Workers;
  private readonly listeners: Listeners;
  private readonly stopFlag: Int32Array = sharedArray(Int32Array, 1);
  private readonly params: SolverParams;
  private readonly stopwatch: Stopwatch;
  private phase: Progress["phase"] = "travel-times";
  private progress: Pick<Progress, "iterations" | "best"> = { iterations: 0 };

  constructor(
    problem: CheckedProblem,
    source: TravelSource,
    workers: Workers,
    listeners: Listeners,
    stopwatch: Stopwatch,
    params: SolverParams,
  ) {
    this.problem = problem;
    this.source = source;
    this.workers = workers;
    this.listeners = listeners;
    this.stopwatch = stopwatch;
    this.params = params;
  }

  stop(): void {
    const abandons = this.listeners.abandonsPreparation && this.phase === "travel-times";
    Atomics.store(this.stopFlag, 0, abandons ? Stop.abandoned : Stop.finish);
  }

  async run(): Promise<Plan> {
    const { problem, workers, params } = this;
    const { algorithm = "auto", seed = 1 } = problem.options;
    this.report("travel-times");
    const preparingFrom = now();
    const whole = await this.prepare();
    const preparedIn = now() - preparingFrom;
    checkSupport(algorithm, problem, !whole.tables.every(isConstant));
    const timer = new SolutionTimer(problem, this.source, whole, workers);
    const given = await prepareStart(problem, whole, timer);
    const stopping = this.stoppingAt(this.deadline(whole));
    const { instance, start, routes } = await settleLocks({
      problem,
      instance: whole,
      start: given,
      timer,
      workers,
      stopping,
    });
    const builder = new PlanBuilder(problem, this.source, instance, timer, routes);

    const deadline = this.deadline(whole);
    const effort = timingEffortOf(problem);
    const timing = effort * this.timingMilliseconds(instance, preparedIn);
    const searchEnd = deadline - Math.max(0, Math.min(timing, (effort * (deadline - now())) / 3));
    const { onPlan } = this.listeners;
    const interim =
      onPlan && new InterimPlans(instance, this.interimBuilder(instance, routes), onPlan, searchEnd - 2 * timing);
    this.report("search");
    const found = await solve(algorithm, {
      instance,
      stopping: this.stoppingAt(searchEnd),
      params,
      start,
      seed,
      threads: workers.threads,
      run: workers.run,
      report: (solution, iterations) => {
        this.progress = { iterations, best: describeSolution(instance, solution) };
        this.report("search");
        interim?.offer(solution);
      },
    });
    this.report("exact-times");
    await interim?.close();
    const repaired = await this.repair(instance, timer, found, this.stoppingAt(deadline));
    const plan = await builder.timeAndWrite(start ? await betterOf(instance, timer, start, repaired) : repaired);
    const rival = found.withExtraVehicle ? await timer.time(found.withExtraVehicle.routes) : [];
    const rivalRoutes = rival.map(({ route }) => route);
    const final = { ...plan, warnings: [...plan.warnings, ...dearLastVehicle(problem, plan.routes, rivalRoutes)] };
    interim?.finishWith(final);
    return final;
  }

  private async prepare(): Promise<Instance> {
    const { problem, source } = this;
    const wanted = [...problem.requests.keys()].filter(
      (request) => !stopsOf(problem, problem.requests[request]).some((stop) => source.faults.has(stop)),
    );
    const deadline = this.stopwatch.startedAt + 1000 * (problem.options.timeLimitSeconds ?? Infinity);
    return instanceOf(problem, await source.prepareTables({ deadline, stopFlag: this.stopFlag }), wanted);
  }

  /** On roads, a plan that is only to be looked at does without the very best starts. */
  private interimBuilder(instance: Instance, lockedRoutes: TimedRoute[]): PlanBuilder {
    const { problem, source } = this;
    const timer = new SolutionTimer(problem, source, instance, this.workers, isOnRoads(problem));
    return new PlanBuilder(problem, source, instance, timer, lockedRoutes);
  }

  /** A limit that the user sets covers the preparation; the default is for the search alone. */
  private deadline({ wanted }: Instance): number {
    const { options, replan } = this.problem;
    if (options.timeLimitSeconds !== undefined) return this.stopwatch.startedAt + 1000 * options.timeLimitSeconds;
    return now() + 1000 * usualTimeLimit(options, wanted.length, replan !== undefined);
  }

  /** About how long a solution's exact times and repairs take. A long preparation shows a slow machine or hard roads. */
  private timingMilliseconds({ wanted }: Instance, preparedIn: number): number {
    const writing = 10 + 0.1 * wanted.length;
    if (!isOnRoads(this.problem)) return writing;
    return writing + 100 + Math.max(0.3 * preparedIn, (PATHS_MILLISECONDS * wanted.length) / this.workers.threads);
  }

  private stoppingAt(deadline: number): StoppingCriterion {
    const { iterations = Infinity } = this.problem.options;
    return { iterations, deadline, pacedBy: iterations === Infinity ? "time" : "iterations", stopFlag: this.stopFlag };
  }

  /** Where exact times find a route late, the travel table learns those legs and the search makes room. */
  private async repair(
    instance: Instance,
    timer: SolutionTimer,
    { best, neighbours }: SearchResult,
    stopping: StoppingCriterion,
  ): Promise<Solution> {
    let repaired = best;
    for (let round = 0; round < REPAIR_ROUNDS; round++) {
      const broken = (await timer.time(repaired.routes)).filter((route) => !isSound(route));
      if (broken.length === 0) break;
      await timer.correctTables(broken);
      repaired = await this.workers.run("repair", {
        instance,
        params: this.params,
        neighbours,
        solution: repaired,
        seed: round,
        stopping,
      });
    }
    return repaired;
  }

  private report(phase: Progress["phase"]): void {
    this.phase = phase;
    this.listeners.onProgress?.({ phase, elapsedSeconds: this.stopwatch.seconds, ...this.progress });
  }
}

/** A break shifts the rest of its route, so on roads the paths after it are sought again, and more routes need repair. */
function timingEffortOf(problem: CheckedProblem): number {
  return isOnRoads(problem) && problem.vehicleTypes.some(({ breaks }) => breaks.length > 0) ? 2 : 1;
}

function describeSolution(instance: Instance, solution: Solution): Progress["best"] {
  const unassigned = solution.unassigned.length;
  const value = instance.sharesWork ? longestDayOf(solution) : costOf(solution) + skipCostsOf(instance);
  return { vehicles: solution.routes.length, served: instance.wanted.length - unassigned, unassigned, value };
}
