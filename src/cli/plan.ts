import type { Command } from "commander";
import { readJsonFile } from "../formats/json.js";
import { sequencesSchema } from "../model/plan.js";
import { fulfil } from "../planning/plan-request.js";
import { yields } from "./output.js";
import { dayFrom, PLAN_WRITERS, type ProblemFlags, withProblem } from "./problem-flags.js";
import { type SearchFlags, searchInTerminal, withSearch } from "./searching.js";

export function register(program: Command): void {
  const command = withProblem(withSearch(program.command("plan").description("plan a day"))).option("--from <plan>", "start from an earlier plan, as JSON");
  yields(command, PLAN_WRITERS, async (path: string, flags: ProblemFlags & SearchFlags & { from?: string }) => {
    const day = await dayFrom(path, flags);
    const from = flags.from === undefined ? undefined : await readJsonFile(flags.from, sequencesSchema);
    return searchInTerminal(day, flags, (...means) => fulfil(day, { from }, ...means));
  });
}
