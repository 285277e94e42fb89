/** The figures for the rules of the road and for other countries in docs/benchmarks/roads.md. */

import { join } from "node:path";
import { groupBy } from "../src/util/arrays.js";
import { Random } from "../src/util/random.js";
import { runParts } from "./parts.js";
import { dayAbroad } from "./road-rules/abroad.js";
import { dayCost, importCost } from "./road-rules/cost.js";
import { arenaOf, LORRY, type Outcome, Trial, VAN } from "./road-rules/trial.js";
import { markdownTable } from "./table.js";

const PATHS: number = 1000;
const FAULTS: Outcome["kind"][] = ["broken", "short cut", "slower", "missed"];

/** Draws pairs of junctions until a thousand paths have run from the one to the other. */
async function paths(data: string, file: string, generalKmh?: number): Promise<void> {
  const rows = [["vehicle", "paths", ...FAULTS, "moved", "no way", "largest error in length"]];
  const arena = await arenaOf(join(data, "roads", "osm", file));
  for (const body of [VAN, LORRY]) {
    const [trial, random] = [new Trial(arena, { ...body, hour: 10, generalKmh }), new Random(1)];
    const outcomes: Outcome[] = [];
    for (let judged = 0; judged < PATHS; ) {
      const outcome = await trial.run(random.pick(arena.junctions), random.pick(arena.junctions));
      if ("message" in outcome) console.error(`${body.class}: ${outcome.message}`);
      if (outcome.kind !== "moved" && outcome.kind !== "no way") judged++;
      outcomes.push(outcome);
    }
    const byKind = groupBy(outcomes, ({ kind }) => kind);
    const errors = outcomes.flatMap((each) =>
      "meters" in each && each.meters?.[1] ? Math.abs(each.meters[0] / each.meters[1] - 1) : [],
    );
    const counts = [...FAULTS, "moved" as const, "no way" as const].map((kind) =>
      String(byKind.get(kind)?.length ?? 0),
    );
    rows.push([body.class, String(PATHS), ...counts, `${(100 * Math.max(...errors)).toFixed(3)}%`]);
    if (FAULTS.some((kind) => byKind.has(kind))) process.exitCode = 1;
  }
  console.log(markdownTable(rows));
}

await runParts({
  kampen: (data) => paths(data, "kampen.osm.pbf"),
  delft: (data) => paths(data, "tudelft-large.osm.pbf"),
  moscow: (data) => paths(data, "moscow.osm.gz"),
  monaco: (data) => paths(data, "monaco.osm.gz", 50),
  "campo-grande": (data) => paths(data, "campo-grande.osm.gz"),
  abroad: async (data) => {
    for (const name of ["monaco", "campo-grande"]) await dayAbroad(name, join(data, "roads", "osm", `${name}.osm.gz`));
  },
  import: importCost,
  day: dayCost,
});
