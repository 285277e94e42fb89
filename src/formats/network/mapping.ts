import { InputError } from "../../model/errors.js";
import { suggestion } from "../../model/validation.js";
import { LINK_COLUMNS, type LinkColumn } from "./dialects/columns.js";
import { isKnownValue, type ValueNames } from "./dialects/plain.js";

function pairsOf(text: string | undefined, example: string): string[][] {
  const pairs = text === undefined ? [] : text.split(",").map((pair) => pair.split("=").map((part) => part.trim()));
  if (pairs.some((pair) => pair.length !== 2 || pair.includes("")))
    throw new InputError(`"${text}" is no list of pairs. Write it as ${example}`);
  return pairs;
}

export function parseColumns(text: string | undefined): Partial<Record<LinkColumn, string>> {
  const pairs = pairsOf(text, "id=LINK_NR,oneway=DIR");
  const unknown = pairs.find(([column]) => !LINK_COLUMNS.includes(column as LinkColumn))?.[0];
  if (unknown) throw new InputError(`Spits has no column "${unknown}". ${suggestion(unknown, [...LINK_COLUMNS])}`);
  return Object.fromEntries(pairs);
}

export function parseValues(text: string | undefined): ValueNames {
  const pairs = pairsOf(text?.toLowerCase(), "road_class:snelweg=motorway,oneway:J=1");
  const unknown = pairs.find(([key, value]) => !isKnownValue(key.split(":")[0], value));
  if (unknown)
    throw new InputError(
      `Cannot map "${unknown.join("=")}": road_class takes a road class or skip, and oneway takes 0, 1 or -1`,
    );
  return new Map(pairs.map(([key, value]) => [key, value]));
}
