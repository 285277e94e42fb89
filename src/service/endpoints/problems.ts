import { z } from "zod";
import type { ListMap } from "../../formats/orders/read-list.js";
import type { ProblemSourceOptions } from "../../formats/problem-file.js";
import { readProblem, readProblemFrom } from "../../formats/problem-file.js";
import { checkProblem } from "../../model/check-problem.js";
import { LIMITS } from "../../model/limits.js";
import type { Problem } from "../../model/problem.js";
import { addressPart, dateSchema, problemSchema } from "../../model/problem-schema.js";
import { packagePath } from "../../package-path.js";
import type { Store } from "../../store/store.js";
import { savedFleet } from "../../upkeep/fleets.js";
import { type Call, type Content, type Endpoint, endpoint, wholeNumber } from "../endpoint.js";
import { FILE_NAME } from "./network.js";

export const XLSX: string = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
export const PROBLEM_BODY: Content[] = [problemSchema, "text/csv", XLSX];

interface FileQuery {
  name: string;
  capacity?: number;
  capacities?: string;
  vehicles?: number;
  fleet?: string;
  depot?: string;
  date?: string;
  sheet?: string;
  column?: string[];
  timeLimitSeconds?: number;
}

/** What a spreadsheet leaves unsaid. Given with JSON, these replace its own. */
export const FILE_QUERY: { [Key in keyof Required<FileQuery>]: z.ZodType<FileQuery[Key]> } = {
  name: FILE_NAME,
  capacity: z.coerce.number().min(0).max(1e12).optional().describe("What one vehicle holds"),
  capacities: z.string().max(2000).optional().describe("The same for several loads: 33/1000, or pallets=33,kg=1000"),
  vehicles: wholeNumber(0).optional().describe("How many vehicles there are"),
  fleet: z.string().max(200).optional().describe("The name of a saved fleet"),
  depot: addressPart.optional().describe("For a spreadsheet: x,y or lon,lat or an address"),
  date: dateSchema.optional().describe("The day to plan"),
  sheet: z
    .string()
    .max(200)
    .optional()
    .describe("The sheet with the orders. The one that the workbook opens on if left out"),
  column: z
    .preprocess((given) => [given].flat(), z.array(z.string().max(500)).max(LIMITS.listColumns))
    .optional()
    .describe("What a column means, such as Kilo=delivery. Repeat it for more columns"),
  timeLimitSeconds: z.coerce.number().positive().max(LIMITS.timeLimitSeconds).optional(),
};

/** The stored network, if there is one. */
export async function mapOf(store: Store): Promise<ListMap | undefined> {
  return (await store.revisions.state()).network === 0 ? undefined : store.roads.snapshot();
}

/** The problem in a request's body: JSON, or any file that the command line reads. Plain JSON is not checked here. */
export async function problemIn(
  { request, store, document, json, query }: Call<FileQuery>,
  warn?: (message: string) => void,
): Promise<Problem> {
  const { name, capacity, capacities, vehicles, depot, date, sheet, column: columnMeanings, timeLimitSeconds } = query;
  if (
    request.is("json") &&
    (capacity ?? capacities ?? vehicles ?? query.fleet ?? depot ?? date ?? timeLimitSeconds) === undefined
  )
    return (await json()) as Problem;
  const options: ProblemSourceOptions = {
    ...{ capacity, capacities, vehicles, depot, date, sheet, columnMeanings, warn },
    fleet: query.fleet === undefined ? undefined : await savedFleet(store, query.fleet),
    layouts: await store.layouts.list(),
    localeOfNetwork: () => store.revisions.locale(),
    map: () => mapOf(store),
  };
  const problem = await document(name, (source) => readProblemFrom(source, options));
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
