import { randomUUID } from "node:crypto";
import type { Database } from "./database.js";

export const RUN_STATUSES = ["running", "done", "failed", "interrupted"] as const;
export const TRIGGERS = ["schedule", "missed", "request"] as const;

export interface JobRun {
  id: string;
  trigger: (typeof TRIGGERS)[number];
  status: (typeof RUN_STATUSES)[number];
  startedAt: string;
  endedAt: string | null;
  /** What it did, or what went wrong. */
  message: string | null;
}

/** What is remembered of a feed between polls. */
export interface FeedState {
  failures: number;
  /** Milliseconds since 1970. */
  notBefore: number;
  etag?: string;
  lastModified?: string;
}

/** Per job: this many of the latest runs, and as many of the latest that failed. */
const RUNS_KEPT: number = 10;

/** The cron jobs' runs. Only the holder of a job's lease begins and ends them. */
export class Jobs {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  /** Newest first. */
  async runs(job: string): Promise<JobRun[]> {
    return this.database.read<JobRun>("jobs/runs", { job });
  }

  async begin(job: string, trigger: JobRun["trigger"]): Promise<string> {
    const id = randomUUID();
    await this.database.query("jobs/begin", { job, id, trigger });
    return id;
  }

  async end(job: string, id: string, status: "done" | "failed", message: string): Promise<void> {
    await this.database.query("jobs/end", { job, id, status, message, kept: RUNS_KEPT });
  }

  /** Notes when a job is next due, in milliseconds since 1970, and returns when it was due before. */
  async swapDueTime(job: string, dueAt: number): Promise<number | null> {
    return (await this.database.query<{ before: number | null }>("jobs/swap-due-time", { job, dueAt }))[0].before;
  }

  async feedState(key: string): Promise<FeedState> {
    const [row] = await this.database.read<{ state: string }>("jobs/feed", { key });
    return row ? JSON.parse(row.state) : { failures: 0, notBefore: 0 };
  }

  async saveFeedState(key: string, state: FeedState): Promise<void> {
    await this.database.query("jobs/save-feed", { key, state: JSON.stringify(state) });
  }
}
