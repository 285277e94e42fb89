import { SaxesParser } from "saxes";
import { InputError } from "../model/errors.js";
import { FILE_LIMITS } from "../model/limits.js";
import { readText, type Source } from "./files.js";
import { giveWay } from "./give-way.js";
import { excerpt, MEGABYTE, tooMany } from "./refusals.js";

/** Elements come by their local names, whatever their prefixes. */
export interface XmlHandler {
  open(name: string, attributes: Record<string, string>): void;
  /** `text` is what stands directly before the closing tag. */
  close(name: string, text: string): void;
  /**
   * Whether this element is one of the many that the document is a list of, such as a row. It is asked before `open`,
   * and not within a record. The size of each record is limited, and so is that of what stands between two.
   */
  beginsRecord?(name: string): boolean;
  /** Lowers the limit on a record's elements, for a handler that keeps them all. */
  mostElements?: number;
  /** Raises the limit on a text, for a format in which one may be a long outline. */
  hasLongTexts?: boolean;
  /** Awaited every few records, for work on them that needs pauses. */
  catchUp?(): Promise<void>;
}

const MOST_ATTRIBUTES: number = 1000;
const MOST_ELEMENTS: number = 1e6;
/** In characters. The first is for a text, a comment or a tag. */
const LONGEST_TEXT: Record<"usual" | "long", number> = { usual: MEGABYTE, long: 4 * MEGABYTE };
const LONGEST_RECORD: number = 32 * MEGABYTE;
/** A short record may be much work, so the parser gets few at a time. */
const STEP_CHARACTERS: number = 2048;

/** A copy of a text from a document, for keeping. V8 would otherwise hold on to the whole chunk that it was cut from. */
export function detached(text: string): string {
  return Buffer.from(text).toString();
}

/** Streams a document. It never fetches a schema or expands an entity: a document that uses one of its own is refused. */
export function readXml(source: Source, handler: XmlHandler): Promise<void> {
  return streamXml(source.name, readText(source), handler);
}

export async function streamXml(fileName: string, pieces: AsyncIterable<string>, handler: XmlHandler): Promise<void> {
  const parser = new BoundedParser(fileName, handler);
  for await (const piece of pieces)
    for (let at = 0; at < piece.length; at += STEP_CHARACTERS) {
      parser.write(piece.slice(at, at + STEP_CHARACTERS));
      await handler.catchUp?.();
      await giveWay();
    }
  parser.end();
}

export function parseXml(fileName: string, text: string, handler: XmlHandler): void {
  const parser = new BoundedParser(fileName, handler);
  parser.write(text);
  parser.end();
}

function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

class BoundedParser {
  private readonly parser: SaxesParser = new SaxesParser();
  private readonly fileName: string;
  private readonly handler: XmlHandler;
  private readonly mostElements: number;
  private text: string = "";
  private depth: number = 0;
  /** That of the open record, or 0 between records. */
  private recordDepth: number = 0;
  /** These count from the last tag. */
  private attributes: number = 0;
  private textCharacters: number = 0;
  /** These count from the last start or end of a record. */
  private elements: number = 0;
  private recordCharacters: number = 0;

  constructor(fileName: string, handler: XmlHandler) {
    this.fileName = fileName;
    this.handler = handler;
    this.mostElements = handler.mostElements ?? MOST_ELEMENTS;
    const { parser } = this;
    const gather = (more: string): void => {
      this.text += more;
    };
    parser.on("text", gather);
    parser.on("cdata", gather);
    parser.on("attribute", () => {
      if (++this.attributes > MOST_ATTRIBUTES) this.refuse(MOST_ATTRIBUTES, "attributes on one element");
    });
    parser.on("opentag", ({ name, attributes }) => this.open(localName(name), attributes));
    parser.on("closetag", ({ name }) => this.close(localName(name)));
    parser.on("error", ({ message }) => {
      const cause = excerpt(message.replace(/^\d+:\d+: /, "").replace(/\.$/, ""));
      throw new InputError(`${fileName} is not well-formed XML`, [
        { path: `line ${parser.line}`, message: `${cause}. If it is cut off, copy it again` },
      ]);
    });
  }

  write(piece: string): void {
    this.textCharacters += piece.length;
    this.recordCharacters += piece.length;
    this.parser.write(piece);
    const longest = this.handler.hasLongTexts ? LONGEST_TEXT.long : LONGEST_TEXT.usual;
    if (this.textCharacters > longest) this.refuse(longest / MEGABYTE, "MB in one text, comment or tag");
    if (this.recordCharacters > LONGEST_RECORD) this.refuse(LONGEST_RECORD / MEGABYTE, "MB in or between records");
  }

  end(): void {
    this.parser.close();
  }

  private open(name: string, attributes: Record<string, string>): void {
    if (++this.depth > FILE_LIMITS.nesting) this.refuse(FILE_LIMITS.nesting, "levels of elements");
    if (++this.elements > this.mostElements) this.refuse(this.mostElements, "elements in or between records");
    if (this.recordDepth === 0 && this.handler.beginsRecord?.(name)) this.passRecordEdge(this.depth);
    this.handler.open(name, attributes);
    this.passTag();
  }

  private close(name: string): void {
    if (this.depth-- === this.recordDepth) this.passRecordEdge(0);
    this.handler.close(name, this.text);
    this.passTag();
  }

  private passTag(): void {
    this.text = "";
    this.attributes = 0;
    this.textCharacters = 0;
  }

  private passRecordEdge(recordDepth: number): void {
    this.recordDepth = recordDepth;
    this.elements = 0;
    this.recordCharacters = 0;
  }

  private refuse(most: number, things: string): never {
    throw tooMany(this.fileName, most, `${things}, at line ${this.parser.line}`, "Check what made the file");
  }
}
