import { describe, expect, test } from "vitest";
import { loadNetwork, plan, replan } from "../../src/index.js";
import { file } from "../support/files.js";
import { forSeeds, mixedProblem, networkOf, placeIn, randomWorld } from "../support/generate.js";

/** From W to E: 30 km in 22.5 minutes, or 20 km in 24. A spur leads on to X, and from W to V. */
const LINKS = `id,from,to,road_class,oneway,speed_kmh,length_m,wkt
fast,W,E,primary,0,80,30000,"LINESTRING(100000 450000,110000 460000,120000 450000)"
short,W,E,primary,0,50,20000,"LINESTRING(100000 450000,120000 450000)"
spur,E,X,primary,0,50,1000,"LINESTRING(120000 450000,121000 450000)"`;
const TOLL = "link_id,start,end,price_per_km\nspur,00:00,24:00,1";

const errand = (objective, costs, order = {}) => ({
  date: "2026-12-17",
  objective,
  depots: [{ id: "depot", location: { junction: "W" } }],
  vehicles: [{ id: "truck", costs, shift: ["08:00", "18:00"] }],
  orders: [{ id: "a", location: { junction: "E" }, ...order }],
});
const linksOf = ({ routes }) => routes[0].stops.slice(1).map(({ leg }) => leg.links.join());

describe.each([
  ["without tolls", undefined],
  ["with a toll on a link that is not driven", TOLL],
])("%s", async (_, tolls) => {
  const network = await loadNetwork(file("links.csv", LINKS), { tolls: tolls && file("tolls.csv", tolls) });

  test.each([
    ["duration", undefined, {}, ["fast+", "fast-"]],
    ["distance", undefined, {}, ["short+", "short-"]],
    ["vehicles-then-distance", undefined, { windows: [["08:00", "08:23"]] }, ["fast+", "short-"]],
    ["cost", { perKm: 1 }, {}, ["short+", "short-"]],
    ["cost", { perKm: 1, perHour: 390 }, {}, ["short+", "short-"]],
    ["cost", { perKm: 1, perHour: 410 }, {}, ["fast+", "fast-"]],
  ])("under %s at %j, for an order %j, the legs are %j", async (objective, costs, order, links) => {
    expect(linksOf(await plan(errand(objective, costs, order), { network }))).toEqual(links);
  });

  test("a replan leaves a vehicle on the short road that it is on", async () => {
    const problem = errand("distance");
    const before = await plan(problem, { network });
    expect(
      (await replan(problem, before, { now: before.routes[0].stops[0].departure + 60 }, { network })).summary,
    ).toEqual(before.summary);
  });

  test("under distance, the search too goes by the shortest ways", async () => {
    const problem = errand("distance");
    const depots = [...problem.depots, { id: "other", location: { junction: "Y" } }];
    const links = `${LINKS}\nroad,Y,E,primary,0,80,25000,"LINESTRING(120000 425000,120000 450000)"`;
    const vehicles = depots.map(({ id }) => ({ id, depot: id }));
    const wider = await loadNetwork(file("links.csv", links), { tolls: tolls && file("tolls.csv", tolls) });
    expect((await plan({ ...problem, depots, vehicles }, { network: wider })).summary.distanceMeters).toBe(40_000);
  });
});

test("a toll on a road that leads nowhere changes no plan", () =>
  forSeeds(6, async (die) => {
    const world = randomWorld(die);
    const problem = { ...mixedProblem(die, 12, () => placeIn(world, die)), options: { iterations: 300 } };
    world.junctions.far = { x: 80_000, y: 400_000 };
    world.links.push({ id: "spur", from: "0_0", to: "far", oneway: false, length: 40_000, speed: 50 });
    const tolls = [{ link: "spur", sign: "+", days: "all", start: 0, end: 86_400, value: 1 }];
    const [free, tolled] = await Promise.all(
      [world, { ...world, tolls }].map(async (each) => plan(problem, { network: await networkOf(each) })),
    );
    expect(tolled.summary).toEqual(free.summary);
  }));
