import { zipSync } from "fflate";
import { DAY } from "../../model/time.js";
import { type Fragment, html, type Markup, withoutUnwritable } from "../html.js";

/** Text is always stored as text, so that none can become a formula. */
export type Cell = string | number | { clockSeconds: number } | undefined;

export interface Worksheet {
  name: string;
  /** The first is the header. */
  rows: Cell[][];
}

const MAIN: string = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const OFFICE: string = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const PACKAGE: string = "http://schemas.openxmlformats.org/package/2006";
const TYPE: string = "application/vnd.openxmlformats-officedocument.spreadsheetml";

/** Cell styles 0 to 2: plain, bold, and a time that may pass 24:00. */
const STYLES: Markup = html`<styleSheet xmlns="${MAIN}"><numFmts count="1"><numFmt numFmtId="164" formatCode="[hh]:mm"/></numFmts>
<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs>
<cellXfs count="3"><xf/><xf fontId="1" applyFont="1"/><xf numFmtId="164" applyNumberFormat="1"/></cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`;

/** An xlsx file. */
export function workbookOf(sheets: Worksheet[]): Uint8Array {
  const each = (make: (number: number, name: string) => Markup): Fragment =>
    namesOf(sheets).map((name, at) => make(at + 1, name));
  const parts: Record<string, Markup> = {
    "[Content_Types].xml": html`<Types xmlns="${PACKAGE}/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Override PartName="/xl/workbook.xml" ContentType="${TYPE}.sheet.main+xml"/><Override PartName="/xl/styles.xml" ContentType="${TYPE}.styles+xml"/>
${each((number) => html`<Override PartName="/xl/worksheets/sheet${number}.xml" ContentType="${TYPE}.worksheet+xml"/>`)}</Types>`,
    "_rels/.rels": html`<Relationships xmlns="${PACKAGE}/relationships"><Relationship Id="book" Type="${OFFICE}/officeDocument" Target="xl/workbook.xml"/></Relationships>`,
    "xl/_rels/workbook.xml.rels": html`<Relationships xmlns="${PACKAGE}/relationships"><Relationship Id="styles" Type="${OFFICE}/styles" Target="styles.xml"/>
${each((number) => html`<Relationship Id="sheet${number}" Type="${OFFICE}/worksheet" Target="worksheets/sheet${number}.xml"/>`)}</Relationships>`,
    "xl/workbook.xml": html`<workbook xmlns="${MAIN}" xmlns:r="${OFFICE}"><sheets>${each((number, name) => html`<sheet name="${name}" sheetId="${number}" r:id="sheet${number}"/>`)}</sheets></workbook>`,
    "xl/styles.xml": STYLES,
    ...Object.fromEntries(sheets.map(({ rows }, at) => [`xl/worksheets/sheet${at + 1}.xml`, sheetMarkup(rows)])),
  };
  return zipSync(
    Object.fromEntries(
      Object.entries(parts).map(([path, { text }]) => [
        path,
        Buffer.from(`<?xml version="1.0" encoding="UTF-8"?>\n${text}`),
      ]),
    ),
  );
}

/** Excel allows 31 characters, none of a few, and no name twice. */
function namesOf(sheets: Worksheet[]): string[] {
  const taken = new Set<string>();
  return sheets.map(({ name: given }, at) => {
    const allowed = withoutUnwritable(given.replace(/[\p{Cc}[\]:*?/\\']/gu, " ")).trim();
    // The cut may fall inside a surrogate pair.
    const short = withoutUnwritable(allowed.slice(0, 26)) || "sheet";
    let name = short;
    for (let number = at + 1; taken.has(name.toLowerCase()); number++) name = `${short} ${number}`;
    taken.add(name.toLowerCase());
    return name;
  });
}

function sheetMarkup(rows: Cell[][]): Markup {
  const widths = rows[0].map((_, column) =>
    Math.min(60, 2 + Math.max(7, ...rows.map((row) => (typeof row[column] === "string" ? row[column].length : 0)))),
  );
  const cellMarkup = (cell: Cell, column: number, row: number): Fragment => {
    const at = `${String.fromCharCode(65 + column)}${row + 1}`;
    if (typeof cell === "string")
      return (
        cell !== "" &&
        html`<c r="${at}" s="${Number(row === 0)}" t="inlineStr"><is><t xml:space="preserve">${cell}</t></is></c>`
      );
    return (
      cell !== undefined &&
      (typeof cell === "number"
        ? html`<c r="${at}"><v>${cell}</v></c>`
        : html`<c r="${at}" s="2"><v>${cell.clockSeconds / DAY}</v></c>`)
    );
  };
  return html`<worksheet xmlns="${MAIN}"><cols>${widths.map((width, at) => html`<col min="${at + 1}" max="${at + 1}" width="${width}" customWidth="1"/>`)}</cols>
<sheetData>${rows.map((cells, row) => html`<row r="${row + 1}">${cells.map((cell, column) => cellMarkup(cell, column, row))}</row>`)}</sheetData></worksheet>`;
}
