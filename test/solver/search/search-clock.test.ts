import { expect, test } from "vitest";
import { SearchClock } from "../../../src/solver/search/search-clock.js";
import { now } from "../../../src/util/clock.js";
import { afterIterations } from "../../support/instances.js";

test("an iteration limit is dealt out over two lanes, whatever the threads", () => {
  const clock = new SearchClock(afterIterations(1000), 8);
  clock.count(200, 5);
  expect([clock.lanes, clock.size, clock.used, clock.stoppingAt(0.5).iterations]).toEqual([2, 1000, 0.2, 150]);
});

test("a time limit is worth as many iterations as the measured pace gives", () => {
  const clock = new SearchClock({ ...afterIterations(Infinity), pacedBy: "time", deadline: now() + 1e9 }, 8);
  clock.count(500, 100);
  expect([clock.lanes, clock.size / 1e9]).toEqual([8, expect.closeTo(5)]);
});

test("with both limits, the time takes over once it will run out first", () => {
  const clock = new SearchClock({ ...afterIterations(1e12), deadline: now() + 2 }, 1);
  for (const until = now() + 1; now() < until; );
  clock.count(10, 1);
  expect(clock.stoppingAt(1).pacedBy).toBe("time");
});

test("under a time limit the first slices are short, and under an iteration limit they need not be", () => {
  const timed = new SearchClock({ ...afterIterations(Infinity), pacedBy: "time", deadline: now() + 1e9 }, 1);
  expect([timed.longestSlice, new SearchClock(afterIterations(1000), 1).longestSlice]).toEqual([0.03, 1]);
});
