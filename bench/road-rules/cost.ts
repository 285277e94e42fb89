/** What the rules of the road cost in time: against the release that has none, and on a network that is full of them. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { sourceOf, writeText } from "../../src/formats/files.js";
import { linksCsv } from "../../src/formats/network/write-links.js";
import type { Plan } from "../../src/index.js";
import { packagePath } from "../../src/package-path.js";
import { linksOf, type RoadGraph } from "../../src/roads/graph.js";
import type { Link } from "../../src/roads/link.js";
import { batchesOf } from "../../src/store/batches.js";
import { readNetworkFile } from "../../src/upkeep/network-file.js";
import { groupBy } from "../../src/util/arrays.js";
import { Random } from "../../src/util/random.js";
import { buildOf, mainOf, RELEASE } from "../builds/build.js";
import { dayOn } from "../days.js";
import { forAnyVersion, inWorkshop } from "../parts.js";
import { type Started, succeed } from "../processes.js";
import { randstadFile } from "../randstad.js";
import { markdownTable } from "../table.js";
import { LORRY } from "./trial.js";

const ITERATIONS: number = 20_000;
const ROUNDS: number = 2;

function programs(): [name: string, main: string][] {
  return [
    [RELEASE, mainOf(buildOf(RELEASE))],
    ["working tree", packagePath("dist", "cli", "main.js")],
  ];
}

function figuresOf({ seconds, peakMegabytes }: Started): string[] {
  return [`${seconds.toFixed(1)} s`, `${peakMegabytes.toFixed(0)} MB`];
}

/** Each import has an empty Neo4j of its own, and the two programs take turns. */
export async function importCost(data: string): Promise<void> {
  const rows = [["Spits", "import", "peak memory"]];
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, main] of programs()) {
      await inWorkshop(async (workshop) => {
        const environment = await forAnyVersion(workshop);
        rows.push([
          name,
          ...figuresOf(
            await succeed(["network", "import", join(data, "roads", "nl-drive.osm.pbf")], environment, main),
          ),
        ]);
      });
    }
  }
  console.log(markdownTable(rows));
}

/** From the files to the written plan, with a fixed number of iterations. */
export function dayCost(data: string): Promise<void> {
  return inWorkshop(async ({ folder }) => {
    const [plain, ruled, speeds, day, lorries] = [
      randstadFile(data),
      ...["ruled.csv", "speeds.csv", "day.json", "lorries.json"].map((name) => join(folder, name)),
    ];
    const { graph } = await readNetworkFile(sourceOf(plain));
    const problem = { ...dayOn(graph, 1000, 1), options: { iterations: ITERATIONS } };
    writeFileSync(day, JSON.stringify(problem));
    writeFileSync(lorries, JSON.stringify({ ...problem, vehicles: [{ ...problem.vehicles[0], ...LORRY }] }));
    await writeText(ruled, linksCsv(batchesOf(withRules(graph), 1000)));
    const [before, now] = programs();
    await succeed(["speeds", "simulate", "--network", plain, "--out", speeds]);

    const rows = [["Spits", "network", "in all", "peak memory", "vehicles", "hours", "unassigned", "warnings"]];
    for (let round = 0; round < ROUNDS; round++) {
      for (const [[name, main], network] of [
        [before, plain],
        [now, plain],
        [now, ruled],
      ] as const) {
        const started = await succeed(
          ["plan", network === plain ? day : lorries, "--network", network, "--speeds", speeds, "--json"],
          {},
          main,
        );
        const { summary, unassigned, warnings }: Plan = JSON.parse(started.stdout);
        const counts = [
          summary.vehicles,
          (summary.durationSeconds / 3600).toFixed(1),
          unassigned.length,
          warnings.length,
        ];
        rows.push([
          name,
          network === plain ? "no rules" : "made-up rules",
          ...figuresOf(started),
          ...counts.map(String),
        ]);
      }
    }
    console.log(markdownTable(rows));
  });
}

/** Each is on one in a hundred residential streets. */
const STREET_RULES: string[] = [
  "no at end (bollard)",
  "no weight>7.5t",
  "destination",
  "destination; no except (Mo-Sa 06:00-18:00)",
];

/** Besides those, a turn is forbidden at one in a hundred junctions that leave another choice. */
function withRules(graph: RoadGraph): Link[] {
  const [random, links] = [new Random(1), [...linksOf(graph)]];
  const leaving = groupBy(
    links.filter(({ oneway }) => oneway !== -1),
    ({ from }) => from,
  );
  return links.map((link) => {
    const exits = leaving.get(link.to) ?? [];
    const rules = [
      link.roadClass === "residential" && STREET_RULES[random.below(100)],
      exits.length > 1 && random.below(100) === 0 && `no forward to ${random.pick(exits).id}+`,
    ];
    return { ...link, roadRules: rules.filter(Boolean).join("; ") };
  });
}
