/**
 * The process that looks after a private Neo4j. It outlives the command that started it, so that commands can share
 * one server; it starts the server again if that dies, and stops it when the last command has gone, even by a kill.
 */
import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { openSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import neo4j from "neo4j-driver";
import { codeOf, messageOf } from "../../model/errors.js";
import { cypher } from "../cypher.js";
import { Home, isAlive, type Runtime } from "./home.js";
import { serverCommand } from "./runtime.js";

const POLL_MILLISECONDS: number = 100;
const STOP_MILLISECONDS: number = 60_000;

async function keep(home: Home): Promise<void> {
  await stopOrphan(home);
  const port = await freePort(home.address?.port ?? 0).catch(() => freePort(0));
  home.remove("address.json");
  if (!home.read("password")) home.write("password", randomBytes(24).toString("base64url"));
  const [command, ...parameters] = serverCommand(
    home,
    JSON.parse(home.read("runtime.json") as string) as Runtime,
    port,
  );
  const log = openSync(home.file("server.log"), "w");

  while (home.hasUsers()) {
    const server = spawn(command, parameters, { stdio: ["ignore", log, log] });
    try {
      await once(server, "spawn");
      home.write("pid", String(server.pid));
      while (home.hasUsers() && !(await answers(port, home.read("password") as string))) {
        if (!isRunning(server)) throw new Error(`it ended while starting. See ${home.file("server.log")}`);
        await sleep(2 * POLL_MILLISECONDS);
      }
      // The address goes before the last look for users, and a user joins before it looks for the address.
      while (home.hasUsers() && isRunning(server)) {
        home.write("address.json", JSON.stringify({ port, pid: server.pid }));
        while (home.hasUsers() && isRunning(server)) await sleep(POLL_MILLISECONDS);
        home.remove("address.json");
      }
    } finally {
      await stop(server);
      home.remove("pid");
    }
  }
}

function isRunning(server: ChildProcess): boolean {
  return server.pid !== undefined && server.exitCode === null && server.signalCode === null;
}

async function stop(server: ChildProcess): Promise<void> {
  if (!isRunning(server)) return;
  const impatience = setTimeout(() => server.kill("SIGKILL"), STOP_MILLISECONDS);
  server.kill("SIGTERM");
  await once(server, "exit");
  clearTimeout(impatience);
}

/** A keeper that was killed leaves its server running. The id is only trusted if that process still names this folder. */
async function stopOrphan(home: Home): Promise<void> {
  const pid = Number(home.read("pid"));
  const isOurs = (): boolean => {
    try {
      return (
        isAlive(pid) &&
        execFileSync("ps", ["-ww", "-o", "args=", "-p", String(pid)], { encoding: "utf8" }).includes(home.path)
      );
    } catch {
      return false;
    }
  };
  if (!(pid > 0 && isOurs())) return;
  process.kill(pid, "SIGTERM");
  while (isOurs()) await sleep(POLL_MILLISECONDS);
}

async function freePort(wanted: number): Promise<number> {
  const probe = createServer().listen(wanted, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return port;
}

/** A new server still has Neo4j's default password, which allows nothing but changing it. */
async function answers(port: number, password: string): Promise<boolean> {
  const ask = async (secret: string, query: string, database: string): Promise<void> => {
    const driver = neo4j.driver(`bolt://127.0.0.1:${port}`, neo4j.auth.basic("neo4j", secret), {
      telemetryDisabled: true,
    });
    await driver
      .session({ database })
      .run(cypher(query), { password })
      .finally(() => driver.close());
  };
  try {
    await ask(password, "store/ping", "neo4j");
    return true;
  } catch (error) {
    if (codeOf(error) !== "Neo.ClientError.Security.Unauthorized") return false;
    await ask("neo4j", "store/set-password", "system").catch((refusal: unknown) => {
      if (codeOf(refusal) === codeOf(error)) throw new Error("its password is not the one in the file beside its data");
    });
    return false;
  }
}

const home: Home = new Home(process.argv[2]);
const release: (() => Promise<void>) | undefined = await home.becomeKeeper();
if (release) {
  await keep(home).catch((error: unknown) => home.write("failure", messageOf(error)));
  await release();
}
