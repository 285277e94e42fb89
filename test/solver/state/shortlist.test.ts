import { expect, test } from "vitest";
import { Shortlist } from "../../../src/solver/state/shortlist.js";

test("it keeps the lowest costs in order, and has a cutoff once it is full", () => {
  const list = new Shortlist(3);
  const cutoffs = [5, 9, 7, 1].map((cost) => {
    list.add({ cost });
    return list.cutoff;
  });
  expect([list.candidates.map(({ cost }) => cost), cutoffs]).toEqual([
    [1, 5, 7],
    [Infinity, Infinity, 9, 7],
  ]);
});
