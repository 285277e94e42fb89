import type { Command } from "commander";
import { readJsonFile } from "../formats/json/read-json.js";
import { sequencesSchema } from "../model/plan-schema.js";
import { runPlanRequest } from "../planning/plan-request.js";
import { withReport, yieldsPlan } from "./plan-output.js";
import { checkedProblemFrom, type ProblemFlags, withProblem } from "./problem-flags.js";
import { type SearchFlags, searchInTerminal, withSearch } from "./searching.js";

export function register(program: Command): void {
  const command = withProblem(withSearch(program.command("plan").description("plan a day"))).option(
    "--from <plan>",
    "start from an earlier plan, as JSON",
  );
  yieldsPlan(command, async (path: string, flags: ProblemFlags & SearchFlags & { from?: string }) => {
    const warnings: string[] = [];
    const day = await checkedProblemFrom(
      path,
      Object.assign(flags, { warn: (message: string) => warnings.push(message) }),
    );
    const from = flags.from === undefined ? undefined : await readJsonFile(flags.from, sequencesSchema);
    return searchInTerminal(day, flags, (workers, roads, listeners) =>
      withReport(day, flags, roads, () => runPlanRequest(day, { from, warnings }, workers, roads, listeners)),
    );
  });
}
