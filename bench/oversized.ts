/** Gives each oversized file to its reader, in a process with a heap of 1 GB. An argument picks files by kind and name. */
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { inScratchFolder } from "../src/formats/files.js";
import { packagePath } from "../src/package-path.js";
import { groupBy } from "../src/util/arrays.js";
import type { Refusal } from "./oversized/child.js";
import { OVERSIZED_FILES, type OversizedFile } from "./oversized-files.js";
import { Started } from "./processes.js";
import { inSeconds, markdownTable } from "./table.js";

async function refusalsOf(kind: string, files: OversizedFile[], folder: string): Promise<Refusal[]> {
  const paths = files.map((_, at) => join(folder, `upload-${at}`));
  for (const [at, file] of files.entries()) await writeFile(paths[at], file.make());
  const script = packagePath("bench", "oversized", "child.ts");
  const child = new Started(process.execPath, [
    ...process.execArgv,
    "--max-old-space-size=1024",
    script,
    kind,
    ...paths,
  ]);
  const code = await child.ended;
  const refusals: Refusal[] = (child.stdout.match(/.+/g) ?? []).map((line) => JSON.parse(line));
  if (code !== 0) throw new Error(`${files[refusals.length].name} ended its reader: ${child.stderr}`);
  return refusals;
}

const wanted: RegExp = new RegExp(process.argv[2] ?? "");
const chosen: OversizedFile[] = OVERSIZED_FILES.filter(({ kind, name }) => wanted.test(`${kind}, ${name}`));
const rows: (string | number)[][] = [["upload", "files", "refused", "slowest", "event loop held", "peak memory"]];
for (const [kind, files] of groupBy(chosen, (file) => file.kind)) {
  const refusals = await inScratchFolder((folder) => refusalsOf(kind, files, folder));
  const areRefused = refusals.map(({ isInputError, message }, at) => isInputError && files[at].refusal.test(message));
  for (const [at, { milliseconds, heldMilliseconds, message }] of refusals.entries()) {
    const times = `${inSeconds(milliseconds / 1000)}, held ${Math.round(heldMilliseconds)} ms`;
    console.error(`${kind}, ${files[at].name}: ${times}${areRefused[at] ? "" : `, NOT AS EXPECTED: ${message}`}`);
  }
  if (areRefused.includes(false)) process.exitCode = 1;
  const most = (key: "milliseconds" | "heldMilliseconds" | "peakMegabytes"): number =>
    Math.round(Math.max(...refusals.map((each) => each[key])));
  const refused = areRefused.filter(Boolean).length;
  rows.push([
    kind,
    files.length,
    refused,
    inSeconds(most("milliseconds") / 1000),
    `${most("heldMilliseconds")} ms`,
    `${most("peakMegabytes")} MB`,
  ]);
}
console.log(markdownTable(rows));
