import { buffer } from "node:stream/consumers";
import { unzipSync } from "fflate";
import { InputError, messageOf, TooLargeError } from "../../model/errors.js";
import { type Cell, cellText } from "../../model/order-list.js";
import { readBytes, type Source } from "../files.js";
import { parseXml, type XmlHandler } from "../xml.js";
import { EPOCHS, type Style, shown, styleOf } from "./cell-styles.js";
import type { Sheet } from "./csv.js";

const MOST_BYTES: number = 256 * 2 ** 20;
const WIDEST_MERGE: number = 7;
const MOST_ROWS: number = 2 ** 20;
/** A visible sheet. Every row has its place, and a cell of a merged range has the value of the whole. */
export interface Worksheet {
  name: string;
  /** Whether the workbook opens on it. */
  isActive: boolean;
  rows: Cell[][];
  /** The numbers of those that are hidden or filtered away. */
  hiddenRows: Set<number>;
}

export async function readWorksheets(source: Source): Promise<Worksheet[]> {
  return new Workbook(source.name, await unpack(source)).sheets();
}

/** The sheet with the best header, by `recognises`. Of equals it is the one that the workbook opens on, or else the first. */
export async function openWorkbook(source: Source, recognises: (cells: string[]) => number): Promise<Sheet> {
  const sheets = await readWorksheets(source);
  const scores = sheets.map(
    ({ rows, isActive }) =>
      Number(isActive) / 2 + Math.max(0, ...rows.slice(0, 50).map((cells) => recognises(cells.map(cellText)))),
  );
  return { decimalMark: undefined, batches: [sheets[scores.indexOf(Math.max(...scores))]?.rows ?? []] };
}

async function unpack(source: Source): Promise<Map<string, Uint8Array>> {
  const packed = await buffer(readBytes({ ...source, mostBytes: MOST_BYTES }));
  let bytes = 0;
  try {
    const files = unzipSync(packed, {
      filter: ({ name, originalSize }) => {
        const isWanted = /^xl\/(_rels\/workbook|workbook|styles|sharedStrings|worksheets\/[^/]*)\.xml(\.rels)?$/i.test(
          name,
        );
        bytes += isWanted ? originalSize : 0;
        if (bytes > MOST_BYTES)
          throw new TooLargeError(
            `${source.name} unpacks to more than the limit of ${MOST_BYTES / 2 ** 20} MB. Save it as CSV`,
          );
        return isWanted;
      },
    });
    return new Map(Object.entries(files).map(([name, content]) => [name.toLowerCase(), content]));
  } catch (error) {
    throw error instanceof InputError
      ? error
      : new InputError(`${source.name} is not a whole xlsx file (${messageOf(error)}). Save it again`);
  }
}

class Workbook {
  private readonly name: string;
  private readonly files: Map<string, Uint8Array>;
  private readonly texts: string[] = [];
  private readonly styles: Style[] = [];
  private epoch: number = EPOCHS.usual;
  /** Programs that cannot calculate say so, and give every formula the result 0. */
  private lacksResults: boolean = false;

  constructor(name: string, files: Map<string, Uint8Array>) {
    this.name = name;
    this.files = files;
    if (!files.has("xl/workbook.xml")) throw new InputError(`${name} is no Excel workbook. Save it as xlsx or CSV`);
    this.readTexts();
    this.readStyles();
  }

  sheets(): Worksheet[] {
    const targets = new Map<string, string>();
    const listed: { name: string; path: string; isVisible: boolean }[] = [];
    let active = 0;
    this.read("xl/_rels/workbook.xml.rels", {
      open: (_, { Id, Target = "" }) => targets.set(Id, `xl/${Target.replace(/^\/?xl\//, "").toLowerCase()}`),
    });
    this.read("xl/workbook.xml", {
      open: (tag, attributes) => {
        const { name = "", state = "visible", activeTab = "0" } = attributes;
        const id = Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1] ?? "";
        if (tag === "workbookPr" && isTrue(attributes.date1904)) this.epoch = EPOCHS.mac;
        if (tag === "calcPr") this.lacksResults = isTrue(attributes.fullCalcOnLoad);
        if (tag === "workbookView") active = Number(activeTab);
        if (tag === "sheet") listed.push({ name, path: targets.get(id) ?? "", isVisible: state === "visible" });
      },
    });
    return listed.flatMap(({ name, path, isVisible }, at) =>
      isVisible ? { name, isActive: at === active, ...this.cellsOf(path) } : [],
    );
  }

  private cellsOf(path: string): Pick<Worksheet, "rows" | "hiddenRows"> {
    const [rows, hiddenRows]: [Cell[][], Set<number>] = [[], new Set()];
    let cell: RawCell = { column: -1, type: "", style: 0, text: "" };
    this.read(path, {
      open: (tag, { r, t = "n", s, hidden, ref = "" }) => {
        if (tag === "row") {
          do rows.push([]);
          while (rows.length < Math.min(MOST_ROWS, Number(r)));
          if (isTrue(hidden)) hiddenRows.add(rows.length);
          cell.column = -1;
        } else if (tag === "c")
          cell = { column: r ? columnOf(r) : cell.column + 1, type: t, style: Number(s ?? 0), text: "" };
        else if (tag === "mergeCell") spread(rows, ref);
      },
      close: (tag, text) => {
        if (tag === "v" || tag === "t") cell.text += text;
        if (tag === "f") cell.formula = text;
        if (tag === "c" && rows.length > 0) put(rows[rows.length - 1], cell.column, this.valueOf(cell));
      },
    });
    return { rows, hiddenRows };
  }

  private valueOf({ type, style, text, formula }: RawCell): Cell {
    const hasResult = text === "" ? type === "str" : text !== "0" || !this.lacksResults;
    if (formula !== undefined && !hasResult) return { formula };
    if (text === "") return "";
    if (type === "s") return this.texts[Number(text)] ?? "";
    if (type === "d") return text.replace(/^(1899|1900|1970)-\d\d-\d\dT/, "");
    return type === "n" && Number.isFinite(Number(text)) ? shown(Number(text), this.styles[style], this.epoch) : text;
  }

  private readTexts(): void {
    let [text, isPhonetic] = ["", false];
    this.read("xl/sharedstrings.xml", {
      open: (tag) => {
        isPhonetic ||= tag === "rPh";
      },
      close: (tag, more) => {
        if (tag === "t" && !isPhonetic) text += more;
        if (tag !== "si") return;
        this.texts.push(
          text.replace(/_x([\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16))),
        );
        [text, isPhonetic] = ["", false];
      },
    });
  }

  private readStyles(): void {
    const codes = new Map<string, string>();
    let isInCells = false;
    this.read("xl/styles.xml", {
      open: (tag, { numFmtId = "0", formatCode = "" }) => {
        if (tag === "numFmt") codes.set(numFmtId, formatCode);
        isInCells = tag === "cellXfs" || (isInCells && tag !== "cellStyles");
        if (tag === "xf" && isInCells) this.styles.push(styleOf(Number(numFmtId), codes.get(numFmtId)));
      },
    });
  }

  private read(path: string, handler: Partial<XmlHandler>): void {
    const bytes = this.files.get(path);
    if (bytes)
      parseXml(this.name, new TextDecoder().decode(bytes), {
        open: () => undefined,
        close: () => undefined,
        ...handler,
      });
  }
}

interface RawCell {
  column: number;
  type: string;
  style: number;
  text: string;
  formula?: string;
}

function isTrue(attribute: string | undefined): boolean {
  return attribute === "1" || attribute === "true";
}

function put(row: Cell[], column: number, value: Cell): void {
  if (value === "") return;
  while (row.length < column) row.push("");
  row[column] = value;
}

/** Gives every cell of a range such as `G3:G4` the value of its first. A title that spans a whole sheet is left as it is. */
function spread(rows: Cell[][], range: string): void {
  const [[left, top], [right, bottom] = []] = range
    .split(":")
    .map((corner) => [columnOf(corner), Number(/\d+/.exec(corner)?.[0])]);
  if (right === undefined || right - left >= WIDEST_MERGE) return;
  for (const row of rows.slice(top - 1, bottom))
    for (let column = left; column <= right; column++) put(row, column, rows[top - 1][left] ?? "");
}

function columnOf(reference: string): number {
  return (
    [...(/^[A-Z]{1,3}/.exec(reference)?.[0] ?? "A")].reduce(
      (column, letter) => 26 * column + letter.charCodeAt(0) - 64,
      0,
    ) - 1
  );
}
