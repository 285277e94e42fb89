import { expect, test } from "vitest";
import { loadNetwork } from "../../src/index.js";
import { checkProblem } from "../../src/model/check-problem.js";
import { planProblem } from "../../src/planning/plan.js";
import { SolutionTimer } from "../../src/planning/timing/solution-timer.js";
import { openTravelSource } from "../../src/planning/travel-source/open.js";
import { THIS_THREAD } from "../../src/planning/workers/pool.js";
import { instanceOf } from "../../src/solver/index.js";
import { SampledTimes } from "../../src/travel/sampled-times.js";
import { file } from "../support/files.js";

/** A straight road with a junction every ten minutes. */
const ROAD = [
  "id,from,to,road_class,oneway,speed_kmh,length_m,from_x,from_y,to_x,to_y",
  ...[0, 1, 2, 3].map(
    (at) =>
      `l${at},j${at},j${at + 1},primary,0,60,10000,${100_000 + 10_000 * at},450000,${110_000 + 10_000 * at},450000`,
  ),
].join("\n");

/** Threads whose travel tables come out this many times as long as the roads really take. */
const withTablesTimes = (factor) => ({
  threads: 1,
  async run(name, input) {
    const output = await THIS_THREAD.run(name, input);
    if (name === "sweepRows")
      for (const values of [input.table.seconds, input.table.bounds]) values.set(values.map((value) => factor * value));
    return output;
  },
});

const order = (id, junction, windows) => ({ id, location: { junction }, serviceSeconds: 60, windows: [windows] });
const day = (vehicle, ...orders) =>
  checkProblem({
    date: "2026-12-17",
    depots: [{ id: "depot", location: { junction: "j2" } }],
    vehicles: [{ id: "truck", shift: ["08:00", "18:00"], ...vehicle }],
    orders,
  });
const idsOf = ({ routes }) =>
  routes
    .map(({ stops }) =>
      stops
        .slice(1, -1)
        .map(({ id }) => id)
        .join(),
    )
    .sort();

test("a route that exact times find late is repaired within the fleet", async () => {
  const { roads } = await loadNetwork(file("links.csv", ROAD));
  // By tables that are twice as fast, the east order fits after the west one. Really it has to go with the other truck.
  const orders = [
    order("west", "j0", ["08:00", "08:25"]),
    order("east", "j3", ["08:30", "08:45"]),
    order("far", "j4", ["12:00", "12:00"]),
    order("near", "j1", ["12:00", "12:00"]),
  ];
  const result = await planProblem(day({ count: 2 }, ...orders), withTablesTimes(0.5), roads);
  expect([result.unassigned, result.violations]).toEqual([[], []]);
});

test("it is repaired by a change of sequence, where the last resort would drop an order", async () => {
  const { roads } = await loadNetwork(file("links.csv", ROAD));
  const orders = [
    order("a", "j3", ["08:10", "18:00"]),
    order("b", "j4", ["08:00", "08:20"]),
    order("c", "j3", ["08:00", "18:00"]),
  ];
  const problem = { ...day({ count: 1 }, ...orders), startFrom: [{ vehicleType: 0, stops: [1, 3, 2] }] };
  const result = await planProblem(problem, withTablesTimes(0.5), roads);
  expect([result.unassigned, result.routes[0].stops[1].id]).toEqual([[], "b"]);
});

test("a plan to start from stays whole where the tables are too slow for it", async () => {
  const { roads } = await loadNetwork(file("links.csv", ROAD));
  const problem = day(
    {},
    order("a", "j3", ["08:10", "08:10"]),
    order("b", "j4", ["08:21", "08:21"]),
    order("c", "j3", ["08:32", "08:32"]),
  );
  const result = await planProblem(
    { ...problem, startFrom: [{ vehicleType: 0, stops: [1, 2] }] },
    withTablesTimes(1.2),
    roads,
  );
  expect(idsOf(result)[0]).toMatch(/^a,b/);
});

test("the tables learn a broken route with a break at the hour when the search would drive it", async () => {
  const speeds = file("speeds.csv", "link_id,days,start,end,speed_kmh\nl2,mon-fri,15:00,19:00,30");
  const { roads } = await loadNetwork(file("links.csv", ROAD), { speeds });
  // The break ties the route to the rush hour. Without it, the route would be best in the morning.
  const breaks = [{ windows: [["17:00", "17:00"]], seconds: 600, required: true }];
  const problem = day({ breaks, maxDurationSeconds: 2400 }, order("a", "j3", ["08:00", "18:00"]));
  const workers = withTablesTimes(0.5);
  const source = await openTravelSource(problem, roads, workers, 0);
  const instance = instanceOf(problem, await source.prepareTables(), [0]);
  const timer = new SolutionTimer(problem, source, instance, workers);
  const start = timer.sequences.bestStart(0, [1]);
  const secondsOut = () => new SampledTimes(instance.tables[0]).arrival(0, 1, start + 600) - start - 600;
  expect(secondsOut()).toBeCloseTo(600, 0);
  await timer.correctTables(await timer.time([{ vehicleType: 0, stops: [1] }]));
  expect(secondsOut()).toBeGreaterThan(1100);
});
