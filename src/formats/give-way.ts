/** The server reads some files on its event loop. These pauses let it answer other requests meanwhile. */
import { setImmediate } from "node:timers/promises";

const TURN_MILLISECONDS: number = 10;

let turnEndsAt: number = 0;

/** Await this in every loop whose length a file decides. It pauses only when its turn is over. */
export function giveWay(): Promise<void> | undefined {
  if (performance.now() < turnEndsAt) return undefined;
  return setImmediate().then(() => {
    turnEndsAt = performance.now() + TURN_MILLISECONDS;
  });
}

/** The results that are not undefined. */
export async function mapGivingWay<Item, Result>(
  items: Iterable<Item>,
  work: (item: Item) => Result | undefined,
): Promise<Result[]> {
  const results: Result[] = [];
  for (const item of items) {
    const result = work(item);
    if (result !== undefined) results.push(result);
    await giveWay();
  }
  return results;
}
