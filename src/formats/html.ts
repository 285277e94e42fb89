import type { Language } from "../model/language.js";

/** Markup that is safe to put in a page. Only `html` makes it, so any other text is escaped on its way in. */
export class Markup {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

export type Fragment = Markup | string | number | false | undefined | Fragment[];

function written(fragment: Fragment): string {
  if (Array.isArray(fragment)) return fragment.map(written).join("");
  if (fragment instanceof Markup) return fragment.text;
  return fragment === false || fragment === undefined ? "" : escapeXml(String(fragment));
}

/** Control characters, halves of surrogate pairs, and noncharacters such as U+FFFF. XML or HTML has no way to write them. */
const UNWRITABLE: RegExp = /[^\P{Cc}\t\n\r]|[\p{Cs}\p{Noncharacter_Code_Point}]/gu;

export function withoutUnwritable(text: string): string {
  return text.replace(UNWRITABLE, "");
}

/** Also drops the characters that cannot be written. */
export function escapeXml(text: string): string {
  return withoutUnwritable(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A template for HTML, SVG or XML. */
export function html(literals: TemplateStringsArray, ...fragments: Fragment[]): Markup {
  return new Markup(literals.map((literal, index) => literal + written(fragments[index])).join(""));
}

const BASE_STYLE: Markup = html`
  body { font: 15px/1.5 system-ui, sans-serif; color: #1c2430; margin: 0 auto; padding: 1rem 1.5rem 3rem; max-width: 62rem }
  a { color: #0060a0 } h2 { margin-top: 2.2rem }
  table { border-collapse: collapse; width: 100%; margin: .5rem 0 }
  th, td { text-align: left; vertical-align: top; padding: .25rem .75rem .25rem 0; border-bottom: 1px solid #dde2e8 }`;

/** A whole page that needs no other file. */
export function htmlPage(title: string, style: Markup, body: Fragment, language: Language = "en"): string {
  return html`<!doctype html>
<html lang="${language}"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,"><title>${title}</title><style>${BASE_STYLE}${style}</style></head>
<body>${body}</body></html>
`.text;
}
