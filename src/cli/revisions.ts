import type { Command } from "commander";
import { textTable } from "../formats/text-table.js";
import { formatInstant } from "../model/time.js";
import type { Revision, RevisionKind } from "../store/revisions.js";
import { pruneRevisions } from "../upkeep/network-revisions.js";
import { type RolledBack, rollBack } from "../upkeep/roll-back.js";
import { wholeFrom } from "./flags.js";
import { yields } from "./output.js";
import { withStore } from "./resources.js";

/** The subcommands that the network, its speeds and its tolls have in common. */
export function registerRevisions(parent: Command, kind: RevisionKind): void {
  let timeZone = "UTC";
  yields(
    parent.command("history").description("list the revisions"),
    { txt: (history: Revision[]) => historyText(history, timeZone) },
    () =>
      withStore(async ({ revisions }) => {
        ({ timeZone } = await revisions.locale());
        return revisions.history(kind);
      }),
  );
  yields(
    parent
      .command("rollback")
      .description("put another revision to use")
      .argument("[revision]", "default: the one before the current", wholeFrom(1)),
    {
      txt: ({ from, to, warnings = [] }: RolledBack) =>
        `${warnings.map((warning) => `Warning: ${warning}\n`).join("")}Revision ${to} of the ${kind} is in use, in place of ${from}.\n`,
    },
    (revision: number | undefined) => withStore((store) => rollBack(store, kind, revision)),
  );
  yields(
    parent
      .command("prune")
      .description("delete old revisions for good")
      .option("--keep <count>", "the newest to keep, besides the current", wholeFrom(1), 3),
    {
      txt: ({ pruned }: { pruned: number[] }) =>
        pruned.length > 0 ? `Deleted revisions: ${pruned.join(", ")}.\n` : "There is nothing to prune.\n",
    },
    async ({ keep }: { keep: number }) => ({ pruned: await withStore((store) => pruneRevisions(store, kind, keep)) }),
  );
}

function historyText(history: Revision[], timeZone: string): string {
  if (history.length === 0) return "There are no revisions yet.\n";
  const rows = history.map(({ number, isCurrent, createdAt, links, added, changed, removed, source }) => [
    `${isCurrent ? "* " : ""}${number}`,
    formatInstant(Math.floor(Date.parse(createdAt) / 1000), timeZone)
      .slice(0, 16)
      .replace("T", " "),
    ...[links, added, changed, removed].map((count) => count.toLocaleString("en")),
    source,
  ]);
  return textTable([["revision", "made", "links", "added", "changed", "removed", "source"], ...rows], [0, 2, 3, 4, 5]);
}
