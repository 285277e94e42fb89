/** A server that hangs keeps its connections open, and says nothing. */
export class SilenceError extends Error {}

/** Time is counted in ticks, so that a spell in which this process itself was held up is not blamed on the server. */
const TICK_MILLISECONDS: number = 250;
const TICKS_PER_PING: number = 4;

/**
 * Tells a server that hangs from one that is working on a slow query. While calls wait and nothing has been heard for
 * a second, it pings the server. If those pings go unanswered too, the calls are given up, and so is each new one
 * until the server is heard again.
 */
export class Watchdog {
  /** How long the server may be silent. */
  patienceSeconds: number;
  private readonly ping: () => Promise<unknown>;
  private readonly waiting: Set<(error: SilenceError) => void> = new Set();
  private readonly timer: NodeJS.Timeout = setInterval(() => this.tick(), TICK_MILLISECONDS).unref();
  private silentTicks: number = 0;

  constructor(ping: () => Promise<unknown>, patienceSeconds: number) {
    this.ping = ping;
    this.patienceSeconds = patienceSeconds;
  }

  /** Makes the call and settles as it does, unless the server has been silent for too long. */
  watch<T>(call: () => PromiseLike<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.hasGivenUp) return reject(new SilenceError());
      const answer = call();
      this.waiting.add(reject);
      answer.then(
        (value) => {
          this.waiting.delete(reject);
          this.silentTicks = 0;
          resolve(value);
        },
        (error: unknown) => {
          this.waiting.delete(reject);
          reject(error);
        },
      );
    });
  }

  close(): void {
    clearInterval(this.timer);
  }

  private get hasGivenUp(): boolean {
    return this.silentTicks * TICK_MILLISECONDS >= 1000 * this.patienceSeconds;
  }

  private tick(): void {
    this.silentTicks = this.waiting.size > 0 || this.hasGivenUp ? this.silentTicks + 1 : 0;
    if (this.silentTicks > 0 && this.silentTicks % TICKS_PER_PING === 0) void this.listen();
    if (!this.hasGivenUp) return;
    for (const giveUp of this.waiting) giveUp(new SilenceError());
    this.waiting.clear();
  }

  private async listen(): Promise<void> {
    try {
      await this.ping();
      this.silentTicks = 0;
    } catch {
      // The next ping follows in a second.
    }
  }
}
