/**
 * The keeper of release 376206f does not know today's locks, and today's keeper does not know its lock. Two keepers in
 * one folder would stop each other's Neo4j, so a command stays out for as long as that older one is there.
 */
import { statSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { UnavailableError } from "../../model/errors.js";
import { type Home, POLL_MILLISECONDS } from "./home.js";

/** The older keeper touches this folder every second, and removes it when it ends. */
const LOCK: string = "keeper.lock";
/** After this long without a touch, that release itself takes its keeper for dead. */
const STALE_MILLISECONDS: number = 6000;
/** The older keeper rounds its first touch up to a whole second. */
const PATIENCE_MILLISECONDS: number = STALE_MILLISECONDS + 2000;

/** Waits for an older keeper that is ending or has just been killed, and refuses if one goes on. */
export async function refuseOlderKeeper(home: Home): Promise<void> {
  const end = performance.now() + PATIENCE_MILLISECONDS;
  while (hasOlderKeeper(home)) {
    if (performance.now() > end)
      throw new UnavailableError(
        `An older Spits is using the Neo4j in ${home.path}. Stop its server and its workers, and try again.`,
      );
    await sleep(POLL_MILLISECONDS);
  }
}

/** A touch far in the future is from before the clock was set back. */
function hasOlderKeeper(home: Home): boolean {
  const touchedAt = statSync(home.file(LOCK), { throwIfNoEntry: false })?.mtimeMs;
  return touchedAt !== undefined && Math.abs(Date.now() - touchedAt) < STALE_MILLISECONDS;
}
