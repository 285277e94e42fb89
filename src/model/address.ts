import type { LonLat, Point } from "./coordinates.js";
import type { Language, Wording } from "./language.js";

/** As people write one: in one text, in parts, or in a mix of both. */
export interface Address {
  address?: string;
  street?: string;
  houseNumber?: string | number;
  postcode?: string;
  town?: string;
}

export const ADDRESS_KEYS = ["address", "street", "houseNumber", "postcode", "town"] as const;

/** How exactly an address was found, the most exact first. */
export const ADDRESS_MATCHES = ["house", "street", "postcode", "town"] as const;
export type AddressMatch = (typeof ADDRESS_MATCHES)[number];

/** An entry of the imported addresses. `x` and `y` are in the network's coordinate system. */
export interface FoundAddress extends Point, LonLat {
  /** As the imported addresses spell it. */
  text: string;
  match: AddressMatch;
  street?: string;
  /** The house's place is worked out from a range of numbers along its street. */
  estimated?: true;
  /** A planner has put it here. */
  corrected?: true;
}

/** What a search for one address came to. With a fault, the candidates are what it might have meant. */
export type Finding = { found: FoundAddress; warning?: Wording } | { fault: Wording; candidates: FoundAddress[] };

/** Finds each of these texts. */
export type AddressSearch = (texts: string[]) => Promise<Finding[]>;

/** A finding as the API and the command line give it. Without a fault, it has exactly one item. */
export interface AddressAnswer {
  items: FoundAddress[];
  warning?: string;
  fault?: string;
}

/** Whether no more than a town was written. A list may have many of those, and gets one warning for them all. */
export function isBareTown(text: string, { match, text: town }: FoundAddress): boolean {
  return match === "town" && text.trim().toLowerCase() === town.toLowerCase();
}

export function answerOf(finding: Finding, language: Language): AddressAnswer {
  if ("fault" in finding) return { items: finding.candidates, fault: finding.fault[language] };
  return { items: [finding.found], warning: finding.warning?.[language] };
}

/** What a plan says of a stop's address. */
export interface StopAddress {
  /** As it was given. */
  text: string;
  /** Absent if the stop has coordinates too, since those then decide where it is. */
  match?: AddressMatch;
  /** What it was taken for, where that deserves a look. */
  found?: string;
}

export function hasAddress(location: object): location is Address {
  return ADDRESS_KEYS.some((key) => (location as Address)[key] !== undefined);
}

/** `Oudestraat 12, 8261 CK Kampen`. */
export function addressText({ address, street, houseNumber, postcode, town }: Address): string {
  const line = (...parts: (string | number | undefined)[]): string => parts.join(" ").replace(/\s+/g, " ").trim();
  const [first, second] = street ? [line(address), line(street, houseNumber)] : ["", line(address, houseNumber)];
  // A whole address in one text may stand beside columns that repeat its parts.
  const isNew = (part: string | undefined): boolean => {
    const words = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
    const rest = (address ?? "").replace(/^\D*\d+/, "");
    return part !== undefined && !(/\d/.test(address ?? "") && words(rest).includes(words(part)));
  };
  const repeatsStreet = street !== undefined && first.toLowerCase().includes(street.trim().toLowerCase());
  return [first, repeatsStreet ? "" : second, line(...[postcode, town].filter(isNew))].filter(Boolean).join(", ");
}
