/** Cuts a written address into its parts, in every way that people write one. Which is right shows only in the lists. */
import { range } from "../util/arrays.js";
import { additionKey, wordsOf } from "./spelling.js";

/** A part that is not given is empty. */
export interface Reading {
  street: string[];
  number?: number;
  addition: string;
  postcode: string;
  /** Whether the postcode has the form of none, and so counts only as a slip of a house's own. */
  isPostcodeOdd: boolean;
  town: string[];
  /** Whether it passes over what stands before a comma, such as a company's name. */
  skipsName: boolean;
}

interface Word {
  text: string;
  /** Whether it comes after a comma, or after a postcode that has been taken out. */
  startsPart: boolean;
}

const MOST_WORDS: number = 24;
const MOST_ADDITION_WORDS: number = 3;
const LONGEST_ADDITION: number = 7;
const MOST_NUMBERS_IN_STREET: number = 1;
const MOST_TOWN_WORDS: number = 6;
/** With a space between the words: Dutch, digits only, digits in two groups, British and Canadian. */
const POSTCODE: RegExp =
  /^([1-9]\d{3} [a-z]{2}|\d{4,8}|\d{5} \d{3,4}|[a-z]{1,2} \d{1,3}( [a-z])?( \d)? [a-z]{2}|[a-z] \d [a-z] \d [a-z] \d)$/;
/** Countries and provinces, which may follow the town. */
const REGION: RegExp = new RegExp(
  `(?<=.) (${[
    "nl|nld|nederland|(the )?netherlands|holland|be|belgie|belgium|duitsland|deutschland|germany",
    "(noord|zuid|n|z) (holland|brabant)|friesland|frijslan|fryslan|drenthe|overijssel|flevoland|gelderland|limburg",
    "groningen|utrecht|zeeland|nh|zh|nb|ov|gld|gl|lb|li|l|dr|fr|gr|ut|fl|ze",
  ].join("|")})$`,
);

/** `allowsOdd` adds the readings in which the postcode has a slip. */
export function readingsOf(text: string, allowsOdd: boolean): Reading[] {
  const words = text
    .split(/[,;\n]/)
    .flatMap((part) => wordsOf(part).map((word, at): Word => ({ text: word, startsPart: at === 0 })))
    .slice(-MOST_WORDS);
  return withAndWithoutRegion(words).flatMap((kept) =>
    postcodesIn(kept, allowsOdd).flatMap(({ rest, ...postcode }) =>
      startsOf(rest).flatMap((start) =>
        layoutsOf(rest.slice(start))
          // Without a town or a postcode, what is passed over may well be the town.
          .filter(({ town }) => start === 0 || town.length > 0 || postcode.postcode !== "")
          .map((layout) => ({ ...layout, ...postcode, skipsName: start > 0 })),
      ),
    ),
  );
}

function textsOf(words: Word[]): string[] {
  return words.map(({ text }) => text);
}

function isNumber({ text }: Word): boolean {
  return text[0] <= "9";
}

function withAndWithoutRegion(words: Word[]): Word[][] {
  const region = REGION.exec(textsOf(words).join(" "))?.[1];
  return region ? [words, ...withAndWithoutRegion(words.slice(0, -region.split(" ").length))] : [words];
}

function postcodesIn(
  words: Word[],
  allowsOdd: boolean,
): (Pick<Reading, "postcode" | "isPostcodeOdd"> & { rest: Word[] })[] {
  const found = [{ postcode: "", isPostcodeOdd: false, rest: words }];
  for (let from = 0; from < words.length; from++) {
    for (let to = from + 1; to <= Math.min(words.length, from + 6); to++) {
      const span = textsOf(words.slice(from, to));
      const postcode = span.join("");
      if (postcode.length > 9 || (to > from + 1 && words[to - 1].startsPart)) break;
      const isPostcodeOdd = !POSTCODE.test(span.join(" "));
      if (isPostcodeOdd && !(allowsOdd && /^(?=.{5,7}$)(\D*\d){3}/.test(postcode))) continue;
      const after = words.slice(to).map((word, at) => (at === 0 ? { ...word, startsPart: !isNumber(word) } : word));
      found.push({ postcode, isPostcodeOdd, rest: [...words.slice(0, from), ...after] });
    }
  }
  return found;
}

/** The address may begin after a name, but not after a number. */
function startsOf(words: Word[]): number[] {
  const firstNumber = words.findIndex(isNumber);
  return [0, ...range(1, firstNumber + 1).filter((at) => words[at].startsPart && !isNumber(words[at]))];
}

type Layout = Pick<Reading, "street" | "number" | "addition" | "town">;

function layoutsOf(words: Word[]): Layout[] {
  const numbers = [...words.keys()].filter((at) => isNumber(words[at]) && words[at].text.length <= 5);
  const withoutNumber = streetAndTown(words).map((layout) => ({ ...layout, addition: "" }));
  return [...withoutNumber, ...numbers.flatMap((at) => aroundNumber(words, at))].filter(
    ({ street }) => street.filter((word) => word[0] <= "9").length <= MOST_NUMBERS_IN_STREET,
  );
}

function aroundNumber(words: Word[], at: number): Layout[] {
  const before = words.slice(0, /^(nr|no|nummer)$/.test(words[at - 1]?.text ?? "") ? at - 1 : at);
  const after = words.slice(at + 1);
  const layouts: Layout[] = [];
  for (let count = 0; count <= Math.min(MOST_ADDITION_WORDS, after.length); count++) {
    if (count > 0 && after[count - 1].startsPart) break;
    const house = { number: Number(words[at].text), addition: additionKey(textsOf(after.slice(0, count))) };
    if (house.addition.length > LONGEST_ADDITION) break;
    const rest = after.slice(count);
    if (before.length === 0 || rest.length === 0)
      layouts.push(...streetAndTown([...before, ...rest]).map((layout) => ({ ...layout, ...house })));
    else if (mayBeTown(rest)) layouts.push({ street: textsOf(before), town: textsOf(rest), ...house });
  }
  return layouts;
}

function mayBeTown(words: Word[]): boolean {
  return (
    words.length <= MOST_TOWN_WORDS &&
    words.filter(isNumber).length <= 1 &&
    !words.some((word, at) => at > 0 && word.startsPart)
  );
}

/** In either order. Where there is a comma, that is where they part. */
function streetAndTown(words: Word[]): Pick<Layout, "street" | "town">[] {
  const commas = range(1, words.length).filter((at) => words[at].startsPart);
  const pairs = (commas.length > 0 ? commas : range(0, Math.max(1, words.length))).flatMap((at) => [
    [words.slice(0, at), words.slice(at)],
    [words.slice(at), words.slice(0, at)],
  ]);
  return pairs
    .filter(([, town]) => mayBeTown(town))
    .map(([street, town]) => ({ street: textsOf(street), town: textsOf(town) }));
}
