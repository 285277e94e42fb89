import { createHash, randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { checkProblem } from "../../model/check-problem.js";
import { ConflictError, NotFoundError } from "../../model/errors.js";
import type { PlanRequest } from "../../model/plan-request.js";
import { checkRequest } from "../../planning/plan-request.js";
import type { PlanRecord, PlanState } from "../../store/plans.js";
import { noNetwork } from "../../store/revisions.js";
import type { Store } from "../../store/store.js";
import { Refusal } from "../refusal.js";
import type { Dispatcher } from "./dispatcher.js";
import type { PlanRunner } from "./plan-runner.js";
import { SharedReads } from "./shared-reads.js";

const WATCH_MILLISECONDS: number = 200;

export function isOver({ status }: Pick<PlanState, "status">): boolean {
  return status !== "queued" && status !== "running";
}

function sha256(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}

/** The API's side of the queue: it accepts plans, follows them and ends them. */
export class PlanQueue {
  private readonly store: Store;
  private readonly runner: PlanRunner;
  private readonly dispatcher: Dispatcher;
  private readonly mostQueued: number;
  private readonly records: SharedReads<PlanRecord | undefined> = new SharedReads((id) => this.store.plans.get(id));
  private readonly watched: string[] = [];
  private nextLook: Promise<PlanState[]> | undefined;

  constructor(store: Store, runner: PlanRunner, dispatcher: Dispatcher, mostQueued: number) {
    this.store = store;
    this.runner = runner;
    this.dispatcher = dispatcher;
    this.mostQueued = mostQueued;
  }

  /** Returns the plan's id once it is in Neo4j. An idempotency key decides the id, so a retry finds the same plan. */
  async accept(request: PlanRequest, idempotency?: { key: string; body: unknown }): Promise<string> {
    const { plans, revisions } = this.store;
    const day = checkProblem(request.problem, { locale: await revisions.locale() });
    checkRequest(day, request);
    const id = idempotency
      ? sha256(idempotency.key).replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, "$1-$2-8$3-8$4-$5")
      : randomUUID();
    if (!day.matrix && (await revisions.state()).network === 0) throw noNetwork();
    if ((await plans.countOpen()).queued >= this.mostQueued && !(await plans.stateOf(id))) {
      throw new Refusal(429, `The queue is full: ${this.mostQueued} plans are waiting. Try again later`, {
        "Retry-After": "10",
      });
    }
    const fingerprint = idempotency ? sha256(JSON.stringify(idempotency.body)) : "";
    // A plan that waits past midnight is still for the day on which it was asked.
    const stored = await plans.add(id, fingerprint, {
      ...request,
      problem: { ...request.problem, date: day.calendar.date },
    });
    if (stored !== fingerprint)
      throw new ConflictError("This Idempotency-Key was used for another request. Use a new key");
    this.dispatcher.announce(id);
    return id;
  }

  async get(id: string): Promise<PlanRecord> {
    return (await this.records.get(id)) ?? noPlan(id);
  }

  async requestOf(id: string): Promise<PlanRequest> {
    return (await this.store.plans.requestOf(id)) ?? noPlan(id);
  }

  async cancel(id: string): Promise<void> {
    await this.store.plans.cancel(id);
    this.runner.interrupt(id);
  }

  async remove(id: string): Promise<void> {
    if (!(await this.store.plans.remove(id))) noPlan(id);
    this.runner.interrupt(id);
  }

  /** The plan's state, again and again, until it is over or the signal says to stop. */
  async *watch(id: string, signal: AbortSignal): AsyncGenerator<PlanState> {
    const { events } = this.runner;
    const stateNow = (): Promise<PlanState | undefined> => this.store.plans.stateOf(id);
    // A plan that ends in this process is looked at right then.
    let wake = (): void => undefined;
    const onEnded = (ended: string): void => (ended === id ? wake() : undefined);
    events.on("ended", onEnded);
    try {
      let state = await stateNow();
      for (;;) {
        yield state ?? noPlan(id);
        if (!state || isOver(state) || signal.aborted) return;
        const woken = new Promise<void>((resolve) => {
          wake = resolve;
        });
        state = await Promise.race([this.stateAtNextLook(id), woken.then(stateNow)]);
      }
    } finally {
      events.off("ended", onEnded);
    }
  }

  /** The plan once it is over, or as it is after this many seconds. */
  async awaitEnd(id: string, seconds: number, signal: AbortSignal): Promise<PlanRecord> {
    const deadline = Date.now() + 1000 * seconds;
    if (seconds > 0) for await (const _ of this.watch(id, signal)) if (Date.now() >= deadline) break;
    return this.get(id);
  }

  /** However many callers wait, the database is asked once per pause. */
  private async stateAtNextLook(id: string): Promise<PlanState | undefined> {
    this.nextLook ??= sleep(WATCH_MILLISECONDS).then(() => {
      this.nextLook = undefined;
      return this.store.plans.statesOf([...new Set(this.watched.splice(0))]);
    });
    this.watched.push(id);
    return (await this.nextLook).find((state) => state.id === id);
  }
}

function noPlan(id: string): never {
  throw new NotFoundError(`There is no plan "${id}"`);
}
