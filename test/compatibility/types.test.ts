import { expect, test } from "vitest";
import { publicDeclarations } from "../../scripts/release/declarations.js";
import { packagePath } from "../../src/package-path.js";
import { RELEASES, recorded } from "../support/compatibility/releases.js";
import { consumerErrors } from "../support/compatibility/strict-consumer.js";
import { typeBreaks } from "../support/compatibility/types.js";
import { file } from "../support/files.js";

test.each(RELEASES)("a program written against the types of %s still compiles", (release) =>
  expect(typeBreaks(recorded(release, "index.d.ts"), packagePath("dist", "index.d.ts"))).toEqual([]),
);

test("today's types can be recorded, and are then found to hold", () => {
  const entry = packagePath("dist", "index.d.ts");
  const declarations = publicDeclarations(entry);
  expect(declarations).toContain("export type Depot = Depot_<Location>");
  expect(typeBreaks(declarations, entry)).toEqual([]);
});

test.each([
  { types: [], lib: ["es2023"] },
  { types: [], lib: ["es2023", "dom"] },
  { types: ["node"], lib: ["es2023"] },
  { types: ["node"], lib: ["es2023", "dom"] },
])("a strict program compiles without skipLibCheck, given the types $types and the lib $lib", (options) =>
  expect(consumerErrors(options)).toEqual([]),
);

function breaksAfter(...replacements) {
  const old = recorded("format-1", "index.d.ts");
  let now = old;
  for (const [from, to] of replacements) {
    expect(now).toContain(from);
    now = now.replaceAll(from, to);
  }
  return typeBreaks(old, file("index.d.mts", now));
}

test("new values, optional keys, exports and wider parameters are no breaks", () => {
  const wider = `export interface MatrixInput extends Omit<Matrix, "durations"> { durations: (number | null)[][][] }
    export interface ProblemInput extends Omit<Problem, "orders" | "travel"> { orders?: Order[]; travel?: MatrixInput }`;
  const breaks = breaksAfter(
    ['"depot" | "order"', '"depot" | "order" | "pickup"'],
    ['"omitted"', '"omitted", "unprofitable"'],
    ['"exact-times"', '"exact-times" | "polish"'],
    ["priority?: number;", "priority?: number; prize?: number;"],
    ["warnings: string[];", "warnings: string[]; bound?: number;"],
    ["roads: never", "roads: () => Promise<string>"],
    ["(problem: Problem,", "(problem: ProblemInput,"],
    ["request: PathRequest)", "request: PathRequest, options?: { via: Location })"],
    ["export {};", wider],
  );
  expect(breaks).toEqual([]);
});

test.each([
  ["a lost export", "export interface Leg", "interface Leg", "Leg"],
  ["a lost optional key of a request", "perKm?: number;", "", "Vehicle"],
  ["a lost optional key of a result", "tolls?: number;", "", "Plan"],
  ["a lost option", "from?: Sequences;", "", "plan"],
  ["a newly required key", "date?: string;", "date: string;", "Problem"],
  ["a newly required parameter", "options?: EvaluateOptions", "options: EvaluateOptions", "evaluate"],
  ["a lost value", '"cria", ', "", "Algorithm"],
  ["another type in a result", "Promise<Path>", "Promise<Path | undefined>", "fastestPath"],
  ["another value for a callback", "onPlan?(plan: Plan)", "onPlan?(plan: Plan | null)", "PlanOptions"],
  ["null in a matrix that is read", "durations: number[][][]", "durations: (number | null)[][][]", "readProblem"],
  ["optional orders in a problem that is read", "orders: Order[]", "orders?: Order[]", "readProblem"],
  [
    "a kind of stop that cannot be handed back",
    'PlanStop {\n    kind: "depot"',
    'PlanStop {\n    kind: "pickup" | "depot"',
    "consumer.ts",
  ],
])("%s is a break", (_, from, to, culprit) =>
  expect(breaksAfter([from, to]).map((error) => error.split(/[:(]/)[0])).toContain(culprit),
);
