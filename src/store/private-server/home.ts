import { randomUUID } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { uptime } from "node:os";
import { join } from "node:path";
import lockfile from "proper-lockfile";
import { codeOf } from "../../model/errors.js";

/** A private server that answers. */
export interface Address {
  port: number;
  /** Of Neo4j itself, or of the Docker client that runs it. */
  pid: number;
}

/** How to run the server: decided by the command that needs it, carried out by the keeper. */
export type Runtime = { kind: "docker" } | { kind: "java"; java: string; classpath: string };

/** A keeper that has not touched its lock for this long is taken for dead. */
const LOCK: { stale: number; update: number } = { stale: 6000, update: 1000 };

/**
 * The folder of a private Neo4j, through which the commands that share it and its keeper talk:
 * each command has a file under `users`, the keeper holds `keeper.lock`, and `address.json` is there while it answers.
 */
export class Home {
  readonly path: string;

  constructor(path: string) {
    this.path = path;
    mkdirSync(this.file("users"), { recursive: true, mode: 0o700 });
  }

  file(...parts: string[]): string {
    return join(this.path, ...parts);
  }

  read(name: string): string | undefined {
    try {
      return readFileSync(this.file(name), "utf8");
    } catch (error) {
      if (codeOf(error) === "ENOENT") return undefined;
      throw error;
    }
  }

  /** In one step, and for the owner's eyes only. */
  write(name: string, text: string): void {
    const unfinished = this.file(`${name}.${randomUUID()}`);
    writeFileSync(unfinished, text, { mode: 0o600 });
    renameSync(unfinished, this.file(name));
  }

  remove(name: string): void {
    rmSync(this.file(name), { force: true });
  }

  get address(): Address | undefined {
    return JSON.parse(this.read("address.json") ?? "null") ?? undefined;
  }

  /** Returns the name of the file to remove on leaving. */
  join(): string {
    const name = join("users", `${process.pid}-${randomUUID()}`);
    writeFileSync(this.file(name), "");
    return name;
  }

  /** Also clears away the files of commands that were killed. */
  hasUsers(): boolean {
    const bootedAt = Date.now() - 1000 * uptime();
    return readdirSync(this.file("users")).some((name) => {
      const joinedAt = statSync(this.file("users", name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
      const isThere = joinedAt > bootedAt - 60_000 && isAlive(Number.parseInt(name, 10));
      if (!isThere) this.remove(join("users", name));
      return isThere;
    });
  }

  hasKeeper(): Promise<boolean> {
    return lockfile.check(this.file("keeper"), { ...LOCK, realpath: false });
  }

  /** Undefined if another keeper has the lock. A lock that lapsed, as over a laptop's sleep, is simply taken again. */
  async becomeKeeper(): Promise<(() => Promise<void>) | undefined> {
    let release: (() => Promise<void>) | undefined;
    const take = async (): Promise<void> => {
      release = await lockfile
        .lock(this.file("keeper"), { ...LOCK, realpath: false, onCompromised: take })
        .catch(() => undefined);
    };
    await take();
    return release && (async () => release?.());
  }
}

export function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}
