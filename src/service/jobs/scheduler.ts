import cron, { type ScheduledTask } from "node-cron";
import { ConflictError, messageOf } from "../../model/errors.js";
import type { JobRun } from "../../store/jobs.js";
import { Lease, OUTWAIT_DEAD_SECONDS } from "../../store/lease.js";
import type { Store } from "../../store/store.js";
import type { Log } from "../log.js";
import { JOB_NAMES, type JobName, type JobSettings } from "./settings.js";
import { type JobMeans, WORK } from "./work.js";

export interface JobStatus {
  name: JobName;
  schedule: string | null;
  nextRunAt: string | null;
  runs: JobRun[];
}

const LONGEST_MESSAGE: number = 4000;

/** Runs the jobs on their schedules. A lease in Neo4j keeps runs of one job apart, also between servers. */
export class Scheduler {
  private readonly means: JobMeans;
  private readonly store: Store;
  private readonly settings: JobSettings;
  private readonly log: Log;
  private readonly tasks: Map<JobName, ScheduledTask> = new Map();
  private readonly underWay: Set<Promise<unknown>> = new Set();

  constructor(means: JobMeans, log: Log) {
    this.means = means;
    this.store = means.store;
    this.settings = means.settings;
    this.log = log;
  }

  /** Also makes up, once, each job that was due while no server ran or whose last run was cut short. */
  async start(): Promise<void> {
    const { timeZone } = await this.store.revisions.locale();
    for (const name of JOB_NAMES) {
      const expression = this.settings.schedules[name];
      if (!expression) continue;
      const task = cron.schedule(expression, () => this.tick(name, "schedule"), { timezone: timeZone });
      // node-cron passes over a moment at which the process was too busy.
      task.on("execution:missed", () => this.tick(name, "missed"));
      this.tasks.set(name, task);
      const [dueAt, [latest]] = [await this.noteNextRun(name), await this.store.jobs.runs(name)];
      if ((dueAt !== null && dueAt < Date.now()) || latest?.status === "running") void this.tick(name, "missed", true);
    }
  }

  async status(name: JobName): Promise<JobStatus> {
    const nextRunAt = this.tasks.get(name)?.getNextRun()?.toISOString() ?? null;
    return { name, schedule: this.settings.schedules[name] ?? null, nextRunAt, runs: await this.store.jobs.runs(name) };
  }

  /** Resolves once the run has begun; its `ended` never rejects. Throws a `ConflictError` if the job is running. */
  begin(
    name: JobName,
    trigger: JobRun["trigger"],
    outwaitsDead: boolean = false,
  ): Promise<{ id: string; ended: Promise<unknown> }> {
    const { database, jobs } = this.store;
    return new Promise((resolve, reject) => {
      const work = async (): Promise<void> => {
        const id = await jobs.begin(name, trigger);
        resolve({ id, ended });
        const [status, message] = await WORK[name](this.means, trigger).then(
          (line) => ["done", line] as const,
          (error: unknown) => ["failed", messageOf(error)] as const,
        );
        this.log[status === "done" ? "debug" : "warn"]({ job: name, status, outcome: message }, "job ended");
        await jobs.end(name, id, status, message.slice(0, LONGEST_MESSAGE));
      };
      const waitSeconds = outwaitsDead ? OUTWAIT_DEAD_SECONDS : 0;
      const ended: Promise<unknown> = Lease.hold(database, `run of the job ${name}`, work, waitSeconds)
        .catch(reject)
        .finally(() => this.underWay.delete(ended));
      this.underWay.add(ended);
    });
  }

  /** Resolves when the runs under way have ended. None needs to: each is safe to cut short. */
  async close(): Promise<void> {
    for (const task of this.tasks.values()) await task.destroy();
    await Promise.all(this.underWay);
  }

  private async tick(name: JobName, trigger: JobRun["trigger"], outwaitsDead: boolean = false): Promise<void> {
    try {
      await this.begin(name, trigger, outwaitsDead);
      await this.noteNextRun(name);
    } catch (error) {
      if (!(error instanceof ConflictError))
        this.log.warn({ job: name, reason: messageOf(error) }, "job could not start");
    }
  }

  private noteNextRun(name: JobName): Promise<number | null> {
    return this.store.jobs.swapDueTime(name, this.tasks.get(name)?.getNextRun()?.getTime() ?? Date.now());
  }
}
