import type { z } from "zod";
import { InputError, messageOf } from "../model/errors.js";
import { validate } from "../model/validation.js";
import { readWholeText, type Source, sourceOf } from "./files.js";

/** Anything far deeper would overflow the stack on its way back out. */
const MOST_NESTING: number = 64;
const [QUOTE, BACKSLASH, LEFT_BRACKET, RIGHT_BRACKET, LEFT_BRACE, RIGHT_BRACE]: Buffer = Buffer.from('"\\[]{}');

function checkNesting(json: string, name: string): void {
  let depth = 0;
  let isInText = false;
  for (let at = 0; at < json.length; at++) {
    const byte = json.charCodeAt(at);
    if (byte === QUOTE) isInText = !isInText;
    else if (isInText) at += byte === BACKSLASH ? 1 : 0;
    else if (byte === RIGHT_BRACKET || byte === RIGHT_BRACE) depth--;
    else if ((byte === LEFT_BRACKET || byte === LEFT_BRACE) && ++depth > MOST_NESTING) {
      throw new InputError(`${name} is nested deeper than the limit of ${MOST_NESTING} levels`);
    }
  }
}

export function parseJson(text: string, name: string): unknown {
  checkNesting(text, name);
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = Number(/position (\d+)/.exec(messageOf(error))?.[1] ?? Number.NaN);
    const line = Number.isNaN(position) ? "" : ` at line ${text.slice(0, position).split("\n").length}`;
    throw new InputError(`${name} is not valid JSON${line}: ${messageOf(error).replace(/\s+/g, " ")}`);
  }
}

export async function readJson<T>(source: Source, schema: z.ZodType<T>): Promise<T> {
  const text = await readWholeText(source);
  return validate(schema, parseJson(text, source.name), source.name);
}

export function readJsonFile<T>(path: string, schema: z.ZodType<T>): Promise<T> {
  return readJson(sourceOf(path), schema);
}
