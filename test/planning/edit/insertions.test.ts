import { expect, test } from "vitest";
import { edit, insertions, planned } from "../../support/edits.js";
import { dice } from "../../support/generate.js";
import { during, HOUR, plane } from "../../support/instances.js";

const line = () =>
  planned(
    plane({ count: 1, capacity: 10, costs: { perKm: 2 } }, [
      { at: 1, delivery: 2, windows: during(1, 1) },
      { at: 3, windows: during(3, 3) },
      { at: [3, 4], windows: during(20, 20), skills: ["none has it"] },
    ]),
  );

test("an order's places come with their extra cost, and with the windows that can be promised", async () => {
  const windows = [...during(0, 4), ...during(6, 8), ...during(10, 12)];
  const found = await insertions(await line(), { order: { id: "new", location: { index: 3 } }, windows });
  expect(found.windows.map(({ fits }) => fits)).toEqual([false, true, true]);
  expect(found.places[0]).toMatchObject({
    vehicle: "v0-1",
    position: 3,
    window: 1,
    arrival: 7 * HOUR,
    extraSeconds: 6 * HOUR,
    extraMeters: 6000,
    extraCost: 12,
  });
});

test("where nothing fits, the nearest place says what it would break, or there is a reason", async () => {
  const day = await line();
  const { places } = await insertions(day, { order: { id: "new", location: { index: 1 }, delivery: 9 } });
  expect(places[0]).toMatchObject({ fits: false, violations: [{ code: "capacity" }] });
  expect(await insertions(day, { id: 3 })).toMatchObject({ places: [], reason: expect.stringMatching(/none has it/) });
});

test.each([1, 2, 3, 4, 5])("the best place is the best of all that can be tried (seed %i)", async (seed) => {
  const die = dice(seed);
  const orders = Array.from({ length: 18 }, () => {
    const opens = die.between(0, 8);
    return { at: [die.between(-9, 9) / 9, die.between(-9, 9) / 9], delivery: 1, windows: during(opens, opens + 3) };
  });
  const whole = await planned(plane({ count: 3, capacity: 7 }, orders, { options: { iterations: 100, threads: 1 } }));
  const day = await edit(whole, { type: "unassign", id: 1 });
  const extras = [];
  for (const { vehicle, stops } of day.plan.routes)
    for (let position = 1; position < stops.length; position++) {
      const { plan } = await edit(day, { type: "move", id: 1, vehicle, position });
      if (plan.violations.length === 0) extras.push(plan.summary.durationSeconds - day.plan.summary.durationSeconds);
    }
  const { places } = await insertions(day, { id: 1 });
  expect(places[0].extraSeconds).toBeCloseTo(Math.min(...extras), 3);
});
