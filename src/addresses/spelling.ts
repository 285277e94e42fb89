/** Brings the many ways to write a name down to one key, and measures what is left of the difference. */

/** In lower case and without accents. A number and the letters beside it are separate words. */
export function wordsOf(text: string): string[] {
  const lower = text.toLowerCase();
  const plain = /^[ -~]*$/.test(lower) ? lower : lower.normalize("NFKD").replace(/\p{M}/gu, "").replaceAll("ß", "ss");
  return plain.match(/\p{L}+|\d+/gu) ?? [];
}

const SHORT_WORDS: Map<string, string> = new Map(
  Object.entries({
    burg: "burgemeester",
    gen: "generaal",
    prof: "professor",
    st: "sint",
    v: "van",
    vd: "vande",
    weth: "wethouder",
  }),
);
const SHORT_ENDINGS: [short: RegExp, full: string][] = [
  [/str$/, "straat"],
  [/pln?$/, "plein"],
  [/ln$/, "laan"],
  [/wg$/, "weg"],
  [/gr$/, "gracht"],
  [/sngl$/, "singel"],
  [/plnts$|plts$/, "plantsoen"],
];
const ORDINALS: string[] = ["", "eerste", "tweede", "derde", "vierde", "vijfde"];

/** With its abbreviations written out. */
export function fullWords(words: string[]): string[] {
  const ordinal = /^(e|ste|de)$/.test(words[1] ?? "") && ORDINALS[Number(words[0])];
  return (ordinal ? [ordinal, ...words.slice(2)] : words).map((word, at, all) => {
    const full = at < all.length - 1 ? SHORT_WORDS.get(word) : undefined;
    if (full !== undefined) return full;
    if (at < all.length - 1) return word;
    const [short, ending] = SHORT_ENDINGS.find(([each]) => each.test(word)) ?? [];
    return short ? word.replace(short, ending as string) : word;
  });
}

/** Two spellings of one street have the same key. */
export function streetKey(name: string): string {
  return keyOf(fullWords(wordsOf(name)));
}

function keyOf(words: string[]): string {
  return words.join("").replaceAll("y", "ij");
}

const ENDINGS_ABROAD: [short: RegExp, full: string][] = [
  [/str$/, "strasse"],
  [/(?<=.)st$/, "street"],
  [/rd$/, "road"],
  [/ave?$/, "avenue"],
];

/** The keys that a written name may stand for, the likeliest first. */
export function streetKeysOf(words: string[]): string[] {
  const written = words.join("");
  const abroad = ENDINGS_ABROAD.flatMap(([short, full]) =>
    short.test(written) ? keyOf([written.replace(short, full)]) : [],
  );
  return [...new Set([keyOf(fullWords(words)), keyOf(words), written, ...abroad])];
}

const TOWN_ALIASES: Map<string, string> = new Map(
  Object.entries({
    denhaag: "sgravenhage",
    thehague: "sgravenhage",
    denbosch: "shertogenbosch",
    adam: "amsterdam",
    rdam: "rotterdam",
  }),
);

/** For the words of a town's name. */
export function townKey(words: string[]): string {
  const written = words.map((word, at) => (word === "st" && at === 0 ? "sint" : word)).join(" ");
  const key = keyOf(written.replace(/\b(a d|ad|aan den|aan de|aan het)\b/, "aan").split(" "));
  return TOWN_ALIASES.get(key) ?? key;
}

/** Lists tell towns of one name apart by a province after it, which people often leave out. */
export function townKeyOfName(name: string): string {
  return townKey(wordsOf(name.replace(/\s*(\(.*\)|\s(NH|ZH|NB|Ov|Gld|L|Lb|Dr|Fr|Gn|Ut|Zld)\.?)\s*$/, "")));
}

/** `A`, `a`, `-A`; `2`, `02`. */
export function additionKey(words: string[]): string {
  return words.map((word) => word.replace(/^0+(?=\d)/, "")).join("");
}

export function postcodeKey(text: string): string {
  return wordsOf(text).join("");
}

/** The four digits of a Dutch postcode. Any other is its own district. */
export function districtOf(postcode: string): string {
  return /^\d{4}[a-z]{2}$/.test(postcode) ? postcode.slice(0, 4) : postcode;
}

/** A bit for each letter that a text has. */
export function lettersOf(key: string): number {
  let letters = 0;
  for (let at = 0; at < key.length; at++) letters |= 1 << (key.charCodeAt(at) & 31);
  return letters;
}

/** A quick test that most pairs of names fail: a slip takes at most one letter away, and brings at most one in. */
export function mayBeWithin(most: number, letters: number, others: number): boolean {
  let [lost, gained] = [letters & ~others, others & ~letters];
  for (let slip = 0; slip < most; slip++) {
    lost &= lost - 1;
    gained &= gained - 1;
  }
  return (lost | gained) === 0;
}

/** How many slips a name of this length may have and still be recognised. */
export function slipsAllowed(key: string): number {
  return key.length < 3 ? 0 : key.length < 10 ? 1 : 2;
}

/**
 * The fewest slips that turn one text into the other, or Infinity if that takes more than `most`. A slip is a letter that
 * is added, dropped or changed, or two neighbours that change places (Damerau, 1964).
 */
export function slipsBetween(a: string, b: string, most: number, inA: number = 0, inB: number = 0): number {
  if (Math.abs(a.length - inA - (b.length - inB)) > most) return Infinity;
  let [i, j] = [inA, inB];
  while (i < a.length && a.charCodeAt(i) === b.charCodeAt(j)) {
    i++;
    j++;
  }
  if (i === a.length || j === b.length) return a.length - i + b.length - j;
  if (most === 0) return Infinity;
  const isSwap = a[i] === b[j + 1] && a[i + 1] === b[j];
  return (
    1 +
    Math.min(
      slipsBetween(a, b, most - 1, i + 1, j + 1),
      slipsBetween(a, b, most - 1, i + 1, j),
      slipsBetween(a, b, most - 1, i, j + 1),
      isSwap ? slipsBetween(a, b, most - 1, i + 2, j + 2) : Infinity,
    )
  );
}

/**
 * For two names that end in the same word: how many words the shorter leaves out, if each of its others is a word of the
 * longer or its first letters, as in `J.W. Frisostraat`. Otherwise it is Infinity.
 */
export function wordsLeftOut(a: string[], b: string[]): number {
  const [short, long] = a.length <= b.length ? [a, b] : [b, a];
  if (short.at(-1) !== long.at(-1)) return Infinity;
  let at = 0;
  for (const word of short.slice(0, -1)) {
    while (at < long.length - 1 && !long[at].startsWith(word) && !word.startsWith(long[at])) at++;
    if (at++ === long.length - 1) return Infinity;
  }
  return long.length - short.length;
}

/** Alike for one address in one cell and in four, in any letter case. */
export function addressKey(text: string): string {
  const words = wordsOf(text);
  const number = words.findIndex((word, at) => at > 0 && /^\d/.test(word));
  return (number < 0 ? words : [keyOf(fullWords(words.slice(0, number))), ...words.slice(number)]).join(" ");
}
