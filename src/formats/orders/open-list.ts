/** Opens an office's file: which sheets hold orders, depots and vehicles, where their headers are, and what those mean. */
import { MEANINGS, type Meaning, meaningsOf, type SheetContent } from "../../model/column-meanings.js";
import { InputError } from "../../model/errors.js";
import { LIMITS } from "../../model/limits.js";
import { type Cell, type ColumnLayout, cellText, type ListSheet, type OrderList } from "../../model/order-list.js";
import { suggestion } from "../../model/validation.js";
import type { Source } from "../files.js";
import { giveWay, mapGivingWay } from "../give-way.js";
import { tooMany } from "../refusals.js";
import { type Grid, gridsOf } from "./grids.js";
import { columnKeys, guessOf, understand } from "./headers.js";
import { hasPlace } from "./places.js";

export interface OpenOptions {
  /** The sheet with the orders. By default it is the one that the workbook opens on. */
  sheet?: string;
  /** Meanings for columns, each as `header=meaning`. */
  columnMeanings?: string[];
  /** Those that planners have chosen before. */
  layouts?: ColumnLayout[];
}

const MOST_ROWS_ABOVE_HEADER: number = 30;
const LONGEST_HEADER: number = 255;
/** A file is of a remembered kind if the two have this share of their headers in common. */
const SAME_LAYOUT: number = 0.7;
const SHEET_NAMES: Partial<Record<SheetContent, RegExp>> = {
  vehicles: /voertuig|wagen|vloot|auto|vehicle|fleet|truck|lorries/i,
  depots: /depot|magazijn|warehouse|standplaats|\bhubs?\b/i,
};

export async function openOrderList(source: Source, options: OpenOptions = {}): Promise<OrderList> {
  const grids = await gridsOf(source, (cells) => Math.max(knownIn(cells, "orders"), knownIn(cells, "vehicles")));
  if (grids.length === 0) throw new InputError(`${source.name} is empty`);
  const given = givenMeanings(options.columnMeanings ?? []);
  const sheets: ListSheet[] = [];
  for (const grid of grids)
    sheets.push(await sheetOf(source, grid, await contentOf(grid, grids.length), given, options.layouts ?? []));
  const unknown = [...given.keys()].find(
    (key) => !sheets.some(({ columns }) => columnKeys(columns.map(({ header }) => header)).includes(key)),
  );
  if (unknown !== undefined)
    throw new InputError(
      `${source.name} has no column "${unknown}". ${suggestion(
        unknown,
        sheets.flatMap(({ columns }) => columns.map(({ header }) => header)),
      )}`,
    );

  const others = sheets.filter(({ content }) => content === "orders");
  const placed = others.filter(hasPlace);
  const active = placed.find(({ name }) => grids.some((grid) => grid.isActive && grid.name === name));
  const orders =
    options.sheet === undefined
      ? (active ?? fullest(placed.length > 0 ? placed : others))
      : named(others, options.sheet, source);
  return {
    name: source.name,
    sheets: sheets
      .filter((sheet) => sheet === orders || sheet.content !== "orders")
      .sort((a, b) => Number(b === orders) - Number(a === orders)),
    otherSheets: placed.filter((sheet) => sheet !== orders).map(({ name }) => name),
  };
}

/** Any row may be tried as the header, and one that is none may hold long texts. */
function headerText(cell: Cell): string {
  return cellText(cell).slice(0, LONGEST_HEADER);
}

/** A header is short, and has no number but that of a second load or window. */
function knownIn(cells: Cell[], content: SheetContent): number {
  const headers = cells
    .slice(0, LIMITS.listColumns)
    .map(cellText)
    .filter((text) => text.length < 60 && !/^\W*\d|\d{3}/.test(text));
  return [...new Set(headers)].filter((header) => guessOf(header, content)).length;
}

/** The index of the row that looks most like a header. Where none is known, that is the first of the widest. */
async function headerRowOf({ rows, filled }: Grid, content: SheetContent): Promise<number> {
  const first = filled.slice(0, MOST_ROWS_ABOVE_HEADER + 1);
  const scores = await mapGivingWay(first, (at) => knownIn(rows[at], content));
  const widths = await mapGivingWay(first, (at) => new Set(rows[at].map(cellText).filter(Boolean)).size);
  const best = Math.max(...scores) > 1 ? scores : widths;
  return first[best.indexOf(Math.max(...best))];
}

async function contentOf(grid: Grid, sheetCount: number): Promise<SheetContent> {
  const [asOrders, asVehicles] = [await headerRowOf(grid, "orders"), await headerRowOf(grid, "vehicles")];
  const headersAt = (at: number): string[] => grid.rows[at].slice(0, LIMITS.listColumns).map(headerText);
  const meanings = (content: SheetContent): (Meaning | undefined)[] =>
    headersAt(content === "orders" ? asOrders : asVehicles).map((header) => guessOf(header, content)?.meaning);
  const isPlaced = hasPlace({ columns: meanings("orders").map((meaning = "ignore") => ({ header: "", meaning })) });
  const headers = headersAt(asVehicles).join(" ");
  const isNamedSo = SHEET_NAMES.vehicles?.test(grid.name) && meanings("vehicles").some(Boolean);
  if (!isPlaced && (isNamedSo || /kenteken|capacit|laadvermogen|payload/i.test(headers))) return "vehicles";
  if (sheetCount > 1 && /^(voertuigen|wagens|wagenpark|vloot|vehicles|fleet|trucks)$/i.test(grid.name.trim()))
    return "vehicles";
  return isPlaced && sheetCount > 1 && SHEET_NAMES.depots?.test(grid.name) && grid.name.trim().split(/\s+/).length === 1
    ? "depots"
    : "orders";
}

async function sheetOf(
  source: Source,
  grid: Grid,
  content: SheetContent,
  given: Map<string, Meaning>,
  layouts: ColumnLayout[],
): Promise<ListSheet> {
  const { name, decimalMark, hiddenRows } = grid;
  const { headers, last } = headersOf(grid.rows, await headerRowOf(grid, content), content);
  await giveWay();
  const rows = grid.filled
    .filter((at) => at > last)
    .map((at) => ({ number: at + 1, cells: grid.rows[at], ...(hiddenRows.has(at + 1) && { isLeftOut: true }) }));
  // In a workbook a cell cannot slip into the next column, so one without a header is a column like any other.
  const width = rows.reduce((most, { cells }) => Math.max(most, name === "" ? 0 : cells.length), headers.length);
  if (width > LIMITS.listColumns)
    throw tooMany(`A sheet of ${source.name}`, LIMITS.listColumns, "columns", "Remove those that a plan does not need");
  while (headers.length < width) headers.push("");
  const chosen = [...rememberedFor(headers, layouts), ...given].filter(
    ([, meaning]) => meaning === "ignore" || meaning in meaningsOf(content),
  );
  return {
    name,
    content,
    decimalMark,
    columns: await understand(
      headers,
      rows.map(({ cells }) => cells),
      content,
      new Map(chosen),
    ),
    rows,
  };
}

/** A header may take two rows, as when `Tijdvenster` spans `Van` and `Tot`. The two parts are then joined by a line break. */
function headersOf(rows: Cell[][], best: number, content: SheetContent): { headers: string[]; last: number } {
  const textsAt = (at: number): string[] => (rows[at] ?? []).slice(0, LIMITS.listColumns + 1).map(headerText);
  const [above, own, below] = [best - 1, best, best + 1].map(textsAt);
  const isPart = (texts: string[]): boolean => {
    const added = texts.filter((text, at) => text !== "" && text !== own[at]);
    const parts = added.filter((text) => guessOf(text, content) || /^[([].*[)\]]$/.test(text));
    return !added.some((text) => /\d\d/.test(text)) && parts.length > 0 && parts.length >= Math.min(added.length, 2);
  };
  // A row above counts only if it has what this one lacks: a title says nothing of the columns.
  const fillsGaps =
    above.some((text, at) => text !== "" && (own[at] ?? "") === "" && guessOf(text, content)) ||
    above.some((text, at) => text !== "" && text === own[at]);
  const groupsSides =
    above.filter((text) => /^(laden|lossen|pickup|delivery|afzender|ontvanger|laadadres|losadres)$/i.test(text))
      .length > 1;
  if (isPart(below)) return { headers: joined(own, below), last: best + 1 };
  return { headers: fillsGaps || groupsSides ? joined(above, own) : own, last: best };
}

function joined(upper: string[], lower: string[]): string[] {
  return Array.from({ length: Math.max(upper.length, lower.length) }, (_, at) => {
    // Where cells are not merged, a group's name stands over its first column only.
    const group = lower[at]
      ? upper.slice(0, at + 1).findLastIndex((text, before) => text !== "" || !lower[before])
      : at;
    return [...new Set([upper[group], lower[at]])].filter(Boolean).join("\n");
  });
}

function rememberedFor(headers: string[], layouts: ColumnLayout[]): [string, Meaning][] {
  const keys = columnKeys(headers);
  const shares = layouts.map(
    (layout) => layout.headers.filter((key) => keys.includes(key)).length / new Set([...layout.headers, ...keys]).size,
  );
  const best = Math.max(...shares);
  return best >= SAME_LAYOUT ? Object.entries(layouts[shares.indexOf(best)].meanings) : [];
}

function givenMeanings(pairs: string[]): Map<string, Meaning> {
  return new Map(
    pairs.map((pair) => {
      const [, header, meaning = ""] = /^(.+)=\s*(\w*)\s*$/s.exec(pair) ?? [];
      if (header === undefined)
        throw new InputError(
          `"${pair}" gives a column no meaning. Write its header and the meaning, as in Kilo=delivery`,
        );
      if (!MEANINGS.includes(meaning as Meaning))
        throw new InputError(`A column cannot mean "${meaning}". ${suggestion(meaning, MEANINGS)}`);
      return [columnKeys([header])[0], meaning as Meaning];
    }),
  );
}

function fullest(sheets: ListSheet[]): ListSheet | undefined {
  const count = ({ columns }: ListSheet): number => columns.filter(({ meaning }) => meaning !== "ignore").length;
  return sheets.toSorted((a, b) => count(b) - count(a))[0];
}

function named(sheets: ListSheet[], name: string, source: Source): ListSheet {
  const sheet = sheets.find((each) => each.name.toLowerCase() === name.toLowerCase());
  if (sheet) return sheet;
  throw new InputError(
    `${source.name} has no sheet "${name}" with orders. ${suggestion(name, sheets.map((each) => each.name).filter(Boolean))}`,
  );
}
