/** What the two ways of running Neo4j, in Docker and on Java, have in common. */
import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import type { Home } from "./home.js";
import { isRunning } from "./programs.js";

/** A Neo4j that has been started. */
export interface Server {
  pid: number;
  isRunning(): boolean;
  /** Whether it was ended from outside, which says nothing against starting it again. */
  wasKilled(): boolean;
  /** Also clears away what is left of one that has ended. */
  stop(): Promise<void>;
}

export interface Preparation {
  /** For news that the waiting commands show. */
  tell(news: string): void;
  /** Says that no one waits any longer. */
  signal: AbortSignal;
}

export type Launch = (port: number) => Promise<Server>;

export interface Runtime {
  name: "Docker" | "Java";
  /** The server that a killed keeper left running. */
  findLeftover(home: Home): Promise<Server | undefined>;
  /** Gets what it takes to run Neo4j. */
  prepare(home: Home, preparation: Preparation): Promise<Launch>;
}

/** A program that a runtime needs is not installed, or does not answer. */
export class MissingError extends Error {}

/** The same release as in neo4j/pom.xml. */
export const NEO4J_VERSION: string = "5.26.30";
export const HEAP: string = "2g";
/** A server that takes longer to stop is killed. */
export const STOP_SECONDS: number = 60;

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

/** Spits' settings for Neo4j, overruled by those that the user has put in `settings.conf`. */
export function settingsOf(home: Home): Record<string, string> {
  const settings = { ...SETTINGS };
  for (const [at, line] of (home.read("settings.conf") ?? "").split("\n").entries()) {
    if (/^\s*(#|$)/.test(line)) continue;
    const [, name, value] = /^([\w.]+)\s*=\s*(.*)$/.exec(line.trim()) ?? [];
    if (!name)
      throw new Error(`line ${at + 1} of ${home.file("settings.conf")} is no setting. Write it as name=value.`);
    settings[name] = value;
  }
  return settings;
}

/** Returns the folder that has the file. */
export function writeConfiguration(home: Home, settings: Record<string, string>): string {
  const lines = Object.entries(settings).map(([key, value]) => `${key}=${value}\n`);
  mkdirSync(home.file("conf"), { recursive: true });
  home.write(join("conf", "neo4j.conf"), lines.join(""));
  return home.file("conf");
}

/** What a shell or Docker gives as the exit code of a program that got SIGKILL. */
const KILLED_CODE: number = 128 + 9;

/** A server that runs for as long as a process that was just started. */
export async function serverOf(child: ChildProcess, stop: () => Promise<void>): Promise<Server> {
  await once(child, "spawn");
  return {
    pid: child.pid as number,
    isRunning: () => isRunning(child),
    wasKilled: () => child.signalCode === "SIGKILL" || child.exitCode === KILLED_CODE,
    stop,
  };
}
