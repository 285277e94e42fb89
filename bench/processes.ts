/** Spits and Redis as real processes, for the benchmarks and the tests. */
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { packagePath } from "../src/package-path.js";

export type Environment = Record<string, string | undefined>;

/** A process that is running or has run. */
export class Started {
  stdout: string = "";
  stderr: string = "";
  /** On Linux. */
  peakMegabytes: number = 0;
  seconds: number = 0;
  readonly child: ChildProcess;
  /** With its exit code, or null after a kill. */
  readonly ended: Promise<number | null>;

  constructor(command: string, parameters: string[], environment: Environment = {}, cwd?: string) {
    const startedAt = performance.now();
    const inherited = Object.entries(process.env).filter(
      ([name]) => !/^(SPITS_|NEO4J_|REDIS_URL$|HOST$|PORT$)/.test(name),
    );
    this.child = spawn(command, parameters, {
      env: { ...Object.fromEntries(inherited), ...environment },
      cwd,
      stdio: ["ignore", "pipe", "pipe"],
    });
    for (const name of ["stdout", "stderr"] as const) {
      this.child[name]?.setEncoding("utf8").on("data", (text: string) => {
        this[name] += text;
      });
    }
    const gauge = setInterval(() => this.megabytes("VmHWM"), 100).unref();
    this.ended = once(this.child, "close").then(([code]) => {
      clearInterval(gauge);
      this.seconds = (performance.now() - startedAt) / 1000;
      return code;
    });
  }

  megabytes(field: "VmRSS" | "VmHWM" = "VmRSS"): number {
    try {
      const megabytes =
        Number(
          new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(`/proc/${this.child.pid}/status`, "utf8"))?.[1] ?? 0,
        ) / 1024;
      this.peakMegabytes = Math.max(this.peakMegabytes, megabytes);
      return megabytes;
    } catch {
      return 0;
    }
  }

  /** Waits until its output shows this. */
  async says(pattern: RegExp): Promise<RegExpExecArray> {
    for (; ; await sleep(10)) {
      const hasEnded = this.seconds > 0;
      const match = pattern.exec(this.stdout + this.stderr);
      if (match) return match;
      if (hasEnded) throw new Error(`It ended without saying ${pattern}:\n${this.stderr}`);
    }
  }

  stop(signal: NodeJS.Signals = "SIGINT"): Promise<number | null> {
    this.child.kill(signal);
    return this.ended;
  }
}

/** `main` may be the command line of another build. */
export function spits(
  parameters: string[],
  environment?: Environment,
  main: string = packagePath("bin", "spits.js"),
): Started {
  return new Started(process.execPath, [main, ...parameters], environment);
}

/** Runs a command to its end, which must be a success. */
export async function succeed(parameters: string[], environment?: Environment, main?: string): Promise<Started> {
  const run = spits(parameters, environment, main);
  if ((await run.ended) !== 0) throw new Error(`spits ${parameters.join(" ")} failed:\n${run.stderr}`);
  return run;
}

export async function serve(environment: Environment, main?: string): Promise<Started & { url: string }> {
  const server = spits(["serve"], { PORT: "0", ...environment }, main);
  return Object.assign(server, { url: (await server.says(/listening on (\S+)\n/))[1] });
}

export async function startWorker(environment: Environment): Promise<Started> {
  const worker = spits(["worker"], environment);
  await worker.says(/waiting for plans/);
  return worker;
}

export async function startRedis(port: number): Promise<Started> {
  const redis = new Started("redis-server", ["--port", String(port), "--bind", "127.0.0.1", "--save", ""]);
  await redis.says(/Ready to accept/);
  return redis;
}

export async function freePort(): Promise<number> {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return port;
}

/** Kills the private Neo4j under a data folder, by the id that its keeper wrote down. The keeper starts it again. */
export function killNeo4j(dataDir: string): void {
  process.kill(Number(readFileSync(`${dataDir}/neo4j/pid`, "utf8")), "SIGKILL");
}

/** Asks again and again until the answer is something. */
export async function until<T>(
  ask: () => Promise<T> | T,
  seconds: number = 90,
): Promise<NonNullable<Exclude<T, false>>> {
  for (const deadline = Date.now() + 1000 * seconds; Date.now() < deadline; await sleep(100)) {
    const answer = await ask();
    if (answer) return answer as NonNullable<Exclude<T, false>>;
  }
  throw new Error(`Waited ${seconds} s in vain for ${ask}`);
}
