/** Finds a process that has lost its parent, by a text in its command line. An id alone may by now be another's. */
import { readdirSync, readFileSync } from "node:fs";
import { outputOf } from "./programs.js";

export interface Orphan {
  pid: number;
  isRunning(): boolean;
  kill(signal: NodeJS.Signals): void;
}

export async function findOrphan(text: string): Promise<Orphan | undefined> {
  // On Windows, a program that Node starts ends together with its parent.
  if (process.platform === "win32") return undefined;
  if (process.platform === "linux") {
    const isIt = (pid: number): boolean => commandLineOf(pid).includes(text);
    const pid = readdirSync("/proc").map(Number).filter(Number.isInteger).find(isIt);
    return pid ? orphan(pid, () => isIt(pid)) : undefined;
  }
  const listing = await outputOf(["ps", "-A", "-ww", "-o", "pid=", "-o", "args="], 30);
  const pid = Number.parseInt(listing?.split("\n").find((line) => line.includes(text)) ?? "", 10);
  return pid ? orphan(pid, () => send(pid, 0)) : undefined;
}

function orphan(pid: number, isRunning: () => boolean): Orphan {
  return { pid, isRunning, kill: (signal) => void (isRunning() && send(pid, signal)) };
}

/** Empty for a process that has ended, also while it is still listed. */
function commandLineOf(pid: number): string {
  try {
    return readFileSync(`/proc/${pid}/cmdline`, "utf8").replaceAll("\0", " ");
  } catch {
    return "";
  }
}

function send(pid: number, signal: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(pid, signal);
  } catch {
    return false;
  }
}
