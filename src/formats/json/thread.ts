import { InputError } from "../../model/errors.js";
import { readWholeText, type Source } from "../files.js";
import { piecesOf } from "./pieces.js";
import { parseSyntax } from "./syntax.js";

export type Parsed = { pieces: Uint8Array[] } | { fault: string };

/** The entry point of a thread that parses a large file. */
export default async function parseFile(source: Source): Promise<Parsed> {
  try {
    return { pieces: piecesOf(parseSyntax(await readWholeText(source), source.name)) };
  } catch (error) {
    if (error instanceof InputError) return { fault: error.message };
    throw error;
  }
}
