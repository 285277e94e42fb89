/** One case: a seed picks an intact file and damages it, and the file's reader answers. */
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { InputError } from "../../src/model/errors.js";
import { packagePath } from "../../src/package-path.js";
import { Random, seedOf } from "../../src/util/random.js";
import { corrupted } from "./packings.js";
import { type Kind, READ_AS } from "./read-as.js";

export interface Intact {
  format: string;
  kind: Kind;
  /** By name. The first is the one that is read, and the others lie beside it. */
  files: Record<string, Buffer>;
}

export interface Outcome {
  answer: "result" | "input error" | "other";
  milliseconds: number;
  /** What is wrong with any other answer. */
  fault?: string;
}

/** A message that quotes more of a file than this is no longer clear. */
const LONGEST_MESSAGE: number = 20_000;

/** The tests' makers have no types, so they are loaded at run time. */
export async function loadIntactFiles(): Promise<Intact[]> {
  const makers: { intactFiles(): Promise<Intact[]> } = await import(
    pathToFileURL(packagePath("test", "support", "intact-files.ts")).href
  );
  return makers.intactFiles();
}

/** Its files stay in `folder` until the next case. */
export function runCase(all: Intact[], format: string, seed: number, number: number, folder: string): Promise<Outcome> {
  const random = new Random(seedOf(`${format} ${seed} ${number}`));
  const { kind, files } = random.pick(all.filter((intact) => intact.format === format));
  const name = random.pick(Object.keys(files).filter((each) => each !== "sites.xml"));
  return answerTo({ kind, files: { ...files, [name]: corrupted(files[name], random, folder) } }, folder);
}

export async function answerTo({ kind, files }: Omit<Intact, "format">, folder: string): Promise<Outcome> {
  const own = join(folder, "case");
  rmSync(own, { recursive: true, force: true });
  mkdirSync(own);
  for (const [name, bytes] of Object.entries(files)) writeFileSync(join(own, name), bytes);
  const sources = Object.keys(files).map((name) => ({ name, path: join(own, name) }));
  const startedAt = performance.now();
  const outcome = await READ_AS[kind](...sources).then(
    (): Omit<Outcome, "milliseconds"> => ({ answer: "result" }),
    (error: unknown) => judged(error, sources[0].name.split(".")[0]),
  );
  return { ...outcome, milliseconds: performance.now() - startedAt };
}

function judged(error: unknown, stem: string): Omit<Outcome, "milliseconds"> {
  if (!(error instanceof InputError))
    return {
      answer: "other",
      fault: String((error as Error).stack ?? error)
        .split("\n", 4)
        .map((line) => line.slice(0, 200))
        .join("\n"),
    };
  const fault = !error.message.includes(stem)
    ? "names no file"
    : error.message.length > LONGEST_MESSAGE && "is too long";
  return fault
    ? { answer: "other", fault: `The message ${fault}: ${error.message.slice(0, 200)}` }
    : { answer: "input error" };
}
