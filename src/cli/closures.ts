import { type Command, Option } from "commander";
import { textTable } from "../formats/text-table.js";
import { addClosure, type ClosureJson, listClosures, removeClosure } from "../upkeep/closures.js";
import { type OutputFlags, yields } from "./output.js";
import { withStore } from "./resources.js";

export function register(program: Command): void {
  const closures = program.command("closures").description("close links of the stored network for a while");
  yields(closures.command("list").description("list the closures"), { txt: closuresText }, () =>
    withStore(listClosures),
  );

  const add = closures
    .command("add")
    .description("close a link")
    .argument("<link>", "its id")
    .requiredOption("--start <moment>", "such as 2026-12-17T08:00, on the network's clock unless it has an offset")
    .requiredOption("--end <moment>", "the same")
    .addOption(new Option("--direction <direction>", "default: both").choices(["forward", "backward", "both"]))
    .option("--reason <text>", "for whoever reads the list");
  yields(
    add,
    { txt: (closure: ClosureJson) => closuresText([closure]) },
    (linkId: string, { json, out, ...fields }: OutputFlags) =>
      withStore((store) => addClosure(store, { linkId, ...fields })),
  );

  closures
    .command("remove")
    .description("lift a closure")
    .argument("<id>", "the closure's id")
    .action((id: string) => withStore((store) => removeClosure(store, id)));
}

function closuresText(closures: ClosureJson[]): string {
  if (closures.length === 0) return "There are no closures.\n";
  return textTable([
    ["id", "links", "direction", "start", "end", "reason"],
    ...closures.map(({ id, links, direction, start, end, reason }) => {
      const ids = [...new Set(links.map(({ linkId }) => linkId))].join(" ");
      return [id, ids || "none: its road is gone", direction, start, end, reason];
    }),
  ]);
}
