import { expect, test } from "vitest";
import { during, HOUR, plane, routeFor } from "../../support/instances.js";
import { reasonsIn } from "../../support/rules.js";

test("a plain problem pays for no constraint", async () => {
  const { route } = await routeFor(plane({ capacity: 5 }, [{ at: 1, delivery: 1, windows: during(1, 2) }]), [1]);
  expect(route.vehicle.constraints).toEqual([]);
});

test.each([
  [
    [{ capacity: 10 }, { capacity: 48 }, { capacity: 49, count: 0 }],
    { delivery: 50 },
    "capacity: the delivery is 50, the capacity is 48",
  ],
  [[{ capacity: 10 }, { count: 0 }], { delivery: 50 }, "capacity: the delivery is 50, the capacity is 10"],
  [
    [{ shift: during(12, 17)[0] }, { shift: during(7, 17)[0] }],
    { windows: during(6, 7.5) },
    "window: the earliest arrival is 08:00:00, the window closes at 07:30:00",
  ],
  [
    [{ maxDurationSeconds: HOUR }, { maxDurationSeconds: 1.5 * HOUR }],
    {},
    "duration: even on its own, the route takes 02:00:00, the longest allowed is 01:30:00",
  ],
  [
    [{}, { skills: ["cold"], capacity: 1 }],
    { skills: ["cold"], delivery: 2 },
    "capacity: the delivery is 2, the capacity is 1",
  ],
])("the reason comes from the vehicle that comes nearest: %#", async (vehicles, order, reason) => {
  for (const fleet of [vehicles, vehicles.toReversed()])
    expect(await reasonsIn(plane(fleet, [{ at: 1, ...order }]))).toEqual([reason]);
});
