/** Writes addresses as people do, with or without a slip of the keyboard. */
import { Random } from "../../src/util/random.js";

export interface KnownAddress {
  street: string;
  /** With its addition, as in `12A` or `12-1`. */
  number: string;
  /** As in `8261CK`. */
  postcode: string;
  town: string;
}

const KEYBOARD: string[] = ["1234567890", "qwertyuiop", "asdfghjkl", "zxcvbnm"];

const FORMS: ((address: KnownAddress) => string)[] = [
  ({ street, number, postcode, town }) => `${street} ${number}, ${postcode.replace(/^\d{4}/, "$& ")} ${town}`,
  ({ street, number, postcode, town }) => `${street} ${number} ${postcode} ${town}`,
  ({ street, number, town }) => `${street} ${number}, ${town}`,
  ({ street, number, town }) => `${street} ${number} ${town}`,
  ({ street, number, postcode }) => `${street} ${number}, ${postcode}`,
];

export function spelled(address: KnownAddress, random: Random): string {
  const street = random.chance(0.3) ? address.street.replace(/straat$/, "str.") : address.street;
  const number = address.number.replace(/(?<=\d)(?=[a-z])/i, random.pick(["", "-", " "]));
  const text = random.pick(FORMS)({ ...address, street, number });
  return random.pick([text, text, text.toLowerCase(), text.toUpperCase()]);
}

/** One character of a part is dropped, doubled, swapped with the next, or changed for a key beside it. */
export function withSlip(address: KnownAddress, parts: (keyof KnownAddress)[], random: Random): string {
  for (;;) {
    const part = random.pick(parts.flatMap((each) => Array.from(address[each], () => each)));
    const [text, at] = [address[part], random.below(address[part].length)];
    const row = KEYBOARD.find((keys) => keys.includes(text[at].toLowerCase())) ?? "";
    const beside = row[row.indexOf(text[at].toLowerCase()) + random.pick([-1, 1])] ?? text[at];
    const swapped = text.slice(0, at) + text.slice(at + 1, at + 2) + text[at] + text.slice(at + 2);
    const slipped = random.pick([
      ...["", text[at] + text[at], beside].map((put) => text.slice(0, at) + put + text.slice(at + 1)),
      swapped,
    ]);
    const seed = random.nextSeed();
    const [clean, written] = [address, { ...address, [part]: slipped }].map((each) => spelled(each, new Random(seed)));
    // The form that was drawn may lack that part.
    if (written.toLowerCase() !== clean.toLowerCase() && slipped !== "") return written;
  }
}
