import { setTimeout as sleep } from "node:timers/promises";
import type { RuntimeChoice } from "../../settings.js";
import { type Home, POLL_MILLISECONDS } from "./home.js";
import { type ReadyServer, Starter } from "./starter.js";

/** The wait after a failed start doubles from the first of these to the second. */
const BACK_OFF_MILLISECONDS: { first: number; longest: number } = { first: 1000, longest: 15_000 };

/** Keeps one server running for as long as there are users, and none after that. */
export async function keep(home: Home, choice: RuntimeChoice): Promise<void> {
  const starter = new Starter(home, choice);
  for (const name of ["address.json", "attempt.json", "pid"]) home.remove(name);
  const leftover = await whileUsed(home, (signal) => starter.adopt(signal));
  if (leftover) await serve(home, leftover);

  let failures = 0;
  while (await home.hasUsers()) {
    const server = await whileUsed(home, (signal) => starter.start(signal));
    failures = server ? 0 : failures + 1;
    if (server) await serve(home, server);
    else await backOff(home, failures);
  }
  home.remove("attempt.json");
}

/** Gives the work a signal that says when the last user has gone. */
async function whileUsed<T>(home: Home, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const ending = new AbortController();
  const watch = async (): Promise<void> => {
    while (!ending.signal.aborted && (await home.hasUsers())) await sleep(POLL_MILLISECONDS);
    ending.abort();
  };
  const [result] = await Promise.all([work(ending.signal).finally(() => ending.abort()), watch()]);
  return result;
}

/** Until the server has ended or the last user has gone. */
async function serve(home: Home, server: ReadyServer): Promise<void> {
  const goesOn = async (): Promise<boolean> => server.isRunning() && (await home.hasUsers());
  try {
    home.remove("attempt.json");
    // The address goes before the last look for users, and a user joins before it looks for the address.
    while (await goesOn()) {
      home.write("address.json", JSON.stringify({ port: server.port, pid: server.pid }));
      while (await goesOn()) await sleep(POLL_MILLISECONDS);
      home.remove("address.json");
    }
  } finally {
    await server.stop();
    home.remove("pid");
  }
}

/** A new user cuts the wait short, since someone may just have mended the fault. */
async function backOff(home: Home, failures: number): Promise<void> {
  const { first, longest } = BACK_OFF_MILLISECONDS;
  const end = performance.now() + Math.min(longest, first * 2 ** (failures - 1));
  const known = await home.users();
  while (performance.now() < end) {
    await sleep(POLL_MILLISECONDS);
    const users = await home.users();
    if (users.length === 0 || users.some((user) => !known.includes(user))) return;
  }
}
