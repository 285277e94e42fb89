import { SaxesParser } from "saxes";
import { InputError } from "../model/errors.js";
import { readText, type Source } from "./files.js";

/** Elements come by their local names, whatever their prefixes. */
export interface XmlHandler {
  open(name: string, attributes: Record<string, string>): void;
  /** `text` is what stands directly before the closing tag. */
  close(name: string, text: string): void;
}

/** A copy of a text from a document, for keeping. V8 would otherwise hold on to the whole chunk that it was cut from. */
export function detached(text: string): string {
  return Buffer.from(text).toString();
}

/** Streams a document. It never fetches a schema or expands an entity: a document that uses one of its own is refused. */
export async function readXml(source: Source, handler: XmlHandler): Promise<void> {
  const parser = parserFor(source.name, handler);
  for await (const chunk of readText(source)) parser.write(chunk);
  parser.close();
}

export function parseXml(fileName: string, text: string, handler: XmlHandler): void {
  parserFor(fileName, handler).write(text).close();
}

function parserFor(fileName: string, handler: XmlHandler): SaxesParser {
  const parser = new SaxesParser();
  const localName = (name: string): string => name.slice(name.indexOf(":") + 1);
  let text = "";
  const gather = (more: string): void => {
    text += more;
  };
  parser.on("text", gather);
  parser.on("cdata", gather);
  parser.on("opentag", ({ name, attributes }) => {
    text = "";
    handler.open(localName(name), attributes);
  });
  parser.on("closetag", ({ name }) => {
    handler.close(localName(name), text);
    text = "";
  });
  parser.on("error", ({ message }) => {
    const cause = message.replace(/^\d+:\d+: /, "").replace(/\.$/, "");
    throw new InputError(`${fileName} is not well-formed XML`, [
      { path: `line ${parser.line}`, message: `${cause}. If it is cut off, copy it again` },
    ]);
  });
  return parser;
}
