import { writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { sourceOf } from "../../src/formats/files.js";
import { escapeXml } from "../../src/formats/html.js";
import { readMeasurements } from "../../src/formats/measurements/read-measurements.js";
import { fastestPath } from "../../src/index.js";
import { boxAround } from "../../src/model/coordinates.js";
import { findLink, geometryOf, type RoadGraph } from "../../src/roads/graph.js";
import { type DirectedLink, labelOf, pointsOf } from "../../src/roads/link.js";
import { LinkFinder } from "../../src/roads/snapping.js";
import type { Store } from "../../src/store/store.js";
import type { Closing } from "../../src/traffic/situation.js";
import { type ClosureJson, listClosures } from "../../src/upkeep/closures.js";
import { importClosures } from "../../src/upkeep/traffic/ingest.js";
import { situationSummary } from "../../src/upkeep/traffic/situations.js";
import { inWorkshop, timed } from "../parts.js";
import { succeed } from "../processes.js";
import { markdownTable } from "../table.js";

const FILES: string[] = ["v3-actueel_beeld-2026-06-21.xml.gz", "v2-gebeurtenisinfo-2025-10-31.xml.gz"];
const DRAWN: number = 20;
const COLUMNS: number = 5;
const PIXELS: number = 360;
/** The moment of the first file. */
const WHEN: { date: string; depart: string } = { date: "2026-06-21", depart: "12:00" };

interface Drawing {
  id: string;
  closing: Closing;
  links: DirectedLink[];
}

/** Imports NDW's situations onto the national network, draws some, and asks for a path through each. */
export function closures(data: string): Promise<void> {
  return inWorkshop(async ({ store, environment }) => {
    await succeed(["network", "import", join(data, "roads", "nl-drive.osm.pbf")], environment);
    await reportOnClosures(store, data);
  });
}

async function reportOnClosures(store: Store, data: string): Promise<void> {
  const files = FILES.map((name) => sourceOf(join(data, "closures", name)));
  const open = await store.roads.snapshot();
  const { graph } = await open.pull(open.extent);
  for (const file of files) {
    const [report, seconds] = await timed(() => importClosures(store, [file], file.name));
    console.log(`${situationSummary(report)}; ${seconds.toFixed(1)} s`);
  }
  const { records } = (await readMeasurements([files[0]], async () => new Map())).situations;
  const stored = (await listClosures(store)).filter(({ record = "" }) => records.has(record));
  const placed = [...new Map(stored.map((closure) => [closure.record as string, closure]))].sort(([a], [b]) =>
    a < b ? -1 : 1,
  );
  const drawings = Array.from({ length: DRAWN }, (_, at): Drawing => {
    const [id, { links }] = placed[Math.floor((at * placed.length) / DRAWN)];
    return { id, links, closing: records.get(id)?.effect as Closing };
  });
  const picture = join(tmpdir(), "spits-closures.svg");
  writeFileSync(picture, sheetOf(graph, drawings));
  console.log(`${DRAWN} of them, evenly by id, are drawn in ${picture}\n`);

  const closed = await store.roads.snapshot();
  const moment = Date.parse(`${WHEN.date}T${WHEN.depart}+02:00`);
  const [longest] = stored
    .filter(({ start, end }) => Date.parse(start) < moment && moment < Date.parse(end))
    .sort((a, b) => b.links.length - a.links.length);
  const request = { ...endsOf(graph, longest), ...WHEN };
  const labels = new Set(longest.links.map(labelOf));
  const rows = Object.entries({ before: open, after: closed }).map(async ([name, snapshot]) => {
    const { links, arrival, departure, distanceMeters } = await fastestPath({ roads: async () => snapshot }, request);
    const shut = links.filter((label) => labels.has(label)).length;
    return [name, shut, ((arrival - departure) / 60).toFixed(1), (distanceMeters / 1000).toFixed(1)];
  });
  console.log(`A path from ${JSON.stringify(request)} along ${longest.record}, which closes ${labels.size} links`);
  console.log(markdownTable([["the import", "closed links on it", "minutes", "km"], ...(await Promise.all(rows))]));
}

/** In the direction of the traffic. */
function lineOf(graph: RoadGraph, { linkId, direction }: DirectedLink): { x: number; y: number }[] {
  const points = pointsOf(Array.from(geometryOf(graph, findLink(graph, linkId))));
  return direction === "forward" ? points : points.reverse();
}

/** Places 5 km before and after a closure, as the crow flies along it. */
function endsOf(graph: RoadGraph, { links }: ClosureJson): Record<"from" | "to", { x: number; y: number }> {
  const points = links.flatMap((link) => lineOf(graph, link));
  const [first, last] = [points[0], points[points.length - 1]];
  const share = 5000 / Math.hypot(last.x - first.x, last.y - first.y);
  const along = (at: number): { x: number; y: number } => ({
    x: Math.round(first.x + at * (last.x - first.x)),
    y: Math.round(first.y + at * (last.y - first.y)),
  });
  return { from: along(-share), to: along(1 + share) };
}

/** Roads are grey, closed links red and the record's own line blue. A dot is where the traffic comes from. */
function sheetOf(graph: RoadGraph, drawings: Drawing[]): string {
  const finder = new LinkFinder(graph);
  const panels = drawings.map(({ id, closing, links }, at) => {
    const [given, found] = [closing.places.map(({ line }) => pointsOf(line)), links.map((link) => lineOf(graph, link))];
    const { minX, minY, maxX, maxY } = boxAround([...given, ...found].flat(), 80);
    const [middle, meters] = [{ x: (minX + maxX) / 2, y: (minY + maxY) / 2 }, Math.max(maxX - minX, maxY - minY)];
    const draw = (line: { x: number; y: number }[], colour: string, width: number, dot: number = 0): string => {
      const points = line.map(({ x, y }) =>
        [x - middle.x, middle.y - y].map((offset) => (PIXELS * (0.5 + offset / meters)).toFixed(1)),
      );
      const start = dot > 0 ? `<circle cx="${points[0][0]}" cy="${points[0][1]}" r="${dot}" fill="${colour}"/>` : "";
      return `<polyline points="${points.join(" ")}" fill="none" stroke="${colour}" stroke-width="${width}"/>${start}`;
    };
    const roads = finder
      .near(middle, meters / Math.SQRT2)
      .map(({ link }) => pointsOf(Array.from(geometryOf(graph, link))));
    return [
      `<svg x="${PIXELS * (at % COLUMNS)}" y="${PIXELS * Math.floor(at / COLUMNS)}" width="${PIXELS}" height="${PIXELS}">`,
      `<rect width="100%" height="100%" fill="#fff" stroke="#000"/>`,
      ...roads.map((line) => draw(line, "#aaa", 0.7)),
      ...found.map((line, position) => draw(line, "#e8402f", 4.5, position === 0 ? 7 : 0)),
      ...given.map((line) => draw(line, "#0040ff", 1.3, 3.5)),
      `<text x="4" y="13" font-size="11">${escapeXml(id.slice(0, 34))} ${closing.places[0].road ?? ""} ${Math.round(meters)} m</text></svg>`,
    ].join("");
  });
  const [width, height] = [COLUMNS, Math.ceil(drawings.length / COLUMNS)].map((count) => count * PIXELS);
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${panels.join("\n")}</svg>`;
}
