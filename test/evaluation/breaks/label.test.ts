import { expect, test } from "vitest";
import { dominates, labelsOf } from "../../../src/evaluation/breaks/label.js";

const label = ({
  departure = 1000,
  stint = 1000,
  hasFirstPart = false,
  charges = 0,
  nextBreak = 0,
  roadsidePauses = 1,
} = {}) => ({
  departure,
  charges,
  nextBreak,
  roadsidePauses,
  driver: { stint, hasFirstPart },
});

test.each([
  [{}, true],
  [{ departure: 999 }, false],
  [{ stint: 999 }, false],
  [{ charges: -1 }, false],
  [{ nextBreak: 1 }, false],
  [{ roadsidePauses: 0 }, false],
  [{ hasFirstPart: true, departure: 1899 }, false],
  [{ hasFirstPart: true, departure: 1900 }, true],
])("a label dominates one that differs by %j: %s", (other, expected) => {
  expect(dominates(label(), label(other))).toBe(expected);
});

test("a schedule is read from its first stop on", () => {
  expect(labelsOf({ departure: 2, previous: { departure: 1 } }).map(({ departure }) => departure)).toEqual([1, 2]);
});
