import type { AddressEntry } from "../../addresses/list-builder.js";

type HouseNumber = Pick<AddressEntry, "number" | "addition">;

/** `12`, `12A` or `12-bis`, or several with semicolons or commas between them. A text without a number gives none. */
export function houseNumbersIn(text: string): HouseNumber[] {
  return text.split(/[;,]/).flatMap((each) => {
    const [, digits, addition] = /^\D{0,4}(\d{1,5})(?!\d)[\s\-/]*(.*)$/.exec(each.trim()) ?? [];
    return digits === undefined ? [] : { number: Number(digits), addition };
  });
}
