import { randomInt } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { type Home, POLL_MILLISECONDS } from "./home.js";

/** Below the ports that systems hand out by themselves, so that no connection takes this one while Neo4j is away. */
const PORTS: [least: number, limit: number] = [20_000, 32_768];
/** A server that has just ended may hold its port a little longer. */
const LOOKS: number = 20;

/** The port of the server that was started last. */
export function rememberedPort(home: Home): number | undefined {
  return Number(home.read("port")) || undefined;
}

/** The same port as before. Only when another program has taken that, and no user counts on it, is it a new one. */
export async function choosePort(home: Home): Promise<number> {
  let port = (await home.portInUse()) ?? rememberedPort(home);
  if (!port || !(await comesFree(port))) {
    if (await home.portInUse())
      throw new Error(`another program has its port, ${port}, which a running Spits counts on.`);
    port = await newPort();
  }
  home.write("port", String(port));
  return port;
}

async function newPort(): Promise<number> {
  for (let look = 0; look < LOOKS; look++) {
    const port = randomInt(...PORTS);
    if (await isFree(port)) return port;
  }
  throw new Error("no port on 127.0.0.1 could be opened.");
}

async function comesFree(port: number): Promise<boolean> {
  for (let look = 0; look < LOOKS; look++) {
    if (await isFree(port)) return true;
    await sleep(POLL_MILLISECONDS);
  }
  return false;
}

async function isFree(port: number): Promise<boolean> {
  const probe = createServer((socket) => socket.destroy());
  try {
    await once(probe.listen(port, "127.0.0.1"), "listening");
  } catch {
    return false;
  }
  await once(probe.close(), "close");
  return true;
}
