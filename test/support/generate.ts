import fc from "fast-check";
import { loadNetwork } from "../../src/index.js";
import { file } from "./files.js";

/** Runs a property on this many seeds, the same ones each time. SPITS_TEST_RUNS multiplies the number. */
export function forSeeds(runs, property) {
  const numRuns = runs * Number(process.env.SPITS_TEST_RUNS ?? 1);
  return fc.assert(
    fc.asyncProperty(fc.noShrink(fc.noBias(fc.integer({ min: 1, max: 2 ** 30 }))), (seed) => property(dice(seed))),
    { seed: 2009, numRuns },
  );
}

export function dice(seed) {
  let state = seed;
  const fraction = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  const between = (least, most) => least + Math.floor(fraction() * (most - least + 1));
  return {
    fraction,
    between,
    chance: (share) => fraction() < share,
    pick: (items) => items[between(0, items.length - 1)],
  };
}

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** A Thursday, a Sunday before a Monday, and the days of and before both clock changes. */
export const DATES = ["2026-12-17", "2026-12-20", "2026-03-28", "2026-03-29", "2026-10-24", "2026-10-25"];

/** A bent grid of straight links with speeds that jump about. Its rows and its first column run both ways. */
export function randomWorld({ between, chance, pick }, { size = 5, spacing = 6000, withTolls = false } = {}) {
  const junctions = {};
  const links = [];
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) {
      const here = {
        x: 100_000 + spacing * column + between(0, spacing / 3),
        y: 420_000 + spacing * row + between(0, spacing / 3),
      };
      junctions[`${row}_${column}`] = here;
      for (const from of [`${row}_${column - 1}`, `${row - 1}_${column}`].filter((id) => junctions[id])) {
        const length = Math.ceil(
          Math.hypot(here.x - junctions[from].x, here.y - junctions[from].y) * pick([1, 1.1, 1.5]),
        );
        const oneway = column > 0 && from.endsWith(`_${column}`) && chance(0.4);
        links.push({
          id: `l${links.length}`,
          from,
          to: `${row}_${column}`,
          oneway,
          length,
          speed: pick([30, 50, 80, 100]),
        });
      }
    }
  }
  const zones = (most, value) =>
    links.flatMap(({ id }) =>
      times(between(0, most), () => {
        const start = 900 * between(0, 90);
        return {
          link: id,
          sign: pick(["+", "-"]),
          days: pick(["all", "all", "thu", "sun", "mon"]),
          start,
          end: Math.min(86400, start + 900 * between(1, 16)),
          value: value(),
        };
      }),
    );
  return {
    junctions,
    links,
    speeds: zones(8, () => between(8, 110)),
    tolls: withTolls ? zones(6, () => between(1, 20) / 10) : [],
  };
}

export function filesOf({ junctions, links, speeds, tolls }) {
  const clock = (seconds) => `${Math.floor(seconds / 3600)}:${String((seconds / 60) % 60).padStart(2, "0")}`;
  const table = (column, zones) =>
    file(
      "zones.csv",
      [
        `link_id,direction,days,start,end,${column}`,
        ...zones.map((zone) => [
          zone.link,
          zone.sign === "+" ? "forward" : "backward",
          zone.days,
          clock(zone.start),
          clock(zone.end),
          zone.value,
        ]),
      ].join("\n"),
    );
  const rows = links.map(({ id, from, to, oneway, length, speed }) => [
    id,
    from,
    to,
    "primary",
    Number(oneway),
    speed,
    length,
    junctions[from].x,
    junctions[from].y,
    junctions[to].x,
    junctions[to].y,
  ]);
  return {
    network: file(
      "links.csv",
      ["id,from,to,road_class,oneway,speed_kmh,length_m,from_x,from_y,to_x,to_y", ...rows].join("\n"),
    ),
    speeds: table("speed_kmh", speeds),
    tolls: tolls.length > 0 ? table("price_per_km", tolls) : undefined,
  };
}

export function networkOf(world) {
  const { network, ...profiles } = filesOf(world);
  return loadNetwork(network, profiles);
}

export function placeIn({ junctions, links }, { pick, chance, fraction }) {
  const { from, to } = pick(links);
  const [a, b, share] = [junctions[from], junctions[to], fraction()];
  return chance(0.3) ? { junction: from } : { x: a.x + share * (b.x - a.x) + 20, y: a.y + share * (b.y - a.y) - 20 };
}

/** A matrix in whole quarters of an hour, on a plane with city blocks. */
export function randomMatrix({ between, pick }, size, zones, reach = 6) {
  const points = times(size, () => [between(0, reach), between(0, reach)]);
  const blocks = points.map(([x, y], from) =>
    points.map(([toX, toY], to) => (from === to ? 0 : 1 + Math.abs(x - toX) + Math.abs(y - toY))),
  );
  return {
    kind: "matrix",
    zoneStarts: times(zones, (zone) => zone * 10_800),
    durations: times(zones, (zone) =>
      blocks.map((row) => row.map((count) => 900 * count * (zone === 0 ? 1 : pick([0.6, 1, 1.7])))),
    ),
    distances: blocks.map((row) => row.map((count) => 15_000 * count)),
  };
}

/** A problem that mixes every rule. All its times are whole quarters of an hour. */
export function mixedProblem(die, orderCount, locationOf) {
  const { between, chance, pick } = die;
  const quarters = (least, most) => 900 * between(least, most);
  const maybe = (share, value) => (chance(share) ? value : undefined);
  const depots = times(2, (index) => ({
    id: `d${index}`,
    location: locationOf(index),
    window: [quarters(0, 8), quarters(60, 72)],
    loadSeconds: quarters(0, 2),
  }));
  const vehicles = times(between(1, 3), (index) => ({
    id: `v${index}`,
    count: between(1, Math.ceil(orderCount / 3)),
    capacity: [between(6, 20), between(6, 20)],
    depot: pick(depots).id,
    endDepot: maybe(0.3, pick(depots).id),
    shift: maybe(0.4, [quarters(0, 16), quarters(48, 72)]),
    maxTrips: between(1, 3),
    maxDurationSeconds: maybe(0.3, quarters(24, 48)),
    drivingRules: maybe(0.5, "eu"),
    maxSpeedKmh: pick([60, 80]),
    skills: maybe(0.6, ["cold"]),
    costs: { fixed: pick([0, 50]), perHour: pick([0, 30, 40]), perKm: pick([0.2, 0.5]) },
  }));
  const orders = times(orderCount, (index) => {
    const opens = quarters(0, 36);
    const first = [opens, opens + quarters(0, 16)];
    const isSoft = chance(0.3);
    return {
      id: `o${index}`,
      location: locationOf(2 + index),
      delivery: chance(0.8) ? [between(0, 7), between(1, 7)] : [0, 0],
      pickup: chance(0.4) ? [between(0, 7), between(0, 7)] : [0, 0],
      serviceSeconds: quarters(0, 2),
      windows: chance(0.3) ? [first, [first[1] + quarters(6, 10), first[1] + quarters(10, 20)]] : [first],
      skills: maybe(0.2, ["cold"]),
      priority: pick([0, 0, 1]),
      maxLateSeconds: isSoft ? quarters(1, 5) : undefined,
      lateCostPerHour: isSoft ? pick([10, 60]) : undefined,
    };
  });
  return { date: "2026-12-17", objective: "cost", depots, vehicles, orders };
}
