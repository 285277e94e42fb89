import { InputError } from "../../model/errors.js";

/** The units in which loads come. */

export interface Unit {
  /** The same for all of its spellings. */
  name: string;
  /** How many of that one of this is: a tonne is 1,000 kg. */
  factor: number;
}

const UNITS: [spellings: RegExp, name: string, factor?: number][] = [
  [/^(t|ton|tons|tonnen|tonnes?|tonnage)$/, "kg", 1000],
  [/^(g|gr|gram)$/, "kg", 0.001],
  [/^(kgs?|kilo|kilos|kilogram|(bruto|netto|totaal|laad)?gewicht|weight|laadvermogen|payload)$/, "kg"],
  [/^((euro|blok)?pallets?|palletplaats(en)?|pal|plt|pll|ep)$/, "pallets"],
  [/^(l|ltr|liters?|litres?)$/, "litres"],
  [/^(m3|cbm|kuub|volume)$/, "m3"],
  [/^(ldm|laadmeters?)$/, "ldm"],
  [/^(colli|collo|cll|pakket(ten)?|parcels?|packages?)$/, "colli"],
  [/^((rol)?containers?|rc|rollcages?)$/, "containers"],
  [/^(kratten|krat|crates?)$/, "crates"],
  [/^(dozen|doos|box|boxes)$/, "boxes"],
  [/^(stuks?|st|pieces?|pcs)$/, "pieces"],
];

/** The unit that a header or a cell names. In `Gewicht (t)` that is the tonne. */
export function unitIn(text: string): Unit | undefined {
  const words =
    text
      .toLowerCase()
      .replace("³", "3")
      .match(/m3|\p{L}+/gu) ?? [];
  const units = words.flatMap((word) => UNITS.filter(([spellings]) => spellings.test(word)).slice(0, 1));
  const [, name, factor = 1] = units.at(-1) ?? [];
  return name === undefined ? undefined : { name, factor };
}

/** `33/1000`, in the order of the loads, or `pallets=33,kg=1000`. */
export function parseCapacities(text: string): { capacity: number[]; units?: string[] } {
  const parts = text.split(/[/,]/).map((part) => /^\s*(?:([^=]+?)\s*=\s*)?(\d+(?:\.\d+)?)\s*$/.exec(part));
  // 1,000 is no capacity of 1 beside one of 0.
  if (parts.some((part) => !part) || /^[\d.]+,/.test(text))
    throw new InputError(
      `"${text}" is no capacity. Write a number or, for several loads, 33/1000 or pallets=33,kg=1000`,
    );
  const named = parts.map((part) =>
    part?.[1] === undefined ? undefined : (unitIn(part[1]) ?? { name: part[1], factor: 1 }),
  );
  return {
    capacity: parts.map((part, at) => Number(part?.[2]) * (named[at]?.factor ?? 1)),
    ...(named.some(Boolean) && { units: named.map((unit) => unit?.name ?? "") }),
  };
}
