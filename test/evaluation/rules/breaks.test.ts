import { expect, test } from "vitest";
import { plan } from "../../../src/index.js";
import { during, HOUR, plane } from "../../support/instances.js";
import { broken, reasonsIn, verdictsOn } from "../../support/rules.js";

const LUNCH = { windows: during(12, 13), seconds: HOUR / 2 };
const breaksIn = ({ routes }) =>
  routes[0].stops.flatMap(({ leg, breaks = [] }) => [
    ...(leg?.breaks ?? []).map(({ start, end }) => ["leg", start / HOUR, end / HOUR]),
    ...breaks.map(({ start, end }) => ["stop", start / HOUR, end / HOUR]),
  ]);
const between = (first, last) => [
  { at: 1, windows: during(first, first) },
  { at: 2, windows: during(last, last) },
];

test.each([
  ["spans its window", between(9, 15), 1],
  ["ends within it", between(9, 10.5), 0],
  ["leaves within it", between(13.5, 15), 0],
])("a route that %s owes so many lunches", async (_, orders, count) => {
  expect(breaksIn(await plan(plane({ count: 1, breaks: [LUNCH] }, orders)))).toHaveLength(count);
});

test("a required break is taken by a short route too", async () => {
  const result = await plan(plane({ breaks: [{ ...LUNCH, required: true }] }, [{ at: 1, windows: during(9, 9) }]));
  expect(breaksIn(result).map(([, start]) => start)).toEqual([12]);
});

test("lunch is taken along a leg that lasts all through its window", async () => {
  const result = await plan(
    plane({ breaks: [LUNCH], shift: during(10, 24)[0] }, [{ at: 4, windows: during(0, 14.5) }]),
  );
  expect([breaksIn(result)[0][0], result.routes[0].stops[1].arrival / HOUR]).toEqual(["leg", 14.5]);
});

test("one pause serves lunch and the driving hours", async () => {
  const { summary } = await plan(plane({ breaks: [LUNCH], drivingRules: "eu" }, [{ at: 3, windows: during(12, 12) }]));
  expect([summary.breakSeconds, summary.durationSeconds]).toEqual([0.75 * HOUR, 6.75 * HOUR]);
});

test("a drive of six hours is planned, with its break on the way", async () => {
  const result = await plan(plane({ drivingRules: "eu", openEnd: true }, [{ at: 6 }]));
  expect([breaksIn(result).map(([place]) => place), result.summary.durationSeconds]).toEqual([["leg"], 6.75 * HOUR]);
});

test("a break with a most load waits until the goods are off", async () => {
  const breaks = [{ windows: during(0, 24), seconds: HOUR, required: true, maxLoad: 0 }];
  const result = await plan(
    plane({ breaks, capacity: 5 }, [{ at: 1, delivery: 5, windows: during(5, 5), serviceSeconds: HOUR }]),
  );
  expect([breaksIn(result)[0][1] >= 6, result.summary.durationSeconds]).toEqual([true, 4 * HOUR]);
});

test("work that covers the window leaves no room for lunch", async () => {
  const problem = plane({ breaks: [LUNCH] }, [{ at: 1, windows: during(11, 11), serviceSeconds: 3 * HOUR }]);
  expect(await verdictsOn(problem, [1])).toEqual(broken(["1", "late", 1.5 * HOUR]));
  expect(await reasonsIn(problem)).toEqual([expect.stringMatching(/^break: .*12:00/)]);
});

test("a break that cannot be taken is reported", async () => {
  const breaks = [{ ...LUNCH, required: true, maxLoad: 0 }];
  const problem = plane({ breaks, capacity: 5 }, [{ at: 1, delivery: 5, windows: during(14, 14) }]);
  expect(await verdictsOn(problem, [1])).toEqual(broken([expect.any(String), "break", HOUR / 2]));
});

test("a break is not blamed for lateness that comes before it", async () => {
  const problem = plane({ breaks: [{ ...LUNCH, required: true }] }, [{ at: 2, windows: during(0, 1.75) }]);
  expect(await reasonsIn(problem)).toEqual([expect.stringMatching(/^window: /)]);
});
