import { execFile } from "node:child_process";
import { randomUUID } from "node:crypto";
import { existsSync, mkdirSync } from "node:fs";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import { UnavailableError } from "../../model/errors.js";
import { packagePath } from "../../package-path.js";
import type { Home, Runtime } from "./home.js";

/** The same release as in neo4j/pom.xml. */
const NEO4J_VERSION: string = "5.26.30";
export const NEO4J_IMAGE: string = `neo4j:${NEO4J_VERSION}-community`;
const LEAST_JAVA: number = 17;

/** Nothing here can run Neo4j. */
export class NoRuntimeError extends UnavailableError {}

async function outputOf(command: string, parameters: string[], timeout: number): Promise<string> {
  const { stdout, stderr } = await promisify(execFile)(command, parameters, { timeout, maxBuffer: 2 ** 26 });
  return stdout + stderr;
}

export function dockerAnswers(): Promise<boolean> {
  return outputOf("docker", ["version", "--format", "{{.Server.Version}}"], 10_000).then(
    (version) => /^\d/.test(version),
    () => false,
  );
}

/** The official image where a Docker engine answers, else Neo4j's jars on Java. */
export async function chooseRuntime(home: Home, notify: (message: string) => void): Promise<Runtime> {
  if (await dockerAnswers()) return { kind: "docker" };
  const java = await findJava();
  if (!java) throw noRuntime(`Java ${LEAST_JAVA} or later`);
  const name = `classpath-${NEO4J_VERSION}`;
  if (!home.read(name)?.split(delimiter).every(existsSync)) {
    await outputOf("mvn", ["--version"], 60_000).catch(() => Promise.reject(noRuntime("Maven")));
    notify(`Getting Neo4j ${NEO4J_VERSION} through Maven. The first time, that is a download of about 130 MB`);
    // Maven may trip over another that is downloading the same files, and then finds them there.
    home.write(name, await resolveClasspath(home).catch(() => resolveClasspath(home)));
  }
  return { kind: "java", java, classpath: home.read(name) as string };
}

function noRuntime(missing: string): NoRuntimeError {
  return new NoRuntimeError(
    `Spits cannot start Neo4j: no Docker engine answers, and ${missing} was not found.\n` +
      `Install Docker, or Java ${LEAST_JAVA} or later and Maven (Debian and Ubuntu: apt install default-jre-headless maven; ` +
      "macOS: brew install maven), or set NEO4J_URI to a Neo4j 5.26 of your own.",
  );
}

async function findJava(): Promise<string | undefined> {
  const { JAVA_HOME } = process.env;
  for (const java of JAVA_HOME ? [join(JAVA_HOME, "bin", "java"), "java"] : ["java"]) {
    const version = /version "(\d+)/.exec(await outputOf(java, ["-version"], 30_000).catch(() => ""))?.[1];
    if (Number(version) >= LEAST_JAVA) return java;
  }
  return undefined;
}

async function resolveClasspath(home: Home): Promise<string> {
  const name = `classpath.${randomUUID()}`;
  const goal = ["dependency:build-classpath", "-DincludeScope=runtime", `-Dmdep.outputFile=${home.file(name)}`];
  try {
    await outputOf("mvn", ["--batch-mode", "--quiet", "--file", packagePath("neo4j", "pom.xml"), ...goal], 30 * 60_000);
    return home.read(name) as string;
  } catch (error) {
    const said = String((error as { stdout?: string }).stdout || error)
      .split("\n", 3)
      .join("\n");
    throw new NoRuntimeError(
      `Maven could not get Neo4j. Check the connection and Maven's settings, or set NEO4J_URI.\n${said}`,
    );
  } finally {
    home.remove(name);
  }
}

const SETTINGS: Record<string, string> = {
  "dbms.usage_report.enabled": "false",
  "client.allow_telemetry": "false",
  "server.bolt.telemetry.enabled": "false",
  "server.http.enabled": "false",
  "server.memory.pagecache.size": "1g",
  "db.tx_log.rotation.retention_policy": "keep_none",
  "db.tx_log.preallocate": "false",
  "internal.dbms.bolt.netty_server_shutdown_quiet_period": "0",
};
const HEAP: string = "2g";

/** The command that runs the server in the foreground, on loopback, until it gets SIGTERM. */
export function serverCommand(home: Home, runtime: Runtime, port: number): [command: string, ...parameters: string[]] {
  for (const folder of ["conf", "data"]) mkdirSync(home.file(folder), { recursive: true });
  if (runtime.kind === "docker") {
    const settings = Object.entries({ ...SETTINGS, "server.memory.heap.max_size": HEAP }).map(
      ([key, value]) => `--env=NEO4J_${key.replaceAll("_", "__").replaceAll(".", "_")}=${value}`,
    );
    const user = process.getuid ? [`--user=${process.getuid()}:${process.getgid?.()}`] : [];
    return [
      "docker",
      "run",
      "--rm",
      `--publish=127.0.0.1:${port}:7687`,
      `--volume=${home.file("data")}:/data`,
      ...user,
      ...settings,
      NEO4J_IMAGE,
    ];
  }
  const settings = {
    ...SETTINGS,
    "server.default_listen_address": "127.0.0.1",
    "server.bolt.listen_address": `127.0.0.1:${port}`,
  };
  home.write(
    join("conf", "neo4j.conf"),
    Object.entries(settings)
      .map(([key, value]) => `${key}=${value}\n`)
      .join(""),
  );
  const opened = ["java.nio", "java.io", "sun.nio.ch"].map((name) => `--add-opens=java.base/${name}=ALL-UNNAMED`);
  const server = [
    "org.neo4j.server.CommunityEntryPoint",
    `--home-dir=${home.path}`,
    `--config-dir=${home.file("conf")}`,
  ];
  return [
    runtime.java,
    `-Xmx${HEAP}`,
    "-XX:+UseParallelGC",
    "-XX:+ExitOnOutOfMemoryError",
    ...opened,
    "-cp",
    runtime.classpath,
    ...server,
  ];
}
