import { detached, type XmlHandler } from "./xml.js";

/** A part of a document that is small enough to hold. Elements go by their local names. */
export class XmlElement {
  readonly name: string;
  readonly attributes: Record<string, string>;
  readonly children: XmlElement[] = [];
  text: string = "";

  constructor(name: string, attributes: Record<string, string>) {
    this.name = name;
    this.attributes = attributes;
  }

  child(name: string): XmlElement | undefined {
    return this.children.find((child) => child.name === name);
  }

  /** The elements below it with one of these names, at any depth, in the document's order. */
  all(...names: string[]): XmlElement[] {
    const found: XmlElement[] = [];
    const waiting = this.children.toReversed();
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      if (names.includes(next.name)) found.push(next);
      for (const child of next.children.toReversed()) waiting.push(child);
    }
    return found;
  }

  /** The texts of those that have one. */
  texts(...names: string[]): string[] {
    return this.all(...names).flatMap(({ text }) => (text ? [detached(text)] : []));
  }

  /** The first of those texts. */
  textOf(...names: string[]): string | undefined {
    return this.texts(...names)[0];
  }
}

/** Builds the tree below an element that has just been opened. */
export class TreeBuilder implements XmlHandler {
  readonly root: XmlElement;
  private readonly opened: XmlElement[];

  constructor(name: string, attributes: Record<string, string>) {
    this.root = new XmlElement(name, attributes);
    this.opened = [this.root];
  }

  open(name: string, attributes: Record<string, string>): void {
    const element = new XmlElement(name, attributes);
    this.opened.at(-1)?.children.push(element);
    this.opened.push(element);
  }

  close(_name: string, text: string): void {
    (this.opened.pop() as XmlElement).text = text.trim();
  }
}
