import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { text } from "node:stream/consumers";
import { packagePath } from "../../src/package-path.js";
import type { Benchmark } from "../instances.js";
import type { Answer, Job } from "./suites.js";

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

export async function runSolver(job: Job, benchmark: Benchmark): Promise<Answer> {
  const isSpits = job.solver === "Spits";
  const script = packagePath("bench", "solvers", isSpits ? "run-spits.ts" : "run_peer.py");
  const child = spawn(isSpits ? process.execPath : python(), isSpits ? ["--import", "tsx", script] : [script], {
    stdio: ["pipe", "pipe", "inherit"],
    env: { ...process.env, OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1" },
  });
  const readsItself = isSpits || job.family === "lera";
  child.stdin.end(JSON.stringify(readsItself ? job : { ...job, benchmark: withSpeeds(benchmark) }));
  const [output, [code]] = await Promise.all([text(child.stdout), once(child, "exit")]);
  if (code !== 0) throw new Error(`${job.solver} failed on ${benchmark.name}`);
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
