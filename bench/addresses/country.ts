/** Nine million made-up addresses in the columns of a BAG table, with as many towns, streets and postcodes as the Netherlands has. */
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { writeText } from "../../src/formats/files.js";
import type { AddressAnswer } from "../../src/model/address.js";
import { range, sum } from "../../src/util/arrays.js";
import { Random } from "../../src/util/random.js";
import { call, inWorkshop, timed } from "../parts.js";
import { serve, succeed } from "../processes.js";
import { markdownTable } from "../table.js";
import { type KnownAddress, spelled, withSlip } from "./spellings.js";

const HOUSES: number = 9_000_000;
const TOWNS: number = 2500;
const SOUGHT: number = 1000;
const SYLLABLES: string[] =
  "aal beek berg bos brug daal dam den dijk dor ei gaar haag heu hof hoorn kerk kor lin maas mei mo noor oos pel ring rode slot ster tul veen vliet wa wil zand zee".split(
    " ",
  );
const ENDINGS: string[] = ["straat", "straat", "straat", "weg", "laan", "plein", "hof", "kade"];

interface House extends KnownAddress {
  x: number;
  y: number;
}

function nameOf(syllables: number, random: Random): string {
  const name = range(0, syllables)
    .map(() => random.pick(SYLLABLES))
    .join("");
  return name[0].toUpperCase() + name.slice(1);
}

function distinct(count: number, make: () => string): string[] {
  const names = new Set<string>();
  while (names.size < count) names.add(make());
  return [...names];
}

/** The sizes of towns follow Zipf's law. A street has 36 houses on average, and a postcode up to 26. */
function* housesOfCountry(): Generator<House> {
  const random = new Random(1);
  const weights = range(0, TOWNS).map((rank) => 1 / (rank + 3));
  const total = sum(weights);
  let postcodes = 0;
  for (const [rank, town] of distinct(TOWNS, () => nameOf(3, random)).entries()) {
    let left = Math.ceil((HOUSES * weights[rank]) / total);
    const [width, east, north] = [
      20 * Math.sqrt(left),
      20_000 + 240_000 * random.fraction(),
      320_000 + 280_000 * random.fraction(),
    ];
    postcodes = 400 * Math.ceil(postcodes / 400);
    for (const street of distinct(
      10 + Math.ceil(left / 25),
      () => nameOf(2 + random.below(2), random) + random.pick(ENDINGS),
    )) {
      const [x, y] = [east + width * random.fraction(), north + width * random.fraction()];
      for (let at = 0, count = 1 + random.below(71); at < count && left-- > 0; at++) {
        if (at % 26 === 0) postcodes++;
        const letters = String.fromCharCode(65 + Math.floor((postcodes % 400) / 20), 65 + (postcodes % 20));
        const number = at % 10 === 9 ? `${at}A` : String(at + 1);
        yield {
          street,
          number,
          postcode: `${1000 + Math.floor(postcodes / 400)}${letters}`,
          town,
          x: x + 6 * at + random.fraction(),
          y: y + 20 * (at % 2) + random.fraction(),
        };
      }
    }
  }
}

function* rowsOf(sample: House[]): Generator<string> {
  const random = new Random(2);
  yield "openbareruimte;huisnummer;huisletter;huisnummertoevoeging;postcode;woonplaats;gemeente;provincie;object_id;object_type;nevenadres;x;y\n";
  for (const house of housesOfCountry()) {
    const { street, number, postcode, town, x, y } = house;
    if (random.chance((5 * SOUGHT) / HOUSES)) sample.push(house);
    yield `${street};${number.replace(/A?$/, ";$&")};;${postcode};${town};${town};Utrecht;0344010000000000;VBO;f;${x.toFixed(3)};${y.toFixed(3)}\n`;
  }
}

function storeBytes(folder: string): number {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((path) =>
    /databases.neo4j./.test(path),
  );
  return sum(files.map((path) => statSync(join(folder, path)).size));
}

export function country(): Promise<void> {
  return inWorkshop(async ({ folder, environment }) => {
    const [file, sample, random] = [join(folder, "bag.csv"), [] as House[], new Random(3)];
    const before = storeBytes(folder);
    await writeText(file, rowsOf(sample));
    const load = await succeed(["addresses", "import", file], environment);
    console.log(
      `${load.stdout}${Math.round(statSync(file).size / 1e6)} MB in ${load.seconds.toFixed(0)} s, with at most ${load.peakMegabytes.toFixed(0)} MB of memory`,
    );
    console.log(
      `${(await succeed(["addresses", "find", spelled(sample[0], random)], environment)).seconds.toFixed(1)} s for "addresses find"\n`,
    );

    const rows = [["1,000 addresses", "seconds", "at the house"]];
    for (const hasSlip of [false, true]) {
      const server = await serve(environment);
      for (const when of ["a new server's first request", "its next, with other addresses"]) {
        const sought = random.shuffle(sample).splice(0, SOUGHT);
        const addresses = sought.map((house) =>
          hasSlip ? withSlip(house, ["street", "postcode", "town"], random) : spelled(house, random),
        );
        const [{ answers }, seconds] = await timed(() =>
          call<{ answers: AddressAnswer[] }>(`${server.url}/v1/addresses/searches`, { addresses }),
        );
        const right = answers.filter(
          ({ items: [found], fault }, at) => !fault && Math.hypot(found.x - sought[at].x, found.y - sought[at].y) < 1,
        );
        rows.push([`${hasSlip ? "each with a slip" : "clean"}, ${when}`, seconds.toFixed(2), String(right.length)]);
      }
      await server.stop();
    }
    console.log(markdownTable(rows));
    console.log(`Neo4j's files grew by ${Math.round((storeBytes(folder) - before) / 1e6)} MB, apart from its log`);
  });
}
