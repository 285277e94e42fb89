/** JSON is measured before it is parsed, and a large file is parsed on another thread, so that a server goes on answering. */
import { stat } from "node:fs/promises";
import type { Piscina } from "piscina";
import type { z } from "zod";
import { InputError } from "../../model/errors.js";
import { validate } from "../../model/validation.js";
import { packagePath } from "../../package-path.js";
import { readText, readWholeText, type Source, sourceOf } from "../files.js";
import { JSON_LIMITS, JsonGauge } from "./gauge.js";
import { joinPieces } from "./pieces.js";
import { parseSyntax } from "./syntax.js";
import type { Parsed } from "./thread.js";

/** Up to this many characters are parsed before a thread would have started. */
export const SMALL_JSON: number = 2 ** 19;

let parsers: Piscina<Source, Parsed> | undefined;

export function parseJson(text: string, name: string, limits: typeof JSON_LIMITS = JSON_LIMITS): unknown {
  new JsonGauge(name, limits).feed(text);
  return parseSyntax(text, name);
}

async function parseOnThread({ path, name, mostBytes }: Source): Promise<unknown> {
  const { Piscina } = await import("piscina");
  parsers ??= new Piscina({
    filename: packagePath("dist", "formats", "json", "thread.js"),
    minThreads: 0,
    maxThreads: 2,
    idleTimeout: 1000,
    execArgv: ["--no-experimental-require-module"],
    atomics: "disabled",
  });
  const parsed = await parsers.run({ path, name, mostBytes });
  if ("fault" in parsed) throw new InputError(parsed.fault);
  return joinPieces(parsed.pieces);
}

export async function readJsonValue(source: Source): Promise<unknown> {
  // A pipe can be read only once.
  if (!(await isFile(source))) return parseJson(await readWholeText(source), source.name);
  const gauge = new JsonGauge(source.name);
  let text = "";
  for await (const chunk of readText(source)) {
    gauge.feed(chunk);
    if (gauge.characters <= SMALL_JSON) text += chunk;
  }
  if (gauge.characters <= SMALL_JSON) return parseSyntax(text, source.name);
  source.admit?.(gauge);
  return parseOnThread(source);
}

/** For a file that may be JSON or some other text, which shows at its start. */
export async function readIfJson(
  source: Source,
): Promise<{ json: unknown } | { start: string; wholeText(): Promise<string> }> {
  const isPipe = !(await isFile(source));
  const start = isPipe ? await readWholeText(source) : await firstTextOf(source);
  if (!/^\s*[{[]/.test(start)) return { start, wholeText: async () => (isPipe ? start : readWholeText(source)) };
  return { json: isPipe ? parseJson(start, source.name) : await readJsonValue(source) };
}

async function firstTextOf(source: Source): Promise<string> {
  for await (const chunk of readText(source)) if (/\S/.test(chunk)) return chunk;
  return "";
}

async function isFile({ path }: Source): Promise<boolean> {
  return (await stat(path).catch(() => undefined))?.isFile() ?? false;
}

export async function readJson<T>(source: Source, schema: z.ZodType<T>): Promise<T> {
  return validate(schema, await readJsonValue(source), source.name);
}

/** For a plan or an update that a command is given. A plan that Spits wrote may have any number of values. */
export async function readJsonFile<T>(path: string, schema: z.ZodType<T>): Promise<T> {
  const text = await readWholeText(sourceOf(path));
  const limits = { ...JSON_LIMITS, entries: Infinity, values: Infinity, unusualKeys: Infinity, text: Infinity };
  return validate(schema, parseJson(text, path, limits), path);
}
