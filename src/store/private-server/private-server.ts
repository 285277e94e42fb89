import { mkdirSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileError } from "../../formats/files.js";
import { UnavailableError } from "../../model/errors.js";
import type { RuntimeChoice } from "../../settings.js";
import type { Connection } from "../database.js";
import { Home, type Membership, POLL_MILLISECONDS } from "./home.js";
import { connectionTo, ping } from "./login.js";
import { quoteServerLog } from "./logs.js";
import { refuseOlderKeeper } from "./older-keeper.js";
import { Summoner } from "./summoner.js";

export interface PrivateServer extends Connection {
  /** The last one to leave stops the server, and waits until it has. */
  leave(): Promise<void>;
}

/** The private server could not be started in any way. */
export class NotStartedError extends UnavailableError {}

type Notify = (message: string) => void;

/** Long enough for Docker to pull the image. */
const START_MILLISECONDS: number = 20 * 60_000;
const WATCH_MILLISECONDS: number = 1000;

/** Starts the Neo4j that is kept under a data folder, or joins the commands that already use it. */
export async function joinPrivateServer(
  dataDir: string,
  notify: Notify,
  choice: RuntimeChoice = "auto",
): Promise<PrivateServer> {
  const { home, membership } = await enter(dataDir);
  const summoner = new Summoner(home, choice);
  const depart = async (): Promise<void> => {
    membership.end();
    await waitForStop(home, summoner);
  };
  try {
    const connection = await waitForServer(home, membership, summoner, notify);
    const leaving = new AbortController();
    const watching = watch(home, summoner, notify, leaving.signal);
    let left: Promise<void> | undefined;
    const leave = (): Promise<void> => {
      leaving.abort();
      left ??= watching.then(depart);
      return left;
    };
    return { ...connection, leave };
  } catch (error) {
    await depart();
    throw error;
  }
}

async function enter(dataDir: string): Promise<{ home: Home; membership: Membership }> {
  try {
    mkdirSync(join(dataDir, "neo4j", "users"), { recursive: true, mode: 0o700 });
    const home = new Home(realpathSync.native(join(dataDir, "neo4j")));
    await refuseOlderKeeper(home);
    return { home, membership: await home.join() };
  } catch (error) {
    throw fileError(error, "write", `${dataDir} (SPITS_DATA_DIR)`);
  }
}

/** The keeper would go on trying, but a command gives up at the first failure that it sees happen. */
async function waitForServer(
  home: Home,
  membership: Membership,
  summoner: Summoner,
  notify: Notify,
): Promise<Connection> {
  const earlier = home.attempt;
  const outdatedId = earlier?.failure || !(await home.hasKeeper()) ? earlier?.id : undefined;
  const told = new Set<string>();
  for (const end = performance.now() + START_MILLISECONDS; performance.now() < end; await sleep(POLL_MILLISECONDS)) {
    const { attempt, address } = home;
    if (attempt && attempt.id !== outdatedId) {
      for (const news of attempt.news.filter((news) => !told.has(news))) {
        told.add(news);
        notify(news);
      }
      if (attempt.failure) throw new NotStartedError(attempt.failure);
    }
    if (summoner.failure) throw new NotStartedError(summoner.failure);
    if (!(await home.hasKeeper())) await summoner.ensureKeeper();
    else if (address) {
      // A keeper that is paused, or has only just begun, may show the address of a server that has died.
      const password = home.read("password") ?? "";
      membership.relyOn(address.port);
      if ((await ping(address.port, password)) !== "none") return connectionTo(address.port, password);
      membership.relyOn(undefined);
    }
  }
  throw new NotStartedError(`Neo4j did not start in time. ${quoteServerLog(home)}`);
}

/** Replaces a keeper that has died, and says once why a server stays away. */
async function watch(home: Home, summoner: Summoner, notify: Notify, signal: AbortSignal): Promise<void> {
  let hasTold = false;
  while (await sleep(WATCH_MILLISECONDS, true, { signal, ref: false }).catch(() => false)) {
    try {
      const failure = home.attempt?.failure ?? summoner.failure;
      if (home.address) hasTold = false;
      else if (failure && !hasTold) {
        notify(`${failure}\nSpits goes on trying.`);
        hasTold = true;
      }
      await summoner.ensureKeeper();
    } catch {
      // The disk may be full, say. That is no reason to end this process, and the next look may go better.
    }
  }
}

/** A keeper that was killed leaves its id behind, and perhaps a server. It takes another keeper to stop that. */
async function waitForStop(home: Home, summoner: Summoner): Promise<void> {
  while (!(await home.hasUsers())) {
    if (!(await summoner.hasKeeper())) {
      if (summoner.failure || !home.read("keeper.pid")) return;
      await summoner.ensureKeeper();
    }
    await sleep(POLL_MILLISECONDS);
  }
}
