import { type ChildProcess, fork } from "node:child_process";
import { packagePath } from "../../src/package-path.js";
import type { Build } from "./build.js";
import type { Outcome, Reply, Request } from "./messages.js";

/** One build of Spits in a child process. It takes one request at a time. */
export class SpitsProcess {
  readonly build: Build;
  private child?: ChildProcess;

  constructor(build: Build) {
    this.build = build;
  }

  /** Starts the process for the first request, and again after a crash. */
  async ask(request: Request): Promise<Outcome> {
    if (!this.child?.connected) {
      this.child = fork(packagePath("bench", "builds", "child.ts"), [this.build.entry], {
        cwd: packagePath(),
        execArgv: ["--import", "tsx"],
        serialization: "advanced",
      });
      await nextMessage(this.child);
    }
    this.child.send(request);
    const reply = await nextMessage<Reply>(this.child);
    if ("error" in reply) throw new Error(reply.error);
    return reply;
  }

  close(): void {
    if (this.child?.connected) this.child.disconnect();
  }
}

function nextMessage<T>(child: ChildProcess): Promise<T> {
  return new Promise((resolve, reject) => {
    const onExit = (code: number | null, signal: string | null): void =>
      reject(new Error(`Spits' process ended with ${signal ?? code}`));
    child.once("exit", onExit);
    child.once("message", (message) => {
      child.off("exit", onExit);
      resolve(message as T);
    });
  });
}
