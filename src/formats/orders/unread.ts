/** Nothing in a list is passed over quietly. */
import { LOADS, REPEATABLE } from "../../model/column-meanings.js";
import { type Wording, wording } from "../../model/language.js";
import { cellText } from "../../model/order-list.js";
import { giveWay } from "../give-way.js";
import { guessOf, looksLike } from "./headers.js";
import type { SheetReader } from "./sheet-reader.js";

const LOOKS: Record<NonNullable<ReturnType<typeof looksLike>>, Wording> = {
  load: wording("a load", "een lading"),
  time: wording("a time", "een tijd"),
  date: wording("a date", "een datum"),
};
/** Where two columns have one of these meanings, a wrong choice gives a wrong plan. */
const DECISIVE: RegExp = /^(x|y|lon|lat|coordinates|address|street|postcode|town|date|service_minutes)$/;

/** Notes the rows and the columns that are not read. What a planner has chosen to ignore needs no word. */
export async function noteUnread(sheet: SheetReader): Promise<void> {
  const { columns, rows, content } = sheet.sheet;
  for (const { number } of rows.filter(({ isLeftOut }) => isLeftOut))
    sheet.warnOnce(
      wording("is hidden or struck out, and is left out", "is verborgen of doorgehaald, en is weggelaten"),
      number,
    );

  const harmless: string[] = [];
  for (const [column, { header, meaning, isChosen }] of columns.entries()) {
    await giveWay();
    const first = sheet.columnFor(meaning);
    if (first < column && !REPEATABLE.includes(meaning))
      sheet.remark(
        "fault",
        wording(
          `means the same as "${sheet.headerOf(first)}". Ignore one of the two`,
          `betekent hetzelfde als "${sheet.headerOf(first)}". Negeer een van de twee`,
        ),
        undefined,
        column,
      );
    const texts = meaning !== "ignore" || isChosen ? [] : sheet.cellsIn(column).map(cellText);
    if (texts.length === 0) continue;
    const guess = guessOf(header, content)?.meaning;
    const rival =
      guess && (DECISIVE.test(guess) || LOADS.includes(guess)) ? sheet.headerOf(sheet.columnFor(guess)) : "";
    const look = looksLike(header, texts);
    if (rival)
      sheet.remark(
        "warning",
        wording(
          `is not read, because "${rival}" is read in its place`,
          `wordt niet gelezen, omdat "${rival}" in plaats daarvan wordt gelezen`,
        ),
        undefined,
        column,
      );
    else if (look)
      sheet.remark(
        "warning",
        wording(
          `looks like ${LOOKS[look].en}, and is not read. If it counts, say what it means`,
          `lijkt op ${LOOKS[look].nl}, en wordt niet gelezen. Telt het mee, geef dan aan wat het betekent`,
        ),
        undefined,
        column,
      );
    else harmless.push(header || `${column + 1}`);
  }
  if (harmless.length > 0)
    sheet.remark(
      "warning",
      wording(`ignored the columns ${harmless.join(", ")}`, `de kolommen ${harmless.join(", ")} worden niet gelezen`),
    );
}
