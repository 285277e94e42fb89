import { expect, test } from "vitest";
import { plan, replan } from "../../src/index.js";
import { checkProblem } from "../../src/model/check-problem.js";
import { planProblem } from "../../src/planning/plan.js";
import { Stopwatch } from "../../src/planning/stopwatch.js";
import { carrierDay } from "../support/carriers.js";
import { faultsOf } from "../support/checker.js";
import { dice, forSeeds } from "../support/generate.js";
import { watchedWorkers } from "../support/guides.js";
import { largeDay, ordersIn } from "../support/large-days.js";

const COSTS = { fixed: 50, perHour: 30, perKm: 0.4 };

test.each([
  ["plain", {}],
  ["an open end", { vehicle: { openEnd: true } }],
  ["tolls", { withTolls: true, objective: "cost", vehicle: { costs: COSTS } }],
  ["free time", { objective: "distance" }],
])("a day on a sparse table, %s, is served whole and passes the checker", async (_, change) => {
  const { problem, network, world } = await largeDay(dice(1), 350, change);
  const result = await plan({ ...problem, options: { iterations: 1500 } }, { network });
  expect([result.unassigned, faultsOf(problem, result, world)]).toEqual([[], []]);
});

test("a day on a sparse table that mixes all rules passes the checker", () =>
  forSeeds(1, async (die) => {
    const { problem, world, network } = await carrierDay(die, 850, true);
    expect(checkProblem(problem).locations.length).toBeGreaterThan(320);
    expect(faultsOf(problem, await plan({ ...problem, options: { iterations: 200 } }, { network }), world)).toEqual([]);
  }));

test("its plan does not depend on the threads, nor on what was planned before", async () => {
  const { problem, network } = await largeDay(dice(2), 350);
  const planOn = (threads) => plan({ ...problem, options: { iterations: 1000, threads } }, { network });
  expect(await planOn(1)).toEqual(await planOn(2));
});

test("a replan on the legs of its plan serves the new orders and passes the checker", async () => {
  const die = dice(3);
  const { problem, network, world } = await largeDay(die, 400);
  const before = await plan({ ...problem, options: { iterations: 1500 } }, { network });
  const newOrders = ordersIn(world, die, 10, "new").map((order) => ({ ...order, windows: [[36_000, 50_000]] }));
  const after = await replan(
    problem,
    before,
    { now: 30_000, newOrders, options: { timeLimitSeconds: 1 } },
    { network },
  );
  const whole = { ...problem, orders: [...problem.orders, ...newOrders] };
  expect([after.unassigned, faultsOf(whole, after, world, 30_000)]).toEqual([[], []]);
});

/** Plans a day, and gives the signal as the marking of its arcs begins. */
async function cancelledInPreparation(listeners) {
  const day = await largeDay(dice(4), 350);
  const cancel = new AbortController();
  const workers = watchedWorkers((name) => name === "markUsefulArcs" && cancel.abort());
  const problem = checkProblem({ ...day.problem, options: { timeLimitSeconds: 3600 } });
  const planning = planProblem(problem, workers, day.network.roads, { signal: cancel.signal, ...listeners });
  return { ...day, workers, planning };
}

test("a signal during the preparation still gives a valid plan", async () => {
  const { planning, problem, world } = await cancelledInPreparation({});
  const result = await planning;
  expect([result.unassigned, faultsOf(problem, result, world)]).toEqual([[], []]);
});

test("for a caller who has no use for that plan, no further step is started", async () => {
  const { planning, workers } = await cancelledInPreparation({ abandonsPreparation: true });
  await expect(planning).rejects.toThrow(/abandoned/);
  expect(workers.steps.at(-1)).toBe("markUsefulArcs");
});

test("the time limit leaves out the wait for the roads, once", async () => {
  const stopwatch = new Stopwatch();
  const { startedAt } = stopwatch;
  const pull = () => new Promise((resolve) => setTimeout(resolve, 50));
  await (await stopwatch.excluding(stopwatch.excluding(async () => ({ pull })))()).pull();
  expect([stopwatch.startedAt - startedAt > 40, stopwatch.seconds >= 0]).toEqual([true, true]);
});

test("the plans that are shown on the way pass the checker too", async () => {
  const { problem, network, world } = await largeDay(dice(5), 350);
  const shown = [];
  await plan({ ...problem, options: { iterations: 4000 } }, { network, onPlan: (each) => shown.push(each) });
  expect([shown[0].unassigned, shown.flatMap((each) => faultsOf(problem, each, world))]).toEqual([[], []]);
});
