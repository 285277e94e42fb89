import { availableParallelism } from "node:os";
import { setImmediate as nextTurn } from "node:timers/promises";
import { Piscina } from "piscina";
import type { CheckedProblem } from "../../model/checked-problem.js";
import { packagePath } from "../../package-path.js";
import { range } from "../../util/arrays.js";
import type { Run } from "../../util/run.js";
import runStep, { type Steps } from "./steps.js";

/** Where heavy steps run, and how many of them to run at once. */
export interface Workers {
  threads: number;
  run: Run<Steps>;
}

/** For work that is over before a thread would have started. */
export const THIS_THREAD: Workers = {
  threads: 1,
  run: (async (name, input) => {
    await nextTurn();
    return runStep({ name, input });
  }) as Run<Steps>,
};

/** A server's pool has threads for this many shares at once, so that short work need not wait for long work. */
export const MOST_SHARES: number = 5;
/** Only Linux sets it per thread. */
const SERVER_NICENESS: number = 10;
/** An idle thread ends after this long, which also frees the shared memory that it still refers to. A planner's next move should find one ready. */
const IDLE_MILLISECONDS: Record<"usual" | "shortWork", number> = { usual: 30_000, shortWork: 900_000 };

/** Worker threads. They keep no state, so one that dies fails only the step that it was on. Idle, they hold no process open. */
export class WorkerPool {
  readonly size: number;
  private readonly pool: Piscina;

  /** In a server, a thread whose heap outgrows `threadMegabytes` is ended, and all but those for short work give way to requests and to Neo4j. */
  constructor(size: number = availableParallelism(), server?: { threadMegabytes: number; isForShortWork?: boolean }) {
    this.size = size;
    this.pool = new Piscina({
      filename: packagePath("dist", "planning", "workers", "steps.js"),
      minThreads: 0,
      maxThreads: server && !server.isForShortWork ? MOST_SHARES * size : size,
      idleTimeout: IDLE_MILLISECONDS[server?.isForShortWork ? "shortWork" : "usual"],
      // Node aborts the whole process if a thread is ended while it loads a module with `require`. This makes Piscina use `import`.
      execArgv: ["--no-experimental-require-module"],
      resourceLimits: server && { maxOldGenerationSizeMb: server.threadMegabytes },
      niceIncrement: server && !server.isForShortWork && process.platform === "linux" ? SERVER_NICENESS : 0,
      // A thread that waits in Atomics runs no timers and collects no garbage.
      atomics: "disabled",
    });
  }

  /** A share of the pool: steps beyond `threads` wait their turn. */
  take(threads: number = this.size): Workers {
    const limit = Math.min(threads, this.size);
    const lanes = new Array<Promise<unknown>>(limit).fill(Promise.resolve());
    const waiting = new Array<number>(limit).fill(0);
    const run = (name: string, input: unknown): Promise<unknown> => {
      const lane = waiting.indexOf(Math.min(...waiting));
      waiting[lane]++;
      const result = lanes[lane].then(() => this.pool.run({ name, input })).finally(() => waiting[lane]--);
      lanes[lane] = result.then(
        () => undefined,
        () => undefined,
      );
      return result;
    };
    return { threads: limit, run: run as Run<Steps> };
  }

  /** The threads that a problem asks for. */
  takeFor({ options }: CheckedProblem): Workers {
    return this.take(options.threads);
  }

  /** Has a share's worth of threads load their code, apart from those that are busy. */
  async wake(): Promise<void> {
    const { threads, run } = this.take();
    await Promise.all(range(0, threads).map(() => run("wake", undefined)));
  }

  async close(): Promise<void> {
    await this.pool.destroy();
  }
}
