import { spawn } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { VroomAnswer } from "../../src/formats/vroom/answer.js";
import type { VroomRequest } from "../../src/formats/vroom/request.js";
import { answerVroom } from "../../src/formats/vroom/solve.js";
import { evaluate, plan } from "../../src/index.js";
import { packagePath } from "../../src/package-path.js";
import { python } from "../solvers/processes.js";

export type Outcome = { seconds: number } & ({ answer: VroomAnswer } | { answer?: undefined; error: string });

/** As `POST /v1/vroom` answers a request with matrices, without the queue. */
function answerBySpits(request: unknown): Promise<VroomAnswer> {
  return answerVroom(request, {
    plan: ({ problem, from }) => plan(problem, { from }),
    evaluate,
    coursesOf: () => Promise.reject(new Error("A matrix has no geometry")),
  });
}

export async function askSpits(request: VroomRequest): Promise<Outcome> {
  const startedAt = performance.now();
  const result = await answerBySpits(request).then(
    (answer) => ({ answer }),
    (error: Error) => ({ error: error.message }),
  );
  return { ...result, seconds: (performance.now() - startedAt) / 1000 };
}

/** One process of pyvroom for any number of requests, one at a time. */
export function startVroom(folder: string): { ask(request: VroomRequest): Promise<Outcome>; stop(): void } {
  const child = spawn(python(), [packagePath("bench", "vroom", "run_vroom.py")], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  const files = ["request.json", "answer.json"].map((name) => join(folder, name));
  return {
    async ask(request) {
      writeFileSync(files[0], JSON.stringify(request));
      child.stdin.write(`${JSON.stringify(files)}\n`);
      const { value, done } = await lines.next();
      if (done) throw new Error("pyvroom has stopped");
      const answer = JSON.parse(readFileSync(files[1], "utf8"));
      return { seconds: Number(value), ...(answer.code === 0 ? { answer } : { error: answer.error }) };
    },
    stop: () => child.stdin.end(),
  };
}
