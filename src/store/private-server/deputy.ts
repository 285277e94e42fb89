/**
 * The process that replaces a killed keeper. Users do that too, but they may have been killed along with it, and then no
 * one else would stop the server. A keeper that ends by itself takes its deputy along.
 */
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type { RuntimeChoice } from "../../settings.js";
import { Home, POLL_MILLISECONDS } from "./home.js";
import { Summoner } from "./summoner.js";

const [path, choice, keeperId]: string[] = process.argv.slice(2);
const home: Home = new Home(path);
const summoner: Summoner = new Summoner(home, choice as RuntimeChoice);

// The keeper has the other end of this pipe, and sends nothing.
await once(process.stdin.resume(), "close");
while (home.read("keeper.pid") === keeperId && !summoner.failure) {
  await summoner.ensureKeeper();
  await sleep(POLL_MILLISECONDS);
}
