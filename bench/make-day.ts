/** Prints a seeded, realistic day on any network, as a problem. */
import { Command } from "commander";
import { wholeFrom } from "../src/cli/flags.js";
import { sourceOf } from "../src/formats/files.js";
import { readNetworkFile } from "../src/upkeep/network-file.js";
import { dayOn } from "./days.js";

await new Command("bench/make-day.ts")
  .argument("<network>", "any network file")
  .argument("<orders>", "how many", wholeFrom(1))
  .argument("[seed]", "which day", wholeFrom(0), 1)
  .action(async (network: string, orders: number, seed: number) => {
    console.log(JSON.stringify(dayOn((await readNetworkFile(sourceOf(network))).graph, orders, seed)));
  })
  .parseAsync();
