import { type Command, Option } from "commander";
import { readJsonFile } from "../formats/json/read-json.js";
import { START_RULES, type StartRule } from "../model/plan.js";
import { sequencesSchema } from "../model/plan-schema.js";
import { evaluatePlan } from "../planning/evaluate.js";
import { withReport, yieldsPlan } from "./plan-output.js";
import { checkedProblemFrom, type ProblemFlags, withProblem } from "./problem-flags.js";
import { withRoads } from "./resources.js";

export function register(program: Command): void {
  const command = withProblem(
    program.command("evaluate").description("time given routes and list the rules that they break"),
  )
    .argument("<plan>", "a plan as JSON")
    .addOption(
      new Option("--start <rule>", "when routes leave (default: keep, or best where the plan gives no time)").choices(
        START_RULES,
      ),
    );
  yieldsPlan(command, async (problemPath: string, planPath: string, flags: ProblemFlags & { start?: StartRule }) => {
    const plan = await readJsonFile(planPath, sequencesSchema);
    const day = await checkedProblemFrom(problemPath, flags);
    return withRoads(flags, (roads, pool) =>
      withReport(day, flags, roads, () => evaluatePlan(day, plan, flags.start, pool.takeFor(day), roads)),
    );
  });
}
