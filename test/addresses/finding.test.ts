import fc from "fast-check";
import { expect, test } from "vitest";
import { findInKampen } from "../../bench/addresses/kampen.js";
import { slipsBetween } from "../../src/addresses/spelling.js";
import { addressText } from "../../src/model/address.js";
import { csvOf, finderFor, HOUSES } from "../support/addresses.js";
import { publicData } from "../support/files.js";

const find = finderFor(csvOf(HOUSES));

test.each([
  ["Kerkstraat 12, 2801 AB Gouda", 108_300],
  ["KERKSTR. 12 GOUDA", 108_300],
  ["kerkstraat 12-a, gouda", 108_310],
  ["Kerkstraat 12 A 2801AB Gouda", 108_310],
  ["Kerkstraat nr. 14/02, Gouda", 108_320],
  ["2801ab 12a", 108_310],
  ["12 Kerkstraat, Leiden", 92_150],
  ["Leiden, Kerkstraat 12", 92_150],
  ["Kerkstraat 12, 2312 AB", 92_150],
  ["Kerkstraat 12, 2312 Leiden", 92_150],
  ["Bakkerij Aar, Kerkstraat 12, Gouda, Zuid-Holland, Nederland", 108_300],
  ["Burg. v. Reenensingel 3 Gouda", 108_200],
  ["B. van Reenensingel 3, Gouda", 108_200],
  ["Plein 1945 7, Gouda", 108_600],
  ["1e Kade 5, Gouda", 108_700],
  ["Curacaostraat 8", 92_300],
  ["Spui 70, Den Haag", 81_500],
  ["Markt 1, 7255 AA Hengelo", 218_000],
])("%s is found at the house, without a warning", async (text, x) => {
  expect(await find(text)).toMatchObject({ match: "house", x, warning: undefined });
});

test.each([
  ["Kerkstarat 12, Gouda", "house", 108_300],
  ["Kerkstraat 12, Guoda", "house", 108_300],
  ["Kerkstraat 12a ouda", "house", 108_310],
  ["Kerkstraat 12, 2801 BA Gouda", "house", 108_300],
  ["Kerkstraat 12, 280 AB Gouda", "house", 108_300],
  ["Kerkstraat 12 B, Gouda", "house", 108_300],
  ["Reenensingel 3, Gouda", "house", 108_200],
  ["Onbekendelaan 40, 2801 AC Gouda", "house", 108_500],
  ["Kerkstraat 44, Gouda", "street", 108_500],
  // The Berkstraat has that number, and is a slip away.
  ["Kerkstraat 99, Gouda", "street", 108_500],
  ["Spui, Den Haag", "street", 81_500],
  ["Onbekendelaan 1, 2315 XX", "postcode", 92_300],
  ["Onbekendelaan 1, 2315 AA Leiden", "postcode", 92_300],
  ["Onbekendelaan 1, Leiden", "town", 92_225],
  ["Berkstraat 99, Den Haag", "town", 81_500],
  ["leiden", "town", 92_225],
])("%s is found by its %s, with a warning that names it", async (text, match, x) => {
  expect(await find(text)).toMatchObject({ match, x, warning: expect.stringContaining(text) });
});

test.each([
  ["Kerkstraat 12", /Gouda.* or .*Leiden/],
  // Only Gouda has that number, but the list of Leiden may have a gap.
  ["Kerkstraat 40", /Gouda.* or .*Leiden/],
  ["Markt 1, Hengelo", /7551 CG.* or .*7255 AA/],
  ["Hengelo", /2 places of that name/],
  ["Kerkstraat 12, 2312 AB Gouda", /Gouda.* or .*Leiden|Leiden.* or .*Gouda/],
  ["Onbekendelaan 1, 2801 AB Leiden", /Gouda.* or .*Leiden/],
  ["Berkstraat 99, Zwolle", /not among the imported addresses/],
  ["Berkstraat 99 Ede", /not among the imported addresses/],
  ["Berkstraat 99, 8011 AA", /not among the imported addresses/],
  [" - ", /neither an address nor coordinates/],
])("no town is guessed for %s", async (text, fault) => {
  expect((await find(text)).fault).toMatch(fault);
});

test("a house wins over the centre of its postcode, whichever list comes first", async () => {
  const centres = "pc4,plaats,lon,lat\n2801,Gouda,4.71,52.01\n8011,Zwolle,6.09,52.51";
  for (const both of [finderFor(centres, csvOf(HOUSES)), finderFor(csvOf(HOUSES), centres)]) {
    expect(await both("Kerkstraat 12, 2801 AB Gouda")).toMatchObject({ match: "house", x: 108_300 });
    expect(await both("Gouda")).toMatchObject({ match: "town" });
    expect(await both("Kerkstraat 12, 8011 AA Zwolle")).toMatchObject({ match: "postcode", lon: 6.09 });
  }
});

test.each([
  [{ street: "Kerkstraat", houseNumber: 12, postcode: "2801 AB", town: "Gouda" }, "Kerkstraat 12, 2801 AB Gouda"],
  [{ address: "Kerkstraat 12", postcode: "2801 AB", town: "Gouda" }, "Kerkstraat 12, 2801 AB Gouda"],
  [{ address: "Kerkstraat 12, 2801AB Gouda", postcode: "2801 AB", town: "Gouda" }, "Kerkstraat 12, 2801AB Gouda"],
  [{ address: "Goudaweg 12", town: "Gouda" }, "Goudaweg 12, Gouda"],
  [{ postcode: "2801AB", houseNumber: "12a" }, "12a, 2801AB"],
])("the parts %j are one text", (address, text) => expect(addressText(address)).toBe(text));

test("one slip is counted as one, whatever its kind", () => {
  const word = fc.stringMatching(/^[a-e]{2,9}$/);
  fc.assert(
    fc.property(word, fc.nat(), fc.constantFrom("", "x", "add", "swap"), (text, place, kind) => {
      const at = place % (text.length - 1);
      const put = { add: `x${text[at]}${text[at + 1]}`, swap: text[at + 1] + text[at] }[kind] ?? kind + text[at + 1];
      const slipped = text.slice(0, at) + put + text.slice(at + 2);
      expect(slipsBetween(text, slipped, 2)).toBe(Number(slipped !== text));
      expect(slipsBetween(text, `xx${text}`, 1)).toBe(Infinity);
    }),
    { seed: 1 },
  );
});

test("any text gets a place or a fault", () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(
        fc.oneof(
          fc.string({ unit: "grapheme" }),
          fc.constantFrom("constructor", "__proto__", "12", ",", "Gouda", "2801 AB"),
        ),
      ),
      async (words) => {
        const { x, fault } = await find(words.join(" "));
        expect(Number.isFinite(x) || fault.length > 0).toBe(true);
      },
    ),
    { seed: 1, numRuns: 60 },
  ));

test("a thousand addresses of Kampen", async (context) => {
  const [clean, slipped] = (await findInKampen(publicData(context, "roads/osm/kampen.osm.pbf"), 2)).values();
  expect(clean["at the house"]).toBeGreaterThanOrEqual(995);
  expect(slipped["at the house"]).toBeGreaterThanOrEqual(970);
  for (const counts of [clean, slipped]) expect(counts["elsewhere, with no warning"]).toBeLessThanOrEqual(5);
});
