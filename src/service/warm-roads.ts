import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../model/errors.js";
import { warmUp } from "../planning/travel-source/warm-up.js";
import type { WorkerPool } from "../planning/workers/pool.js";
import type { Settings } from "../settings.js";
import { NetworkCopy } from "../store/network-copy.js";
import { type PulledRoads, type PullRequest, pullRoads } from "../store/pulled-roads.js";
import type { Store } from "../store/store.js";
import { inBackground } from "./background/in-background.js";
import type { Log } from "./log.js";

const PAUSE_MILLISECONDS: number = 1000;
/** Fewer links than this are pulled before a thread would have started. */
const FEWEST_LINKS_FOR_A_COPY: number = 20_000;

/** Keeps the whole network in memory and ready for paths, and follows each revision and delivery, whichever process makes it. */
export class WarmRoads {
  private readonly store: Store;
  private readonly pool: WorkerPool;
  private readonly log: Log;
  private readonly copy: NetworkCopy;
  private readonly closing: AbortController = new AbortController();
  /** Writes of the copy, one after the other. */
  private writing: Promise<void> = Promise.resolve();
  private lastFailure: string | undefined;

  constructor(store: Store, pool: WorkerPool, { dataDir }: Settings, log: Log) {
    this.store = store;
    this.pool = pool;
    this.log = log;
    this.copy = new NetworkCopy(dataDir, store.revisions);
    store.roads.keepWhole((request, linkCount) => this.pull(request, linkCount));
    void this.follow();
  }

  /** Waits only for the copy. A pull may be cut short at any point. */
  async close(): Promise<void> {
    this.closing.abort();
    await this.writing;
  }

  private async follow(): Promise<void> {
    const { signal } = this.closing;
    let warmed = "";
    do {
      try {
        warmed = await this.warmUnless(warmed);
        this.lastFailure = undefined;
      } catch (error) {
        const reason = messageOf(error);
        if (!signal.aborted && reason !== this.lastFailure)
          this.log.warn({ reason }, "could not keep the network warm");
        this.lastFailure = reason;
      }
    } while (await sleep(PAUSE_MILLISECONDS, true, { signal, ref: false }).catch(() => false));
  }

  /** Returns a key for what is warm. It changes each hour too, since a new day may have begun. */
  private async warmUnless(warmed: string): Promise<string> {
    const startedAt = Date.now();
    const { network, speeds, tolls, closuresToken, recentToken } = await this.store.revisions.state();
    const key = `${network} ${speeds} ${tolls} ${closuresToken} ${recentToken} ${new Date().getUTCHours()}`;
    const whole = key === warmed || network === 0 ? undefined : await this.store.roads.wholeIfKept();
    if (!whole || this.closing.signal.aborted) return key;
    await warmUp(whole, this.pool.take());
    this.log.debug({ network, speeds, tolls, seconds: (Date.now() - startedAt) / 1000 }, "the network is warm");
    return key;
  }

  private async pull(request: PullRequest, linkCount: number): Promise<PulledRoads> {
    if (linkCount < FEWEST_LINKS_FOR_A_COPY) return pullRoads(this.store, request);
    const earlier = request.earlier ?? (await this.copy.read());
    if (earlier && JSON.stringify(earlier.revisions) === JSON.stringify(request.revisions)) return earlier;
    const pulled = await inBackground(this.store, "pullRoads", { ...request, earlier });
    this.writing = this.writing
      .then(() => (this.closing.signal.aborted ? undefined : this.copy.write(pulled)))
      .catch((error: unknown) => this.log.warn({ reason: messageOf(error) }, "could not save a copy of the network"));
    return pulled;
  }
}
