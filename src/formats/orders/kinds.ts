/** The words by which a row says what it is. */

/** `delivery` and `pickup` are the two stops of a shipment if they share an id, and otherwise each an order. */
export type RowKind = "depot" | "order" | "delivery" | "pickup";

const WORDS: Record<RowKind, string[]> = {
  depot: ["depot", "magazijn", "warehouse", "hub"],
  order: ["order", "klant", "customer", "stop", "service"],
  delivery: [
    "delivery",
    "lossen",
    "levering",
    "leveren",
    "afleveren",
    "aflevering",
    "bezorgen",
    "bezorging",
    "deliver",
    "drop",
    "dropoff",
    "d",
  ],
  pickup: [
    "pickup",
    "laden",
    "ophalen",
    "ophaal",
    "afhalen",
    "retour",
    "return",
    "collection",
    "collect",
    "pick-up",
    "p",
  ],
};

export const KINDS: Record<string, RowKind> = Object.fromEntries(
  Object.entries(WORDS).flatMap(([kind, words]) => words.map((word) => [word, kind as RowKind])),
);

export function isKind(text: string): boolean {
  return Object.hasOwn(KINDS, text.toLowerCase());
}
