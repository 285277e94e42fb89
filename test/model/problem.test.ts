import { expect, test } from "vitest";
import { checkProblem } from "../../src/model/check-problem.js";
import { kindOfDay } from "../../src/model/holidays.js";
import { Calendar, parseInstant } from "../../src/model/time.js";
import { ERRAND } from "../support/fork.js";
import { times } from "../support/generate.js";

const withOrder = (fields) => ({ ...ERRAND, orders: [{ ...ERRAND.orders[0], ...fields }] });

test.each([
  [withOrder({ window: [] }), /orders\[0\]\.window: unknown key "window"\. Did you mean "windows"\?/],
  [withOrder({ windows: [["12:00", "08:00"]] }), /orders\[0\]\.windows\[0\]: ends at 08:00, before/],
  [withOrder({ windows: [["8 am", "12:00"]] }), /orders\[0\]\.windows\[0\]\[0\]: expected a time/],
  [withOrder({ delivery: -1 }), /orders\[0\]\.delivery: cannot be negative/],
  [withOrder({ delivery: [1, 2], pickup: 3 }), /orders\[0\]\.pickup: has 1 dimensions/],
  [withOrder({ location: { index: 0 } }), /needs a travel matrix/],
  [{ ...ERRAND, date: "2026-02-30" }, /date: expected a date/],
  [{ ...ERRAND, vehicles: [{ id: "truck", depot: "wets" }] }, /vehicles\[0\]\.depot: .*Did you mean "west"/],
  [
    { ...ERRAND, orders: [...ERRAND.orders, ...ERRAND.orders] },
    /orders\[1\]\.id: "east" is also the id of orders\[0\]/,
  ],
  [
    { ...ERRAND, orders: times(20_001, () => null) },
    /^[^\n]*\n {2}orders: Spits plans at most 20000 orders at once. Split the day$/,
  ],
])("a bad problem is refused with the field and the cure: %#", (problem, message) => {
  expect(() => checkProblem(problem)).toThrow(message);
});

test.each([
  ["2026-12-17", "08:00", 8, "2026-12-17T00:00:00+01:00"],
  ["2026-03-29", "08:00", 7, "2026-03-29T00:00:00+01:00"],
  ["2026-03-29", "02:30", 2, "2026-03-29T00:00:00+01:00"],
  ["2026-10-25", "02:30", 2.5, "2026-10-25T00:00:00+02:00"],
  ["2026-10-24", "32:00", 33, "2026-10-24T00:00:00+02:00"],
])("on %s, %s is %d hours after %s", (date, time, hours, startsAt) => {
  expect([new Calendar(date).elapsed(time), new Calendar(date).startsAt]).toEqual([3600 * hours, startsAt]);
});

test.each([
  ["2026-07-01 08:00", "2026-07-01T06:00:00Z"],
  ["2026-12-17T08:00:30.1234567Z", "2026-12-17T08:00:30Z"],
  ["2026-12-17T08:00+0300", "2026-12-17T05:00:00Z"],
  ["2026-10-25T02:30", "2026-10-25T00:30:00Z"],
  ["2026-10-25T03:00", "2026-10-25T02:00:00Z"],
  ["2026-03-29T03:00", "2026-03-29T01:00:00Z"],
  ["2026-02-30T08:00", undefined],
])("%s is the moment %s", (text, utc) => {
  expect(parseInstant(text, "Europe/Amsterdam")).toBe(utc && Date.parse(utc) / 1000);
});

test("public holidays count as Sundays", () => {
  const sundaysIn = (year) =>
    times(365, (day) => Date.UTC(year, 0, 1 + day))
      .filter((moment) => new Date(moment).getUTCDay() !== 0 && kindOfDay(moment / 86_400_000, "NL") === 6)
      .map((moment) => new Date(moment).toISOString().slice(5, 10));
  expect(sundaysIn(2025)).toEqual(["01-01", "04-21", "04-26", "05-05", "05-29", "06-09", "12-25", "12-26"]);
  expect(sundaysIn(2027)).toEqual(["01-01", "03-29", "04-27", "05-06", "05-17", "12-25"]);
});
