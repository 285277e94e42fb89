/** Damage that mostly leaves XML and JSON well-formed, so that it reaches the code behind the parser. */
import type { Random } from "../../src/util/random.js";
import { type Damage, EXTREME_TEXTS, spliced, withExtremeText } from "./bytes.js";

interface Element {
  from: number;
  to: number;
  name: string;
}

function elementsOf(xml: Buffer): Element[] {
  const [elements, opened]: [Element[], number[]] = [[], []];
  for (const { index, 0: tag, 1: slash, 2: name } of xml.toString("latin1").matchAll(/<(\/?)([\w:]+)[^<>]*>/g)) {
    if (slash || tag.endsWith("/>"))
      elements.push({ from: slash ? (opened.pop() ?? 0) : index, to: index + tag.length, name });
    else opened.push(index);
  }
  return elements;
}

/** Keeps a repeated part under a megabyte. */
function repeated(part: Buffer, random: Random): Buffer {
  const times = Math.min(random.pick([2, 2, 2, 3, 50, 3000]), Math.ceil(2 ** 20 / part.length));
  return Buffer.alloc(times * part.length, part);
}

export const damageXml: Damage = (xml, random) => {
  const elements = elementsOf(xml);
  if (elements.length === 0) return xml;
  const [one, other] = [random.pick(elements), random.pick(elements)];
  const [own, others] = [one, other].map(({ from, to }) => xml.subarray(from, to));
  const inItsPlace = (...parts: Buffer[]): Buffer => spliced(xml, one.from, one.to, ...parts);
  const damages: Record<string, () => Buffer> = {
    drop: () => inItsPlace(),
    double: () => inItsPlace(repeated(own, random)),
    swap: () => {
      const [first, last] = [one, other].sort((a, b) => a.from - b.from);
      if (first.to > last.from) return inItsPlace(others);
      const parts = [
        [last.from, last.to],
        [first.to, last.from],
        [first.from, first.to],
      ];
      return spliced(xml, first.from, last.to, ...parts.map((part) => xml.subarray(...part)));
    },
    nest: () => {
      const [depth, { name }] = [random.pick([1, 1, 2, 40, 20_000]), random.pick([one, other])];
      return inItsPlace(Buffer.from(`<${name}>`.repeat(depth)), own, Buffer.from(`</${name}>`.repeat(depth)));
    },
    insert: () => inItsPlace(others, own),
    empty: () => inItsPlace(Buffer.from(`<${one.name}/>`)),
    dropAttribute: () =>
      inItsPlace(Buffer.from(own.toString().replace(random.pick([/ [\w:]+="[^"]*"/, / [\w:]+="[^"]*"(?=\/?>)/]), ""))),
    text: () => withExtremeText(xml, random, /(?<=>)[^<>]+(?=<)/g),
    value: () => withExtremeText(xml, random, /(?<==")[^"]*(?=")/g),
    number: () => withExtremeText(xml, random, /(?<=[ >,"])\d[\d.]*/g),
  };
  return random.pick(Object.values(damages))();
};

/** Puts another value in the place of any one, at any depth. */
export const damageJson: Damage = (json, random) => {
  const values = json.toString("latin1").split(/[:,[]/).length;
  const others: unknown[] = [
    ...EXTREME_TEXTS,
    null,
    true,
    0,
    -1,
    1e308,
    2 ** 31,
    [],
    [[]],
    {},
    { toString: 1 },
    undefined,
  ];
  let left = random.below(values);
  try {
    return Buffer.from(
      JSON.stringify(JSON.parse(json.toString(), (_, value) => (left-- === 0 ? random.pick(others) : value))) ?? "",
    );
  } catch {
    // Earlier damage has made it ill-formed.
    return json;
  }
};
