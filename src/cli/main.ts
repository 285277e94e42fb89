import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { codeOf, InputError, UnavailableError } from "../model/errors.js";
import { packagePath } from "../package-path.js";
import { notify } from "./terminal.js";

/** Only the command that is asked for is loaded, with the libraries that it needs. */
const COMMANDS: Record<string, () => Promise<{ register(program: Command): void }>> = {
  plan: () => import("./plan.js"),
  evaluate: () => import("./evaluate.js"),
  replan: () => import("./replan.js"),
  template: () => import("./template.js"),
  fleets: () => import("./fleets.js"),
  study: () => import("./study.js"),
  path: () => import("./path.js"),
  network: () => import("./network.js"),
  addresses: () => import("./addresses.js"),
  closures: () => import("./closures.js"),
  speeds: () => import("./speeds.js"),
  tolls: () => import("./tolls.js"),
  serve: () => import("./serve.js"),
  worker: () => import("./worker.js"),
  backup: () => import("./backup.js"),
  restore: () => import("./restore.js"),
  migrate: () => import("./migrate.js"),
  example: () => import("./example.js"),
};

async function main(): Promise<void> {
  const { version, description } = JSON.parse(readFileSync(packagePath("package.json"), "utf8"));
  const program = new Command("spits").description(description).version(version).exitOverride();
  const asked = process.argv[2];
  for (const name of Object.hasOwn(COMMANDS, asked) ? [asked] : Object.keys(COMMANDS))
    (await COMMANDS[name]()).register(program);
  try {
    await program.parseAsync();
  } finally {
    await (await import("./resources.js")).closeStore();
  }
}

function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  const isForeseen = error instanceof InputError || error instanceof UnavailableError;
  notify(`error: ${isForeseen ? error.message : error instanceof Error ? error.stack : error}`);
  return error instanceof InputError ? 2 : 1;
}

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error) => process.exit(codeOf(error) === "EPIPE" ? 0 : exitCodeFor(error)));
const exitCode: number = await main().then(() => 0, exitCodeFor);
// Work that a stopped server cut short, such as a download, does not keep the process alive.
process.stdout.write("", () => process.stderr.write("", () => process.exit(exitCode)));
