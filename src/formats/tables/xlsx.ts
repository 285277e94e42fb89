import { buffer } from "node:stream/consumers";
import { unzipSync } from "fflate";
import { InputError, messageOf, TooLargeError } from "../../model/errors.js";
import { DAY, formatClock } from "../../model/time.js";
import { readBytes, type Source } from "../files.js";
import { parseXml, type XmlHandler } from "../xml.js";
import type { Sheet } from "./csv.js";

const MOST_BYTES: number = 256 * 2 ** 20;
const MOST_ROWS: number = 2 ** 20;
/** Excel counts days from these moments, in seconds since 1970. */
const EPOCHS: Record<"usual" | "mac", number> = {
  usual: Date.UTC(1899, 11, 30) / 1000,
  mac: Date.UTC(1904, 0, 1) / 1000,
};
/** A number of days below this is a time of day, or a time on a following day. */
const FIRST_DATE: number = 60;

/** How a number is shown, as far as that changes what it means. */
type Style = "time" | "twoDecimals" | "plain";

/** The first visible sheet with the best header, by `recognises`. Cells come as the text that a CSV would hold. */
export async function openWorkbook(source: Source, recognises: (cells: string[]) => number): Promise<Sheet> {
  const workbook = new Workbook(source.name, await unpack(source));
  const sheets = workbook.sheetPaths().map((path) => workbook.rowsOf(path));
  const scores = sheets.map((rows) => Math.max(0, ...rows.slice(0, 50).map(recognises)));
  const rows = sheets[scores.indexOf(Math.max(...scores))] ?? [];
  return { decimalMark: ".", batches: [rows] };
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

  constructor(name: string, files: Map<string, Uint8Array>) {
    this.name = name;
    this.files = files;
    if (!files.has("xl/workbook.xml")) throw new InputError(`${name} is no Excel workbook. Save it as xlsx or CSV`);
    this.readTexts();
    this.readStyles();
  }

  sheetPaths(): string[] {
    const targets = new Map<string, string>();
    const paths: string[] = [];
    this.read("xl/_rels/workbook.xml.rels", {
      open: (_, { Id, Target = "" }) => targets.set(Id, `xl/${Target.replace(/^\/?xl\//, "").toLowerCase()}`),
    });
    this.read("xl/workbook.xml", {
      open: (tag, attributes) => {
        if (tag === "workbookPr" && /1|true/.test(attributes.date1904 ?? "")) this.epoch = EPOCHS.mac;
        const id = Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1] ?? "";
        if (tag === "sheet" && (attributes.state ?? "visible") === "visible") paths.push(targets.get(id) ?? "");
      },
    });
    return paths;
  }

  rowsOf(path: string): string[][] {
    const rows: string[][] = [];
    let cell = { column: -1, type: "", style: 0, text: "" };
    this.read(path, {
      open: (tag, { r, t = "n", s }) => {
        if (tag === "row") {
          do rows.push([]);
          while (rows.length < Math.min(MOST_ROWS, Number(r)));
          cell.column = -1;
        } else if (tag === "c")
          cell = { column: r ? columnOf(r) : cell.column + 1, type: t, style: Number(s ?? 0), text: "" };
      },
      close: (tag, text) => {
        if (tag === "v" || tag === "t") cell.text += text;
        if (tag !== "c" || cell.text === "" || rows.length === 0) return;
        const row = rows[rows.length - 1];
        while (row.length < cell.column) row.push("");
        row[cell.column] = this.textOf(cell.type, this.styles[cell.style], cell.text);
      },
    });
    return rows;
  }

  private textOf(type: string, style: Style | undefined, text: string): string {
    if (type === "s") return this.texts[Number(text)] ?? "";
    if (type !== "n") return type === "d" ? text.replace(/^(1899|1900|1970)-\d\d-\d\dT/, "") : text;
    const value = Number(Number(text).toPrecision(15));
    // A time typed as 08.30 is the number 8.3, shown with two decimals.
    if (style !== "time")
      return style === "twoDecimals" && Number(value.toFixed(2)) === value && value < 100
        ? value.toFixed(2)
        : String(value);
    const seconds = Math.round(value * DAY);
    return value < FIRST_DATE || value > 1e6
      ? formatClock(seconds)
      : new Date(1000 * (this.epoch + seconds)).toISOString().slice(0, 19);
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

/** Formats 14 to 22 and 45 to 47 are built in for dates and times, and 2 for two decimals (ECMA-376, 18.8.30). */
function styleOf(id: number, code: string = ""): Style {
  const letters = code.replace(/"[^"]*"|\\.|\[(?![hms]+\])[^\]]*\]/gi, "");
  if ((id >= 14 && id <= 22) || (id >= 45 && id <= 47) || /[hmsdy]/i.test(letters.replace(/general/i, "")))
    return "time";
  return id === 2 || /^0+\.00$/.test(letters) ? "twoDecimals" : "plain";
}

function columnOf(reference: string): number {
  return (
    [...(/^[A-Z]{1,3}/.exec(reference)?.[0] ?? "A")].reduce(
      (column, letter) => 26 * column + letter.charCodeAt(0) - 64,
      0,
    ) - 1
  );
}
