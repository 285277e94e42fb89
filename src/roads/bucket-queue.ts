import { MinQueue } from "./queue.js";

const BUCKETS: number = 4096;
const NONE: number = -1;

/**
 * Hands out items by their seconds, least first but for the order within one second (Dial, 1969). That takes a
 * fraction of a heap's time, and serves a search that looks at an item again if its seconds improve.
 */
export class BucketQueue {
  /** The second that is being handed out. No item may be pushed for an earlier one. */
  second: number = 0;
  /** A ring with a list of entries per second. */
  private readonly firstEntry: Int32Array = new Int32Array(BUCKETS).fill(NONE);
  private nextEntry: Int32Array = new Int32Array(1024);
  private items: Int32Array = new Int32Array(1024);
  private entryCount: number = 0;
  private inRing: number = 0;
  /** What lies too far ahead for the ring, such as the end of a closed link. */
  private readonly later: MinQueue = new MinQueue();

  clear(): void {
    this.firstEntry.fill(NONE);
    this.second = this.entryCount = this.inRing = this.later.size = 0;
  }

  push(item: number, seconds: number): void {
    if (seconds >= this.second + BUCKETS) {
      this.later.push(item, seconds);
      return;
    }
    if (this.entryCount === this.items.length) this.grow();
    const bucket = seconds & (BUCKETS - 1);
    this.items[this.entryCount] = item;
    this.nextEntry[this.entryCount] = this.firstEntry[bucket];
    this.firstEntry[bucket] = this.entryCount++;
    this.inRing++;
  }

  /** -1 when there is none left. */
  pop(): number {
    const { firstEntry, later } = this;
    while (firstEntry[this.second & (BUCKETS - 1)] === NONE) {
      if (this.inRing === 0 && later.size === 0) return NONE;
      this.second = this.inRing === 0 ? Math.floor(later.leastKey) : this.second + 1;
      while (later.size > 0 && later.leastKey < this.second + 1) this.push(later.pop(), this.second);
    }
    const bucket = this.second & (BUCKETS - 1);
    const entry = firstEntry[bucket];
    firstEntry[bucket] = this.nextEntry[entry];
    this.inRing--;
    return this.items[entry];
  }

  private grow(): void {
    const { items, nextEntry } = this;
    this.items = new Int32Array(2 * items.length);
    this.nextEntry = new Int32Array(2 * items.length);
    this.items.set(items);
    this.nextEntry.set(nextEntry);
  }
}
