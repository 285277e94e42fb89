import { describe, expect, test } from "vitest";
import { fastestPath, loadNetwork } from "../../src/index.js";
import { Calendar } from "../../src/model/time.js";
import { closedArcsOf } from "../../src/roads/closure.js";
import { Driving } from "../../src/roads/driving.js";
import { PathCache } from "../../src/roads/path-cache.js";
import { PathFinder } from "../../src/roads/path-finder.js";
import { junctionPlace } from "../../src/roads/place.js";
import { EXAMPLE, file } from "../support/files.js";
import { ACROSS, FORK, THURSDAY } from "../support/fork.js";
import { DATES, forSeeds, networkOf, placeIn, randomWorld, times } from "../support/generate.js";
import { guideOf, wholeOf } from "../support/guides.js";
import { dijkstra, midnightOf } from "../support/reference.js";

describe("on random networks, across midnight and the clock changes", () => {
  test("a path is as fast as a plain Dijkstra's", () =>
    forSeeds(25, async (die) => {
      const world = randomWorld(die);
      const network = await networkOf(world);
      for (const date of DATES) {
        const [from, to] = times(2, () => die.pick(Object.keys(world.junctions)));
        const [depart, maxSpeedKmh] = [
          die.pick([0, 3600, 80_000, 90_000]) + 7200 * die.fraction(),
          die.pick([60, 80, 120]),
        ];
        const path = await fastestPath(network, {
          from: { junction: from },
          to: { junction: to },
          depart,
          date,
          maxSpeedKmh,
        });
        expect(path.arrival).toBeCloseTo(dijkstra(world, from, to, depart, { date, maxSpeedKmh }), 5);
      }
    }));

  test("leaving later never arrives earlier, and backward inverts forward", () =>
    forSeeds(15, async (die) => {
      const world = randomWorld(die);
      const network = await networkOf(world);
      const request = { from: placeIn(world, die), to: placeIn(world, die), date: die.pick(DATES) };
      let previous = 0;
      for (let depart = 0; depart < 100_000; depart += 4000 * die.fraction()) {
        const { arrival } = await fastestPath(network, { ...request, depart });
        expect(arrival).toBeGreaterThanOrEqual(previous - 1e-7);
        expect((await fastestPath(network, { ...request, arrive: arrival })).departure).toBeCloseTo(depart, 4);
        previous = arrival;
      }
    }));

  test("with closures FIFO holds, and a guide changes no arrival", () =>
    forSeeds(15, async (die) => {
      const world = randomWorld(die);
      const open = await wholeOf(await networkOf(world));
      const closures = times(40, () => {
        const start = midnightOf(THURSDAY) + die.between(0, 20_000);
        return { linkId: die.pick(world.links).id, direction: "both", start, end: start + die.between(60, 8000) };
      });
      const network = { ...open, closures: closedArcsOf(open.graph, closures) };
      const [plain, guided] = [undefined, await guideOf(network, THURSDAY, 100)].map(
        (guide) => new PathFinder(new Driving(network, new Calendar(THURSDAY), { maxSpeedKmh: 100 }), guide),
      );
      const [from, to] = times(2, () => junctionPlace(network.graph, die.between(0, 24)));
      let previous = 0;
      for (let depart = 0; depart < 25_000; depart += 300 * die.fraction()) {
        const { arrival } = plain.forward(from, to, depart);
        expect(arrival).toBeGreaterThanOrEqual(previous - 1e-7);
        expect(guided.forward(from, to, depart).arrival).toBeCloseTo(arrival, 6);
        expect(guided.backward(from, to, arrival).departure).toBeGreaterThanOrEqual(depart - 1e-5);
        previous = arrival;
      }
    }));
});

test("a vehicle changes speed mid-link at a zone border", async () => {
  const network = await loadNetwork(file("links.csv", FORK), {
    speeds: file("speeds.csv", "link_id,days,start,end,speed_kmh\na1,thu,08:00,09:00,40"),
  });
  // 4 km at 80 until 08:00, 6 km at 40, and the second link at 80.
  expect((await fastestPath(network, { ...ACROSS, depart: "07:57" })).arrival).toBeCloseTo(8 * 3600 + 540 + 450, 6);
});

test("a public holiday has Sunday's speeds", async () => {
  const network = await loadNetwork(file("links.csv", FORK), {
    speeds: file("speeds.csv", "link_id,days,start,end,speed_kmh\na1,mon-fri,07:00,09:00,10"),
  });
  const linksOn = async (date) => (await fastestPath(network, { ...ACROSS, date, depart: "08:00" })).links;
  expect([await linksOn("2026-12-18"), await linksOn("2026-12-25")]).toEqual([
    ["n1+", "n2+"],
    ["a1+", "a2+"],
  ]);
});

test("on the example, Den Haag to Utrecht takes other roads at 08:00 than at 11:00", async () => {
  const network = await loadNetwork(EXAMPLE.network, { speeds: EXAMPLE.speeds });
  const [rush, calm] = await Promise.all(
    ["08:00", "11:00"].map((depart) =>
      fastestPath(network, { from: { junction: "Den Haag" }, to: { junction: "Utrecht" }, depart, date: THURSDAY }),
    ),
  );
  expect(rush.links).not.toEqual(calm.links);
  expect(rush.arrival - rush.departure).toBeGreaterThan(calm.arrival - calm.departure);
});

test("the path cache answers from memory and stays within its budget", async () => {
  const network = await wholeOf(await loadNetwork(file("links.csv", FORK)));
  const cache = new PathCache(5000);
  const ask = (time) =>
    cache.find(
      { network, date: THURSDAY, profile: { maxSpeedKmh: 80 } },
      { from: junctionPlace(network.graph, 0), to: junctionPlace(network.graph, 3), fixed: "departure", time },
    );
  times(100, ask);
  expect(ask(99)).toBe(ask(99));
  expect(cache).toMatchObject({ hits: 2, misses: 100 });
  expect(cache.bytes).toBeLessThanOrEqual(5000);
});
