import { evaluate, type Network, plan } from "../../src/index.js";
import type { Plan } from "../../src/model/plan.js";
import type { Order, Problem } from "../../src/model/problem.js";
import { HOUR } from "../../src/model/time.js";
import type { RoadGraph } from "../../src/roads/graph.js";
import { ALL_DAYS, type ProfilesByLink, profileOf, type Zone, zonesOf } from "../../src/roads/profile.js";
import { snapshotOf } from "../../src/upkeep/network-file.js";
import { groupBy, range, sum } from "../../src/util/arrays.js";
import { Random } from "../../src/util/random.js";
import { markdownTable } from "../table.js";
import { Amsterdam, type Feature, FIRST_TEST_DAY, type Moment, meansBy } from "./amsterdam-data.js";

/** The hours that were measured, and how many orders each gets. */
const SHIFTS: { from: number; until: number; orders: number }[] = [
  { from: 7, until: 11, orders: 60 },
  { from: 14, until: 21, orders: 100 },
];
const WINDOW_SECONDS: number = 1800;
const SERVICE_SECONDS: number = 300;
/** The measured stretches stop short of the junctions between them. Gaps up to this long get a ramp. */
const GAP_METERS: number = 500;
const RAMP_KMH: number = 50;
const ITERATIONS: number = 20_000;

/** Plans made-up orders along Amsterdam's motorways in several ways, and drives each plan through what was measured. */
export async function worth(data: string): Promise<void> {
  const city = new Amsterdam(data);
  // No lorry stops on a motorway, so the roads get another class. Their speeds stay.
  for (const { properties } of city.features) properties.road_class = "primary";
  const graph = await city.graphWith(rampsBetween(city.features));
  const { learned } = await city.learn(FIRST_TEST_DAY);
  const before = city.workingDays("", FIRST_TEST_DAY);
  const meanKmh = meansBy(before, () => "");
  const constant = speedsOf(city, (link) => [
    { days: ALL_DAYS, start: 0, end: 24 * HOUR, value: meanKmh(link, before[0]) },
  ]);
  const ways: [name: string, speeds: ProfilesByLink, bufferSeconds: number][] = [
    ["the speed limit", new Map(), 0],
    ["each link's mean speed", constant, 0],
    ["the same, with a buffer of 10 minutes", constant, 600],
    ["learned speeds", learned, 0],
    ["the same, with a buffer of 5 minutes", learned, 300],
    ["the same, with a buffer of 10 minutes", learned, 600],
  ];
  const days = [...groupBy(city.workingDays(FIRST_TEST_DAY), ({ time }) => time.slice(0, 10))];
  const rows: (string | number)[][] = [];
  for (const [name, speeds, bufferSeconds] of ways) {
    const [planned, driven]: Plan[][] = [[], []];
    for (const [index, [date, moments]] of days.entries())
      for (const problem of problemsOn(city, date, new Random(index + 1))) {
        const made = await plan({ ...problem, bufferSeconds }, { network: networkOf(graph, speeds) });
        planned.push(made);
        driven.push(
          await evaluate(problem, made, {
            network: networkOf(graph, asMeasured(city, learned, moments)),
            start: "keep",
          }),
        );
      }
    const late = driven.flatMap(({ violations }) =>
      violations.filter(({ code }) => code === "late").map(({ amount }) => amount),
    );
    const hoursOf = (plans: Plan[]): string =>
      (sum(plans.map(({ summary }) => summary.durationSeconds)) / HOUR).toFixed(1);
    rows.push([
      name,
      sum(planned.map(({ unassigned }) => unassigned.length)),
      sum(planned.map(({ routes }) => routes.length)),
      ...[0, 300].map((seconds) => late.filter((amount) => amount > seconds).length),
      (sum(late) / HOUR).toFixed(1),
      hoursOf(planned),
      hoursOf(driven),
    ]);
  }
  console.log(`${days.length} days of ${sum(SHIFTS.map(({ orders }) => orders))} orders`);
  const header = [
    "planned on",
    "unassigned",
    "routes",
    "late stops",
    "by over 5 minutes",
    "hours late",
    "hours planned",
    "hours driven",
  ];
  console.log(markdownTable([header, ...rows]));
}

function networkOf(graph: RoadGraph, speeds: ProfilesByLink): Network {
  const snapshot = snapshotOf(graph, speeds);
  return { roads: async () => snapshot };
}

function speedsOf(city: Amsterdam, zonesOn: (link: number) => Zone[]): ProfilesByLink {
  return new Map(city.lengths.map((_, link) => [String(link), { forward: profileOf(zonesOn(link)) }]));
}

/** A link has its learned speed where nothing was measured. */
function asMeasured(city: Amsterdam, learned: ProfilesByLink, moments: Moment[]): ProfilesByLink {
  return speedsOf(city, (link) => {
    const usual = learned.get(String(link))?.forward;
    const measured = moments.flatMap(({ weekday, second, speeds }) =>
      speeds[link] > 0 ? { days: 1 << weekday, start: second, end: second + 120, value: speeds[link] } : [],
    );
    return [...(usual ? zonesOf(usual) : []), ...measured];
  });
}

/** From the end of each measured stretch to the starts near it. */
function rampsBetween(features: Feature[]): Feature[] {
  const [starts, ends] = [0, -1].map((at) => features.map(({ geometry }) => geometry.coordinates.at(at) as number[]));
  const loose = (points: number[][], others: number[][]): number[][] =>
    points.filter((point) => !others.some((other) => String(other) === String(point)));
  const metersBetween = (a: number[], b: number[]): number =>
    Math.hypot(68_000 * (a[0] - b[0]), 111_000 * (a[1] - b[1]));
  return loose(ends, starts).flatMap((end) =>
    loose(starts, ends)
      .filter((start) => metersBetween(end, start) <= GAP_METERS)
      .map(
        (start): Feature => ({
          type: "Feature",
          properties: { id: `${end} ${start}`, road_class: "primary_link", oneway: 1, speed_kmh: RAMP_KMH },
          geometry: { type: "LineString", coordinates: [end, start] },
        }),
      ),
  );
}

/** Orders lie at the starts of random links. Their windows leave half an hour at each end of the shift. */
function problemsOn({ features }: Amsterdam, date: string, random: Random): Problem[] {
  const locationOf = (link: number): { lon: number; lat: number } => {
    const [lon, lat] = features[link].geometry.coordinates[0];
    return { lon, lat };
  };
  return SHIFTS.map(({ from, until, orders }) => ({
    date,
    depots: [{ id: "depot", location: locationOf(0) }],
    vehicles: [{ id: "lorry", shift: [from * HOUR, until * HOUR] }],
    orders: range(0, orders).map((id): Order => {
      const opens = from * HOUR + WINDOW_SECONDS * (1 + random.below(2 * (until - from) - 2));
      const location = locationOf(random.below(features.length));
      return { id, location, serviceSeconds: SERVICE_SECONDS, windows: [[opens, opens + WINDOW_SECONDS]] };
    }),
    options: { iterations: ITERATIONS, threads: 1 },
  }));
}
