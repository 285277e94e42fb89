import { join } from "node:path";
import { sourceOf } from "../../src/formats/files.js";
import type { Finding } from "../../src/model/address.js";
import type { LonLat } from "../../src/model/coordinates.js";
import { RD } from "../../src/model/locale.js";
import { geodesicMeters } from "../../src/model/projection.js";
import { searchInFiles } from "../../src/upkeep/addresses.js";
import { groupBy } from "../../src/util/arrays.js";
import { Random } from "../../src/util/random.js";
import { readOsmFile } from "../road-rules/osm-file.js";
import { markdownTable } from "../table.js";
import { type KnownAddress, spelled, withSlip } from "./spellings.js";

const OUTCOMES = ["at the house", "elsewhere, with a warning", "not placed", "elsewhere, with no warning"] as const;
export type Outcome = (typeof OUTCOMES)[number];

const DRAWN: number = 1000;
const HOUSE_METERS: number = 2;

const WRITERS: Record<string, (address: KnownAddress, random: Random) => string> = {
  cleanly: spelled,
  "with a slip in the street, postcode or town": (address, random) =>
    withSlip(address, ["street", "postcode", "town"], random),
  "with a slip anywhere": (address, random) => withSlip(address, ["street", "number", "postcode", "town"], random),
  "with a slip in the house number": (address, random) => withSlip(address, ["number"], random),
};

/** By way of writing. The truth comes from a reader that shares no code with Spits. */
export async function findInKampen(file: string, seed: number): Promise<Map<string, Record<Outcome, number>>> {
  const houses = [...readOsmFile(file).nodes.values()].flatMap(({ tags, lon, lat }) => {
    const [street, number, postcode, town] = ["street", "housenumber", "postcode", "city"].map(
      (key) => tags[`addr:${key}`],
    );
    return street && number && postcode && town
      ? { street, number, postcode: postcode.replace(" ", ""), town, lon, lat }
      : [];
  });
  // A shop may repeat the address of its building.
  const same = groupBy(houses, ({ postcode, number }) => `${postcode} ${number}`.toLowerCase());
  const random = new Random(seed);
  const drawn = random.shuffle([...same.values()]).slice(0, DRAWN);
  const search = searchInFiles([sourceOf(file)], RD);
  const counts = new Map<string, Record<Outcome, number>>();
  for (const [name, write] of Object.entries(WRITERS)) {
    const findings = await search(drawn.map(([house]) => write(house, random)));
    const outcomes = findings.map((finding, at) => outcomeOf(finding, drawn[at]));
    counts.set(
      name,
      Object.fromEntries(OUTCOMES.map((kind) => [kind, outcomes.filter((each) => each === kind).length])) as Record<
        Outcome,
        number
      >,
    );
  }
  return counts;
}

function outcomeOf(finding: Finding, truth: LonLat[]): Outcome {
  if ("fault" in finding) return "not placed";
  const { lon, lat, match } = finding.found;
  if (match === "house" && truth.some((house) => geodesicMeters([lon, lat, house.lon, house.lat]) < HOUSE_METERS))
    return "at the house";
  return finding.warning ? "elsewhere, with a warning" : "elsewhere, with no warning";
}

export async function kampen(data: string): Promise<void> {
  const counts = await findInKampen(join(data, "roads", "osm", "kampen.osm.pbf"), 1);
  console.log(
    markdownTable([["written", ...OUTCOMES], ...[...counts].map(([name, own]) => [name, ...Object.values(own)])]),
  );
}
