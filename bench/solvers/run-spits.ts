import type { Benchmark } from "../benchmark.js";
import type { Build } from "../builds/build.js";
import { SpitsProcess } from "../builds/spits-process.js";
import { problemFor, routesOf } from "./spits-problem.js";
import type { Answer, Job } from "./suites.js";

/** Runs a job in a process of its own, so that its memory can be measured. */
export async function runSpits(build: Build, job: Job, benchmark: Benchmark): Promise<Answer> {
  const options = { timeLimitSeconds: job.seconds, threads: job.threads };
  const problem = { ...(await problemFor(job, benchmark)), options };
  const spits = new SpitsProcess(build);
  try {
    const { plan, tookSeconds, peakMegabytes } = await spits.ask({ call: "plan", problem });
    const { routes, kinds } = routesOf(problem, plan);
    return { plans: [routes], kinds, tookSeconds, peakMegabytes };
  } finally {
    spits.close();
  }
}
