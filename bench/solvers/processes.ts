import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { text } from "node:stream/consumers";
import { packagePath } from "../../src/package-path.js";
import type { Benchmark } from "../benchmark.js";
import type { Answer, Job } from "./suites.js";

/** A peer is stopped this long after its limit, which leaves it ample time to read the instance. */
const GRACE_SECONDS: number = 300;

/** The peers live in a Python environment of their own, which the first run makes. */
export function python(): string {
  const folder = packagePath("bench", ".peers");
  if (!existsSync(`${folder}/bin/python`)) {
    execFileSync("python3", ["-m", "venv", folder], { stdio: "inherit" });
    execFileSync(`${folder}/bin/pip`, ["install", "--quiet", "-r", packagePath("bench", "requirements.txt")], {
      stdio: "inherit",
    });
  }
  return `${folder}/bin/python`;
}

/** Without a benchmark, the peer reads the file itself. */
export async function runPeer(job: Job, benchmark?: Benchmark): Promise<Answer> {
  const child = spawn(python(), [packagePath("bench", "solvers", "run_peer.py")], {
    stdio: ["pipe", "pipe", "inherit"],
    timeout: Math.ceil(1000 * (job.seconds + GRACE_SECONDS)),
    env: { ...process.env, OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1" },
  });
  const readsItself = !benchmark || job.family === "lera" || job.family === "fleets";
  child.stdin.end(JSON.stringify(readsItself ? job : { ...job, benchmark: withSpeeds(benchmark) }));
  const [output, [code]] = await Promise.all([text(child.stdout), once(child, "exit")]);
  if (code !== 0) throw new Error(`${job.solver} failed on ${job.file}`);
  return JSON.parse(output);
}

function withSpeeds(benchmark: Benchmark): Benchmark & { speeds?: number[][][] } {
  const { distances, zoneStarts, speed } = benchmark;
  if (zoneStarts.length === 1) return benchmark;
  return {
    ...benchmark,
    speeds: distances.map((row, from) => row.map((_, to) => zoneStarts.map((_, zone) => speed(from, to, zone)))),
  };
}
