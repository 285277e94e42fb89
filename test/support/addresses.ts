import { RD } from "../../src/model/locale.js";
import { searchInFiles } from "../../src/upkeep/addresses.js";
import { source } from "./files.js";

/** Made-up houses on the example network, in the columns of a BAG table. There are two towns called Hengelo. */
export const HOUSES = [
  ["openbareruimte", "huisnummer", "huisletter", "huisnummertoevoeging", "postcode", "woonplaats", "x", "y"],
  ["Kerkstraat", 12, "", "", "2801AB", "Gouda", 108_300, 447_300],
  ["Kerkstraat", 12, "A", "", "2801AB", "Gouda", 108_310, 447_300],
  ["Kerkstraat", 14, "", "2", "2801AB", "Gouda", 108_320, 447_300],
  ["Kerkstraat", 40, "", "", "2801AC", "Gouda", 108_500, 447_300],
  ["Berkstraat", 99, "", "", "2801AD", "Gouda", 108_000, 447_000],
  ["Burgemeester van Reenensingel", 3, "", "", "2803PA", "Gouda", 108_200, 447_700],
  ["Plein 1945", 7, "", "", "2802CD", "Gouda", 108_600, 447_100],
  ["Eerste Kade", 5, "", "", "2806PC", "Gouda", 108_700, 447_200],
  ["Kerkstraat", 12, "", "", "2312AB", "Leiden", 92_150, 462_350],
  ["Curaçaostraat", 8, "", "", "2315XX", "Leiden", 92_300, 462_400],
  ["Spui", 70, "", "", "2511BT", "'s-Gravenhage", 81_500, 454_900],
  ["Markt", 1, "", "", "7551CG", "Hengelo", 251_000, 476_000],
  ["Markt", 1, "", "", "7255AA", "Hengelo", 218_000, 451_000],
];

export const csvOf = (rows) => rows.map((row) => row.join(";")).join("\n");

/** Looks one address up in these files, and gives its finding as one flat object with English texts. */
export function finderFor(...contents) {
  const search = searchInFiles(
    contents.map((content) => source("addresses", content)),
    RD,
  );
  return async (text) => {
    const [{ found, warning, fault, candidates }] = await search([text]);
    return { ...found, warning: warning?.en, fault: fault?.en, candidates };
  };
}
