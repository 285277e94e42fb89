import type { Command } from "commander";
import { readLinks } from "../formats/network/read-links.js";
import { profileLines } from "../formats/profiles-csv.js";
import type { Link } from "../roads/link.js";
import { simulateRushHours } from "../traffic/rush-hours.js";
import { simulateOnStoredLinks, storeSimulatedSpeeds } from "../upkeep/stored-profiles.js";
import { type MappingFlags, mappingOf, wholeFrom, withMapping } from "./flags.js";
import { deliver, type OutputFlags, withOut } from "./output.js";
import { profilesText, registerProfiles } from "./profiles.js";
import { withStore } from "./resources.js";
import { watchedSource } from "./terminal.js";
import { registerTraffic } from "./traffic.js";

interface SimulateFlags extends MappingFlags, OutputFlags {
  network?: string;
  seed: number;
}

export function register(program: Command): void {
  const speeds = program.command("speeds").description("make and maintain speeds by time of day");

  withOut(withMapping(speeds.command("simulate")), ["csv"])
    .description("the thesis' rush hours on weekdays: stored, or with --network or --out as a speeds CSV")
    .option("--network <file>", "for this network instead of the stored one")
    .option("--seed <number>", "picks how badly each link is hit", wholeFrom(-(2 ** 53)), 1)
    .option("--json", "print the report on stored speeds as JSON")
    .action(simulate);

  registerTraffic(speeds);
  registerProfiles(speeds, "speeds");
}

async function simulate(flags: SimulateFlags): Promise<void> {
  const { network, seed, out } = flags;
  if (network !== undefined) {
    const links: Link[] = [];
    await readLinks(watchedSource(network), mappingOf(flags), (link) => links.push({ ...link, geometry: [] }));
    await deliver(profileLines(simulateRushHours(links, seed), "speeds"), out);
  } else if (out !== undefined) {
    await deliver(profileLines(await withStore((store) => simulateOnStoredLinks(store, seed)), "speeds"), out);
  } else {
    const report = await withStore((store) => storeSimulatedSpeeds(store, seed));
    await deliver([flags.json ? `${JSON.stringify(report, undefined, 2)}\n` : profilesText("speeds", report)]);
  }
}
