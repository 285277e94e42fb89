import type { RoadSource } from "../roads/road-source.js";
import { now } from "../util/clock.js";

/** Measures the time that counts against a plan's limit: all since it began, but for any wait for the roads to be read. */
export class Stopwatch {
  /** On the clock of `now`. It moves on by each such wait. */
  startedAt: number = now();
  private readonly watched: WeakSet<RoadSource> = new WeakSet();

  get seconds(): number {
    return (now() - this.startedAt) / 1000;
  }

  /** The same roads, with the time that they take to read left out. */
  excluding(roads: RoadSource | undefined): RoadSource | undefined {
    if (!roads || this.watched.has(roads)) return roads;
    const source: RoadSource = async () => {
      const snapshot = await this.paused(roads);
      return { ...snapshot, pull: (box) => this.paused(() => snapshot.pull(box)) };
    };
    this.watched.add(source);
    return source;
  }

  private async paused<Result>(wait: () => Promise<Result>): Promise<Result> {
    const from = now();
    const result = await wait();
    this.startedAt += now() - from;
    return result;
  }
}
