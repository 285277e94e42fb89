import { InputError } from "../../model/errors.js";
import { MOST_ENTRIES } from "../../model/list-schema.js";
import { formatPath } from "../../model/validation.js";
import { EMPTY_LAYOUT, Layouts, layoutWith } from "./layouts.js";

type Limit = "nesting" | "text" | "key" | "entries" | "longEntries" | "keys" | "unusualKeys" | "values";

/** docs/api.md states these. */
export const JSON_LIMITS: Readonly<Record<Limit, number>> = {
  // Anything far deeper would overflow the stack on its way back out.
  nesting: 64,
  text: 100_000,
  key: 1000,
  entries: MOST_ENTRIES,
  longEntries: 1_000_000,
  keys: 10_000,
  unusualKeys: 150_000,
  values: 3_000_000,
};

/** Under these keys lie the cells of matrices, which cost little and do not count as values. */
const MATRIX_KEYS: string[] = ["durations", "distances", "tolls", "costs"];
/** Under these, a list may be long. So may one that is the whole of the JSON, since measurements are also sent bare. */
const LONG_KEYS: string[] = ["measurements", "data"];
const [QUOTE, BACKSLASH, COMMA, SPACE, LEFT_BRACKET, RIGHT_BRACKET, LEFT_BRACE, RIGHT_BRACE]: Buffer =
  Buffer.from('"\\, []{}');

/** A list or an object that has not yet ended. */
interface Open {
  isList: boolean;
  isInMatrix: boolean;
  mayBeLong: boolean;
  commas: number;
  /** In an object: the key of the entry that is being read, once that has begun. */
  key?: string;
  /** In an object: that of its keys so far. */
  layout: number;
}

/** Measures JSON as it streams by, and refuses it at the first limit that it passes. Whether it is valid is for the parser to say. */
export class JsonGauge {
  characters: number = 0;
  values: number = 0;
  cells: number = 0;
  private readonly name: string;
  private readonly limits: typeof JSON_LIMITS;
  private readonly open: Open[] = [];
  private readonly layouts: Layouts = new Layouts();
  private unusualKeys: number = 0;
  /** The text that is being read, with its characters so far. */
  private text: { isKey: boolean; length: number; isEscaped: boolean } | undefined;
  /** Whether what comes next begins a value. */
  private isAtStart: boolean = true;

  constructor(name: string, limits: typeof JSON_LIMITS = JSON_LIMITS) {
    this.name = name;
    this.limits = limits;
  }

  feed(chunk: string): void {
    this.characters += chunk.length;
    for (let at = this.text ? this.passText(chunk, 0) : 0; at < chunk.length; ) {
      const code = chunk.charCodeAt(at++);
      if (code === COMMA) this.nextEntry();
      else if (code === RIGHT_BRACKET || code === RIGHT_BRACE) this.open.pop();
      else if (code === QUOTE) {
        this.beginText();
        at = this.passText(chunk, at);
      } else if (code === LEFT_BRACKET || code === LEFT_BRACE) this.beginContainer(code === LEFT_BRACKET);
      else if (this.isAtStart && code > SPACE) this.count(this.open.at(-1)?.isInMatrix);
    }
  }

  private count(isCell: boolean = false): void {
    if (!this.isAtStart) return;
    this.isAtStart = false;
    if (isCell) this.cells++;
    else if (++this.values > this.limits.values)
      throw new InputError(`${this.name} has more than the limit of ${written(this.limits.values)} values. Split it`);
  }

  private nextEntry(): void {
    const within = this.open.at(-1);
    if (!within) return;
    const most = this.limits[within.isList ? (within.mayBeLong ? "longEntries" : "entries") : "keys"];
    if (++within.commas >= most)
      throw this.refusal(
        this.open.slice(0, -1),
        `has more than ${written(most)} ${within.isList ? "entries" : "keys"}`,
      );
    within.key = undefined;
    this.isAtStart = true;
  }

  private beginContainer(isList: boolean): void {
    this.count();
    const within = this.open.at(-1);
    const isInMatrix = isList && !!within && (within.isInMatrix || MATRIX_KEYS.includes(within.key ?? ""));
    const mayBeLong = within ? within.mayBeLong || LONG_KEYS.includes(within.key ?? "") : isList;
    if (this.open.push({ isList, isInMatrix, mayBeLong, commas: 0, layout: EMPTY_LAYOUT }) > this.limits.nesting)
      throw new InputError(`${this.name} is nested deeper than the limit of ${this.limits.nesting} levels`);
    this.isAtStart = true;
  }

  /** An entry of an object is counted at its key. */
  private beginText(): void {
    this.count();
    const within = this.open.at(-1);
    const isKey = within?.isList === false && within.key === undefined;
    if (isKey) within.key = "";
    this.text = { isKey, length: 0, isEscaped: false };
  }

  /** Returns where the chunk goes on after the text. */
  private passText(chunk: string, from: number): number {
    const text = this.text as NonNullable<typeof this.text>;
    let at = from;
    for (; at < chunk.length; at++) {
      const code = chunk.charCodeAt(at);
      if (code === QUOTE && !text.isEscaped) break;
      text.isEscaped = code === BACKSLASH && !text.isEscaped;
    }
    text.length += at - from;
    const most = text.isKey ? this.limits.key : this.limits.text;
    if (text.length > most) {
      const fault = `${text.isKey ? "has a key" : "is a text"} of more than ${written(most)} characters`;
      throw this.refusal(text.isKey ? this.open.slice(0, -1) : this.open, fault);
    }
    if (text.isKey) this.open[this.open.length - 1].key += chunk.slice(from, at);
    if (at < chunk.length) {
      if (text.isKey) this.endKey(this.open[this.open.length - 1]);
      this.text = undefined;
    }
    return at + 1;
  }

  private endKey(within: Open): void {
    const before = within.layout;
    within.layout = layoutWith(before, within.key ?? "");
    if (this.layouts.isUsual(before, within.layout, within.commas)) return;
    if (++this.unusualKeys > this.limits.unusualKeys)
      throw new InputError(
        `${this.name} has more than the limit of ${written(this.limits.unusualKeys)} unusual keys. Give its objects the same few keys in the same order, and put what varies in a list or a text`,
      );
  }

  private refusal(place: Open[], fault: string): InputError {
    const path = formatPath(place.map(({ isList, commas, key = "" }) => (isList ? commas : key)));
    return new InputError(`${this.name} is past a limit`, [{ path, message: `${fault}. Shorten it` }]);
  }
}

function written(count: number): string {
  return count.toLocaleString("en");
}
