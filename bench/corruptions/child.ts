/** Runs a range of one format's cases, and tells its parent of each. */
import { loadIntactFiles, type Outcome, runCase } from "./cases.js";

export interface Progress extends Outcome {
  /** Of the whole process so far, so with its buffers. */
  peakMegabytes: number;
}

const [format, folder, ...numbers]: string[] = process.argv.slice(2);
const [seed, from, to]: number[] = numbers.map(Number);
const all = await loadIntactFiles();
const send = (message: Progress | "ready"): Promise<unknown> => new Promise((sent) => process.send?.(message, sent));

await send("ready");
for (let number = from; number < to; number++) {
  const outcome = await runCase(all, format, seed, number, folder);
  await send({ ...outcome, peakMegabytes: process.resourceUsage().maxRSS / 1024 });
}
