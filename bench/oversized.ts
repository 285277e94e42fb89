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

type Trial = OversizedFile & Refusal;

function trialOf(file: OversizedFile): Promise<Trial> {
  return inScratchFolder(async (folder) => {
    const path = join(folder, "upload");
    await writeFile(path, file.make());
    const script = packagePath("bench", "oversized", "child.ts");
    const child = new Started(process.execPath, [
      ...process.execArgv,
      "--max-old-space-size=1024",
      script,
      file.kind,
      path,
    ]);
    if ((await child.ended) !== 0) throw new Error(`${file.name} ended its reader: ${child.stderr}`);
    const refusal: Refusal = JSON.parse(child.stdout);
    const fault = file.refusal.test(refusal.message)
      ? ""
      : `, NOT REFUSED AS EXPECTED: ${refusal.message.slice(0, 200)}${child.stderr}`;
    if (fault) process.exitCode = 1;
    console.error(
      `${file.kind}, ${file.name}: ${inSeconds(refusal.seconds)}, held ${Math.round(refusal.heldMilliseconds)} ms${fault}`,
    );
    return { ...file, ...refusal };
  });
}

const wanted: RegExp = new RegExp(process.argv[2] ?? "");
const trials: Trial[] = [];
for (const file of OVERSIZED_FILES.filter(({ kind, name }) => wanted.test(`${kind}, ${name}`)))
  trials.push(await trialOf(file));
console.log(
  markdownTable([
    ["upload", "files", "refused", "slowest", "event loop held", "peak memory"],
    ...[...groupBy(trials, ({ kind }) => kind)].map(([kind, own]) => {
      const most = (key: Exclude<keyof Refusal, "message">): number => Math.max(...own.map((trial) => trial[key]));
      const refused = own.filter(({ refusal, message }) => refusal.test(message)).length;
      return [
        kind,
        own.length,
        refused,
        inSeconds(most("seconds")),
        `${Math.round(most("heldMilliseconds"))} ms`,
        `${Math.round(most("peakMegabytes"))} MB`,
      ];
    }),
  ]),
);
