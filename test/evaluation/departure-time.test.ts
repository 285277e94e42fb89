import { expect, test } from "vitest";
import { DepartureTime } from "../../src/evaluation/departure-time.js";
import { driveForward } from "../../src/evaluation/itinerary.js";
import { forSeeds, randomMatrix, times } from "../support/generate.js";
import { during, HOUR, plane, routeFor } from "../support/instances.js";

test("it leaves just late enough not to wait, and no later", async () => {
  const { route } = await routeFor(plane({}, [{ at: 1, windows: during(5, 9) }]), [1]);
  const best = new DepartureTime();
  best.find(route, route.latestStart);
  expect([best.start / HOUR, best.end / HOUR]).toEqual([4, 6]);
});

test("under changing speeds and several windows, no start on a fine grid beats it", () =>
  forSeeds(40, async (die) => {
    const orders = times(4, (at) => ({
      at: at + 1,
      serviceSeconds: die.between(0, 900),
      windows: [
        [die.between(0, 20_000), 30_000],
        [die.between(32_000, 50_000), 150_000],
      ],
    }));
    const { route } = await routeFor(plane({}, orders, { travel: randomMatrix(die, 5, 6, 3) }), [1, 2, 3, 4]);
    const durationFrom = (start) => {
      const departures = new Float64Array(6).fill(start);
      driveForward(route, departures);
      return departures[5] - start;
    };
    const onGrid = Math.min(...times(500, (step) => durationFrom((route.latestStart * step) / 499)));
    for (const keepsEveryBreakpoint of [false, true]) {
      const best = new DepartureTime(keepsEveryBreakpoint);
      best.find(route, route.latestStart);
      expect(best.end - best.start).toBeLessThan(onGrid + 1e-4);
      expect(durationFrom(best.start)).toBeCloseTo(best.end - best.start, 3);
    }
  }));
