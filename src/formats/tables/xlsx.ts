import { InputError, TooLargeError } from "../../model/errors.js";
import { FILE_LIMITS } from "../../model/limits.js";
import { type Cell, cellText } from "../../model/order-list.js";
import type { Source } from "../files.js";
import { mapGivingWay } from "../give-way.js";
import { damaged, excerpt, MEGABYTE, tooMany } from "../refusals.js";
import { streamXml, type XmlHandler } from "../xml.js";
import { inZip, type Zip, type ZipEntry } from "../zip-file.js";
import { EPOCHS, type Style, shown, styleOf } from "./cell-styles.js";
import type { Sheet } from "./csv.js";
import { type Book, isTrue, type RawCell, type Worksheet, WorksheetReader } from "./worksheet.js";

const MOST_BYTES: number = 256 * MEGABYTE;
const PARTS: RegExp = /^xl\/(_rels\/workbook|workbook|styles|sharedStrings|worksheets\/[^/]*)\.xml(\.rels)?$/i;
/** Excel's own limit. */
const LONGEST_FORMAT: number = 255;

/** How much one kind of workbook may hold. */
export interface WorkbookLimits {
  cells: number;
  /** Throws if a sheet has too many rows that hold something. */
  checkFilledRows?(count: number): void;
}

export function readWorksheets(source: Source, limits: WorkbookLimits): Promise<Worksheet[]> {
  return inZip({ ...source, mostBytes: MOST_BYTES }, "xlsx", (zip) => new Workbook(source.name, zip, limits).sheets());
}

/** The sheet with the best header, by `recognises`. Of equals it is the one that the workbook opens on, or else the first. */
export async function openWorkbook(source: Source, recognises: (cells: string[]) => number): Promise<Sheet> {
  const sheets = await readWorksheets(source, { cells: FILE_LIMITS.workbookCells });
  const scores: number[] = [];
  for (const { rows, isActive } of sheets) {
    const known = await mapGivingWay(rows.slice(0, 50), (cells) => recognises(cells.map(cellText)));
    scores.push(Number(isActive) / 2 + Math.max(0, ...known));
  }
  return { decimalMark: undefined, batches: [sheets[scores.indexOf(Math.max(...scores))]?.rows ?? []] };
}

class Workbook implements Book {
  readonly fileName: string;
  private readonly zip: Zip;
  private readonly limits: WorkbookLimits;
  /** By their names in lower case. Each is taken out when it is read, so that none can be read again and again. */
  private readonly parts: Map<string, ZipEntry>;
  private readonly texts: string[] = [];
  private readonly styles: Style[] = [];
  private epoch: number = EPOCHS.usual;
  /** Programs that cannot calculate say so, and give every formula the result 0. */
  private lacksResults: boolean = false;
  private cells: number = 0;

  constructor(fileName: string, zip: Zip, limits: WorkbookLimits) {
    this.fileName = fileName;
    this.zip = zip;
    this.limits = limits;
    const entries = zip.entries.filter((entry) => PARTS.test(entry.fileName));
    this.parts = new Map(entries.map((entry) => [entry.fileName.toLowerCase(), entry]));
    if (entries.reduce((bytes, entry) => bytes + entry.uncompressedSize, 0) > MOST_BYTES)
      throw new TooLargeError(
        `${fileName} unpacks to more than the limit of ${MOST_BYTES / MEGABYTE} MB. Save it as CSV`,
      );
    if (!this.parts.has("xl/workbook.xml"))
      throw new InputError(`${fileName} is no Excel workbook. Save it as xlsx or CSV`);
  }

  async sheets(): Promise<Worksheet[]> {
    const listed = await this.visibleSheets();
    await this.readTexts();
    await this.readStyles();
    const sheets: Worksheet[] = [];
    for (const { name, isActive, path } of listed) {
      // A sheet that is only a chart lies in another folder, and has no cells.
      if (!this.parts.has(path) && (path === "" || path.startsWith("xl/worksheets/")))
        throw damaged(this.fileName, `the sheet ${name} is missing`);
      const reader = new WorksheetReader(this, name);
      await this.read(path, reader);
      sheets.push({ name, isActive, rows: reader.rows, hiddenRows: reader.hiddenRows });
    }
    return sheets;
  }

  valueOf({ type, style, text, formula }: RawCell): Cell {
    this.checkLength(formula ?? "");
    this.checkLength(text);
    const hasResult = text === "" ? type === "str" : text !== "0" || !this.lacksResults;
    if (formula !== undefined && !hasResult) return { formula };
    if (text === "") return "";
    if (type === "s") return this.sharedText(Number(text));
    if (type === "d") return text.replace(/^(1899|1900|1970)-\d\d-\d\dT/, "");
    return type === "n" && Number.isFinite(Number(text)) ? shown(Number(text), this.styles[style], this.epoch) : text;
  }

  reserve(count: number): void {
    this.cells += count;
    if (this.cells > this.limits.cells) throw this.tooManyCells();
  }

  checkFilledRows(count: number): void {
    this.limits.checkFilledRows?.(count);
  }

  private sharedText(index: number): string {
    const text = this.texts[index];
    if (text === undefined) throw damaged(this.fileName, "a cell names a text that the workbook lacks");
    return text;
  }

  private tooManyCells(): InputError {
    return tooMany(
      this.fileName,
      this.limits.cells,
      "cells",
      "Remove the sheets, rows and columns that are not needed",
    );
  }

  private checkLength(text: string): void {
    if (text.length > FILE_LIMITS.cellCharacters)
      throw tooMany(
        `A cell of ${this.fileName}`,
        FILE_LIMITS.cellCharacters,
        "characters",
        "Shorten it, or save the table as CSV",
      );
  }

  private async visibleSheets(): Promise<{ name: string; path: string; isActive: boolean }[]> {
    const targets = new Map<string, string>();
    const listed: { name: string; path: string; isVisible: boolean }[] = [];
    let active = 0;
    await this.read("xl/_rels/workbook.xml.rels", {
      open: (_, { Id, Target = "" }) => targets.set(Id, `xl/${Target.replace(/^\/?xl\//, "").toLowerCase()}`),
      close: () => undefined,
    });
    await this.read("xl/workbook.xml", {
      open: (tag, attributes) => {
        const { name = "", state = "visible", activeTab = "0" } = attributes;
        const id = Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1] ?? "";
        if (tag === "workbookPr" && isTrue(attributes.date1904)) this.epoch = EPOCHS.mac;
        if (tag === "calcPr") this.lacksResults = isTrue(attributes.fullCalcOnLoad);
        if (tag === "workbookView") active = Number(activeTab);
        if (tag === "sheet")
          listed.push({ name: excerpt(name), path: targets.get(id) ?? "", isVisible: state === "visible" });
        if (listed.length > FILE_LIMITS.sheets)
          throw tooMany(this.fileName, FILE_LIMITS.sheets, "sheets", "Remove those that are not needed");
      },
      close: () => undefined,
    });
    return listed.flatMap(({ name, path, isVisible }, at) =>
      isVisible ? { name, path, isActive: at === active } : [],
    );
  }

  private readTexts(): Promise<void> {
    let [text, isPhonetic] = ["", false];
    return this.read("xl/sharedstrings.xml", {
      beginsRecord: (tag) => tag === "si",
      open: (tag) => {
        isPhonetic ||= tag === "rPh";
      },
      close: (tag, more) => {
        if (tag === "t" && !isPhonetic) text += more;
        if (tag !== "si") return;
        this.checkLength(text);
        this.texts.push(
          text.replace(/_x([\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16))),
        );
        // Few cells have a text that no other has.
        if (this.texts.length > this.limits.cells / 3)
          throw tooMany(
            this.fileName,
            Math.floor(this.limits.cells / 3),
            "different texts",
            "Remove the sheets that are not needed",
          );
        [text, isPhonetic] = ["", false];
      },
    });
  }

  private readStyles(): Promise<void> {
    const codes = new Map<string, string>();
    let isInCells = false;
    return this.read("xl/styles.xml", {
      open: (tag, { numFmtId = "0", formatCode = "" }) => {
        if (tag === "numFmt") codes.set(numFmtId, formatCode.slice(0, LONGEST_FORMAT));
        isInCells = tag === "cellXfs" || (isInCells && tag !== "cellStyles");
        if (tag === "xf" && isInCells) this.styles.push(styleOf(Number(numFmtId), codes.get(numFmtId)));
      },
      close: () => undefined,
    });
  }

  private async read(path: string, handler: XmlHandler): Promise<void> {
    const entry = this.parts.get(path);
    this.parts.delete(path);
    if (entry) await streamXml(this.fileName, decoded(this.zip.bytesOf(entry)), handler);
  }
}

async function* decoded(chunks: AsyncIterable<Buffer>): AsyncGenerator<string> {
  const decoder = new TextDecoder();
  for await (const chunk of chunks) yield decoder.decode(chunk, { stream: true });
}
