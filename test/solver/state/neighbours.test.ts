import { expect, test } from "vitest";
import { findNeighbours } from "../../../src/solver/state/neighbours.js";
import { during, instanceFor, paramsWith, plane } from "../../support/instances.js";

test("the nearest request is no neighbour in time if its window is a day away", async () => {
  const instance = await instanceFor(
    plane({}, [{ at: 1, windows: during(1, 2) }, { at: 4 }, { at: 1.1, windows: during(20, 21) }, { at: 2 }]),
  );
  const { width, inSpace, inSpaceAndTime } = findNeighbours({ instance, params: paramsWith() });
  expect([[...inSpace.subarray(0, width)], [...inSpaceAndTime.subarray(0, width)]]).toEqual([
    [2, 3, 1],
    [3, 1, 2],
  ]);
});
