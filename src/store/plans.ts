import { randomUUID } from "node:crypto";
import type { Fault } from "../model/errors.js";
import { LIMITS } from "../model/limits.js";
import type { Plan } from "../model/plan.js";
import type { PlanRequest } from "../model/plan-request.js";
import type { Progress } from "../model/progress.js";
import type { Database, Parameters } from "./database.js";

export const PLAN_STATUSES = ["queued", "running", "done", "failed", "cancelled"] as const;
export type PlanStatus = (typeof PLAN_STATUSES)[number];

export interface PlanFailure {
  message: string;
  errors: Fault[];
}

export const PLAN_KINDS = ["plan", "replan", "edit", "improvement", "comparison"] as const;

/** Where a plan comes from. */
export interface PlanOrigin {
  kind: (typeof PLAN_KINDS)[number];
  /** The day that it plans. */
  date: string;
  /** The file that its orders came from. */
  file: string | null;
  /** The plan that it was made from, which is what an undo goes back to. */
  parent: string | null;
}

/** What a plan hands down to those that are made from it. */
export interface Lineage extends PlanOrigin {
  /** The id of the first plan of its line. The drivers' pages and reports belong to that. */
  day: string;
  /** When a search last timed all of its routes, in seconds since 1970. */
  plannedAt: number;
}

export interface PlanRecord extends PlanOrigin {
  id: string;
  status: PlanStatus;
  createdAt: string;
  progress: Progress | null;
  /** While it runs: the best so far, once there is one. */
  plan: Plan | null;
  error: PlanFailure | null;
}

export type PlanState = Pick<PlanRecord, "id" | "status" | "progress">;

export type PlanListing = Omit<PlanRecord, "plan" | "progress"> & { summary: Plan["summary"] | null };

/** A runner's sole right to a plan, for as long as it keeps reporting. */
export interface Claim {
  id: string;
  token: string;
  request: PlanRequest;
  threads: number;
  /** How long it is expected to take. */
  seconds: number;
  /** How often the plan has been started, this time included. */
  attempts: number;
}

/** Room for a plan: so many threads, if it is expected to take less than so long. */
export interface Vacancy {
  free: number;
  underSeconds: number;
}

/** Who asks for a plan: a runner with so many threads in all, which is at work on these plans already. */
export interface Claimant {
  threads: number;
  running: string[];
}

/** A plan as it is first stored. A retry of its request has the same id and fingerprint. */
export interface NewPlan {
  id: string;
  fingerprint: string;
  request: PlanRequest;
  lineage: Lineage;
}

export interface Outcome {
  status: PlanStatus;
  progress?: Progress;
  plan?: Plan;
  error?: PlanFailure;
}

/** A runner that falls silent for this long is taken for dead, and its plan is run again. */
const CLAIM_MILLISECONDS: number = 10_000;
const JSON_FIELDS: string[] = ["request", "progress", "plan", "summary", "error"];

/** Plans, from the request to the result. The same nodes are the queue, so an accepted plan outlives any process. */
export class Plans {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  /**
   * Queues a request that is expected to take so many seconds. Does nothing if there is a plan with this id.
   * Returns the fingerprint of the request that made the plan, or undefined if the queue is full.
   */
  enqueue(plan: NewPlan, seconds: number, mostQueued: number): Promise<string | undefined> {
    const parameters = parametersOf(plan, { seconds });
    return this.database.transaction(async (query) => {
      await query("plans/lock-queue");
      const [{ queued }] = await query<{ queued: number }>("plans/count-open");
      if (queued >= mostQueued && (await query("plans/states", { ids: [plan.id] })).length === 0) return undefined;
      return (await query<{ fingerprint: string }>("plans/add", parameters))[0].fingerprint;
    });
  }

  /** The same for a request that has its plan already. */
  async addDone(plan: NewPlan, result: Plan): Promise<string> {
    const fields = { status: "done", plan: JSON.stringify(result), summary: JSON.stringify(result.summary) };
    return (await this.database.query<{ fingerprint: string }>("plans/add", parametersOf(plan, fields)))[0].fingerprint;
  }

  async lineageOf(id: string): Promise<Lineage | undefined> {
    return (await this.database.read<{ lineage: Lineage }>("plans/lineage", { id }))[0]?.lineage;
  }

  async requestOf(id: string): Promise<PlanRequest | undefined> {
    return (await this.read<{ request: PlanRequest }>("plans/request", { id }))[0]?.request;
  }

  /** Far cheaper than `get`. */
  statesOf(ids: string[]): Promise<PlanState[]> {
    return this.read("plans/states", { ids });
  }

  async stateOf(id: string): Promise<PlanState | undefined> {
    return (await this.statesOf([id]))[0];
  }

  async countOpen(): Promise<Record<"queued" | "running", number>> {
    return (await this.database.read<Record<"queued" | "running", number>>("plans/count-open"))[0];
  }

  /** Times are milliseconds since 1970. */
  endedAfter(after: number): Promise<{ status: PlanStatus; seconds: number; endedAt: number }[]> {
    return this.database.read("plans/ended-after", { after });
  }

  /** The ids of the plans that no living runner has, oldest first. */
  async waiting(): Promise<string[]> {
    return (await this.database.read<{ id: string }>("plans/waiting")).map(({ id }) => id);
  }

  async get(id: string): Promise<PlanRecord | undefined> {
    return (await this.read<PlanRecord>("plans/get", { id }))[0];
  }

  /** Newest first, from the one after `after` on. A step is an edit that has been edited in its turn. */
  list(
    limit: number,
    after?: Pick<PlanRecord, "createdAt" | "id">,
    omitsSteps: boolean = false,
  ): Promise<PlanListing[]> {
    return this.read("plans/list", { limit, omitsSteps, createdAt: after?.createdAt ?? null, id: after?.id ?? null });
  }

  /** Returns whether there was one. */
  async remove(id: string): Promise<boolean> {
    return (await this.database.query("plans/remove", { id })).length > 0;
  }

  /** A queued plan is cancelled at once; the runner of a running one hears of it with its next report. */
  async cancel(id: string): Promise<void> {
    await this.database.query("plans/cancel", { id });
  }

  /** Deletes the plans that were made before a moment, for days before a date. Returns how many they were. */
  async prune(before: number, date: string): Promise<number> {
    const days = await this.database.read<{ day: string; ids: string[] }>("plans/old", { before, date });
    for (const day of days) await this.database.query("plans/prune", day);
    return days.flatMap(({ ids }) => ids).length;
  }

  /** Takes this plan, or the oldest that is short enough, if it waits and needs no more threads than are free. */
  async claim({ threads, running }: Claimant, vacancy: Vacancy, id?: string): Promise<Claim | undefined> {
    const rows = await this.database.query<Record<string, unknown>>("plans/claim", {
      ...vacancy,
      id: id ?? null,
      except: running,
      threads,
      token: randomUUID(),
      longest: LIMITS.timeLimitSeconds,
      milliseconds: CLAIM_MILLISECONDS,
    });
    return parsed<Claim>(rows)[0];
  }

  /** Stores how far a plan is, or how it ended, and renews the claim. Returns whether the runner should go on. */
  async report({ id, token }: Claim, { status, progress, plan, error }: Outcome): Promise<boolean> {
    const fields = Object.entries({ progress, plan, summary: plan?.summary, error }).filter(
      ([, value]) => value !== undefined,
    );
    const changes = Object.fromEntries(fields.map(([key, value]) => [key, JSON.stringify(value)]));
    const [row] = await this.database.query<{ isCancelled: boolean }>("plans/report", {
      id,
      token,
      status,
      changes,
      milliseconds: CLAIM_MILLISECONDS,
    });
    return row?.isCancelled === false;
  }

  private async read<Row>(name: string, parameters: Record<string, unknown>): Promise<Row[]> {
    return parsed(await this.database.read(name, parameters));
  }
}

function parametersOf({ id, fingerprint, request, lineage }: NewPlan, fields: Parameters): Parameters {
  const threads = request.problem.options?.threads ?? null;
  return { id, fingerprint, request: JSON.stringify(request), threads, fields: { ...lineage, ...fields } };
}

function parsed<Row>(rows: Record<string, unknown>[]): Row[] {
  for (const row of rows) {
    for (const field of JSON_FIELDS) if (typeof row[field] === "string") row[field] = JSON.parse(row[field]);
  }
  return rows as Row[];
}
