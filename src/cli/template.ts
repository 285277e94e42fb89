import type { Command } from "commander";
import { writeText } from "../formats/files.js";
import { templateWorkbook } from "../formats/orders/template.js";
import type { Language } from "../model/language.js";
import { languageOption } from "./flags.js";
import { withOut } from "./output.js";
import { notify } from "./terminal.js";

export function register(program: Command): void {
  withOut(
    program.command("template").description("write a workbook to fill in, with sheets for orders, vehicles and depots"),
    ["xlsx"],
  )
    .addOption(languageOption("of its headers"))
    .action(async ({ out = "spits-template.xlsx", language = "en" }: { out?: string; language?: Language }) => {
      await writeText(out, templateWorkbook(language));
      notify(`Wrote ${out}`);
    });
}
