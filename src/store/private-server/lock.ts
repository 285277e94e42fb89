/**
 * Locks that the operating system keeps. One lasts for exactly as long as its process: it is free at once after a kill,
 * and still held after a pause or a laptop's sleep of any length. A lock is named by a real path.
 */
import { createHash } from "node:crypto";
import { once } from "node:events";
import { closeSync, constants, openSync } from "node:fs";
import { createServer } from "node:net";
import { codeOf } from "../../model/errors.js";

export type Release = () => void;

/** A flag of macOS and the BSDs, for which Node has no name. */
const O_EXLOCK: number = 0x20;
/** Some releases of Node pad a shorter name and others do not, so that they would not see each other's locks. */
const SOCKET_NAME_LENGTH: number = 108;

/** Undefined if the lock is held. */
export async function tryLock(path: string): Promise<Release | undefined> {
  const name = `spits-${createHash("sha256").update(path).digest("hex")}`;
  try {
    if (process.platform === "linux") return await listenOn(`\0${name}`.padEnd(SOCKET_NAME_LENGTH, "-"));
    if (process.platform === "win32") return await listenOn(`\\\\.\\pipe\\${name}`);
    const file = openSync(path, constants.O_CREAT | constants.O_NONBLOCK | O_EXLOCK, 0o600);
    return () => closeSync(file);
  } catch (error) {
    if (codeOf(error) === "EADDRINUSE" || codeOf(error) === "EAGAIN") return undefined;
    throw error;
  }
}

/** Takes a free lock for an instant, so whoever else finds a lock held must be ready to look again. */
export async function isLocked(path: string): Promise<boolean> {
  const release = await tryLock(path);
  release?.();
  return !release;
}

/** Node cannot lock a file on Linux or Windows. But there, only one process at a time can listen under a name. */
async function listenOn(name: string): Promise<Release> {
  const listener = createServer((socket) => socket.destroy()).unref();
  await once(listener.listen(name), "listening");
  return () => void listener.close();
}
