import { expect, test } from "vitest";
import { temperatureAt } from "../../../src/solver/search/cooling.js";
import { paramsWith } from "../../support/instances.js";

test("a run cools by a steady ratio, and then is quenched", () => {
  const params = paramsWith({ "annealing.quenchShare": 0.2, "annealing.quenchRatio": 0.25 });
  expect(
    [0, 0.4, 0.8, 0.9, 1].map((progress) => temperatureAt({ temperatures: [4, 1], unit: 10 }, params, progress)),
  ).toEqual([40, 20, 10, 5, 2.5].map((value) => expect.closeTo(value)));
});
