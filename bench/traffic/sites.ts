import { join } from "node:path";
import { sourceOf } from "../../src/formats/files.js";
import { fastestPath } from "../../src/index.js";
import { findLink, linkAt } from "../../src/roads/graph.js";
import { readNetworkFile, snapshotOf } from "../../src/upkeep/network-file.js";
import { batchSummary } from "../../src/upkeep/traffic/batch.js";
import { learnFromFiles } from "../../src/upkeep/traffic/from-files.js";
import { randstadFile } from "../randstad.js";
import { markdownTable } from "../table.js";

const [DELFT, ROTTERDAM, AMSTERDAM] = [
  { lon: 4.36, lat: 52.012 },
  { lon: 4.47, lat: 51.925 },
  { x: 121_500, y: 487_000 },
] as const;

/** Rijkswaterstaat's `hrr` is the side on which the kilometres rise: southward on the A13, and clockwise on the A10. */
function isRightSide(id: string, line: number[]): boolean {
  const [x, y, east, north] = [line[0], line[1], line[line.length - 2] - line[0], line[line.length - 1] - line[1]];
  const rises = id.includes("_013") ? north < 0 : (x - AMSTERDAM.x) * north - (y - AMSTERDAM.y) * east < 0;
  return rises === id.includes("hrr");
}

export async function motorwaySites(data: string): Promise<void> {
  const { graph } = await readNetworkFile(sourceOf(randstadFile(data)));
  const files = ["a13-2022-06-21.csv", "a13-sites.csv", "a10-2022.csv", "a10-sites.csv"].map((name) =>
    sourceOf(join(data, "speeds", "dexter", name)),
  );
  const { speeds, matches, report } = await learnFromFiles(files, graph, new Map());
  const rows = [...matches].map(([id, { status, links }]) => {
    const found = links.map(({ linkId }) => linkAt(graph, findLink(graph, linkId)));
    return [
      id,
      status,
      found
        .map(
          ({ roadClass, name, geometry }) =>
            `${roadClass} ${name}, ${isRightSide(id, geometry) ? "right" : "wrong"} side`,
        )
        .join("; "),
    ];
  });
  console.log(`${batchSummary(report)}\n\n${markdownTable([["site", "status", "on"], ...rows])}`);

  const snapshot = snapshotOf(graph, speeds);
  const minutes = (ends: (typeof DELFT | typeof ROTTERDAM)[]): Promise<string[]> =>
    Promise.all(
      ["11:00", "16:00", "17:00", "18:00", "21:00"].map(async (depart) => {
        const { arrival, departure } = await fastestPath(
          { roads: async () => snapshot },
          { from: ends[0], to: ends[1], depart, date: "2022-06-21" },
        );
        return ((arrival - departure) / 60).toFixed(1);
      }),
    );
  const header = ["minutes, leaving at", "11:00", "16:00", "17:00", "18:00", "21:00"];
  console.log(
    markdownTable([
      header,
      ["Delft to Rotterdam", ...(await minutes([DELFT, ROTTERDAM]))],
      ["Rotterdam to Delft", ...(await minutes([ROTTERDAM, DELFT]))],
    ]),
  );
}
