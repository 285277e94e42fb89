import { expect, test } from "vitest";
import { labelsOf } from "../../../src/evaluation/breaks/label.js";
import { placeBreaks } from "../../../src/evaluation/breaks/labelling.js";
import { during, HOUR, plane, routeFor } from "../../support/instances.js";

async function pausesOf(orders, strictness = "strict") {
  const { route } = await routeFor(
    plane({ drivingRules: "eu" }, orders),
    orders.map((_, at) => at + 1),
  );
  const last = placeBreaks(route, 0, strictness);
  return (
    last && [
      labelsOf(last)
        .slice(1)
        .map(({ pauses }) => pauses.map(({ place, start, end }) => `${place} ${(end - start) / 60}`).join()),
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
  ).toEqual([["before 45", "", ""], 6.75]);
});

test("it splits a break over two waits", async () => {
  expect(
    await pausesOf([
      { at: 2, windows: during(2.25, 2.25) },
      { at: 3, windows: during(3.75, 3.75) },
    ]),
  ).toEqual([["before 15", "before 30", ""], 6.75]);
});

test("it pauses along a leg, where that saves a second break", async () => {
  expect(await pausesOf([{ at: -0.5 }, { at: 4 }])).toEqual([["", "leg 45", ""], 9.75]);
});

test("a day that is too long has no strict schedule, a lenient one with breaks, and an unruled one without", async () => {
  const [strict, lenient, unruled] = await Promise.all(
    ["strict", "lenient", "unruled"].map((strictness) => pausesOf([{ at: 5 }], strictness)),
  );
  expect([strict, lenient[1], unruled]).toEqual([undefined, 11.5, [["", ""], 10]]);
});
