/** Standard output and `--out`: results. */
import { once } from "node:events";
import type { Command } from "commander";
import { checkWritable, extensionOf, inBlocks, writeText } from "../formats/files.js";
import { InputError } from "../model/errors.js";
import { clearProgress, notify } from "./terminal.js";

export interface OutputFlags {
  json?: boolean;
  out?: string;
}

type Text = Iterable<string> | AsyncIterable<string>;

/** How a result is written, by extension. JSON needs no entry, and `txt` is also what a terminal gets. */
export type Writers<Result> = { txt(result: Result): string } & Record<string, (result: Result) => Text>;

/** Adds `--out`, and checks it before the command does any work. */
export function withOut(command: Command, extensions: string[]): Command {
  const listed = extensions.map((extension) => `.${extension}`).join(", ");
  return command.option("--out <file>", `write the result to a file: ${listed}`).hook("preAction", async () => {
    const { out } = command.opts<OutputFlags>();
    if (out === undefined) return;
    if (!extensions.includes(extensionOf(out)))
      throw new InputError(`Cannot tell a format from the name ${out}. End it in one of ${listed}`);
    await checkWritable(out);
  });
}

/** Gives a command its action, and the flags that say where its result goes. It writes `ownFormats` by itself. */
export function yields<Result, Parameters extends unknown[]>(
  command: Command,
  writers: Writers<Result>,
  action: (...parameters: Parameters) => Promise<Result>,
  ownFormats: readonly string[] = [],
): void {
  withOut(command.option("--json", "print the result as JSON"), [
    "json",
    ...Object.keys(writers),
    ...ownFormats,
  ]).action(async (...parameters) => {
    const result = await action(...(parameters as Parameters));
    const { json, out } = command.opts<OutputFlags>();
    const written = (format: string): Text => {
      const text = format === "json" ? `${JSON.stringify(result, undefined, 2)}\n` : writers[format](result);
      return typeof text === "string" ? [text] : text;
    };
    if (out !== undefined && !ownFormats.includes(extensionOf(out))) await deliver(written(extensionOf(out)), out);
    await deliver(written(json ? "json" : "txt"));
  });
}

/** To a file if one is named, else to standard output. */
export async function deliver(text: Text, file?: string): Promise<void> {
  clearProgress();
  if (file !== undefined) {
    await writeText(file, text);
    notify(`Wrote ${file}`);
    return;
  }
  for await (const block of inBlocks(text)) if (!process.stdout.write(block)) await once(process.stdout, "drain");
}
