import { expect, test } from "vitest";
import { InputError } from "../../../src/model/errors.js";
import { carrierDay } from "../../support/carriers.js";
import { faultsOf } from "../../support/checker.js";
import { edit, insertions, planned } from "../../support/edits.js";
import { forSeeds } from "../../support/generate.js";

/** A planner may break a rule, so long as the plan says so. */
const faultsByHand = ({ problem, plan }, world, since?) =>
  faultsOf({ ...problem, locks: [] }, plan, world, since).filter((fault) => !fault.endsWith("and no lock"));

async function dayFor(die, onRoads) {
  const { problem, world, network } = await carrierDay(die, die.between(6, 16), onRoads);
  const options = { iterations: 50, threads: 1 };
  return { day: await planned({ ...problem, locks: undefined, options }, network), world, network };
}

function randomEdit(die, { problem, plan }) {
  const order = die.pick(problem.orders.filter(({ maySplit }) => !maySplit));
  const { vehicle, stops = [] } = die.pick(plan.routes) ?? {};
  const { id } = die.pick([...problem.orders, ...(problem.shipments ?? [])]) ?? {};
  const changes = order && [
    { type: "move", id: order.id, vehicle, position: vehicle && die.between(0, stops.length) },
    { type: "add", order: { ...order, id: `new ${die.between(1, 1e6)}` } },
    { type: "change", order: { ...order, serviceSeconds: die.between(0, 7200) } },
  ];
  return die.pick([...(changes ?? []), { type: "move", id }, { type: die.pick(["unassign", "cancel"]), id }]);
}

const orRefused = (answer) =>
  answer.catch((error) => (error instanceof InputError ? undefined : Promise.reject(error)));

test.each([
  ["a matrix", false, false, 60],
  ["roads", true, false, 15],
  ["a matrix, under way", false, true, 60],
  ["roads, under way", true, true, 15],
])("after any edits on %s, every time is exact and every broken rule shows", async (_, onRoads, isBegun, runs) => {
  let applied = 0;
  await forSeeds(runs, async (die) => {
    let { day, world, network } = await dayFor(die, onRoads);
    const now = isBegun ? die.between(1, 45_000) : undefined;
    for (let step = 0; step < 5; step++) {
      const change = randomEdit(die, day);
      const after = await orRefused(edit(day, change, { network, now }));
      if (after) [day, applied] = [after, applied + 1];
      expect(faultsByHand(day, world, now), JSON.stringify(change)).toEqual([]);
    }
  });
  expect(applied).toBeGreaterThan(2 * runs);
});

test("a place that is said to fit does, at the price that was given", async () => {
  let tried = 0;
  await forSeeds(60, async (die) => {
    const { day: whole, network } = await dayFor(die, die.chance(0.25));
    const { id } = die.pick([...whole.problem.orders.filter(({ maySplit }) => !maySplit), ...whole.problem.shipments]);
    const day = await edit(whole, { type: "unassign", id }, { network });
    const { places, windows } = await insertions(day, { id }, { network });
    if (day.plan.violations.length > 0) return;
    for (const { vehicle, position, deliveryPosition, newTrip, fits, extraSeconds } of places) {
      const move = { type: "move", id, vehicle, position, deliveryPosition, newTrip };
      const { plan } = await edit(day, move, { network });
      if (fits) expect(plan.violations).toEqual([]);
      // With several windows, the move is free to take another than the one that was priced.
      if (windows.length < 2)
        expect(plan.summary.durationSeconds - day.plan.summary.durationSeconds).toBeCloseTo(extraSeconds, 3);
      tried++;
    }
  });
  expect(tried).toBeGreaterThan(60);
});
