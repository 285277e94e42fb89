import type { Language } from "./language.js";

/** By the name that a problem has for a unit: its singular and plural in each language. */
const NAMES: Map<string, Record<Language, [string, string]>> = new Map([
  ["pallets", { en: ["pallet", "pallets"], nl: ["pallet", "pallets"] }],
  ["containers", { en: ["container", "containers"], nl: ["container", "containers"] }],
  ["litres", { en: ["litre", "litres"], nl: ["liter", "liter"] }],
  ["crates", { en: ["crate", "crates"], nl: ["krat", "kratten"] }],
  ["boxes", { en: ["box", "boxes"], nl: ["doos", "dozen"] }],
  ["pieces", { en: ["piece", "pieces"], nl: ["stuk", "stuks"] }],
]);

/** A unit that Spits does not know keeps its name. */
export function unitName(unit: string, language: Language, amount?: number): string {
  return NAMES.get(unit)?.[language][amount === 1 ? 0 : 1] ?? unit;
}
