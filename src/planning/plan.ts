import { type CheckedProblem, isOnRoads, stopsOf } from "../model/checked-problem.js";
import { LIMITS } from "../model/limits.js";
import type { Plan } from "../model/plan.js";
import type { Progress } from "../model/progress.js";
import type { RoadSource } from "../roads/road-source.js";
import type { Instance, StoppingCriterion } from "../solver/index.js";
import {
  checkSupport,
  costOf,
  DEFAULT_PARAMS,
  defaultTimeLimit,
  instanceOf,
  longestDayOf,
  type Solution,
  type SolverParams,
  skipCostsOf,
  solve,
} from "../solver/index.js";
import { isConstant } from "../travel/travel-table.js";
import { now } from "../util/clock.js";
import { sharedArray } from "../util/shared-memory.js";
import { settleLocks } from "./locked-routes.js";
import { InterimPlans } from "./output/interim-plans.js";
import { PlanBuilder } from "./output/plan-builder.js";
import { dearLastVehicle } from "./output/warnings.js";
import { isSound } from "./timing/exact-evaluator.js";
import { SolutionTimer } from "./timing/solution-timer.js";
import { openTravelSource } from "./travel-source/open.js";
import type { TravelSource } from "./travel-source/travel-source.js";
import { betterOf, prepareStart } from "./warm-start.js";
import type { Workers } from "./workers/pool.js";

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
const MOST_STOPS_FOR_MANY_STARTS: number = 12;

export async function planProblem(
  problem: CheckedProblem,
  workers: Workers,
  roads?: RoadSource,
  listeners: Listeners = {},
  params: SolverParams = DEFAULT_PARAMS,
): Promise<Plan> {
  checkSupport(problem.options.algorithm ?? "auto", problem, false);
  listeners.onProgress?.({ phase: "roads", elapsedSeconds: 0, iterations: 0 });
  const source = await openTravelSource(problem, roads, workers, {
    extraStarts: problem.stops.length <= MOST_STOPS_FOR_MANY_STARTS ? 6 : 0,
  });
  const stopFlag = sharedArray(Int32Array, 1);
  const stop = (): number => Atomics.store(stopFlag, 0, 1);
  if (listeners.signal?.aborted) stop();
  listeners.signal?.addEventListener("abort", stop);
  try {
    return await new Planning(source.withReach?.() ?? problem, source, workers, listeners, stopFlag, params).run();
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
  private readonly stopFlag: Int32Array;
  private readonly params: SolverParams;
  private readonly startedAt: number = now();
  private progress: Pick<Progress, "iterations" | "best"> = { iterations: 0 };

  constructor(
    problem: CheckedProblem,
    source: TravelSource,
    workers: Workers,
    listeners: Listeners,
    stopFlag: Int32Array,
    params: SolverParams,
  ) {
    this.problem = problem;
    this.source = source;
    this.workers = workers;
    this.listeners = listeners;
    this.stopFlag = stopFlag;
    this.params = params;
  }

  async run(): Promise<Plan> {
    const { problem, workers, params } = this;
    const { algorithm = "auto", seed = 1 } = problem.options;
    this.report("travel-times");
    // Threads that start side by side, and while the tables are made, are ready sooner. A failure shows in the real work.
    for (let thread = 0; thread < workers.threads; thread++) workers.run("wake", undefined).catch(() => undefined);
    const whole = await this.prepare();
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
    const timing = effort * this.timingMilliseconds(instance);
    const searchEnd = deadline - Math.max(0, Math.min(timing, (effort * (deadline - now())) / 3));
    const { onPlan } = this.listeners;
    const interim = onPlan && new InterimPlans(instance, builder, onPlan, searchEnd - 2 * timing);
    this.report("search");
    const { best, withExtraVehicle } = await solve(algorithm, {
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
    const repaired = await this.repair(instance, timer, best, this.stoppingAt(deadline));
    const plan = await builder.timeAndWrite(start ? await betterOf(instance, timer, start, repaired) : repaired);
    const rival = withExtraVehicle ? await timer.time(withExtraVehicle.routes) : [];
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
    return instanceOf(
      problem,
      await source.prepareTables(
        this.stoppingAt(this.startedAt + 1000 * (problem.options.timeLimitSeconds ?? Infinity)),
      ),
      wanted,
    );
  }

  /** A limit that the user sets covers the preparation; the default is for the search alone. */
  private deadline({ wanted }: Instance): number {
    const { timeLimitSeconds, iterations, algorithm = "auto" } = this.problem.options;
    if (timeLimitSeconds !== undefined) return this.startedAt + 1000 * timeLimitSeconds;
    const usual = defaultTimeLimit(algorithm, wanted.length) * (this.problem.replan ? REPLAN_SHARE : 1);
    return now() + 1000 * (iterations === undefined ? usual : LIMITS.timeLimitSeconds);
  }

  /** About how long a solution's exact times and repairs take. On roads, that goes with the time to prepare. */
  private timingMilliseconds({ wanted }: Instance): number {
    return 10 + 0.1 * wanted.length + (!isOnRoads(this.problem) ? 0 : 100 + 0.3 * (now() - this.startedAt));
  }

  private stoppingAt(deadline: number): StoppingCriterion {
    const { iterations = Infinity } = this.problem.options;
    return { iterations, deadline, pacedBy: iterations === Infinity ? "time" : "iterations", stopFlag: this.stopFlag };
  }

  /** Where exact times find a route late, the travel table learns those legs and the search makes room. */
  private async repair(
    instance: Instance,
    timer: SolutionTimer,
    solution: Solution,
    stopping: StoppingCriterion,
  ): Promise<Solution> {
    let repaired = solution;
    for (let round = 0; round < REPAIR_ROUNDS; round++) {
      const broken = (await timer.time(repaired.routes)).filter((route) => !isSound(route));
      if (broken.length === 0) break;
      await timer.correctTables(broken);
      repaired = await this.workers.run("repair", {
        instance,
        params: this.params,
        solution: repaired,
        seed: round,
        stopping,
      });
    }
    return repaired;
  }

  private report(phase: Progress["phase"]): void {
    this.listeners.onProgress?.({ phase, elapsedSeconds: (now() - this.startedAt) / 1000, ...this.progress });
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
