/**
 * Runs one read per key at a time. Callers who come while it is under way share the one after it, so a crowd costs the
 * database little, and still no answer is older than its question.
 */
export class SharedReads<Value> {
  private readonly read: (key: string) => Promise<Value>;
  private readonly underWay: Map<string, { current: Promise<Value>; next?: Promise<Value> }> = new Map();

  constructor(read: (key: string) => Promise<Value>) {
    this.read = read;
  }

  get(key: string): Promise<Value> {
    const reads = this.underWay.get(key);
    if (!reads) {
      const current = this.read(key).finally(() => this.underWay.delete(key));
      this.underWay.set(key, { current });
      return current;
    }
    const again = (): Promise<Value> => this.get(key);
    reads.next ??= reads.current.then(again, again);
    return reads.next;
  }
}
