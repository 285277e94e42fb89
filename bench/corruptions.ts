/** Gives the readers of binary and XML files seeded corruptions. Each must answer with a result, or an input error that names the file. */
import { fork } from "node:child_process";
import { once } from "node:events";
import { Command } from "commander";
import { inScratchFolder } from "../src/formats/files.js";
import { loadIntactFiles } from "./corruptions/cases.js";
import type { Progress } from "./corruptions/child.js";
import { positive, whole } from "./flags.js";
import { markdownTable } from "./table.js";

interface Flags {
  cases: number;
  seed: number;
  heap: number;
  deadline: number;
  format?: string;
}

const flags: Flags = new Command()
  .option("--cases <count>", "shared among the formats", whole, 10_000)
  .option("--seed <number>", "another one gives other cases", whole, 1)
  .option("--heap <megabytes>", "the limit of each process", whole, 256)
  .option("--deadline <seconds>", "for each case", positive, 5)
  .option("--format <name>", "only this format's share")
  .parse()
  .opts();

/** Adds outcomes until there are `count`, or until a case ends its process. That case is then the last one added. */
async function runChild(format: string, count: number, outcomes: Progress[], folder: string): Promise<void> {
  const child = fork(
    new URL("corruptions/child.ts", import.meta.url),
    [format, folder, ...[flags.seed, outcomes.length, count].map(String)],
    {
      execArgv: [...process.execArgv, `--max-old-space-size=${flags.heap}`],
      // What a killed child leaves behind goes with the folder.
      env: { ...process.env, TMPDIR: folder },
      stdio: ["ignore", "ignore", "pipe", "ipc"],
    },
  );
  let [errors, lastAt] = ["", performance.now()];
  let timer: NodeJS.Timeout | undefined;
  child.stderr?.on("data", (text: Buffer) => {
    errors += text;
  });
  child.on("message", (message: Progress | "ready") => {
    if (message !== "ready") outcomes.push(message);
    lastAt = performance.now();
    clearTimeout(timer);
    timer = setTimeout(() => child.kill("SIGKILL"), 1000 * flags.deadline);
  });
  await once(child, "close");
  clearTimeout(timer);
  if (!timer) throw new Error(`The cases of ${format} did not start: ${errors}`);
  if (outcomes.length === count) return;
  const fault = child.killed
    ? "It passed its deadline"
    : `It ended its process: ${/.*(FATAL|Error).*/.exec(errors)?.[0]}`;
  outcomes.push({ answer: "other", fault, milliseconds: performance.now() - lastAt, peakMegabytes: 0 });
}

function rowOf(format: string, outcomes: Progress[]): (string | number)[] {
  const most = (key: "milliseconds" | "peakMegabytes"): number =>
    Math.round(outcomes.reduce((top, each) => Math.max(top, each[key]), 0));
  const counts = ["result", "input error", "other"].map(
    (kind) => outcomes.filter(({ answer }) => answer === kind).length,
  );
  return [format, outcomes.length, ...counts, `${most("milliseconds")} ms`, `${most("peakMegabytes")} MB`];
}

const formats: string[] = [...new Set((await loadIntactFiles()).map(({ format }) => format))];
const byFormat: Map<string, Progress[]> = new Map();
for (const [at, format] of formats.entries()) {
  if ((flags.format ?? format) !== format) continue;
  const [count, outcomes]: [number, Progress[]] = [Math.ceil((flags.cases - at) / formats.length), []];
  while (outcomes.length < count) await inScratchFolder((folder) => runChild(format, count, outcomes, folder));
  for (const [number, { fault }] of outcomes.entries()) if (fault) console.error(`${format}, case ${number}: ${fault}`);
  byFormat.set(format, outcomes);
}
const all: Progress[] = [...byFormat.values()].flat();
console.log(
  markdownTable([
    ["format", "cases", "results", "input errors", "other errors", "slowest", "peak memory"],
    ...[...byFormat].map(([format, outcomes]) => rowOf(format, outcomes)),
    rowOf("all", all),
  ]),
);
process.exitCode = Number(all.some(({ answer }) => answer === "other"));
