/** A four-ary heap of numbers by key, least first. An item may be in it more than once. */
export class MinQueue {
  size: number = 0;
  private keys: Float64Array = new Float64Array(1024);
  private items: Int32Array = new Int32Array(1024);

  /** Only while the queue is not empty. */
  get leastKey(): number {
    return this.keys[0];
  }

  push(item: number, key: number): void {
    if (this.size === this.keys.length) this.grow();
    const { keys, items } = this;
    let at = this.size++;
    while (at > 0) {
      const parent = (at - 1) >> 2;
      if (keys[parent] <= key) break;
      keys[at] = keys[parent];
      items[at] = items[parent];
      at = parent;
    }
    keys[at] = key;
    items[at] = item;
  }

  pop(): number {
    const { keys, items } = this;
    const least = items[0];
    const size = --this.size;
    const key = keys[size];
    let at = 0;
    for (let first = 1; first < size; first = 4 * at + 1) {
      let child = first;
      const end = first + 4 < size ? first + 4 : size;
      for (let other = first + 1; other < end; other++) if (keys[other] < keys[child]) child = other;
      if (keys[child] >= key) break;
      keys[at] = keys[child];
      items[at] = items[child];
      at = child;
    }
    keys[at] = key;
    items[at] = items[size];
    return least;
  }

  private grow(): void {
    const { keys, items } = this;
    this.keys = new Float64Array(2 * keys.length);
    this.items = new Int32Array(2 * items.length);
    this.keys.set(keys);
    this.items.set(items);
  }
}
