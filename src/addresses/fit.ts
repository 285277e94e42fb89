/** How badly each part of a written address fits an entry of a list. The parts add up, and the lowest sum wins. */

import { type House, metersBetween, type Street, type Town } from "./address-list.js";
import type { Reading } from "./readings.js";
import {
  additionKey,
  districtOf,
  fullWords,
  slipsAllowed,
  slipsBetween,
  streetKeysOf,
  townKey,
  wordsLeftOut,
  wordsOf,
} from "./spelling.js";

export const MISFIT = {
  /** A name before the address, or a town that the list leaves open. */
  unchecked: 0.1,
  /** Initials in place of words. */
  abbreviated: 0.2,
  /** A slip that takes a number or a single letter into a name, where it may well be the house's. */
  swallowed: 0.2,
  /** Candidates that differ by less than this are rivals. */
  margin: 0.45,
  /** The list has no postcode to hold the given one against. */
  postcodeUnchecked: 0.46,
  /** From here on a match gets a warning. */
  notable: 0.7,
  addition: 0.7,
  slip: 1,
  wordsLeftOut: 1.3,
  number: 1.5,
  /** The list does not say which town the street is in, and another town is nearer. */
  townNearby: 1.5,
  postcodeNearby: 2,
  otherPostcode: 3,
  otherTown: 3,
  otherStreet: 4,
  /** More than this is no match. */
  most: 4.9,
} as const;

/** Two towns of one name are one within this distance. A street that has no town may belong to any within it. */
export const TOWN_METERS: number = 15_000;
const ADDITION: RegExp =
  /^(\d{1,3}[a-z]?|[a-z]{1,2}\d{0,3}|iii|bis[a-z]?|ter|huis|rood|zwart|boven|beneden|\d?hoog|app\d+|bus\d+)$/;

/** A reading, with what is worked out once for all the entries that it is held against. */
export interface Query extends Reading {
  streetKeys: string[];
  streetWords: string[];
  /** The last of those, if it is long enough to name a street by. */
  lastWord?: string;
  townKey: string;
}

export function queryOf(reading: Reading): Query {
  const { street, town } = reading;
  const streetWords = fullWords(street);
  const lastWord = streetWords.slice(-1).find((word) => word.length > 4);
  return Object.assign(reading, { streetKeys: streetKeysOf(street), streetWords, lastWord, townKey: townKey(town) });
}

function slipMisfit(slips: number, words: string[]): number {
  return (
    MISFIT.slip * slips + (slips < Infinity && words.some((word) => /^(\d+|.)$/.test(word)) ? MISFIT.swallowed : 0)
  );
}

/** Infinity if it is another name. */
export function nameMisfit({ streetKeys, streetWords, lastWord }: Query, { key, name }: Street): number {
  if (streetKeys.includes(key)) return 0;
  const slips = Math.min(...streetKeys.map((each) => slipsBetween(each, key, slipsAllowed(key))));
  const leftOut = lastWord && key.endsWith(lastWord) ? wordsLeftOut(streetWords, fullWords(wordsOf(name))) : Infinity;
  return Math.min(
    slipMisfit(slips, streetWords),
    leftOut === 0 ? MISFIT.abbreviated : leftOut < Infinity ? MISFIT.wordsLeftOut : Infinity,
  );
}

/** `meant` are the towns that the query may mean, and `known` all that any list names. */
export function townMisfit(query: Query, street: Street, meant: Town[], known: Town[]): number {
  const { town } = street;
  if (query.townKey === "" || query.townKey === town.key) return 0;
  if (town.key !== "" && !meant.some(({ key }) => key === town.key)) return MISFIT.otherTown;
  // A name that is cut short counts as a slip and a half, and so do two slips.
  if (town.key !== "") return slipMisfit(Math.min(1.5, slipsBetween(query.townKey, town.key, 2)), query.town);
  if (known.length === 0) return MISFIT.townNearby;
  const meters = Math.min(...meant.map((each) => metersBetween(each, street)));
  if (meters > TOWN_METERS) return MISFIT.otherTown;
  if (known.some((other) => metersBetween(other, street) < meters - 1)) return MISFIT.townNearby;
  return meant.some(({ key }) => key === query.townKey) ? MISFIT.unchecked : MISFIT.slip;
}

/** `own` is the house's postcode, if it has one. */
export function postcodeMisfit({ postcode, isPostcodeOdd }: Query, own: string): number {
  if (postcode === "" || postcode === own || (postcode === districtOf(own) && !isPostcodeOdd)) return 0;
  if (own !== "" && slipsBetween(postcode, own, 1) <= 1) return MISFIT.slip;
  if (isPostcodeOdd) return Infinity;
  if (own === "") return MISFIT.postcodeUnchecked;
  return districtOf(postcode) === districtOf(own) ? MISFIT.postcodeNearby : MISFIT.otherPostcode;
}

/** An addition that the house does not have must at least look like one, or it may be a town or a postcode that no list knows. */
export function numberMisfit({ number, addition }: Query, house: House | undefined): number {
  if (number === undefined) return 0;
  const isThere = house?.number === number;
  if (isThere && additionKey(wordsOf(house.addition)) === addition) return 0;
  if (addition !== "" && !ADDITION.test(addition)) return Infinity;
  if (!isThere) return /^\d{4}[a-z]{2}$/.test(number + addition) ? Infinity : MISFIT.number;
  return MISFIT.addition + (house.addition === "" ? 0 : MISFIT.unchecked);
}
