import { range } from "./arrays.js";
import { sharedArray } from "./shared-memory.js";

/** Hands out the numbers from 0 up to `count`, each to whichever thread asks first. */
export interface Turns {
  count: number;
  next: Int32Array;
}

/** Starts the same work on each thread, and waits until they have used up the turns between them. */
export async function inTurns(count: number, threads: number, work: (turns: Turns) => Promise<void>): Promise<void> {
  const turns = { count, next: sharedArray(Int32Array, 1) };
  await Promise.all(range(0, Math.min(count, threads)).map(() => work(turns)));
}

export function* takeTurns({ count, next }: Turns): Generator<number> {
  for (let turn = Atomics.add(next, 0, 1); turn < count; turn = Atomics.add(next, 0, 1)) yield turn;
}
