import { range } from "./arrays.js";
import { Stop } from "./clock.js";
import { sharedArray } from "./shared-memory.js";

/** Hands out the numbers from 0 up to `count`, each to whichever thread asks first. */
export interface Turns {
  count: number;
  next: Int32Array;
  stopFlag: Int32Array;
}

/** Starts the same work on each thread, and waits until they have used up the turns between them. It throws if that work is abandoned. */
export async function inTurns(
  count: number,
  { threads, stopFlag }: { threads: number; stopFlag: Int32Array },
  work: (turns: Turns) => Promise<void>,
): Promise<void> {
  const turns = { count, next: sharedArray(Int32Array, 1), stopFlag };
  await Promise.all(range(0, Math.min(count, threads)).map(() => work(turns)));
  if (stopFlag[0] === Stop.abandoned) throw new Error("The work was abandoned");
}

export function* takeTurns({ count, next, stopFlag }: Turns): Generator<number> {
  for (
    let turn = Atomics.add(next, 0, 1);
    turn < count && stopFlag[0] !== Stop.abandoned;
    turn = Atomics.add(next, 0, 1)
  )
    yield turn;
}
