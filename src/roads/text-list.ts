import { sharedArray } from "../util/shared-memory.js";

/** Many short texts in shared memory, as UTF-8 laid end to end. */
export interface TextList {
  bytes: Uint8Array;
  /** Text `i` runs from `starts[i]` to `starts[i + 1]`. */
  starts: Int32Array;
}

export function textList(texts: string[]): TextList {
  const starts = sharedArray(Int32Array, texts.length + 1);
  for (const [index, text] of texts.entries()) starts[index + 1] = starts[index] + Buffer.byteLength(text);
  const bytes = sharedArray(Uint8Array, starts[texts.length]);
  const buffer = Buffer.from(bytes.buffer);
  // Joined, two texts that end and start with half a surrogate pair make one character, and all later ones would shift.
  if (buffer.write(texts.join("")) < bytes.length)
    for (const [index, text] of texts.entries()) buffer.write(text, starts[index]);
  return { bytes, starts };
}

export function textAt({ bytes, starts }: TextList, index: number): string {
  if (starts[index] === starts[index + 1]) return "";
  return Buffer.from(bytes.buffer, starts[index], starts[index + 1] - starts[index]).toString();
}

export function allTexts({ bytes, starts }: TextList): string[] {
  const buffer = Buffer.from(bytes.buffer);
  return Array.from({ length: starts.length - 1 }, (_, index) =>
    buffer.toString("utf8", starts[index], starts[index + 1]),
  );
}

export function compareTexts(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

/** The index of a text in a list that is sorted by `compareTexts`, or -1. */
export function findText(list: TextList, text: string): number {
  let low = 0;
  let high = list.starts.length - 2;
  while (low <= high) {
    const middle = (low + high) >> 1;
    const order = compareTexts(textAt(list, middle), text);
    if (order === 0) return middle;
    if (order < 0) low = middle + 1;
    else high = middle - 1;
  }
  return -1;
}
