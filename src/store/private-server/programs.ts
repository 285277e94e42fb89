/** Runs other programs, by cross-spawn: Node by itself cannot start a script such as `mvn.cmd` on Windows. */
import type { ChildProcess, SpawnOptions } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync } from "node:fs";
import spawn from "cross-spawn";

export type Command = [program: string, ...parameters: string[]];

/** Windows would otherwise open a console window for each program that the keeper starts. */
export function start([program, ...parameters]: Command, options: SpawnOptions): ChildProcess {
  return spawn(program, parameters, { ...options, windowsHide: true });
}

/** Its output is added to a file. */
export function startLogged(command: Command, path: string, options: SpawnOptions = {}): ChildProcess {
  const log = openSync(path, "a");
  try {
    return start(command, { ...options, stdio: ["ignore", log, log] });
  } finally {
    closeSync(log);
  }
}

export function isRunning(child: ChildProcess | undefined): boolean {
  return child?.pid !== undefined && child.exitCode === null && child.signalCode === null;
}

/** Undefined if the program is missing, fails or takes too long. */
export async function outputOf(
  command: Command,
  seconds: number,
  stream: "stdout" | "stderr" = "stdout",
): Promise<string | undefined> {
  const child = start(command, { stdio: ["ignore", "pipe", "pipe"] });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const) {
    child[name]?.setEncoding("utf8").on("data", (text: string) => {
      output[name] += text;
    });
  }
  return (await succeeds(child, AbortSignal.timeout(1000 * seconds))) ? output[stream] : undefined;
}

/** Waits for a program's end. The signal kills it. */
export async function succeeds(child: ChildProcess, signal: AbortSignal): Promise<boolean> {
  try {
    return (await once(child, "close", { signal }))[0] === 0;
  } catch {
    child.on("error", () => undefined).kill("SIGKILL");
    return false;
  }
}
