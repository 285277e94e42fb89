import { describe, expect, test } from "vitest";
import { LORRY, VAN } from "../../bench/road-rules/trial.js";
import { evaluate, fastestPath, plan } from "../../src/index.js";
import { networkFor } from "../../src/roads/access/vehicle-network.js";
import { THURSDAY } from "../support/fork.js";
import { forSeeds } from "../support/generate.js";
import { osmNetwork, placeAt, randomTown, shortCut } from "../support/osm.js";

/** A ring of 1.8 km with the depot on it. Way 30 leads 400 m west from it, and way 31 goes on for 200 m. */
function withSideRoad(tags, beyond = {}) {
  const { nodes, ways } = shortCut();
  return {
    nodes: { ...nodes, 6: [-400, 0], 7: [-600, 0] },
    ways: { ...ways, 30: [[1, 6], { name: "Brug", ...tags }], 31: [[6, 7], beyond] },
  };
}

const lorry = { id: "lorry", ...LORRY, costs: { perHour: 40 } };
const van = { id: "van", ...VAN, costs: { fixed: 500 } };
const day = (vehicles, order = {}, depot = [700, 100]) => ({
  date: THURSDAY,
  objective: "cost",
  depots: [{ id: "depot", location: placeAt(...depot) }],
  vehicles,
  orders: [{ id: "shop", location: placeAt(-500, 0), serviceSeconds: 600, ...order }],
});
const solve = async (drawing, problem) =>
  plan(problem, { network: await osmNetwork(drawing), iterations: 50, threads: 1 });
const visit = ({ routes }) => routes[0].stops[1];

describe("a stop behind a weak bridge", () => {
  const map = withSideRoad({ maxweight: "7.5" });

  test("is served from the nearest point that a lorry can reach, with a warning that names the limit", async () => {
    const planned = await solve(map, day([lorry]));
    expect(visit(planned).leg.links).toEqual(["20-"]);
    expect(planned.warnings).toEqual([
      "lorry-1 stops 500 m from order shop, because of a weight limit of 7.5 t at Brug (link 30)",
    ]);
  });

  test("goes to a van if there is one, though that costs more", async () => {
    const planned = await solve(map, day([lorry, van]));
    expect([planned.routes[0].vehicleType, visit(planned).leg.links, planned.warnings]).toEqual([
      "van",
      ["20-", "30+", "31+"],
      [],
    ]);
  });

  test("gets that warning on a lorry's route that was made by hand", async () => {
    const [problem, network] = [day([lorry, van]), await osmNetwork(map)];
    const { warnings } = await evaluate(
      problem,
      { routes: [{ vehicleType: "lorry", stops: [{ kind: "order", id: "shop" }] }] },
      { network },
    );
    expect(warnings).toEqual([expect.stringContaining("a weight limit of 7.5 t")]);
  });

  test("is left out if it is too far to carry, and the reason names the limit", async () => {
    const far = {
      ...map,
      nodes: { ...map.nodes, 7: [-2600, 0] },
      ways: { ...map.ways, 31: [[6, 7], { maxweight: "7.5" }] },
    };
    const { unassigned } = await solve(far, day([lorry], { location: placeAt(-2500, 0) }));
    expect(unassigned).toMatchObject([{ id: "shop", message: expect.stringContaining("a weight limit of 7.5 t") }]);
  });

  test("ends a path at that point too, unless the path starts on the same side", async () => {
    const network = await osmNetwork(map);
    const from = (...place) =>
      fastestPath(network, { from: placeAt(...place), to: placeAt(-500, 0), depart: "10:00", ...LORRY });
    expect((await from(700, 100)).warnings).toEqual([
      expect.stringMatching(/^the path ends 500 m from its place, because of a weight limit/),
    ]);
    const nearby = await from(-590, 0);
    expect([nearby.links, nearby.warnings]).toEqual([["31-"], undefined]);
  });
});

test("a lorry whose depot lies on the smaller side of a weak bridge stays on that side", async () => {
  const map = withSideRoad({ maxweight: "7.5" });
  const planned = await solve(map, day([lorry], { location: placeAt(0, 100) }, [-590, 0]));
  expect(visit(planned).leg.links).toEqual(["31-"]);
  expect(planned.warnings).toEqual([
    expect.stringMatching(/^lorry-1 stops 412 m from order shop, because of a weight limit/),
  ]);
});

describe("a street that is open to deliveries from 06:00 to 11:00", () => {
  const street = { highway: "pedestrian", "motor_vehicle:conditional": "delivery @ (Mo-Sa 06:00-11:00)" };
  const map = withSideRoad(street, street);

  test("is driven in and out within those hours", async () => {
    const planned = await solve(map, day([{ ...lorry, shift: ["04:00", "18:00"] }]));
    const [start, stop, end] = planned.routes[0].stops;
    expect([stop.leg.links, planned.warnings]).toEqual([["20-", "30+", "31+"], []]);
    expect(stop.arrival).toBeGreaterThanOrEqual(6 * 3600 + 180 - 1);
    expect(stop.departure).toBeLessThanOrEqual(11 * 3600 - 180 + 1);
    expect(end.arrival - start.departure).toBeCloseTo(2 * (144 + 180) + 600, -1);
  });

  test("comes before a stop that would keep the lorry until after them", async () => {
    const problem = day([{ ...lorry, shift: ["10:00", "18:00"] }]);
    problem.orders.push({ id: "mill", location: placeAt(300, 0), serviceSeconds: 3600 });
    expect((await solve(map, problem)).routes[0].stops.map(({ id }) => id)).toEqual(["depot", "shop", "mill", "depot"]);
  });

  test("does not shut a depot that lies on it in for the afternoon", async () => {
    const order = { location: placeAt(700, 100), windows: [["14:00", "16:00"]] };
    const planned = await solve(map, day([lorry], order, [-30, 0]));
    expect([planned.unassigned, planned.warnings]).toEqual([
      [],
      [expect.stringMatching(/^lorry stops 30 m from depot/)],
    ]);
  });

  test("is reached in time over a way that is far longer than the straight line", async () => {
    const winding = { nodes: { ...map.nodes, 4: [700, -4000], 5: [700, 4000] }, ways: map.ways };
    const planned = await solve(winding, day([{ ...lorry, shift: ["08:00", "18:00"] }]));
    expect([planned.unassigned, planned.warnings, visit(planned).leg.links.at(-1)]).toEqual([[], [], "31+"]);
  });

  test("is served along with many others, each within its own hours", () =>
    forSeeds(6, async (die) => {
      const town = randomTown(die, { hasZones: false, size: 8 });
      const streets = Object.keys(town.ways).filter(() => die.chance(0.15));
      const hours = streets.map(() =>
        die.pick([
          [6, 11],
          [7, 10],
          [12, 14],
        ]),
      );
      for (const node of Object.values(town.nodes)) node.length = 2;
      for (const way of Object.values(town.ways)) way[1] = {};
      // Each is a dead end of 30 m, off the middle of a way.
      const orders = streets.map((way, at) => {
        const middle = town.ways[way][0][1];
        const [east, north] = town.nodes[middle].map((meters) => meters + 20);
        const [opens, closes] = hours[at];
        town.nodes[5000 + at] = [east, north];
        const tags = { highway: "pedestrian", "motor_vehicle:conditional": `delivery @ (${opens}:00-${closes}:00)` };
        town.ways[5000 + at] = [[middle, 5000 + at], tags];
        return { id: String(at), location: { junction: 5000 + at }, serviceSeconds: 900 };
      });
      const problem = {
        ...day([{ id: "lorry", shift: ["05:00", "18:00"] }], {}, [700, 700]),
        objective: undefined,
        orders,
      };
      const { routes, unassigned, warnings } = await solve({ ...town, turns: [] }, problem);
      expect([unassigned, warnings.filter((warning) => !warning.includes("from depot"))]).toEqual([[], []]);
      for (const { id, arrival, departure } of routes.flatMap(({ stops }) => stops.slice(1, -1))) {
        expect(arrival).toBeGreaterThan(3600 * hours[id][0]);
        expect(departure).toBeLessThan(3600 * hours[id][1]);
      }
      expect(routes.length).toBeLessThanOrEqual(Math.ceil(orders.length / 6));
    }));

  test.each([
    ["in the afternoon", {}, { windows: [["14:00", "16:00"]] }],
    ["on a Sunday", { date: "2026-12-20" }, {}],
  ])("is served from its edge %s", async (_, more, order) => {
    const planned = await solve(map, { ...day([{ ...lorry, shift: ["06:00", "18:00"] }], order), ...more });
    expect(planned.warnings).toEqual([
      expect.stringMatching(/stops 500 m from order shop, because of .* outside Mo-Sa 06:00-11:00/),
    ]);
  });
});

test("vehicles that the same roads are open to share them, and so their table", async () => {
  const network = await (await (await osmNetwork(withSideRoad({ maxweight: "7.5" }, { maxheight: "4" }))).roads()).pull(
    {
      minX: 0,
      minY: 0,
      maxX: 1e6,
      maxY: 1e6,
    },
  );
  const [heavy, heavier, tall, light] = [
    LORRY,
    { weightKg: 40_000, class: "van" },
    { ...LORRY, heightMeters: 4.1 },
    VAN,
  ].map((body) => networkFor(network, body));
  expect(heavy).toBe(heavier);
  expect(new Set([heavy.key, tall.key, light.key]).size).toBe(3);
});
