import { expect, test } from "vitest";
import { ordinaryDay, packedDay } from "../../bench/generated/days.js";
import { withParcels, withSoftWindows, withVehicleType } from "../../bench/generated/freedoms.js";
import { plantedDay } from "../../bench/generated/planted.js";
import { evaluate, plan } from "../../src/index.js";
import { range, sum } from "../../src/util/arrays.js";

test.each(range(1, 21))("the planted plan of day %i serves every order and breaks no rule", async (seed) => {
  const { problem, planted } = plantedDay(seed);
  expect(await evaluate(problem, planted, { start: "best" })).toMatchObject({ violations: [], unassigned: [] });
});

test.each(range(1, 13))("a plan of day %i stays possible, and no dearer, under each freedom", async (seed) => {
  const day = ordinaryDay(seed, { orderCount: 40 });
  const base = await plan({ ...day, options: { iterations: 50, threads: 1 } });
  expect(base.unassigned).toEqual([]);
  for (const freer of [withVehicleType, withSoftWindows, withParcels].map((free) => free(day, seed))) {
    const partsOf = (stop) =>
      freer.orders.filter(({ id }) => id.split(".")[0] === stop.id).map(({ id }) => ({ kind: "order", id }));
    const routes = base.routes.map((route) => ({
      ...route,
      stops: route.stops.flatMap((stop) => (stop.kind === "order" ? partsOf(stop) : stop)),
    }));
    const same = await evaluate(freer, { routes });
    expect(same).toMatchObject({ violations: [], unassigned: [] });
    expect(same.summary.cost).toBeLessThan(base.summary.cost + 1e-4);
  }
});

test.each([100, 400])("a packed day of %i orders fills its vehicles to within half a percent", (orderCount) => {
  const { orders, vehicles } = packedDay(1, orderCount);
  const loads = sum(orders.map(({ delivery }) => delivery)) / vehicles[0].capacity;
  expect(loads / Math.ceil(loads)).toBeGreaterThan(0.995);
});
