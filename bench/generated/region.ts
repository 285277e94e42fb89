/** Made-up regions of towns and countryside, with their travel times. */
import type { Matrix } from "../../src/index.js";
import { range } from "../../src/util/arrays.js";
import type { Random } from "../../src/util/random.js";

export const HOUR: number = 3600;

/** Metres east and north. */
export type Point = [x: number, y: number];

export interface Region {
  /** The depot, and then a place for each order. */
  points: Point[];
  travel: Matrix & Required<Pick<Matrix, "distances">> & { zoneStarts: number[] };
}

/** Roads are this much longer than straight lines. */
const DETOUR: number = 1.25;
/** The first kilometres of each leg are on streets, and the rest on main roads. Speeds are in metres a second. */
const [STREET_METERS, STREET_SPEED, MAIN_ROAD_SPEED]: number[] = [3000, 8, 18];
/** When each zone starts, and how much longer main roads then take towards the depot and away from it. */
const RUSH_HOURS: [hour: number, inward: number, outward: number][] = [
  [0, 1, 1],
  [7, 1.7, 1.3],
  [9.5, 1.05, 1.05],
  [15.5, 1.3, 1.6],
  [18.5, 1, 1],
];

/** A whole number from `least` up to and including `most`. */
export function between(random: Random, least: number, most: number): number {
  return least + random.below(most - least + 1);
}

/** A square of `sideKm` with two to eight towns of different sizes, and a tenth to a half of its places outside them. */
export function region(random: Random, orderCount: number, sideKm: number, hasRushHours: boolean): Region {
  const around = ([x, y]: Point, reach: number): Point => [
    x + reach * (2 * random.fraction() - 1),
    y + reach * (2 * random.fraction() - 1),
  ];
  const halfSide = 500 * sideKm;
  const towns = range(0, between(random, 2, 8)).map(() => around([0, 0], 0.9 * halfSide));
  const ruralShare = 0.1 + 0.4 * random.fraction();
  const place = (): Point => {
    if (random.chance(ruralShare)) return around([0, 0], halfSide);
    // The first towns get the most orders, and each town is densest in its centre.
    const town = towns[Math.floor(towns.length * random.fraction() ** 1.5)];
    return around(town, 500 + 4000 * random.fraction());
  };
  const points = [around([0, 0], 0.6 * halfSide), ...range(0, orderCount).map(place)];
  return { points, travel: travelBetween(points, hasRushHours ? RUSH_HOURS : RUSH_HOURS.slice(0, 1)) };
}

function travelBetween(points: Point[], zones: typeof RUSH_HOURS): Region["travel"] {
  const distances = points.map(([x, y]) =>
    points.map(([toX, toY]) => Math.ceil(DETOUR * Math.sqrt((x - toX) ** 2 + (y - toY) ** 2))),
  );
  const seconds = (meters: number, delay: number): number =>
    Math.ceil(
      Math.min(meters, STREET_METERS) / STREET_SPEED + (delay * Math.max(0, meters - STREET_METERS)) / MAIN_ROAD_SPEED,
    );
  const [fromDepot] = distances;
  return {
    kind: "matrix",
    zoneStarts: zones.map(([hour]) => HOUR * hour),
    distances,
    durations: zones.map(([, inward, outward]) =>
      distances.map((row, from) =>
        row.map((meters, to) => seconds(meters, fromDepot[to] < fromDepot[from] ? inward : outward)),
      ),
    ),
  };
}
