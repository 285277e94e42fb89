import { expect, test } from "vitest";
import { PositionScreen } from "../../../src/solver/state/position-screen.js";
import { during, HOUR, plane, routeFor } from "../../support/instances.js";

test.each([
  ["all positions, the cheapest first", undefined, Infinity, [2, 0, 1, 3]],
  ["none that the window rules out", during(0, 3.5), Infinity, [0]],
  ["none past the cutoff", undefined, HOUR, [2]],
])("it lists %s", async (_, windows, cutoff, positions) => {
  const { context, route } = await routeFor(
    plane({}, [{ at: [0, 1] }, { at: [-2, 1] }, { at: [2, -1] }, { at: [1.5, -1.8], windows }]),
    [1, 2, 3],
  );
  const screen = new PositionScreen(context);
  screen.run(route, 4, 4, 1, cutoff);
  const [first, ...others] = screen.positions.subarray(0, screen.count);
  expect([first, ...others.sort()]).toEqual(positions);
});
