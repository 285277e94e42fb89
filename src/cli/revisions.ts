import type { Command } from "commander";
import { textTable } from "../formats/text-table.js";
import { formatInstant } from "../model/time.js";
import type { Revision, RevisionKind } from "../store/revisions.js";
import { rollBack } from "../upkeep/network-revisions.js";
import { wholeFrom } from "./flags.js";
import { yields } from "./output.js";
import { withStore } from "./resources.js";

/** The subcommands that the network, its speeds and its tolls have in common. */
export function registerRevisions(parent: Command, kind: RevisionKind): void {
  yields(parent.command("history").description("list the revisions"), { txt: historyText }, () =>
    withStore((store) => store.revisions.history(kind)),
  );
  yields(
    parent
      .command("rollback")
      .description("put another revision to use")
      .argument("[revision]", "default: the one before the current", wholeFrom(1)),
    {
      txt: ({ from, to }: { from: number; to: number }) =>
        `Revision ${to} of the ${kind} is in use, in place of ${from}.\n`,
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
    async ({ keep }: { keep: number }) => ({ pruned: await withStore((store) => store.revisions.prune(kind, keep)) }),
  );
}

function historyText(history: Revision[]): string {
  if (history.length === 0) return "There are no revisions yet.\n";
  const rows = history.map(({ number, isCurrent, createdAt, links, added, changed, removed, source }) => [
    `${isCurrent ? "* " : ""}${number}`,
    formatInstant(Math.floor(Date.parse(createdAt) / 1000))
      .slice(0, 16)
      .replace("T", " "),
    ...[links, added, changed, removed].map((count) => count.toLocaleString("en")),
    source,
  ]);
  return textTable([["revision", "made", "links", "added", "changed", "removed", "source"], ...rows], [0, 2, 3, 4, 5]);
}
