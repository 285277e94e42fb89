/** A seeded generator (Mulberry32): one seed gives one sequence on every machine. */
export class Random {
  private readonly state: Int32Array = new Int32Array(1);

  constructor(seed: number) {
    this.state[0] = seed;
  }

  /** Uniform in [0, 1). */
  fraction(): number {
    this.state[0] += 0x6d2b79f5;
    let bits = this.state[0];
    bits = Math.imul(bits ^ (bits >>> 15), bits | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  }

  /** A whole number in [0, limit). */
  below(limit: number): number {
    return (this.fraction() * limit) | 0;
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  pick<T>(items: ArrayLike<T>): T {
    return items[this.below(items.length)];
  }

  shuffle<T>(items: T[]): T[] {
    for (let last = items.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      const item = items[last];
      items[last] = items[other];
      items[other] = item;
    }
    return items;
  }

  /** A seed for another generator, such as one on another thread. */
  nextSeed(): number {
    return this.below(2 ** 31);
  }
}

/** FNV-1a: a seed that depends on a text alone. Given the seed of an earlier text, it is that of both together. */
export function seedOf(text: string, before: number = 0x811c9dc5): number {
  let hash = before;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return hash;
}
