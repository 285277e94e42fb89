import { randomUUID } from "node:crypto";
import type { Fault } from "../model/errors.js";
import type { Plan } from "../model/plan.js";
import type { Problem } from "../model/problem.js";
import type { Progress } from "../model/progress.js";
import type { Database } from "./database.js";

export type PlanStatus = "queued" | "running" | "done" | "failed" | "cancelled";

export interface PlanFailure {
  message: string;
  errors: Fault[];
}

export interface PlanRecord {
  id: string;
  status: PlanStatus;
  createdAt: string;
  progress: Progress | null;
  /** While it runs: the best so far, once there is one. */
  plan: Plan | null;
  error: PlanFailure | null;
}

export type PlanListing = Omit<PlanRecord, "plan" | "progress"> & { summary: Plan["summary"] | null };

/** A runner's sole right to a plan, for as long as it keeps reporting. */
export interface Claim {
  id: string;
  token: string;
  problem: Problem;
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
const CLAIM_MILLISECONDS: number = 15_000;
const JSON_FIELDS: string[] = ["problem", "progress", "plan", "summary", "error"];

/** Plans, from the request to the result. The same nodes are the queue, so an accepted plan outlives any process. */
export class Plans {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  async add(problem: Problem): Promise<string> {
    const id = randomUUID();
    await this.database.query("plans/add", { id, problem: JSON.stringify(problem), threads: problem.options?.threads ?? null });
    return id;
  }

  async get(id: string): Promise<PlanRecord | undefined> {
    return (await this.read<PlanRecord>("plans/get", { id }))[0];
  }

  /** Newest first, from the one after `after` on. */
  list(limit: number, after?: Pick<PlanRecord, "createdAt" | "id">): Promise<PlanListing[]> {
    return this.read("plans/list", { limit, createdAt: after?.createdAt ?? null, id: after?.id ?? null });
  }

  /** Returns whether there was one. */
  async remove(id: string): Promise<boolean> {
    return (await this.database.query("plans/remove", { id })).length > 0;
  }

  /** A queued plan is cancelled at once; the runner of a running one hears of it with its next report. */
  async cancel(id: string): Promise<void> {
    await this.database.query("plans/cancel", { id });
  }

  /** Takes the oldest plan that waits, if it needs no more threads than are free of the `threads` that there are. */
  async claimNext(free: number, threads: number): Promise<Claim | undefined> {
    return (await this.read<Claim>("plans/claim-next", { token: randomUUID(), free, threads, milliseconds: CLAIM_MILLISECONDS }))[0];
  }

  /** Stores how far a plan is, or how it ended, and renews the claim. Returns whether the runner should go on. */
  async report({ id, token }: Claim, { status, progress, plan, error }: Outcome): Promise<boolean> {
    const fields = Object.entries({ progress, plan, summary: plan?.summary, error }).filter(([, value]) => value !== undefined);
    const changes = Object.fromEntries(fields.map(([key, value]) => [key, JSON.stringify(value)]));
    const [row] = await this.database.query<{ isCancelled: boolean }>("plans/report", { id, token, status, changes, milliseconds: CLAIM_MILLISECONDS });
    return row?.isCancelled === false;
  }

  private async read<Row>(name: string, parameters: Record<string, unknown>): Promise<Row[]> {
    const rows = await this.database.query<Record<string, unknown>>(name, parameters);
    for (const row of rows) for (const field of JSON_FIELDS) if (typeof row[field] === "string") row[field] = JSON.parse(row[field]);
    return rows as Row[];
  }
}
