/** The process that SpitsProcess starts. It loads the build that its argument names, and answers requests with it. */
import { pathToFileURL } from "node:url";
import type * as Spits from "../../src/index.js";
import type { Outcome, Reply, Request } from "./messages.js";

const spits: typeof Spits = await import(pathToFileURL(process.argv[2]).href);

function call(request: Request, options: Spits.PlanOptions): Promise<Spits.Plan> {
  if (request.call === "plan") return spits.plan(request.problem, options);
  if (request.call === "replan") return spits.replan(request.problem, request.plan, request.update, options);
  return spits.evaluate(request.problem, request.plan);
}

async function outcomeOf(request: Request): Promise<Outcome> {
  let iterations = 0;
  const onProgress = (progress: Spits.Progress): void => {
    iterations = Math.max(iterations, progress.iterations);
  };
  const startedAt = performance.now();
  const plan = await call(request, { onProgress });
  return {
    plan,
    iterations,
    tookSeconds: (performance.now() - startedAt) / 1000,
    peakMegabytes: process.resourceUsage().maxRSS / 1024,
  };
}

process.on("message", async (request: Request) => {
  const reply: Reply = await outcomeOf(request).catch((error: unknown) => ({ error: String(error) }));
  process.send?.(reply);
});
process.on("disconnect", () => process.exit());
process.send?.("ready");
