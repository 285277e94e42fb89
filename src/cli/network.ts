import { setFlagsFromString } from "node:v8";
import type { Command } from "commander";
import { checkReadable, extensionOf } from "../formats/files.js";
import { importNetwork } from "../upkeep/import-network.js";
import { readNetworkFile } from "../upkeep/network-file.js";
import { exportNetwork } from "../upkeep/network-revisions.js";
import { type MappingFlags, mappingOf, wholeFrom, withMapping } from "./flags.js";
import { registerLink } from "./link.js";
import { importText, inspectionText } from "./network-text.js";
import { deliver, withOut, yields } from "./output.js";
import { withStore } from "./resources.js";
import { registerRevisions } from "./revisions.js";
import { showShare, watchedSource } from "./terminal.js";

interface ImportFlags extends MappingFlags {
  dryRun?: boolean;
  yes?: boolean;
  dropEdits?: boolean;
  skipAddresses?: boolean;
}

const FILE_HELP: string = "links CSV, NWB, OpenStreetMap, GeoJSON, GML, GeoPackage or shapefile; zipped or gzipped too";

export function register(program: Command): void {
  const network = program.command("network").description("inspect a road network, and maintain the stored one");

  const inspect = network
    .command("inspect")
    .description("read a file and report on it, without a database")
    .argument("<file>", FILE_HELP);
  yields(withMapping(inspect), { txt: inspectionText }, async (file: string, flags: MappingFlags) => {
    return (await readNetworkFile(watchedSource(file), mappingOf(flags))).report;
  });

  const load = network
    .command("import")
    .description("make a file the next revision, writing only what differs")
    .argument("<file>", FILE_HELP)
    .option("--dry-run", "show the difference and write nothing")
    .option("--yes", "confirm a release that removes more than a fifth of the links, or lies elsewhere")
    .option("--drop-edits", "forget the edits that were made by hand")
    .option("--skip-addresses", "do not import the addresses that the file has");
  yields(withMapping(load), { txt: importText }, async (file: string, flags: ImportFlags) => {
    await checkReadable(file);
    // V8 lets a heap grow up to fourfold between collections, which doubles the memory that a national import takes.
    setFlagsFromString("--heap-growing-percent=50");
    const options = {
      ...mappingOf(flags),
      dryRun: flags.dryRun,
      dropEdits: flags.dropEdits,
      skipAddresses: flags.skipAddresses,
      confirm: flags.yes,
      onWritten: showShare("Writing to Neo4j"),
    };
    return withStore((store) => importNetwork(store, watchedSource(file), options));
  });

  withOut(network.command("export").description("write the stored network as a links CSV or as GeoJSON"), [
    "csv",
    "geojson",
  ])
    .option("--revision <number>", "default: the current one", wholeFrom(1))
    .action(({ out, revision }: { out?: string; revision?: number }) =>
      withStore(async (store) =>
        deliver(await exportNetwork(store, extensionOf(out ?? "") === "geojson" ? "geojson" : "csv", revision), out),
      ),
    );

  registerRevisions(network, "network");
  registerLink(network);
}
