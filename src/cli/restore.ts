import type { Command } from "commander";
import { checkBackup } from "../formats/backup-file.js";
import { restore } from "../store/backup/restore.js";
import { type BackupReport, contentsText } from "./backup-text.js";
import { yields } from "./output.js";
import { withStore } from "./resources.js";

export function register(program: Command): void {
  const command = program
    .command("restore")
    .description("fill an empty database from a backup")
    .argument("<file>", 'one that "spits backup" wrote');
  yields(command, { txt: (report: BackupReport) => contentsText("Restored", report) }, async (file: string) => {
    const head = await checkBackup(file);
    return withStore(async ({ database }) => ({ file, counts: await restore(database, file, head) }));
  });
}
