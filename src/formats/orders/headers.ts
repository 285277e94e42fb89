/** Works out what each column means from its header and, where that leaves a choice, from its cells. */
import { wordsOf } from "../../addresses/spelling.js";
import {
  type Meaning,
  meaningsOf,
  ORDER_MEANINGS,
  REPEATABLE,
  type SheetContent,
} from "../../model/column-meanings.js";
import { type Cell, cellText, type ListColumn } from "../../model/order-list.js";
import { groupBy } from "../../util/arrays.js";
import { giveWay } from "../give-way.js";
import { isKind } from "./kinds.js";
import { unitIn } from "./units.js";

interface Guess {
  meaning: Meaning;
  /** Of two columns with one meaning, the lower wins. */
  rank: number;
}

const LOOSE: number = 100;
const PICKUP_SIDE: RegExp =
  /^(laad|laden|ophaal|ophalen|afhaal|pickup|afzender|sender|collection)|(laden|ophalen|pickup|afzender)$/;
const DELIVERY_SIDE: RegExp =
  /^(aflever|bezorg|lever|levering|lossen|los|delivery|shipto|shipping|klant|customer|ontvanger)|(lossen|levering|klant|delivery)$/;
const WINDOW: RegExp =
  /^(tijds?venster|venster(tijd)?|tijdvak|tijdslot|timewindow|window|timeslot|tw|tijd|time|open|openingstijd(en)?)\d?(?=.)/;
const PLACE_OR_TIME: RegExp = /^(name|address|street|house_number|addition|postcode|town|lat|lon|window.*)$/;
const NO_LOAD: RegExp = /prijs|price|tarief|kosten|cost|\bper\b|nummer|\bnr\b|\bid\b|type|soort|code|netto|\bnet\b/i;
const LIMIT: RegExp = /\bmax|capacit/i;
const RETURN: RegExp = /retour|ophalen|ophaal|pick.?up|return|emballage/i;

const guessesByContent: Map<SheetContent, Map<string, Guess>> = new Map();

function keyOf(header: string): string {
  return wordsOf(header).join("");
}

function known(content: SheetContent): Map<string, Guess> {
  if (!guessesByContent.has(content)) {
    const guesses = Object.entries(meaningsOf(content)).flatMap(([meaning, { en, nl }]) =>
      [en, nl].flatMap((headers) =>
        [meaning, ...headers].map((header, rank): [string, Guess] => [
          keyOf(header),
          { meaning: meaning as Meaning, rank },
        ]),
      ),
    );
    guessesByContent.set(content, new Map(guesses.reverse()));
  }
  return guessesByContent.get(content) as Map<string, Guess>;
}

/** By the header alone. */
export function guessOf(header: string, content: SheetContent): Guess | undefined {
  const exact = known(content).get(keyOf(header));
  if (exact) return exact;
  // Without what stands in brackets, a unit of time or length, and a number such as that of a second window.
  const bare = keyOf(
    header
      .replace(/[([].*[)\]]/, "")
      .replace(/[ _](in )?(min|minuten|minutes|sec|seconds|uur|uren|hours|m|cm|kg)\.?$/i, ""),
  ).replace(/(?<=\D\D)\d{1,2}$/, "");
  const meaning =
    known(content).get(bare)?.meaning ??
    (content === "vehicles" ? undefined : qualified(bare)) ??
    loadIn(header, content);
  return meaning && { meaning, rank: LOOSE };
}

/** Such as `Afleveradres`, `Time window to` or `Laadplaats`. */
function qualified(key: string): Meaning | undefined {
  const plain = (rest: string): Meaning | undefined => {
    const bound = known("orders").get(rest.replace(WINDOW, ""))?.meaning;
    return known("orders").get(rest)?.meaning ?? (bound?.startsWith("window_") ? bound : undefined);
  };
  const [delivery, pickup] = [DELIVERY_SIDE, PICKUP_SIDE].map((side) =>
    side.test(key) ? plain(key.replace(side, "")) : undefined,
  );
  if (pickup && `pickup_${pickup}` in ORDER_MEANINGS) return `pickup_${pickup}` as Meaning;
  return delivery && PLACE_OR_TIME.test(delivery) ? delivery : plain(key);
}

function loadIn(header: string, content: SheetContent): Meaning | undefined {
  if (!unitIn(header) || NO_LOAD.test(header) || /^\W*\w\W*$/.test(header)) return undefined;
  if (content === "vehicles") return "capacity";
  return LIMIT.test(header) ? undefined : RETURN.test(header) ? "pickup" : "delivery";
}

/** A header that comes again has a number behind it. */
export function columnKeys(headers: string[]): string[] {
  const keys = headers.map(keyOf);
  return keys.map((key, at) => {
    const earlier = keys.slice(0, at).filter((other) => other === key).length;
    return earlier > 0 ? `${key} ${earlier + 1}` : key;
  });
}

/** `chosen` has the meanings that a planner gave, by `columnKeys`. */
export async function understand(
  headers: string[],
  rows: Cell[][],
  content: SheetContent,
  chosen: Map<string, Meaning>,
): Promise<ListColumn[]> {
  const keys = columnKeys(headers);
  const guessAt = (header: string, at: number): Guess | undefined => {
    const meaning = chosen.get(keys[at]);
    if (meaning) return { meaning, rank: -1 };
    // Under two rows of headers, the lower may say it all.
    const guess = guessOf(header, content) ?? guessOf(header.split("\n").at(-1) ?? "", content);
    return guess && fitsCells(guess, rows.map((cells) => cellText(cells[at])).filter(Boolean)) ? guess : undefined;
  };
  const guesses: (Guess | undefined)[] = [];
  for (const [at, header] of headers.entries()) {
    guesses.push(guessAt(header, at));
    await giveWay();
  }
  const street = guesses.findIndex((guess) => guess?.meaning === "street" || guess?.meaning === "address");
  const isBareNumber = (at: number): boolean =>
    /^(nr|no|nummer|number)( \d)?$/.test(keys[at] ?? "") && !chosen.has(keys[at]);
  if (street >= 0 && isBareNumber(street + 1)) guesses[street + 1] = { meaning: "house_number", rank: LOOSE };

  const rivals = groupBy(guesses.keys(), (at) => rivalry(guesses[at], headers[at], at));
  const winners = new Set(
    [...rivals.values()].map((own) =>
      own.reduce((a, b) => (Number(guesses[b]?.rank) < Number(guesses[a]?.rank) ? b : a)),
    ),
  );
  return headers.map((header, at) => ({
    header: header.replace(/\s+/g, " "),
    meaning: (winners.has(at) && guesses[at]?.meaning) || "ignore",
    ...(chosen.has(keys[at]) && { isChosen: true }),
  }));
}

/** Columns with the same key cannot both be read. Two loads are rivals if they have one unit. */
function rivalry(guess: Guess | undefined, header: string, at: number): string | number {
  const unit = unitIn(header)?.name;
  if (!guess) return at;
  if (!REPEATABLE.includes(guess.meaning)) return guess.meaning;
  return unit && ["delivery", "pickup", "capacity"].includes(guess.meaning) ? `${guess.meaning} ${unit}` : at;
}

/** A header such as `Type` or `Dag` means many things. Its column is read only if some cell bears that out. */
function fitsCells({ meaning, rank }: Guess, texts: string[]): boolean {
  if (texts.length === 0) return true;
  if (meaning === "kind") return texts.some(isKind);
  const needsDigits =
    meaning === "date" || meaning === "coordinates" || (rank === LOOSE && /delivery|pickup$|capacity/.test(meaning));
  return !needsDigits || texts.some((text) => /[\d=]/.test(text));
}

/** What a column that is not read looks like, if that is something that a plan depends on. */
export function looksLike(header: string, texts: string[]): "load" | "time" | "date" | undefined {
  const mostly = (pattern: RegExp): boolean =>
    texts.length > 0 && 2 * texts.filter((text) => pattern.test(text)).length >= texts.length;
  if (/datum|date|\bdag\b|\bday\b/i.test(header) || mostly(/^(\d{4}-\d\d-\d\d|\d\d?[-/.]\d\d?[-/.]\d{2,4}\b)/))
    return "date";
  if (/tijd|time|venster|window|\b(uur|uren|hours?|min|minuten|minutes)\b/i.test(header) || mostly(/\b\d\d?[:u]\d\d\b/))
    return "time";
  const hasUnits =
    mostly(/^[\d.,]+ ?\p{L}/u) && texts.some((text) => /^[\d.,]+ ?\p{L}+\d?$/u.test(text) && unitIn(text));
  return hasUnits || unitIn(header) || /capacit|aantal|quantity|lading|\bload/i.test(header) ? "load" : undefined;
}
