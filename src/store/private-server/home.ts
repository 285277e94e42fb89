import { randomUUID } from "node:crypto";
import { existsSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { codeOf } from "../../model/errors.js";
import { isLocked, type Release, tryLock } from "./lock.js";

/** A private server that answers. */
export interface Address {
  port: number;
  /** Of Neo4j itself, or of the Docker client that waits for it. */
  pid: number;
}

/** What the keeper tells of its latest try to start the server. */
export interface Attempt {
  id: string;
  news: string[];
  failure?: string;
}

/** A process's place among the users of the server. */
export interface Membership {
  /** Says which port this user counts on, if any. The keeper will then choose no other. */
  relyOn(port: number | undefined): void;
  end(): void;
}

export const POLL_MILLISECONDS: number = 100;
const RENAME_TRIES: number = 20;

/**
 * The folder of a private Neo4j, through which the processes that use it and its keeper talk. Each user holds the lock
 * of a file under `users`, and the keeper holds that of `keeper`. The keeper writes the others: `address.json` is
 * there while the server answers, and `attempt.json` while it is starting or has failed to.
 */
export class Home {
  /** Without symbolic links, so that it is the same for all processes. */
  readonly path: string;

  constructor(path: string) {
    this.path = path;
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
  write(name: string, content: string | Uint8Array): void {
    const unfinished = this.file(`${name}.${randomUUID()}`);
    try {
      writeFileSync(unfinished, content, { mode: 0o600 });
      replace(unfinished, this.file(name));
    } finally {
      rmSync(unfinished, { force: true });
    }
  }

  remove(name: string): void {
    rmSync(this.file(name), { force: true });
  }

  get address(): Address | undefined {
    return this.readJson("address.json");
  }

  get attempt(): Attempt | undefined {
    return this.readJson("attempt.json");
  }

  async join(): Promise<Membership> {
    const name = join("users", `${process.pid}-${randomUUID()}`);
    const release = await tryLock(this.file(name));
    if (!release) return this.join();
    const relyOn = (port: number | undefined): void => writeFileSync(this.file(name), String(port ?? ""));
    relyOn(undefined);
    return {
      relyOn,
      end: () => {
        release();
        this.remove(name);
      },
    };
  }

  /** The names of their files. It clears away those of users that were killed. */
  async users(): Promise<string[]> {
    const present: string[] = [];
    for (const file of existsSync(this.file("users")) ? readdirSync(this.file("users")) : []) {
      const name = join("users", file);
      if (await isLocked(this.file(name))) present.push(name);
      else this.remove(name);
    }
    return present;
  }

  async hasUsers(): Promise<boolean> {
    return (await this.users()).length > 0;
  }

  /** The port that a user counts on, if any does. */
  async portInUse(): Promise<number | undefined> {
    return (await this.users()).map((name) => Number(this.read(name))).find((port) => port > 0);
  }

  hasKeeper(): Promise<boolean> {
    return isLocked(this.file("keeper"));
  }

  /** Undefined if there is another keeper. */
  becomeKeeper(): Promise<Release | undefined> {
    return tryLock(this.file("keeper"));
  }

  /** A power cut may leave a file empty, which then counts as absent. */
  private readJson<T>(name: string): T | undefined {
    const text = this.read(name);
    try {
      return text ? JSON.parse(text) : undefined;
    } catch {
      return undefined;
    }
  }
}

/** Windows refuses for as long as another process is reading the file. */
function replace(from: string, to: string, triesLeft: number = RENAME_TRIES): void {
  try {
    renameSync(from, to);
  } catch (error) {
    if (codeOf(error) !== "EPERM" || triesLeft === 1) throw error;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, POLL_MILLISECONDS);
    replace(from, to, triesLeft - 1);
  }
}
