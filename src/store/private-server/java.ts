/** Runs Neo4j's jars on the Java that is installed. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { classpathJar } from "./classpath.js";
import { type Home, POLL_MILLISECONDS } from "./home.js";
import { beginLog } from "./logs.js";
import { findOrphan } from "./orphans.js";
import { type Command, isRunning, outputOf, startLogged } from "./programs.js";
import {
  HEAP,
  type Launch,
  MissingError,
  type Preparation,
  type Runtime,
  type Server,
  STOP_SECONDS,
  serverOf,
  settingsOf,
  writeConfiguration,
} from "./runtime.js";

export const LEAST_JAVA: number = 17;

export const JAVA: Runtime = { name: "Java", findLeftover, prepare };

const JAVA_OPTIONS: string[] = [
  `-Xmx${HEAP}`,
  "-XX:+UseParallelGC",
  "-XX:+ExitOnOutOfMemoryError",
  ...["java.nio", "java.io", "sun.nio.ch"].map((name) => `--add-opens=java.base/${name}=ALL-UNNAMED`),
];

/** The part of the command line that tells this folder's server from any other process. */
function entryPoint(home: Home): string[] {
  return ["org.neo4j.server.CommunityEntryPoint", `--home-dir=${home.path}`, `--config-dir=${home.file("conf")}`];
}

async function findLeftover(home: Home): Promise<Server | undefined> {
  const orphan = await findOrphan(entryPoint(home).join(" "));
  return orphan && { ...orphan, wasKilled: () => false, stop: () => stop(orphan.kill, orphan.isRunning) };
}

async function prepare(home: Home, preparation: Preparation): Promise<Launch> {
  const java = await findJava();
  if (!java) throw new MissingError(`version ${LEAST_JAVA} or later was not found.`);
  const classpath = await classpathJar(home, preparation);
  // Without the last flag, Neo4j prints nothing, not even why it fails.
  const command: Command = [java, ...JAVA_OPTIONS, "-cp", classpath, ...entryPoint(home), "--console-mode"];
  return (port) => {
    const addresses = {
      "server.default_listen_address": "127.0.0.1",
      "server.bolt.listen_address": `127.0.0.1:${port}`,
    };
    writeConfiguration(home, { ...settingsOf(home), ...addresses });
    const child = startLogged(command, beginLog(home, "java"));
    return serverOf(child, () => stop(child.kill.bind(child), () => isRunning(child)));
  };
}

async function findJava(): Promise<string | undefined> {
  const { JAVA_HOME } = process.env;
  for (const java of JAVA_HOME ? [join(JAVA_HOME, "bin", "java"), "java"] : ["java"]) {
    const said = (await outputOf([java, "-XshowSettings:properties", "-version"], 30, "stderr")) ?? "";
    if (!(Number(/version "(\d+)/.exec(said)?.[1]) >= LEAST_JAVA)) continue;
    // On Windows, "java" is often a launcher, and ending that would leave Java itself running.
    const itself = join(/java\.home = (.+)/.exec(said)?.[1] ?? "", "bin", "java.exe");
    return process.platform === "win32" && existsSync(itself) ? itself : java;
  }
  return undefined;
}

/** Windows has no signals, and ends the process at once. Neo4j then recovers from its transaction log when it next starts. */
async function stop(kill: (signal: NodeJS.Signals) => void, runs: () => boolean): Promise<void> {
  const impatience = setTimeout(() => kill("SIGKILL"), 1000 * STOP_SECONDS);
  kill("SIGTERM");
  while (runs()) await sleep(POLL_MILLISECONDS);
  clearTimeout(impatience);
}
