/** An office's file between being opened and being planned: its cells as they are, and what each column means. */
import type { AddressMatch, FoundAddress } from "./address.js";
import type { Meaning, SheetContent } from "./column-meanings.js";
import type { Point } from "./coordinates.js";
import type { Fleet } from "./fleet.js";
import type { Problem } from "./problem.js";

/** A number is one that a workbook holds as such. A formula is one whose result the workbook does not hold. */
export type Cell = string | number | { formula: string };

export interface ListColumn {
  header: string;
  meaning: Meaning;
  /** Set if a planner chose the meaning. */
  isChosen?: boolean;
}

export interface ListRow {
  /** As a spreadsheet numbers it. */
  number: number;
  cells: Cell[];
  /** Set for a row that the workbook hides, or that a planner has struck out. */
  isLeftOut?: boolean;
}

export interface ListSheet {
  /** It is empty for a CSV file. */
  name: string;
  content: SheetContent;
  /** What a CSV file seems to put before decimals. A column may still show that it has the other mark. */
  decimalMark?: "." | ",";
  columns: ListColumn[];
  rows: ListRow[];
}

export interface OrderList {
  /** The file's. */
  name: string;
  sheets: ListSheet[];
  /** The names of the sheets with orders that are not read. */
  otherSheets: string[];
}

/** The meanings that a planner chose for the columns of one kind of file. Both are by `columnKeys`. */
export interface ColumnLayout {
  headers: string[];
  meanings: Record<string, Meaning>;
}

/** A fault keeps the list from being planned. A doubt is about an address, and the plan repeats it. */
export const REMARK_LEVELS = ["fault", "warning", "doubt"] as const;

export interface Remark<Text = string> {
  level: (typeof REMARK_LEVELS)[number];
  /** Indices into the sheets and their columns, and a row's number. */
  sheet?: number;
  row?: number;
  column?: number;
  /** The same in words, by the file's own headers. */
  path: Text;
  message: Text;
}

/** A stop that a row stands for. */
export interface ListedStop {
  sheet: number;
  row: number;
  kind: "depot" | "order" | "pickup" | "delivery";
  id: string;
  name?: string;
  /** Set if it has no coordinates. */
  address?: string;
  match?: AddressMatch;
  /** On the network's map, if it is known. */
  point?: Point;
  /** What an address that was not placed might mean. */
  candidates?: FoundAddress[];
}

/** What the rows of a list come to. Rows with a fault are not in it. */
export interface ListReading<Text = string> {
  day: Omit<Problem, "vehicles">;
  /** From a sheet of vehicles. */
  fleet?: Fleet;
  /** All that its orders have. */
  dates: string[];
  stops: ListedStop[];
  remarks: Remark<Text>[];
}

export function cellText(cell: Cell | undefined): string {
  return typeof cell === "object" ? `=${cell.formula}` : String(cell ?? "").trim();
}
