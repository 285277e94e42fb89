import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";
import type { Store } from "../store/store.js";

const PLAN_SECONDS_BUCKETS: number[] = [0.1, 0.3, 1, 3, 10, 30, 60, 120, 300, 1000];

/** Prometheus metrics. Those of plans and speeds are read from Neo4j, so they cover every server and worker. */
export class Metrics {
  private readonly store: Store;
  private readonly registry: Registry = new Registry();
  private readonly isUp: Gauge;
  private readonly open: Gauge<"status">;
  private readonly planSeconds: Histogram<"status">;
  private readonly pulls: Counter<"result">;
  private readonly speedsAge: Gauge<"revision">;
  /** Plans that ended up to this moment, in milliseconds on Neo4j's clock, are in the histogram. */
  private countedUntil: number = Date.now();
  private latest: Promise<unknown> = Promise.resolve();

  constructor(store: Store) {
    const registers = [this.registry];
    this.store = store;
    collectDefaultMetrics({ register: this.registry });
    this.isUp = new Gauge({ name: "spits_database_up", help: "1 if Neo4j answers", registers });
    this.open = new Gauge({
      name: "spits_queue_plans",
      help: "Plans that are queued or running",
      labelNames: ["status"],
      registers,
    });
    this.planSeconds = new Histogram({
      name: "spits_plan_duration_seconds",
      help: "From a plan's last start to its end",
      labelNames: ["status"],
      buckets: PLAN_SECONDS_BUCKETS,
      registers,
    });
    this.pulls = new Counter({
      name: "spits_subgraph_cache_total",
      help: "Hits and misses of this process' subgraph cache",
      labelNames: ["result"],
      registers,
    });
    this.speedsAge = new Gauge({
      name: "spits_speeds_age_seconds",
      help: "Since the speeds in use were published",
      labelNames: ["revision"],
      registers,
    });
  }

  async text(): Promise<string> {
    const { hits, misses } = this.store.roads;
    this.pulls.reset();
    this.pulls.inc({ result: "hit" }, hits);
    this.pulls.inc({ result: "miss" }, misses);
    // One reading at a time, or two would count the same plans.
    this.latest = this.latest
      .then(() => this.readStore())
      .then(
        () => this.isUp.set(1),
        () => this.isUp.set(0),
      );
    await this.latest;
    return this.registry.metrics();
  }

  private async readStore(): Promise<void> {
    const { plans, revisions } = this.store;
    for (const [status, count] of Object.entries(await plans.countOpen())) this.open.set({ status }, count);
    for (const { status, seconds, endedAt } of await plans.endedAfter(this.countedUntil)) {
      this.planSeconds.observe({ status }, seconds);
      this.countedUntil = Math.max(this.countedUntil, endedAt);
    }
    const speeds = await revisions.current("speeds");
    this.speedsAge.reset();
    if (speeds) this.speedsAge.set({ revision: speeds.number }, (Date.now() - Date.parse(speeds.createdAt)) / 1000);
  }
}
