import { expect, test } from "vitest";
import { forSeeds, times } from "../support/generate.js";
import { during, HOUR, plane, routeFor, routeIn } from "../support/instances.js";

test("only the waiting that no start avoids counts", async () => {
  const { route } = await routeFor(
    plane({}, [
      { at: 1, windows: during(2, 3) },
      { at: 2, windows: during(7, 9) },
    ]),
    [1, 2],
  );
  const { unavoidableWait, drivingSeconds, durationSeconds } = route.segments;
  expect([unavoidableWait, drivingSeconds, durationSeconds]).toEqual([3 * HOUR, 4 * HOUR, 7 * HOUR]);
});

test("at constant speeds its duration, and the wait after an insertion, are exact", () =>
  forSeeds(60, async (die) => {
    const orders = times(5, (index) => {
      const opens = 3 * index + 2 * die.fraction();
      return {
        at: [die.fraction() / 2, die.fraction() / 2],
        serviceSeconds: die.between(0, 900),
        windows: during(opens, opens + 1 + 4 * die.fraction()),
      };
    });
    const { context, route, windows, evaluator } = await routeFor(plane({}, orders), [1, 2, 4, 5]);
    const longer = routeIn(context, [1, 2, 3, 4, 5]);
    const { start, departure } = evaluator.shortest(longer, longer.latestStart);
    expect(longer.segments.durationSeconds).toBeCloseTo(departure - start, 4);
    const { legSeconds } = longer.segments;
    const extraBusy = legSeconds[2] + windows.serviceSeconds[3] + legSeconds[3] - route.segments.legSeconds[2];
    expect(
      route.segments.waitAfterInserting(2, legSeconds[2], extraBusy, windows.opens[3], windows.closes[3]),
    ).toBeCloseTo(longer.segments.unavoidableWait, 4);
  }));
