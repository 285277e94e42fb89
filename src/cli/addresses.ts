import { setFlagsFromString } from "node:v8";
import type { Command } from "commander";
import { checkReadable } from "../formats/files.js";
import { parseLocation } from "../formats/location-text.js";
import { counted, textTable } from "../formats/text-table.js";
import { type AddressAnswer, answerOf, type Finding } from "../model/address.js";
import { InputError } from "../model/errors.js";
import { RD } from "../model/locale.js";
import type { StoredList } from "../store/addresses.js";
import {
  type AddressReport,
  correctAddress,
  importAddresses,
  removeAddressList,
  removeCorrection,
  searchInFiles,
  searchInStore,
} from "../upkeep/addresses.js";
import { addressCounts } from "./network-text.js";
import { yields } from "./output.js";
import { type RoadFlags, withRoadFlags, withRoads, withStore } from "./resources.js";
import { warn, watchedSource } from "./terminal.js";

export function register(program: Command): void {
  const addresses = program.command("addresses").description("import addresses, and look them up");

  const load = addresses
    .command("import")
    .description("store each file as a list of addresses, in place of any list of that name")
    .argument("<files...>", "BAG, OpenStreetMap, NWB, GeoNames' postcodes, or any table or map file with addresses")
    .option("--name <name>", "for the list (default: the file's name)")
    .option("--crs <system>", "of metres that the file does not declare (default: the network's)");
  yields(load, { txt: importsText }, importFiles);

  const find = addresses
    .command("find")
    .description("say where an address is, and how exactly")
    .argument("<text...>", "as people write it");
  yields(withRoadFlags(find), { txt: answerText }, async (words: string[], flags: RoadFlags) => {
    const finding = await findText(words.join(" "), flags);
    if ("fault" in finding) throw new InputError(finding.fault.en);
    if (finding.warning) warn(finding.warning.en);
    return answerOf(finding, "en");
  });

  yields(addresses.command("list").description("list the imported lists, the newest first"), { txt: listsText }, () =>
    withStore((store) => store.addresses.lists()),
  );
  addresses
    .command("remove")
    .description("remove a list")
    .argument("<name>", "the list's name")
    .action((name: string) => withStore((store) => removeAddressList(store, name)));

  addresses
    .command("correct")
    .description("remember where an address really is or, without a location, forget that")
    .argument("<text>", "the address, in quotes")
    .argument("[location]", "x,y or lon,lat")
    .action((address: string, place: string | undefined) =>
      withStore(async (store) => {
        if (place === undefined) return removeCorrection(store, address);
        await correctAddress(store, {
          address,
          location: parseLocation(place, "location", (await store.revisions.locale()).crs),
        });
      }),
    );
}

async function importFiles(files: string[], { name, crs }: { name?: string; crs?: string }): Promise<AddressReport[]> {
  if (name !== undefined && files.length > 1)
    throw new InputError("--name is for one list. Import the files one by one");
  for (const file of files) await checkReadable(file);
  // As for a network: V8 would let the heap grow to twice what a whole country needs.
  setFlagsFromString("--heap-growing-percent=50");
  return withStore(async (store) => {
    const reports: AddressReport[] = [];
    for (const file of files) reports.push(await importAddresses(store, watchedSource(file), { name, crs }));
    return reports;
  });
}

/** Files of addresses can be searched without a network. */
async function findText(text: string, flags: RoadFlags): Promise<Finding> {
  const search =
    flags.network !== undefined
      ? await withRoads(flags, async (roads) => (await roads()).findAddresses)
      : flags.addresses
        ? searchInFiles(flags.addresses.map(watchedSource), flags.crs ?? RD)
        : await withStore(searchInStore);
  return (await search([text]))[0];
}

function importsText(reports: AddressReport[]): string {
  return reports
    .flatMap(({ skipped, ...report }) => [
      `${report.name}: ${addressCounts(report)}\n`,
      ...Object.entries(skipped).map(([reason, count]) => `  skipped ${counted(count, "row")}: ${reason}\n`),
    ])
    .join("");
}

function answerText({ items }: AddressAnswer): string {
  return textTable([
    ["address", "match", "x", "y", "lon", "lat"],
    ...items.map(({ text, match, estimated, corrected, x, y, lon, lat }) => [
      text,
      `${match}${estimated ? ", estimated" : ""}${corrected ? ", corrected" : ""}`,
      ...[x, y, lon, lat].map(String),
    ]),
  ]);
}

function listsText(lists: StoredList[]): string {
  if (lists.length === 0) return "No addresses have been imported.\n";
  return textTable([
    ["name", "file", "imported", "holds"],
    ...lists.map((list) => [list.name, list.source, list.importedAt.slice(0, 10), addressCounts(list)]),
  ]);
}
