/** Temporary folders. Each is named after its process, so that what a killed process left can be found and removed. */
import { createHash } from "node:crypto";
import { lstat, mkdtemp, readdir, readFile, readlink, rm } from "node:fs/promises";
import { hostname, tmpdir } from "node:os";
import { join } from "node:path";
import { codeOf } from "../model/errors.js";

/** The host, the process' id, its start time, and the six characters that `mkdtemp` adds. */
const FOLDER_NAME: RegExp = /^spits-scratch-([\da-f]{12})-([1-9]\d*)-(\d*)-\w{6}$/;

/** A folder that is gone again when the work ends. */
export async function inScratchFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const [host, startedAt] = await Promise.all([hostKey(), startTimeOf(process.pid), sweepScratchFolders()]);
  const folder = await mkdtemp(join(tmpdir(), `spits-scratch-${host}-${process.pid}-${startedAt}-`));
  try {
    return await work(folder);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** Removes the scratch folders of this user's dead processes, and returns how many. It never throws. */
export async function sweepScratchFolders(): Promise<number> {
  const [ownHost, names] = await Promise.all([hostKey(), readdir(tmpdir()).catch(() => [])]);
  let count = 0;
  for (const name of names) {
    const [, host, pid, startedAt] = FOLDER_NAME.exec(name) ?? [];
    if (host !== ownHost || (await isAlive(Number(pid), startedAt))) continue;
    // Another process may be sweeping too. What cannot be removed now is tried again at the next sweep.
    if (await removeIfOwn(join(tmpdir(), name)).catch(() => false)) count++;
  }
  return count;
}

async function removeIfOwn(path: string): Promise<boolean> {
  const found = await lstat(path);
  if (!found.isDirectory() || found.uid !== (process.getuid?.() ?? found.uid)) return false;
  await rm(path, { recursive: true, force: true });
  return true;
}

/** Machines and containers may share a temporary folder, and cannot see each other's processes. */
async function hostKey(): Promise<string> {
  const container = await readlink("/proc/self/ns/pid").catch(() => "");
  return createHash("sha256").update(`${hostname()} ${container}`).digest("hex").slice(0, 12);
}

/** An id is used again, in a container even at every start. The start time tells the two processes apart. */
async function isAlive(pid: number, startedAt: string): Promise<boolean> {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (codeOf(error) === "ESRCH") return false;
  }
  const now = await startTimeOf(pid);
  return now === "" || startedAt === "" || now === startedAt;
}

/** Field 22 of Linux' /proc/PID/stat, in which the second field may hold spaces. Empty where it cannot be had. */
async function startTimeOf(pid: number): Promise<string> {
  const status = await readFile(`/proc/${pid}/stat`, "latin1").catch(() => "");
  return status.slice(status.lastIndexOf(")") + 2).split(" ")[19] ?? "";
}
