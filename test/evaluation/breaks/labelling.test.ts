import { expect, test } from "vitest";
import { labelsOf } from "../../../src/evaluation/breaks/label.js";
import { Labelling } from "../../../src/evaluation/breaks/labelling.js";
import { during, HOUR, plane, routeFor } from "../../support/instances.js";

async function pausesOf(orders, strictness = "strict") {
  const { route } = await routeFor(
    plane({ drivingRules: "eu" }, orders),
    orders.map((_, at) => at + 1),
  );
  const last = new Labelling(windows).from(route, 0, strictness);
  return (
    last && [
      labelsOf(last)
        .slice(1, -1)
        .map(({ pause }) => pause.map((seconds) => seconds / 60)),
      last.departure / HOUR,
    ]
  );
}

test("it starts a break in a wait that is too short for it, where that beats a break later on", async () => {
  expect(
    await pausesOf([
      { at: 2, windows: during(2.5, 9) },
      { at: 3, windows: during(0, 3.75) },
    ]),
  ).toEqual([
    [
      [45, 0],
      [0, 0],
    ],
    6.75,
  ]);
});

test("it splits a break over two waits", async () => {
  expect(
    await pausesOf([
      { at: 2, windows: during(2.25, 2.25) },
      { at: 3, windows: during(3.75, 3.75) },
    ]),
  ).toEqual([
    [
      [15, 0],
      [30, 0],
    ],
    6.75,
  ]);
});

test("a leg that is too long has no strict schedule, a lenient one with a break, and an unruled one without", async () => {
  const results = await Promise.all(
    ["strict", "lenient", "unruled"].map((strictness) => pausesOf([{ at: 5 }], strictness)),
  );
  expect(results).toEqual([undefined, [[[0, 45]], 10.75], [[[0, 0]], 10]]);
});
