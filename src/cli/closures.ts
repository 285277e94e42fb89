import { type Command, Option } from "commander";
import { checkReadable } from "../formats/files.js";
import { textTable } from "../formats/text-table.js";
import { addClosure, type ClosureJson, listClosures, removeClosure } from "../upkeep/closures.js";
import { importClosures } from "../upkeep/traffic/ingest.js";
import { type SituationReport, situationSummary } from "../upkeep/traffic/situations.js";
import { type OutputFlags, yields } from "./output.js";
import { withStore } from "./resources.js";
import { watchedSource } from "./terminal.js";

const LINKS_LISTED: number = 4;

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

  const importing = closures
    .command("import")
    .description("add, change and end closures as NDW's situation publications say")
    .argument("<files...>", "DATEX II, version 2 or 3")
    .option("--source <name>", "the series that the files are of: a snapshot ends what it lacks of that series");
  yields(importing, { txt: importText }, async (files: string[], { source }: { source?: string }) => {
    await Promise.all(files.map(checkReadable));
    return withStore((store) => importClosures(store, files.map(watchedSource), source));
  });

  closures
    .command("remove")
    .description("lift a closure")
    .argument("<id>", "the closure's id")
    .action((id: string) => withStore((store) => removeClosure(store, id)));
}

function importText(report: SituationReport): string {
  const unplaced = report.unplaced.length > 0 ? `on no link: ${report.unplaced.join(", ")}\n` : "";
  return `${situationSummary(report).replaceAll("; ", "\n")}\n${unplaced}`;
}

function closuresText(closures: ClosureJson[]): string {
  if (closures.length === 0) return "There are no closures.\n";
  return textTable([
    ["id", "links", "direction", "start", "end", "reason"],
    ...closures.map(({ id, links, direction, start, end, isOpenEnded, reason }) => {
      const all = [...new Set(links.map(({ linkId }) => linkId))];
      const ids = all.length > LINKS_LISTED ? `${all[0]} and ${all.length - 1} more` : all.join(" ");
      return [id, ids || "none: its road is gone", direction, start, isOpenEnded ? "further notice" : end, reason];
    }),
  ]);
}
