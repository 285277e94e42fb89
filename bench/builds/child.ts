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
  const files = request.call === "plan" ? request.network : undefined;
  const network = files && (await spits.loadNetwork(files.links, { speeds: files.speeds }));
  const startedAt = performance.now();
  const elapsed = (): number => (performance.now() - startedAt) / 1000;
  const seen = { iterations: 0, preparedSeconds: Infinity, firstPlanSeconds: Infinity };
  const onProgress = ({ iterations, phase }: Spits.Progress): void => {
    seen.iterations = Math.max(seen.iterations, iterations);
    if (phase === "search") seen.preparedSeconds = Math.min(seen.preparedSeconds, elapsed());
  };
  const onPlan = (): void => {
    seen.firstPlanSeconds = Math.min(seen.firstPlanSeconds, elapsed());
  };
  const plan = await call(request, { onProgress, ...(network && { network, onPlan }) });
  return {
    plan,
    ...seen,
    tookSeconds: elapsed(),
    peakMegabytes: process.resourceUsage().maxRSS / 1024,
  };
}

process.on("message", async (request: Request) => {
  const reply: Reply = await outcomeOf(request).catch((error: unknown) => ({ error: String(error) }));
  process.send?.(reply);
});
process.on("disconnect", () => process.exit());
process.send?.("ready");
