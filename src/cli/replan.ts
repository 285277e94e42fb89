import type { Command } from "commander";
import { checkWritable, writeText } from "../formats/files.js";
import { readJsonFile } from "../formats/json/read-json.js";
import { checkProblem } from "../model/check-problem.js";
import { earlierPlanSchema } from "../model/plan-request.js";
import { updatedProblem, updateSchema } from "../model/update.js";
import { runPlanRequest } from "../planning/plan-request.js";
import { withReport, yieldsPlan } from "./plan-output.js";
import { type ProblemFlags, problemFrom, withOptions, withProblem } from "./problem-flags.js";
import { type SearchFlags, searchInTerminal, withSearch } from "./searching.js";

export function register(program: Command): void {
  const command = withProblem(
    withSearch(program.command("replan").description("plan the rest of a day that has begun")),
  )
    .argument("<plan>", "the plan that is being driven, as JSON")
    .argument("<update>", "JSON: the time now, the vehicles' progress, new and cancelled orders")
    .option("--save-problem <file>", "write the problem with the update's orders, for the next replan");
  yieldsPlan(
    command,
    async (
      path: string,
      planPath: string,
      updatePath: string,
      flags: ProblemFlags & SearchFlags & { saveProblem?: string },
    ) => {
      const { saveProblem } = flags;
      if (saveProblem) await checkWritable(saveProblem);
      const [{ startsAt, ...earlier }, update] = [
        await readJsonFile(planPath, earlierPlanSchema),
        await readJsonFile(updatePath, updateSchema),
      ];
      const original = await problemFrom(path, flags);
      const problem = withOptions(
        updatedProblem({ ...original, date: original.date ?? startsAt?.slice(0, 10) }, update),
        flags,
      );
      const day = checkProblem(problem, { subject: path });
      const plan = await searchInTerminal(day, flags, (workers, roads, listeners) =>
        withReport(day, flags, roads, () =>
          runPlanRequest(day, { replan: { earlier, update } }, workers, roads, listeners),
        ),
      );
      if (saveProblem) await writeText(saveProblem, [`${JSON.stringify(problem, undefined, 2)}\n`]);
      return plan;
    },
  );
}
