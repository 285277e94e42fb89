import { createHash } from "node:crypto";
import { counted } from "../formats/text-table.js";
import { messageOf } from "../model/errors.js";
import type { Outlook } from "../model/outlook.js";
import { endOf } from "../model/plan-stops.js";
import { calendarOf, DAY, dateAt, HOUR, type Time } from "../model/time.js";
import { outlookOf } from "../planning/outlook/outlook.js";
import type { WorkerPool } from "../planning/workers/pool.js";
import type { WatchedPlan } from "../store/outlooks.js";
import type { Store } from "../store/store.js";
import type { PlanQueue } from "./queue/plan-queue.js";

/** Those that drivers have been given come first, and then the newest. */
const MOST_WATCHED: number = 20;
/** A plan is watched until this long after it was to end. */
const OVERTIME_SECONDS: number = 6 * HOUR;

/** Keeps the outlook of the plans that are being driven. */
export class DayWatch {
  private readonly store: Store;
  private readonly queue: PlanQueue;
  private readonly pool: WorkerPool;
  /** By the key of what they are worked out from. */
  private readonly underWay: Map<string, Promise<Outlook>> = new Map();

  constructor(store: Store, queue: PlanQueue, pool: WorkerPool) {
    this.store = store;
    this.queue = queue;
    this.pool = pool;
  }

  /** At this moment, or as if it were `given`. The stored one serves for as long as its minute lasts and nothing is new. */
  async outlookOf(id: string, given?: Time): Promise<Outlook> {
    const { store } = this;
    const { plan, request, lineage } = await this.queue.finishedOf(id);
    const calendar = calendarOf(plan);
    const [{ reports }, state, stored] = await Promise.all([
      store.dispatches.get(lineage.day),
      store.revisions.state(),
      given === undefined ? store.outlooks.get(id) : undefined,
    ]);
    const clock = Math.max(0, Math.floor(Date.now() / 1000) - calendar.epochSeconds);
    const cutAt = calendar.elapsed(request.replan?.update.now ?? request.now ?? 0);
    const now = given === undefined ? Math.max(clock, cutAt, ...reports.map(({ at }) => at)) : calendar.elapsed(given);
    const facts = [id, given ?? Math.floor(now / 60), reports, state];
    const key = createHash("sha256").update(JSON.stringify(facts)).digest("base64url");
    if (stored?.key === key) return stored.outlook;

    const work = async (): Promise<Outlook> => {
      const plannedAt = Math.max(cutAt, lineage.plannedAt - calendar.epochSeconds);
      // A report that was taken back leaves an outlook that no longer holds.
      const earlier = stored && stored.reports <= reports.length ? stored.outlook : undefined;
      const day = { problem: request.problem, plan };
      const outlook = await outlookOf(day, { now, plannedAt, reports, earlier }, this.pool.take(), () =>
        store.roads.snapshot(),
      );
      if (given === undefined) await store.outlooks.save(id, { key, reports: reports.length, outlook });
      return outlook;
    };
    const outlook = this.underWay.get(key) ?? work().finally(() => this.underWay.delete(key));
    this.underWay.set(key, outlook);
    return outlook;
  }

  /** Of each line of plans for today or yesterday: the one that its drivers have, or else its latest. */
  async plans(): Promise<WatchedPlan[]> {
    const { timeZone } = await this.store.revisions.locale();
    const dates = [0, DAY].map((ago) => dateAt(Math.floor(Date.now() / 1000) - ago, timeZone));
    return this.store.outlooks.watched(dates, MOST_WATCHED);
  }

  /** Renews the outlook of every watched plan, also after one fails. Returns a line for the record of the run. */
  async renewAll(): Promise<string> {
    const [lines, failures]: string[][] = [[], []];
    for (const { planId } of await this.plans()) {
      try {
        const { plan } = await this.queue.finishedOf(planId);
        const ends = calendarOf(plan).epochSeconds + Math.max(0, ...plan.routes.map(endOf));
        if (ends + OVERTIME_SECONDS < Date.now() / 1000) continue;
        lines.push(`${planId}: ${counted((await this.outlookOf(planId)).lateStops, "stop")} expected late`);
      } catch (error) {
        failures.push(`${planId}: ${messageOf(error)}`);
      }
    }
    if (failures.length > 0) throw new Error([...failures, ...lines].join("\n"));
    return lines.join("\n") || "No plan is being driven";
  }
}
