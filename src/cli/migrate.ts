import type { Command } from "commander";
import { yields } from "./output.js";
import { withStore } from "./resources.js";

export function register(program: Command): void {
  yields(
    program.command("migrate").description("bring the database up to date, as every command that uses it also does"),
    {
      txt: ({ applied }: { applied: string[] }) =>
        `${applied.map((file) => `Applied ${file}\n`).join("")}The database is up to date.\n`,
    },
    () => withStore(async (store) => ({ applied: store.migrated })),
  );
}
