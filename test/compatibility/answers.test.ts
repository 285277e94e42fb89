import { expect, test } from "vitest";
import { answerBreaks } from "../support/compatibility/answers.js";

const OLD = { items: [{ id: "a", seconds: 100 }], next: null };

test("an answer may gain keys, and a number may differ within a tolerance", () => {
  expect(answerBreaks(OLD, { items: [{ id: "a", seconds: 100, more: 1 }], next: null, total: 1 })).toEqual([]);
  expect(answerBreaks(OLD, { items: [{ id: "a", seconds: 101 }], next: null }, 0.02)).toEqual([]);
});

test.each([
  ["a lost key", { items: OLD.items }],
  ["a lost item", { ...OLD, items: [] }],
  ["a further item", { ...OLD, items: [...OLD.items, ...OLD.items] }],
  ["another text", { ...OLD, items: [{ id: "b", seconds: 100 }] }],
  ["another number", { ...OLD, items: [{ id: "a", seconds: 100.001 }] }],
  ["a number as a text", { ...OLD, items: [{ id: "a", seconds: "100" }] }],
  ["a list as an object", { ...OLD, items: { ...OLD.items } }],
])("%s is a break", (_, now) => expect(answerBreaks(OLD, now)).toHaveLength(1));
