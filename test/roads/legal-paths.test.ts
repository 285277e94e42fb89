import { describe, expect, test } from "vitest";
import { arenaOf, LORRY, Trial, VAN } from "../../bench/road-rules/trial.js";
import { fastestPath, plan } from "../../src/index.js";
import { publicData } from "../support/files.js";
import { THURSDAY } from "../support/fork.js";
import { dice, forSeeds, times } from "../support/generate.js";
import { osmFile, osmNetwork, placeAt, randomTown, shortCut } from "../support/osm.js";

const drive = async (drawing, from, to, more = {}) =>
  fastestPath(await osmNetwork(drawing), {
    from: placeAt(...from),
    to: placeAt(...to),
    date: THURSDAY,
    depart: "10:00",
    ...more,
  });
const km = ({ distanceMeters }) => Math.round(distanceMeters / 100) / 10;
const north = async (drawing, more?) => km(await drive(drawing, [0, 0], [0, 200], more));
const south = async (drawing, more?) => km(await drive(drawing, [0, 200], [0, 0], more));

test.each([
  [{}, { barrier: "bollard" }, 1.6, 1.6],
  [{}, { barrier: "bus_trap" }, 1.6, 1.6],
  [{ highway: "service", access: "customers" }, {}, 1.6, 1.6],
  [{ highway: "service", service: "emergency_access" }, {}, 1.6, 1.6],
  [{ hgv: "destination" }, {}, 1.6, 0.2],
  [{ "hgv:forward": "no" }, {}, 1.6, 0.2],
  [{ "motor_vehicle:forward": "no" }, {}, 1.6, 1.6],
  [{ maxheight: "3.8" }, {}, 1.6, 0.2],
  [{ maxheight: "3.9", maxweight: "18" }, {}, 0.2, 0.2],
  [{ maxwidth: "2.3" }, {}, 1.6, 0.2],
  [{ maxlength: "9" }, {}, 1.6, 0.2],
  [{ maxweight: "3" }, {}, 1.6, 1.6],
  [{ maxaxleload: "10" }, {}, 1.6, 0.2],
])("past a way with %j and a node with %j, a lorry drives %d km and a van %d", async (way, node, lorry, van) => {
  expect([await north(shortCut(way, node), LORRY), await north(shortCut(way, node), VAN)]).toEqual([lorry, van]);
});

test("a vehicle is a lorry unless it says otherwise, and a size that is not given is under every limit", async () => {
  expect([await north(shortCut({ hgv: "no" })), await north(shortCut({ maxheight: "1.8" }))]).toEqual([1.6, 0.2]);
});

test("access and speed limits hold per direction", async () => {
  expect(await south(shortCut({ "hgv:forward": "no" }))).toBe(0.2);
  const limited = shortCut({ highway: "primary", "maxspeed:forward": "80", "maxspeed:backward": "30" });
  const { arrival, departure } = await drive(limited, [0, 200], [0, 0]);
  expect(arrival - departure).toBeCloseTo(24, 1);
});

test.each([{ access: "destination" }, { highway: "pedestrian", motor_vehicle: "delivery" }])(
  "a stop on a way with %j is served from it",
  async (tags) => {
    const path = await drive(shortCut(tags), [100, 0], [0, 150]);
    expect([path.links, path.warnings]).toEqual([["20-", "10+"], undefined]);
  },
);

test("a zone with hours is a short cut outside them, and the way to what lies behind it at any hour", async () => {
  const map = shortCut();
  Object.assign(map.nodes, { 6: [-100, 100] });
  Object.assign(map.ways, { 10: [[1, 2, 3], { "hgv:conditional": "destination @ (07:00-19:00)" }], 30: [[2, 6]] });
  expect([await north(map, { depart: "10:00" }), await north(map, { depart: "20:00" })]).toEqual([1.6, 0.2]);
  expect(await drive(map, [0, 0], [-90, 100])).toMatchObject({
    links: ["10-1+", "30+"],
    arrival: expect.closeTo(36_034, 0),
  });
});

test("two junctions behind a zone are joined by the ordinary road between them", async () => {
  const map = shortCut();
  Object.assign(map.nodes, { 6: [-100, 0], 7: [-100, 200] });
  Object.assign(map.ways, {
    30: [[1, 6], { access: "destination" }],
    31: [[6, 7]],
    32: [[7, 3], { access: "destination" }],
  });
  expect((await drive(map, [-100, 0], [-100, 200])).links).toEqual(["31+"]);
});

test("a stop behind a bollard is reached from its own side", async () => {
  const path = await drive(shortCut({}, { barrier: "bollard" }), [0, 90], [0, 110]);
  expect([km(path), path.links]).toEqual([1.8, ["10-1-", "20+", "10-2-"]]);
});

describe("a forbidden turn", () => {
  // From the west, way 12 to the north is forbidden. Way 11 leads on, to a side street and round to the end of 12.
  const junction = (tags) => ({
    nodes: { 1: [-100, 0], 2: [0, 0], 3: [20, 0], 4: [0, 100], 5: [500, 0], 6: [500, 100], 7: [20, -10] },
    ways: { 10: [[1, 2]], 11: [[2, 3, 5, 6, 4]], 12: [[2, 4]], 13: [[3, 7]] },
    turns: [[10, 2, 12, tags]],
  });

  test("is not dodged by turning round just past it", async () => {
    const path = await drive(junction({ restriction: "no_left_turn" }), [-90, 0], [0, 50]);
    expect(path.links).toEqual(["10+", "11-1+", "11-2+", "12-"]);
  });

  test("with hours is taken outside them", async () => {
    const map = junction({ "restriction:conditional": "no_left_turn @ (07:00-09:00)" });
    const paths = await Promise.all(["08:00", "09:00"].map((depart) => drive(map, [-90, 0], [0, 50], { depart })));
    expect(paths.map(km)).toEqual([1.2, 0.1]);
  });
});

test("a ban with hours counts when the vehicle gets there, and is waited out if that is faster", async () => {
  const map = shortCut({ "hgv:conditional": "no @ (Mo-Fr 07:00-10:00)" });
  expect([await north(map, { depart: "09:00" }), await north(map, { depart: "09:00", date: "2026-12-19" })]).toEqual([
    1.6, 0.2,
  ]);
  expect(await drive(map, [0, 0], [0, 200], { depart: "09:59" })).toMatchObject({
    links: ["10+"],
    arrival: expect.closeTo(36_036, 0),
  });
});

test("a car ferry takes its wait and its crossing time, and a foot ferry is not taken", async () => {
  const river = (tags) => ({
    nodes: { 1: [0, 0], 2: [0, 100], 3: [0, 400], 4: [0, 500], 5: [5000, 0], 6: [5000, 500] },
    ways: {
      10: [[1, 2]],
      11: [[2, 3], { route: "ferry", duration: "00:05", interval: "00:12", ...tags }],
      12: [[3, 4]],
      20: [[1, 5, 6, 4]],
    },
  });
  const { arrival, departure, links } = await drive(river({ motor_vehicle: "yes" }), [0, 0], [0, 500]);
  expect([links, arrival - departure]).toEqual([["10+", "11+", "12+"], expect.closeTo(18 + 360 + 300 + 18, 0)]);
  for (const tags of [{ foot: "yes" }, { motor_vehicle: "yes", maxweight: "12" }])
    expect((await drive(river(tags), [0, 0], [0, 500], LORRY)).links).toEqual(["20+"]);
});

const faultsIn = (outcomes) => outcomes.flatMap(({ message }) => message ?? []);

test("on generated maps, a referee that reads the file finds no broken rule and no faster legal path", () =>
  forSeeds(40, async (die) => {
    const arena = await arenaOf(osmFile(randomTown(die, { hasZones: false })));
    for (const body of [VAN, LORRY]) {
      const trial = new Trial(arena, { ...body, hour: die.pick([8, 14]) });
      const outcomes = await Promise.all(
        times(15, () => trial.run(die.pick(arena.junctions), die.pick(arena.junctions))),
      );
      expect(faultsIn(outcomes)).toEqual([]);
    }
  }));

test("on generated maps with zones for destination traffic, none is a short cut", () =>
  forSeeds(40, async (die) => {
    const arena = await arenaOf(osmFile(randomTown(die)));
    const trial = new Trial(arena, { ...die.pick([VAN, LORRY]), hour: 14 });
    const isFree = (from, to) => trial.referee.best(from, to)?.shortCuts === 0;
    const inZones = [...arena.links.values()]
      .filter(({ roadRules }) => /destination/.test(roadRules))
      .flatMap(({ from, to }) => [from, to]);
    // What lies behind a zone counts as part of it. The referee does not know that, so there it judges the bans alone.
    const [onThroughRoads] = arena.junctions
      .filter((hub, at) => at % 4 === 0 && !inZones.includes(String(hub)))
      .map((hub) => arena.junctions.filter((other) => isFree(hub, other) && isFree(other, hub)))
      .sort((a, b) => b.length - a.length);
    const pairsOf = (junctions) => times(15, () => [die.pick(junctions), die.pick(junctions)]);
    const run = (pairs) => Promise.all(pairs.map((pair) => trial.run(...pair)));
    expect(faultsIn(await run(pairsOf(onThroughRoads).filter((pair) => isFree(...pair))))).toEqual([]);
    expect((await run(pairsOf(arena.junctions))).filter(({ kind }) => kind === "broken")).toEqual([]);
  }));

test("on generated maps, every leg of a plan is legal for its vehicle, and takes as long as its links do", () =>
  forSeeds(15, async (die) => {
    const arena = await arenaOf(osmFile(randomTown(die)));
    const places = times(9, () => ({ junction: die.pick(arena.junctions) }));
    const { routes, violations } = await plan(
      {
        date: THURSDAY,
        depots: [{ id: "depot", location: places[0] }],
        vehicles: [VAN, LORRY].map((body) => ({
          id: body.class,
          ...body,
          count: 2,
          capacity: 3,
          shift: ["14:00", "20:00"],
        })),
        orders: places.slice(1).map((location, at) => ({ id: `o${at}`, location, delivery: 1 })),
      },
      { network: arena.network, iterations: 50, threads: 1 },
    );
    expect(violations ?? []).toEqual([]);
    for (const { vehicleType, stops } of routes) {
      const trial = new Trial(arena, { ...(vehicleType === "van" ? VAN : LORRY), hour: 14 });
      for (const [before, { leg, arrival }] of stops.slice(1).entries()) {
        const edges = trial.edgesOf(leg.links);
        const score = trial.referee.judge(edges);
        expect(score, leg.links.join()).toHaveProperty("seconds");
        // A stop that was moved may lie halfway along a link.
        if (Math.abs(edges.reduce((sum, { meters }) => sum + meters, 0) - leg.distanceMeters) < 0.5)
          expect(arrival - stops[before].departure).toBeCloseTo(score.seconds, 0);
      }
    }
  }));

test.for(["kampen.osm.pbf", "moscow.osm.gz"])("the referee finds no fault in %s", async (name, context) => {
  const [arena, { pick }] = [await arenaOf(publicData(context, `roads/osm/${name}`)), dice(5)];
  const trial = new Trial(arena, { ...LORRY, hour: 10 });
  const outcomes = await Promise.all(times(60, () => trial.run(pick(arena.junctions), pick(arena.junctions))));
  expect(faultsIn(outcomes)).toEqual([]);
  expect(outcomes.filter(({ kind }) => kind === "best").length).toBeGreaterThan(30);
});

test("the referee faults a path that breaks a rule", async () => {
  const arena = await arenaOf(osmFile(shortCut({ maxheight: "3" })));
  const trial = new Trial(arena, { ...LORRY, hour: 10 });
  expect(trial.referee.judge(trial.edgesOf(["10+"]))).toBe("a closed road on way 10 at node 1");
  const blind = new Trial({ ...arena, network: await osmNetwork(shortCut()) }, { ...LORRY, hour: 10 });
  const timid = new Trial({ ...arena, network: await osmNetwork(shortCut({ maxheight: "2" })) }, { ...VAN, hour: 10 });
  expect([(await blind.run(1, 3)).kind, (await timid.run(1, 3)).kind]).toEqual(["broken", "slower"]);
});
