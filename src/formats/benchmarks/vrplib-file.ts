import { suggestion } from "../../model/validation.js";
import { giveWay } from "../give-way.js";
import { excerpt } from "../refusals.js";
import type { BenchmarkText, Line } from "./benchmark-text.js";
import { KEYWORDS, MISSING_RULES, REMARKS } from "./vrplib-keywords.js";

/** A field, `KEY : value`, or a section with the lines below its heading. */
interface Entry {
  line: Line;
  value: string;
  body: Line[];
}

/** A row of a section, without the number of the node or vehicle that it starts with. */
export interface Row {
  line: Line;
  values: number[];
}

/** A VRPLIB file cut into its fields and sections, which are looked up by their keywords. */
export class VrplibFile {
  readonly text: BenchmarkText;
  private readonly entries: Map<string, Entry> = new Map();

  private constructor(text: BenchmarkText) {
    this.text = text;
  }

  static async of(text: BenchmarkText): Promise<VrplibFile> {
    const file = new VrplibFile(text);
    let body: Line[] | undefined;
    for (const line of text.lines) {
      await giveWay();
      if (/^EOF$/i.test(line.text)) continue;
      const heading = /^([A-Z]\w*_SECTION)\s*:?$/i.exec(line.text);
      const field = /^([A-Z]\w*)\s*:\s*(.*)$/i.exec(line.text);
      if (heading) body = file.add(heading[1].toUpperCase(), line, "").body;
      else if (field && /_SECTION$/i.test(field[1])) text.fail(`put the rows of ${field[1]} below its heading`, line);
      else if (field) file.add(field[1].toUpperCase(), line, field[2]);
      else (body ?? text.fail('expected "KEY : value" or a section', line)).push(line);
    }
    return file;
  }

  private add(keyword: string, line: Line, value: string): Entry {
    if (keyword in MISSING_RULES) this.text.fail(`${keyword} is not supported: ${MISSING_RULES[keyword]}`, line);
    if (!KEYWORDS.includes(keyword))
      this.text.fail(
        `${keyword} is not supported. Remove it if the problem is the same without it. ${suggestion(excerpt(keyword), KEYWORDS)}`.trim(),
        line,
      );
    const earlier = this.entries.get(keyword);
    if (earlier && !REMARKS.includes(keyword))
      this.text.fail(`${keyword} is also on line ${earlier.line.number}. Keep one of the two`, line);
    const entry: Entry = { line, value, body: [] };
    this.entries.set(keyword, entry);
    return entry;
  }

  has(keyword: string): boolean {
    return this.entries.has(keyword);
  }

  /** Refuses the file, at the line of this keyword if it has one. */
  fail(keyword: string, message: string): never {
    return this.text.fail(message, this.entries.get(keyword)?.line);
  }

  /** A field's value, in capitals. */
  word(keyword: string): string | undefined {
    return this.entries.get(keyword)?.value.toUpperCase();
  }

  /** A field's value as a number of 0 or more. */
  quantity(keyword: string): number | undefined {
    const value = this.entries.get(keyword)?.value;
    if (value === undefined) return undefined;
    if (value === "" || !Number.isFinite(Number(value)) || Number(value) < 0)
      this.fail(keyword, `${keyword} must be a number of 0 or more, found "${value}"`);
    return Number(value);
  }

  count(keyword: string): number | undefined {
    const value = this.quantity(keyword);
    if (!Number.isInteger(value ?? 0)) this.fail(keyword, `${keyword} must be a whole number, found ${value}`);
    return value;
  }

  body(section: string): Line[] | undefined {
    return this.entries.get(section)?.body;
  }

  /**
   * A section's rows in the order of their numbers, which must be 1 up to the value of the field `countedBy`. Without a
   * `width`, a row may have any number of values.
   */
  rows(section: string, countedBy: "DIMENSION" | "VEHICLES", width?: number): Row[] | undefined {
    const body = this.body(section);
    if (!body) return undefined;
    const size = this.count(countedBy) ?? this.fail(section, `${section} needs the field ${countedBy}. Add it`);
    const rule = `${section} needs one row for each of the ${countedBy === "DIMENSION" ? "nodes" : "vehicles"} 1 to ${size}`;
    const rows = new Map<number, Row>();
    const nodes = this.count("DIMENSION") ?? 0;
    const long = width === undefined && body.find(({ words }) => words > 2 * nodes + 1);
    if (long) this.text.fail(`this row lists ${long.words - 1} nodes, and DIMENSION is ${nodes}. Name each once`, long);
    for (const line of body) {
      const [id, ...values] = this.text.numbers(line, width && width + 1);
      if (!Number.isInteger(id) || id < 1 || id > size) this.text.fail(`${rule}, and has one for ${id}`, line);
      if (rows.has(id)) this.text.fail(`${rule}, and has two for ${id}`, line);
      rows.set(id, { line, values });
    }
    if (rows.size < size) this.fail(section, `${rule}, and has ${rows.size}. Add the others, or correct ${countedBy}`);
    return [...rows].sort(([a], [b]) => a - b).map(([, row]) => row);
  }

  /** What a section with one number of 0 or more per row holds. */
  column(section: string, countedBy: "DIMENSION" | "VEHICLES"): number[] | undefined {
    return this.rows(section, countedBy, 1)?.map(({ line, values }) => {
      this.text.checkNotNegative(values, line);
      return values[0];
    });
  }
}
