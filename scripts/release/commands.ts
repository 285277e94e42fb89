import { execFileSync } from "node:child_process";
import { packagePath } from "../../src/package-path.js";

/** What an argument and a flag have in common. */
export interface ValueRecord {
  isRequired: boolean;
  isVariadic: boolean;
  choices?: string[];
  /** Where a function checks the value: which of a fixed list of samples it takes. */
  accepts?: string[];
  default?: unknown;
}

export interface FlagRecord extends ValueRecord {
  names: string[];
  value: "none" | "optional" | "required";
}

export interface CommandRecord {
  arguments: (ValueRecord & { name: string })[];
  flags: FlagRecord[];
}

/** The commands of a built checkout, by their full names, such as "spits network import". */
export function commandsOf(checkout: string): Record<string, CommandRecord> {
  const printer = packagePath("scripts", "release", "print-commands.ts");
  return JSON.parse(
    execFileSync(process.execPath, ["--import", "tsx", printer, checkout], { cwd: packagePath(), encoding: "utf8" }),
  );
}
