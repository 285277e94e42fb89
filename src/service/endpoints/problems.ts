import { z } from "zod";
import { readProblem, readProblemFrom } from "../../formats/problem-file.js";
import { checkProblem } from "../../model/check-problem.js";
import { LIMITS } from "../../model/limits.js";
import type { Problem } from "../../model/problem.js";
import { dateSchema, problemSchema } from "../../model/problem-schema.js";
import { packagePath } from "../../package-path.js";
import { withUpload } from "../body.js";
import { type Call, type Content, type Endpoint, endpoint, wholeNumber } from "../endpoint.js";
import { FILE_NAME } from "./network.js";

export const XLSX: string = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
export const PROBLEM_BODY: Content[] = [problemSchema, "text/csv", XLSX];

interface FileQuery {
  name: string;
  capacity?: number;
  vehicles?: number;
  date?: string;
  timeLimitSeconds?: number;
}

/** What a spreadsheet leaves unsaid. Given with JSON, these replace its own. */
export const FILE_QUERY: { [Key in keyof Required<FileQuery>]: z.ZodType<FileQuery[Key]> } = {
  name: FILE_NAME,
  capacity: z.coerce.number().min(0).max(1e12).optional().describe("What one vehicle holds"),
  vehicles: wholeNumber(0).optional().describe("How many vehicles there are"),
  date: dateSchema.optional().describe("The day to plan"),
  timeLimitSeconds: z.coerce.number().positive().max(LIMITS.timeLimitSeconds).optional(),
};

/** The problem in a request's body: JSON, or any file that the command line reads. Plain JSON is not checked here. */
export async function problemIn(
  { request, settings, store, json, query }: Call<FileQuery>,
  warn?: (message: string) => void,
): Promise<Problem> {
  const { name, capacity, vehicles, date, timeLimitSeconds } = query;
  if (request.is("json") && (capacity ?? vehicles ?? date ?? timeLimitSeconds) === undefined)
    return (await json()) as Problem;
  const problem = await withUpload(request, settings.limits.bodyBytes, name, (source) =>
    readProblemFrom(source, { capacity, vehicles, warn, localeOfNetwork: () => store.revisions.locale() }),
  );
  return {
    ...problem,
    date: date ?? problem.date,
    ...(timeLimitSeconds && { options: { ...problem.options, timeLimitSeconds } }),
  };
}

export const PROBLEM_ENDPOINTS: Endpoint[] = [
  endpoint({
    method: "post",
    path: "/v1/problems",
    name: "readProblem",
    summary: "Read a spreadsheet of orders into a problem, without planning it",
    access: "planning",
    query: FILE_QUERY,
    body: PROBLEM_BODY,
    responses: { 200: [z.object({ problem: problemSchema, warnings: z.array(z.string()) })] },
    handle: async (call) => {
      const warnings: string[] = [];
      const problem = await problemIn(call, (warning) => warnings.push(warning));
      checkProblem(problem);
      return { problem, warnings };
    },
  }),
  endpoint({
    method: "get",
    path: "/v1/problems/example",
    name: "getExampleProblem",
    summary: "The thesis' day",
    access: "open",
    responses: { 200: [problemSchema] },
    handle: () => readProblem(packagePath("examples", "thesis-day.json")),
  }),
];
