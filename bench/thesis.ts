/** Reruns the thesis' Tables 4-3 to 4-9 on R103, beside its own figures. */
import { join } from "node:path";
import { type Algorithm, evaluate, type Plan, type Problem, plan, readProblem } from "../src/index.js";
import { range } from "../src/util/arrays.js";
import { runParts, timed } from "./parts.js";
import { markdownTable } from "./table.js";

/** Table 4-1, in kilometres a minute. */
const SCENARIOS: Record<number, number[]> = {
  1: [1],
  2: [0.8],
  3: [1.2],
  4: [1.2, 0.8, 1, 0.8, 1.2],
  5: [1, 2, 1.5, 2, 1],
};
const METHODS: Algorithm[] = ["ca", "cria", "es", "auto"];

/** Routes, hours, kilometres and computing time, by orders, scenario and method. Table 4-4 is legible only in part. */
const PUBLISHED: Record<string, string> = {
  "25 1 ca": "5, 14.86, 596, 4 s",
  "25 1 cria": "4, 13.31, 513, 8 s",
  "25 1 es": "4, 12.48, 491, 84 s",
  "25 2 cria": "5, 16.16, 537, 11 s",
  "25 2 es": "5, 14.87, 509, 97 s",
  "25 3 cria": "4, 12.09, 518, 9 s",
  "25 3 es": "4, 10.98, 491, 84 s",
  "25 4 cria": "?, ?, 545, 246 s",
  "25 5 cria": "?, ?, 565, 228 s",
  "100 1 cria": "14, 44.64, 1588, 52 min",
  "100 1 es": "14, 38.96, 1331, 10 min",
  "100 4 cria": "11, 39.26, 1349, 49 h, with soft windows",
  "100 5 cria": "12, 37.82, 1679, 22 h",
};

function r103(data: string, first: number, speedProfile: number[]): Promise<Problem> {
  return readProblem(join(data, "benchmarks", "solomon", "R103.txt"), { first, speedProfile, vehicles: 250 });
}

function figuresOf({ summary, unassigned }: Plan): string {
  return `${summary.vehicles}, ${(summary.durationSeconds / 3600).toFixed(2)}, ${(summary.distanceMeters / 1000).toFixed(0)}${unassigned.length > 0 ? `, ${unassigned.length} unserved` : ""}`;
}

/** The thesis' methods run to their own end. */
function solve(problem: Problem, algorithm: Algorithm): Promise<[Plan, number]> {
  const timeLimitSeconds = algorithm !== "auto" ? 600 : problem.orders.length > 25 ? 10 : 1;
  return timed(() => plan({ ...problem, options: { algorithm, timeLimitSeconds } }));
}

async function methods(data: string, orders: number, scenarios: number[]): Promise<void> {
  const rows: (string | number)[][] = [];
  for (const scenario of scenarios) {
    for (const method of METHODS.filter((name) => name !== "es" || SCENARIOS[scenario].length === 1)) {
      const [result, seconds] = await solve(await r103(data, orders, SCENARIOS[scenario]), method);
      rows.push([
        scenario,
        method,
        `${figuresOf(result)}, ${seconds.toFixed(1)} s`,
        PUBLISHED[`${orders} ${scenario} ${method}`] ?? "",
      ]);
    }
  }
  console.log(markdownTable([["scenario", "method", "routes, hours, km, time", "thesis"], ...rows]));
}

/** The thesis gives a late order a route of its own. Here the sequences stay, and the late orders are counted. */
async function crossed(data: string): Promise<void> {
  const rows: (string | number)[][] = [];
  for (const [made, driven, published] of [
    [1, 4, "5, 16.37, 532"],
    [2, 4, "5, 15.64, 537"],
    [4, 1, "4, 14.23, 545"],
    [4, 2, "11, 27.77, 777"],
  ] as const) {
    const cells: string[] = [];
    for (const method of METHODS) {
      if (method === "es" && made === 4) cells.push("");
      else {
        const [original] = await solve(await r103(data, 25, SCENARIOS[made]), method);
        const result = await evaluate(await r103(data, 25, SCENARIOS[driven]), original, { start: "earliest" });
        cells.push(`${figuresOf(result)}, ${result.violations.length} late`);
      }
    }
    rows.push([made, driven, ...cells, published]);
  }
  console.log(markdownTable([["made for", "driven in", ...METHODS, "thesis (cria)"], ...rows]));
}

/** Times one method per column on ever larger problems, as multiples of the first. `auto` and `es` get a fixed amount of work. */
async function growth(
  title: string,
  published: Record<number, number>,
  problemOf: (size: number) => Promise<Problem>,
  algorithms: Algorithm[],
): Promise<void> {
  const sizes = Object.keys(published).map(Number);
  const columns: number[][] = [];
  for (const algorithm of algorithms) {
    const seconds: number[] = [];
    const iterations = { ca: undefined, cria: 1, es: 2, auto: 20_000 }[algorithm];
    for (const size of [sizes[0], ...sizes]) {
      const problem = await problemOf(size);
      seconds.push(
        (await timed(() => plan({ ...problem, options: { algorithm, iterations, timeLimitSeconds: 3000 } })))[1],
      );
    }
    columns.push(seconds.slice(1).map((time) => time / seconds[1]));
  }
  console.log(
    markdownTable([
      [title, ...algorithms, "thesis (ca)"],
      ...sizes.map((size, at) => [size, ...columns.map((ratios) => ratios[at].toFixed(1)), published[size]]),
    ]),
  );
}

/** Past 100, the orders of R103 come round again. */
async function withOrders(data: string, count: number): Promise<Problem> {
  const problem = await r103(data, 100, [1]);
  return { ...problem, orders: range(0, count).map((at) => ({ ...problem.orders[at % 100], id: at + 1 })) };
}

await runParts({
  "4-3": (data) => methods(data, 25, [1, 2, 3]),
  "4-4": (data) => methods(data, 25, [4, 5]),
  "4-5": crossed,
  "4-6": (data) => methods(data, 100, [1]),
  "4-7": (data) => methods(data, 100, [4, 5]),
  "4-8": (data) =>
    growth("orders", { 25: 1, 50: 3.9, 100: 17.5, 200: 100.5, 250: 174 }, (count) => withOrders(data, count), METHODS),
  "4-9": (data) =>
    growth(
      "zones",
      { 2: 1, 4: 3.1, 8: 7.4, 16: 18 },
      (zones) =>
        r103(
          data,
          100,
          range(0, zones).map((zone) => 1 + (zone % 2)),
        ),
      ["ca", "cria", "auto"],
    ),
});
