import { EventEmitter } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { checkProblem } from "../../model/check-problem.js";
import { InputError, messageOf, UnavailableError } from "../../model/errors.js";
import { runPlanRequest } from "../../planning/plan-request.js";
import type { WorkerPool } from "../../planning/workers/pool.js";
import type { Claim, Outcome, Vacancy } from "../../store/plans.js";
import type { Store } from "../../store/store.js";
import type { Log } from "../log.js";
import { SHORT_SECONDS, vacanciesBeside } from "./vacancies.js";

/** A plan that has taken its process down this often is not started again. */
const MOST_ATTEMPTS: number = 3;
const REPORT_MILLISECONDS: number = 400;
/** A new plan does not wait for the next report, but only for the next look. */
const LOOK_MILLISECONDS: number = 50;
const WAKE_MILLISECONDS: number = 1000;

interface Running {
  claim: Claim;
  search: AbortController;
  /** Ends the run without a result. */
  handBack(): void;
  /** Never rejects. */
  ended: Promise<void>;
}

/** Runs claimed plans on this process' threads, and keeps the database told of each. */
export class PlanRunner {
  /** `ended` fires with a plan's id once its result is stored. */
  readonly events: EventEmitter<{ ended: [id: string] }> = new EventEmitter<{ ended: [id: string] }>().setMaxListeners(
    0,
  );
  private readonly store: Store;
  private readonly pool: WorkerPool;
  private readonly log: Log;
  private readonly running: Set<Running> = new Set();
  private starting: Promise<unknown> = Promise.resolve();
  private state: "open" | "draining" | "closed" = "open";

  constructor(store: Store, pool: WorkerPool, log: Log) {
    this.store = store;
    this.pool = pool;
    this.log = log;
  }

  /** Starts this plan, or the next that waits, if there is room for it. Returns whether it did. */
  start(id?: string): Promise<boolean> {
    return this.startIn((vacancies) => vacancies, id);
  }

  /** The same for a plan that is short enough to run beside one that runs here. */
  startBeside(): Promise<boolean> {
    return this.startIn((vacancies) => vacancies.filter(({ underSeconds }) => underSeconds < Infinity));
  }

  /** Resolves when no plan runs here. */
  async idle(): Promise<void> {
    while (this.running.size > 0) await Promise.all([...this.running].map(({ ended }) => ended));
  }

  /** Spares a plan that runs here the wait until its next report. */
  interrupt(id: string): void {
    for (const { claim, search } of this.running) if (claim.id === id) search.abort();
  }

  /** Starts no more plans, and hands back to the queue those that do not finish in time. */
  async drain(seconds: number): Promise<void> {
    this.state = "draining";
    await this.starting;
    await Promise.race([this.idle(), sleep(1000 * seconds, undefined, { ref: false })]);
    this.state = "closed";
    for (const { handBack } of this.running) handBack();
    await this.idle();
  }

  /** One claim at a time, or two would count on the same threads. */
  private startIn(choose: (vacancies: Vacancy[]) => Vacancy[], id?: string): Promise<boolean> {
    const started = this.starting.then(async () => {
      const claims = [...this.running].map(({ claim }) => claim);
      const claimant = { threads: this.pool.size, running: claims.map((claim) => claim.id) };
      for (const vacancy of this.state === "open" ? choose(vacanciesBeside(claims, claimant.threads)) : []) {
        const claim = await this.store.plans.claim(claimant, vacancy, id);
        if (!claim) continue;
        this.begin(claim);
        return true;
      }
      return false;
    });
    this.starting = started.catch(() => undefined);
    return started;
  }

  private begin(claim: Claim): void {
    const search = new AbortController();
    let handBack = (): void => undefined;
    const handedBack = new Promise<Outcome>((resolve) => {
      handBack = () => resolve({ status: "queued" });
    });
    const ended = this.run(claim, search, handedBack).then(() => {
      this.running.delete(running);
      this.events.emit("ended", claim.id);
    });
    const running = { claim, search, handBack, ended };
    this.running.add(running);
  }

  private async run(claim: Claim, search: AbortController, handedBack: Promise<Outcome>): Promise<void> {
    const log = this.log.child({ planId: claim.id });
    const startedAt = Date.now();
    const news: Outcome = { status: "running" };
    const reports = new AbortController();
    const reporting = this.keepReporting(claim, news, search, reports.signal);
    if (claim.seconds > SHORT_SECONDS) void this.keepSpareThreads(reports.signal);
    log.info({ attempt: claim.attempts, threads: claim.threads }, "plan started");
    const outcome = await Promise.race([
      handedBack,
      cancelledEarly(news, search.signal),
      this.outcomeOf(claim, news, search.signal, log),
    ]);
    search.abort();
    reports.abort();
    await reporting;
    // While Neo4j is away the result waits here, so that the work is not lost.
    while (!(await this.tryReport(claim, { ...news, ...outcome })).isStored && this.state !== "closed")
      await sleep(1000);
    log.info({ status: outcome.status, seconds: (Date.now() - startedAt) / 1000 }, "plan ended");
  }

  private async outcomeOf(
    { request, threads, attempts }: Claim,
    news: Outcome,
    signal: AbortSignal,
    log: Log,
  ): Promise<Outcome> {
    if (attempts > MOST_ATTEMPTS)
      return failure(`The plan was started ${MOST_ATTEMPTS} times, and each time its process stopped`);
    try {
      const day = checkProblem({ ...request.problem, options: { ...request.problem.options, threads } });
      const plan = await runPlanRequest(day, request, this.pool.takeFor(day), () => this.store.roads.snapshot(), {
        signal,
        abandonsPreparation: true,
        onProgress: (progress) => Object.assign(news, { progress }),
        onPlan: (best) => Object.assign(news, { plan: best }),
      });
      return { status: "done", plan };
    } catch (error) {
      if (error instanceof InputError)
        return { status: "failed", error: { message: error.summary, errors: error.faults } };
      if (error instanceof UnavailableError) return { status: "queued" };
      if (this.state !== "closed" && !signal.aborted) log.error({ err: error }, "plan failed");
      return failure(`The plan could not be made: ${messageOf(error)}`);
    }
  }

  /** Each report renews the claim. One that finds the plan cancelled, deleted or taken over ends the search. */
  private async keepReporting(
    claim: Claim,
    news: Outcome,
    search: AbortController,
    signal: AbortSignal,
  ): Promise<void> {
    let last = { at: Date.now(), plan: news.plan };
    while (await sleep(LOOK_MILLISECONDS, true, { signal }).catch(() => false)) {
      const { plan } = news;
      if ((!plan || plan === last.plan) && Date.now() - last.at < REPORT_MILLISECONDS) continue;
      const { isStored, goesOn } = await this.tryReport(claim, news);
      last = { at: Date.now(), plan };
      if (isStored && news.plan === plan) news.plan = undefined;
      if (!goesOn) search.abort();
    }
  }

  /** A short plan that comes to run beside a long one would spend most of its time on starting threads. */
  private async keepSpareThreads(signal: AbortSignal): Promise<void> {
    while (await sleep(WAKE_MILLISECONDS, true, { signal }).catch(() => false))
      await this.pool.wake().catch(() => undefined);
  }

  private async tryReport(claim: Claim, outcome: Outcome): Promise<{ isStored: boolean; goesOn: boolean }> {
    try {
      return { isStored: true, goesOn: await this.store.plans.report(claim, outcome) };
    } catch (error) {
      this.log.warn({ planId: claim.id, reason: messageOf(error) }, "could not report on the plan");
      return { isStored: false, goesOn: true };
    }
  }
}

/** Settles if the plan is cancelled before its search has begun. There is nothing to keep then, so it ends at once. */
function cancelledEarly(news: Outcome, signal: AbortSignal): Promise<Outcome> {
  return new Promise((resolve) => {
    signal.addEventListener("abort", () => {
      if (["roads", "travel-times"].includes(news.progress?.phase ?? "roads")) resolve({ status: "done" });
    });
  });
}

function failure(message: string): Outcome {
  return { status: "failed", error: { message, errors: [] } };
}
