import { createHash, randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { LRUCache } from "lru-cache";
import { checkProblem } from "../../model/check-problem.js";
import { isOnRoads } from "../../model/checked-problem.js";
import { ConflictError, NotFoundError } from "../../model/errors.js";
import type { Plan } from "../../model/plan.js";
import type { PlanRequest } from "../../model/plan-request.js";
import { checkRequest } from "../../planning/plan-request.js";
import { expectedSeconds } from "../../planning/time-limit.js";
import type { Lineage, NewPlan, PlanOrigin, PlanRecord, PlanState } from "../../store/plans.js";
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

/** `body` is what the caller sent, by which a retry is recognised. */
export interface Idempotency {
  key: string;
  body: unknown;
}

export interface PlanSource {
  kind: PlanOrigin["kind"];
  parent?: string;
  file?: string;
}

export interface FinishedPlan {
  request: PlanRequest;
  plan: Plan;
  lineage: Lineage;
}

function idOf(idempotency: Idempotency | undefined): string {
  return idempotency
    ? sha256(idempotency.key).replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, "$1-$2-8$3-8$4-$5")
    : randomUUID();
}

/** The API's side of the queue: it accepts plans, follows them and ends them. */
export class PlanQueue {
  private readonly store: Store;
  private readonly runner: PlanRunner;
  private readonly dispatcher: Dispatcher;
  private readonly mostQueued: number;
  private readonly records: SharedReads<PlanRecord | undefined> = new SharedReads((id) => this.store.plans.get(id));
  /** A plan that is over never changes, and a planner's next edit is of the last. */
  private readonly finished: LRUCache<string, Omit<FinishedPlan, "lineage">> = new LRUCache({
    max: 8,
    ttl: 900_000,
    ttlAutopurge: true,
  });
  private readonly watched: string[] = [];
  private nextLook: Promise<PlanState[]> | undefined;

  constructor(store: Store, runner: PlanRunner, dispatcher: Dispatcher, mostQueued: number) {
    this.store = store;
    this.runner = runner;
    this.dispatcher = dispatcher;
    this.mostQueued = mostQueued;
  }

  /** Returns the plan's record once it is in Neo4j. An idempotency key decides the id, so a retry finds the same plan. */
  async accept(request: PlanRequest, source: PlanSource, idempotency?: Idempotency): Promise<PlanRecord> {
    const { plans, revisions } = this.store;
    const day = checkProblem(request.problem, { locale: await revisions.locale() });
    checkRequest(day, request);
    if ((await revisions.state()).network === 0 && isOnRoads(day)) throw noNetwork();
    // A plan that waits past midnight is still for the day on which it was asked.
    const dated = { ...request, problem: { ...request.problem, date: day.calendar.date } };
    const entry = await this.entryFor(dated, source, idempotency, false);
    const fingerprint = await plans.enqueue(entry, expectedSeconds(day, request.replan !== undefined), this.mostQueued);
    if (fingerprint === undefined) {
      throw new Refusal(429, `The queue is full: ${this.mostQueued} plans are waiting. Try again later`, {
        "Retry-After": "10",
      });
    }
    const record = recordOf(entry, fingerprint, null);
    this.dispatcher.announce(record.id);
    return record;
  }

  /** Stores a plan that needed no search. */
  async keep(request: PlanRequest, plan: Plan, source: PlanSource, idempotency?: Idempotency): Promise<PlanRecord> {
    const entry = await this.entryFor(request, source, idempotency, true);
    const record = recordOf(entry, await this.store.plans.addDone(entry, plan), plan);
    if (!idempotency) this.finished.set(record.id, { request, plan });
    return idempotency ? this.get(record.id) : record;
  }

  /** A plan that has its final routes. It is shared with other callers, and must not be changed. */
  async finishedOf(id: string): Promise<FinishedPlan> {
    const lineage = await this.lineageOf(id);
    let known = this.finished.get(id);
    if (!known) {
      const [record, request] = await Promise.all([this.get(id), this.requestOf(id)]);
      if (!record.plan || !isOver(record))
        throw new ConflictError(`The plan "${id}" is ${record.status}, and has no final routes`);
      known = { request, plan: record.plan };
      this.finished.set(id, known);
    }
    return { ...known, lineage };
  }

  async get(id: string): Promise<PlanRecord> {
    return (await this.records.get(id)) ?? noPlan(id);
  }

  async lineageOf(id: string): Promise<Lineage> {
    return (await this.store.plans.lineageOf(id)) ?? noPlan(id);
  }

  async requestOf(id: string): Promise<PlanRequest> {
    return (await this.store.plans.requestOf(id)) ?? noPlan(id);
  }

  async cancel(id: string): Promise<void> {
    await this.store.plans.cancel(id);
    this.runner.interrupt(id);
  }

  async remove(id: string): Promise<void> {
    this.finished.delete(id);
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

  private async entryFor(
    request: PlanRequest,
    { kind, parent, file }: PlanSource,
    idempotency: Idempotency | undefined,
    isDone: boolean,
  ): Promise<NewPlan> {
    const id = idOf(idempotency);
    const inherited = parent === undefined ? undefined : await this.store.plans.lineageOf(parent);
    // A comparison is never driven, and a plan that only starts from another may be for another day.
    const line = kind === "plan" || kind === "comparison" ? undefined : inherited;
    const lineage = {
      kind,
      date: request.problem.date as string,
      file: file ?? inherited?.file ?? null,
      parent: parent ?? null,
      day: line?.day ?? id,
      plannedAt: (isDone ? line?.plannedAt : undefined) ?? Date.now() / 1000,
    };
    return { id, fingerprint: idempotency ? sha256(JSON.stringify(idempotency.body)) : "", request, lineage };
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

/** `stored` is the fingerprint that the store has under the entry's id. */
function recordOf({ id, fingerprint, lineage }: NewPlan, stored: string, plan: Plan | null): PlanRecord {
  if (stored !== fingerprint)
    throw new ConflictError("This Idempotency-Key was used for another request. Use a new key");
  const { day, plannedAt, ...origin } = lineage;
  const createdAt = new Date().toISOString();
  return { id, status: plan ? "done" : "queued", createdAt, ...origin, progress: null, plan, error: null };
}

function noPlan(id: string): never {
  throw new NotFoundError(`There is no plan "${id}"`);
}
