/** Starts the command line of the checkout in the first argument, and has it print its commands instead of running one. */
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Argument, Command, Option } from "commander";
import type { CommandRecord, ValueRecord } from "./commands.js";

const SAMPLES: string[] = [
  ...["-1", "0", "0.5", "1", "2", "100", "3600", "1000000"],
  ...["2025-03-13", "08:00", "1.2,0.8", "92000,434000", "junction:a", "LINESTRING (92000 434000, 92100 434050)"],
];

function valueRecord(input: Argument | Option, isRequired: boolean): ValueRecord {
  const isAccepted = (sample: string): boolean => {
    try {
      input.parseArg?.(sample, input.defaultValue);
      return true;
    } catch {
      return false;
    }
  };
  return {
    isRequired,
    isVariadic: input.variadic,
    choices: input.argChoices,
    accepts: input.parseArg && !input.argChoices ? SAMPLES.filter(isAccepted) : undefined,
    default: input.defaultValue,
  };
}

function describe(command: Command, parent: string): [string, CommandRecord][] {
  const record: CommandRecord = {
    arguments: command.registeredArguments.map((each) => ({ name: each.name(), ...valueRecord(each, each.required) })),
    flags: command.options.map((flag) => ({
      names: [flag.long, flag.short].filter((name) => name !== undefined),
      value: flag.required ? "required" : flag.optional ? "optional" : "none",
      ...valueRecord(flag, flag.mandatory),
    })),
  };
  return [command.name(), ...command.aliases()].flatMap((name) => [
    [parent + name, record],
    ...command.commands.flatMap((child) => describe(child, `${parent}${name} `)),
  ]);
}

const entry: string = join(process.argv[2], "bin", "spits.js");
const commander: typeof import("commander") = createRequire(entry)("commander");
commander.Command.prototype.parseAsync = async function (this: Command): Promise<Command> {
  console.log(JSON.stringify(Object.fromEntries(describe(this, ""))));
  return this;
};
await import(pathToFileURL(entry).href);
