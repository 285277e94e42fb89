import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { timed } from "../../bench/parts.js";
import { quantile } from "../../bench/table.js";
import { WorkerPool } from "../../src/planning/workers/pool.js";

/** Starts a thread, and closes its pool once it has loaded or `patience` is over. */
async function wake(patience?) {
  const pool = new WorkerPool(1);
  const outcome = pool
    .take()
    .run("wake", undefined)
    .then(
      () => "loaded",
      () => "ended",
    );
  await Promise.race([outcome, patience ?? outcome]);
  await pool.close();
  return outcome;
}

/** The median of five, since one slow start would put every moment of the test after the loading. */
async function millisecondsToLoad() {
  const seconds = [];
  while (seconds.length < 5) seconds.push((await timed(wake))[1]);
  return 1000 * quantile(seconds, 0.5);
}

test("a thread may be ended at any moment while it loads, and the process lives on", async () => {
  const loading = await millisecondsToLoad();
  // The moment that matters lasts a millisecond or two, and lies in the second half.
  for (let share = 0.5; share < 1; share += 0.005) await wake(sleep(share * loading));
  expect([await wake(sleep(0)), await wake()]).toEqual(["ended", "loaded"]);
});
