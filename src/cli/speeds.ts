import type { Command } from "commander";
import { checkReadable } from "../formats/files.js";
import { readLinks } from "../formats/network/read-links.js";
import { speedLines } from "../formats/speeds-csv.js";
import { counted } from "../formats/text-table.js";
import type { Link } from "../roads/link.js";
import { simulateRushHours } from "../traffic/rush-hours.js";
import { importSpeeds, type SpeedsReport, simulateOnStoredLinks, storedSpeeds, storeSimulatedSpeeds } from "../upkeep/stored-speeds.js";
import { type MappingFlags, mappingOf, wholeFrom, withMapping } from "./flags.js";
import { deliver, type OutputFlags, withOut, yields } from "./output.js";
import { withStore } from "./resources.js";
import { registerRevisions } from "./revisions.js";
import { warn, watchedSource } from "./terminal.js";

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

  const load = speeds.command("import").description("make a speeds CSV the stored speeds").argument("<file>", "a speeds CSV");
  yields(load, { txt: speedsText }, async (file: string) => {
    await checkReadable(file);
    return withStore((store) => importSpeeds(store, watchedSource(file), warn));
  });

  withOut(speeds.command("export").description("write the stored speeds as a speeds CSV"), ["csv"]).action(({ out }: OutputFlags) =>
    withStore(async (store) => deliver(speedLines(await storedSpeeds(store)), out)),
  );
  registerRevisions(speeds, "speeds");
}

async function simulate(flags: SimulateFlags): Promise<void> {
  const { network, seed, out } = flags;
  if (network !== undefined) {
    const links: Link[] = [];
    await readLinks(watchedSource(network), mappingOf(flags), (link) => links.push({ ...link, geometry: [] }));
    await deliver(speedLines(simulateRushHours(links, seed)), out);
  } else if (out !== undefined) {
    await deliver(speedLines(await withStore((store) => simulateOnStoredLinks(store, seed))), out);
  } else {
    const report = await withStore((store) => storeSimulatedSpeeds(store, seed));
    await deliver([flags.json ? `${JSON.stringify(report, undefined, 2)}\n` : speedsText(report)]);
  }
}

export function speedsText({ revision, links, added, changed, removed }: SpeedsReport): string {
  return `Speeds revision ${revision} is in use, for ${counted(links, "link")}: ${added} added, ${changed} changed, ${removed} removed.\n`;
}
