import type { Command } from "commander";
import { checkWritable } from "../formats/files.js";
import { backUp } from "../store/backup/back-up.js";
import { type BackupReport, contentsText } from "./backup-text.js";
import { yields } from "./output.js";
import { withStore } from "./resources.js";

export function register(program: Command): void {
  const command = program
    .command("backup")
    .description("write all that is stored to one file, also while servers run")
    .argument("<file>", "such as spits.jsonl.gz. It is compressed if its name ends in .gz");
  yields(command, { txt: (report: BackupReport) => contentsText("Wrote", report) }, async (file: string) => {
    await checkWritable(file);
    return withStore(async ({ connection, revisions }) => {
      // This refuses a store that is only partly restored.
      await revisions.state();
      return { file, counts: await backUp(connection, file) };
    });
  });
}
