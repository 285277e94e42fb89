import { InputError, messageOf } from "../../model/errors.js";

/** `JSON.parse`, with an error that names the line. */
export function parseSyntax(text: string, name: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = Number(/position (\d+)/.exec(messageOf(error))?.[1] ?? Number.NaN);
    const line = Number.isNaN(position) ? "" : ` at line ${lineAt(text, position)}`;
    throw new InputError(`${name} is not valid JSON${line}: ${messageOf(error).replace(/\s+/g, " ")}`);
  }
}

function lineAt(text: string, position: number): number {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < position; at = text.indexOf("\n", at + 1)) line++;
  return line;
}
