/**
 * Draws examples/schematic-randstad.csv: straight motorways between the real interchanges, placed to within about a
 * kilometre, and invented main and local roads to the towns of the thesis' day.
 */

import { text } from "node:stream/consumers";
import { writeText } from "../src/formats/files.js";
import { linksCsv } from "../src/formats/network/write-links.js";
import { readProblem } from "../src/formats/problem-file.js";
import type { Point } from "../src/model/coordinates.js";
import { RD } from "../src/model/locale.js";
import { toPoint } from "../src/model/projection.js";
import { packagePath } from "../src/package-path.js";
import { completeLink, type Link } from "../src/roads/link.js";
import type { RoadClass } from "../src/roads/road-class.js";
import { range } from "../src/util/arrays.js";

type Junction = Point & { id: string };

/** Name, longitude and latitude of each interchange and exit. */
const INTERCHANGES: string = `
  Nieuwe-Meer 4.838 52.338, Badhoevedorp 4.785 52.327, De-Hoek 4.725 52.297, Burgerveen 4.665 52.232,
  Zoeterwoude 4.510 52.138, Prins-Clausplein 4.372 52.062, Ypenburg 4.355 52.042, Den-Hoorn 4.330 51.995,
  Kethelplein 4.372 51.932, Benelux 4.370 51.875, Delft 4.385 52.005, Doenkade 4.415 51.957,
  Kleinpolderplein 4.438 51.932, Terbregseplein 4.535 51.953, Nieuwerkerk 4.610 51.980, Gouwe 4.655 52.022,
  Malieveld 4.328 52.083, Zoetermeer 4.480 52.045, Gouda 4.700 52.034, Bodegraven 4.745 52.062, Woerden 4.900 52.068,
  Oudenrijn 5.068 52.066, Lunetten 5.145 52.055, Amstel 4.910 52.329, Holendrecht 4.955 52.285, Vinkeveen 4.985 52.222,
  Breukelen 4.988 52.170, Maarssen 5.025 52.122, Nieuwegein 5.068 52.025, Vianen 5.078 51.985, Everdingen 5.105 51.968,
  Deil 5.215 51.855, Gorinchem 4.945 51.843, Noordeloos 4.970 51.905, Houten 5.135 52.030, Rijnsweerd 5.160 52.092,
  Hilversum 5.195 52.200, Eemnes 5.240 52.240, Watergraafsmeer 4.965 52.348, Diemen 5.005 52.335,
  Muiderberg 5.120 52.315, Naarden 5.185 52.290, Amstelveen 4.860 52.306, Raasdorp 4.745 52.365,
  Rottepolderplein 4.710 52.387, Velsen 4.675 52.435, Zeeburg 4.970 52.380, Coenplein 4.875 52.425,
  Westpoort 4.845 52.395, Bos-en-Lommer 4.843 52.375, Sassenheim 4.530 52.215, Leiden-West 4.450 52.168,
  Wassenaar 4.415 52.138, Vaanplein 4.515 51.865, Ridderkerk 4.575 51.875, Papendrecht 4.710 51.846,
  Sliedrecht 4.790 51.832, Leerdam 5.090 51.845, Kralingen 4.535 51.915, Dordrecht 4.650 51.790, Alphen 4.645 52.115`;

const MOTORWAYS: Record<string, string> = {
  A1: "Watergraafsmeer Diemen Muiderberg Naarden Eemnes",
  A2: "Amstel Holendrecht Vinkeveen Breukelen Maarssen Oudenrijn Nieuwegein Vianen Everdingen Deil",
  A4: "Nieuwe-Meer Badhoevedorp De-Hoek Burgerveen Zoeterwoude Prins-Clausplein Ypenburg Den-Hoorn Kethelplein Benelux",
  A5: "De-Hoek Raasdorp Westpoort",
  A9: "Diemen Holendrecht Amstelveen Badhoevedorp Raasdorp Rottepolderplein Velsen",
  A10: "Nieuwe-Meer Amstel Watergraafsmeer Zeeburg Coenplein Westpoort Bos-en-Lommer Nieuwe-Meer",
  A12: "Malieveld Prins-Clausplein Zoetermeer Gouwe Gouda Bodegraven Woerden Oudenrijn Lunetten",
  A13: "Ypenburg Delft Doenkade Kleinpolderplein",
  A15: "Benelux Vaanplein Ridderkerk Papendrecht Sliedrecht Gorinchem Leerdam Deil",
  A16: "Terbregseplein Kralingen Ridderkerk Dordrecht",
  A20: "Kethelplein Kleinpolderplein Terbregseplein Nieuwerkerk Gouwe",
  A27: "Gorinchem Noordeloos Everdingen Houten Lunetten Rijnsweerd Hilversum Eemnes",
  A44: "Burgerveen Sassenheim Leiden-West Wassenaar",
  N11: "Zoeterwoude Alphen Bodegraven",
};

const LINK_METERS: number = 3200;
const TOWN_RADIUS_METERS: number = 600;
/** Real roads wind, so a link is this much longer than its straight line. */
const WINDING: Partial<Record<RoadClass, number>> = { motorway: 1.05, trunk: 1.05, primary: 1.15, secondary: 1.15 };

const links: Link[] = [];

function apart(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

function nearest<T extends Point>(candidates: T[], to: Point): T[] {
  return candidates.toSorted((a, b) => apart(a, to) - apart(b, to));
}

function draw(start: Junction, end: Junction, roadClass: RoadClass, name: string, oneway: 0 | 1 = 0): void {
  const count = Math.ceil(apart(start, end) / LINK_METERS);
  const junctions = range(0, count + 1).map((step) => ({
    id: step === 0 ? start.id : step === count ? end.id : `j${links.length + step}`,
    x: Math.round(start.x + ((end.x - start.x) * step) / count),
    y: Math.round(start.y + ((end.y - start.y) * step) / count),
  }));
  for (const [step, to] of junctions.slice(1).entries()) {
    const from = junctions[step];
    const lengthMeters = Math.ceil(apart(from, to) * (WINDING[roadClass] ?? 1));
    const geometry = [from.x, from.y, to.x, to.y];
    links.push(
      completeLink({
        id: `s${links.length + 1}`,
        from: from.id,
        to: to.id,
        roadClass,
        oneway,
        lengthMeters,
        name,
        geometry,
      }),
    );
  }
}

/** Four streets from the centre to a ring, whose corners are the ways in and out. */
function drawTown(centre: Junction): Junction[] {
  const sides = Object.entries({ north: [0, 1], east: [1, 0], south: [0, -1], west: [-1, 0] });
  const gates = sides.map(([side, [east, north]]) => ({
    id: `${centre.id} ${side}`,
    x: centre.x + TOWN_RADIUS_METERS * east,
    y: centre.y + TOWN_RADIUS_METERS * north,
  }));
  for (const [index, gate] of gates.entries()) {
    draw(centre, gate, "residential", centre.id);
    draw(gate, gates[(index + 1) % gates.length], "tertiary", `ring of ${centre.id}`);
  }
  return gates;
}

const interchanges: Junction[] = INTERCHANGES.split(",").map((entry) => {
  const [name, lon, lat] = entry.trim().split(" ");
  return { id: `knooppunt ${name}`, ...toPoint({ lon: Number(lon), lat: Number(lat) }, RD) };
});
for (const [name, course] of Object.entries(MOTORWAYS)) {
  const along = course.split(" ").map((stop) => interchanges.find(({ id }) => id === `knooppunt ${stop}`) as Junction);
  for (const carriageway of [along, along.toReversed()]) {
    for (const [step, to] of carriageway.slice(1).entries())
      draw(carriageway[step], to, name.startsWith("A") ? "motorway" : "trunk", name, 1);
  }
}

const { depots, orders } = await readProblem(packagePath("examples", "thesis-day.csv"));
const towns: (Junction & { gates: Junction[] })[] = [...depots, ...orders].map(({ name, location }) => {
  const centre = { id: name as string, ...(location as Point) };
  return { ...centre, gates: drawTown(centre) };
});
for (const [index, town] of towns.entries()) {
  for (const exit of nearest(interchanges, town).slice(0, 2))
    draw(nearest(town.gates, exit)[0], exit, "primary", `access to ${town.id}`);
  for (const other of towns.slice(index + 1)) {
    // Two towns are neighbours if no third lies in the circle between them.
    const middle = { x: (town.x + other.x) / 2, y: (town.y + other.y) / 2 };
    if (![town, other].includes(nearest(towns, middle)[0])) continue;
    draw(nearest(town.gates, other)[0], nearest(other.gates, town)[0], "secondary", `${town.id} to ${other.id}`);
  }
}
/** The thesis' names that are no town's own. */
const TOWN_NAMES: Record<string, string> = {
  "Alpen aan den Rijn": "Alphen aan den Rijn",
  "Amsterdam-West": "Amsterdam",
  "Delft-Noord": "Delft",
  Waddingsveen: "Waddinxveen",
};

const [header, rows] = (await text(linksCsv([links]))).split(/(?<=^[^\n]*)\n/);
const townOf = ({ roadClass, name }: Link): string => (roadClass === "residential" ? (TOWN_NAMES[name] ?? name) : "");
const lines = rows
  .trimEnd()
  .split("\n")
  .map((row, at) => `${row}${townOf(links[at])}\n`);
// No link has road rules, so the town takes the place of that column, which is the last.
await writeText(packagePath("examples", "schematic-randstad.csv"), [
  `${header.replace("road_rules", "town")}\n`,
  ...lines,
]);
