import type { Command } from "commander";
import { checkReadable } from "../formats/files.js";
import { profileLines } from "../formats/profiles-csv.js";
import { counted } from "../formats/text-table.js";
import type { ProfileKind } from "../roads/profile.js";
import { importProfiles, type ProfilesReport, storedProfiles } from "../upkeep/stored-profiles.js";
import { deliver, type OutputFlags, withOut, yields } from "./output.js";
import { withStore } from "./resources.js";
import { registerRevisions } from "./revisions.js";
import { warn, watchedSource } from "./terminal.js";

/** The subcommands that speeds and tolls have in common. */
export function registerProfiles(parent: Command, kind: ProfileKind): void {
  const load = parent
    .command("import")
    .description(`make a file the stored ${kind}`)
    .argument("<file>", `a ${kind} CSV`);
  yields(load, { txt: (report: ProfilesReport) => profilesText(kind, report) }, async (file: string) => {
    await checkReadable(file);
    return withStore((store) => importProfiles(store, kind, watchedSource(file), warn));
  });
  withOut(parent.command("export").description(`write the stored ${kind} as CSV`), ["csv"]).action(
    ({ out }: OutputFlags) =>
      withStore(async (store) => deliver(profileLines(await storedProfiles(store, kind), kind), out)),
  );
  registerRevisions(parent, kind);
}

export function profilesText(kind: ProfileKind, { revision, links, added, changed, removed }: ProfilesReport): string {
  return `Revision ${revision} of the ${kind} is in use, for ${counted(links, "link")}: ${added} added, ${changed} changed, ${removed} removed.\n`;
}
