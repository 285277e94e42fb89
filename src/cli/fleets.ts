import type { Command } from "commander";
import { sourceOf } from "../formats/files.js";
import { readFleetFile } from "../formats/fleet-file.js";
import { textTable } from "../formats/text-table.js";
import type { Fleet } from "../model/fleet.js";
import { loadText } from "../model/stop-text.js";
import type { SavedFleet } from "../store/fleets.js";
import { removeFleet, savedFleet, saveFleet } from "../upkeep/fleets.js";
import { yields } from "./output.js";
import { withStore } from "./resources.js";
import { warn } from "./terminal.js";

export function register(program: Command): void {
  const fleets = program.command("fleets").description("keep depots and vehicles that serve day after day");
  const save = fleets
    .command("save")
    .description("save a fleet, in place of any of that name")
    .argument("<name>", "what to give to --fleet")
    .argument("<file>", "JSON, or a spreadsheet with a sheet of vehicles and one of depots");
  yields(save, { txt: fleetText }, async (name: string, file: string) => {
    const fleet = await readFleetFile(sourceOf(file), warn);
    return withStore((store) => saveFleet(store, name, fleet));
  });
  yields(fleets.command("list").description("list the saved fleets"), { txt: listText }, () =>
    withStore((store) => store.fleets.list()),
  );
  yields(fleets.command("show").description("show one").argument("<name>"), { txt: fleetText }, (name: string) =>
    withStore((store) => savedFleet(store, name)),
  );
  fleets
    .command("remove")
    .description("remove one")
    .argument("<name>")
    .action((name: string) => withStore((store) => removeFleet(store, name)));
}

function listText(fleets: SavedFleet[]): string {
  if (fleets.length === 0) return "No fleet has been saved.\n";
  return textTable([["name", "saved"], ...fleets.map(({ name, savedAt }) => [name, savedAt.slice(0, 10)])]);
}

function fleetText({ vehicles, depots = [], units }: Fleet): string {
  return textTable([
    ["vehicles", "count", "capacity", "depot", "shift"],
    ...vehicles.map(({ id, names, count = names?.length, capacity, depot = depots[0]?.id ?? "", shift }) => [
      names?.join(", ") ?? String(id),
      String(count ?? "any"),
      capacity === undefined ? "any" : loadText([capacity].flat(), units),
      String(depot),
      shift?.join("-") ?? "",
    ]),
  ]);
}
