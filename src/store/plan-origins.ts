import type { PlanRequest } from "../model/plan-request.js";
import type { Database } from "./database.js";

/** Gives each plan of format 1 the date and the kind that its request shows. Its file and its parent were not kept. */
export async function addPlanOrigins(database: Database): Promise<void> {
  for (;;) {
    const rows = await database.read<{ id: string; request: string }>("format-2/plans");
    if (rows.length === 0) return;
    for (const { id, request } of rows) {
      const { problem, replan, ignoresTraffic }: PlanRequest = JSON.parse(request);
      const kind = replan ? "replan" : ignoresTraffic ? "comparison" : "plan";
      await database.query("format-2/set-origin", { id, kind, date: problem.date ?? "" });
    }
  }
}
