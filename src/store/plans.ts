import { randomUUID } from "node:crypto";
import type { Fault } from "../model/errors.js";
import type { Plan } from "../model/plan.js";
import type { PlanRequest } from "../model/plan-request.js";
import type { Progress } from "../model/progress.js";
import type { Database } from "./database.js";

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
  /** How often the plan has been started, this time included. */
  attempts: number;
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
   * Queues a request or, with its plan, stores it as done. Does nothing if there is a plan with this id.
   * Returns the fingerprint of the request that made the plan.
   */
  async add(id: string, fingerprint: string, request: PlanRequest, lineage: Lineage, plan?: Plan): Promise<string> {
    const threads = request.problem.options?.threads ?? null;
    const [row] = await this.database.query<{ fingerprint: string }>("plans/add", {
      id,
      fingerprint,
      request: JSON.stringify(request),
      threads,
      fields: {
        ...lineage,
        ...(plan && { status: "done", plan: JSON.stringify(plan), summary: JSON.stringify(plan.summary) }),
      },
    });
    return row.fingerprint;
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
    return (await this.database.query<Record<"queued" | "running", number>>("plans/count-open"))[0];
  }

  /** Times are milliseconds since 1970. */
  endedAfter(after: number): Promise<{ status: PlanStatus; seconds: number; endedAt: number }[]> {
    return this.database.query("plans/ended-after", { after });
  }

  /** The ids of the plans that no living runner has, oldest first. */
  async waiting(): Promise<string[]> {
    return (await this.database.query<{ id: string }>("plans/waiting")).map(({ id }) => id);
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

  /** Takes this plan, or the oldest, if it waits and needs no more threads than are free of the `threads` that there are. */
  async claim(free: number, threads: number, id?: string): Promise<Claim | undefined> {
    const parameters = { id: id ?? null, token: randomUUID(), free, threads, milliseconds: CLAIM_MILLISECONDS };
    return parsed<Claim>(await this.database.query("plans/claim", parameters))[0];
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

function parsed<Row>(rows: Record<string, unknown>[]): Row[] {
  for (const row of rows) {
    for (const field of JSON_FIELDS) if (typeof row[field] === "string") row[field] = JSON.parse(row[field]);
  }
  return rows as Row[];
}
