import { expect, test } from "vitest";
import { parseOpeningHours, timesOn } from "../../src/roads/rules/opening-hours.js";
import { formatRules, parseRules } from "../../src/roads/rules/rule-text.js";

test.each([
  [" NO Lorry ; no height > 3,8 m;", "no lorry; no height>3.8m"],
  ["destination backward weight>7500kg lorry", "destination lorry weight>7.5t backward"],
  ['only forward to 12-1+ "a b;c-"', 'only forward to 12-1+ "a b;c-"'],
  [
    "no except (Mo-Fr 06:00-11:00; Sa 06:00-10:00) at end (gate)",
    "no at end (gate) except (Mo-Fr 06:00-11:00; Sa 06:00-10:00)",
  ],
  ["no lorry \r\n\r\nno van\n  forward", "no lorry; no van forward"],
  ["wait 600s; max 30km/h van", "wait 10min; max 30km/h van"],
])("'%s' is stored as '%s', and reads back the same", (given, stored) => {
  expect(formatRules(parseRules(given))).toBe(stored);
  expect(parseRules(stored)).toEqual(parseRules(given));
});

test.each([
  ["no trucks", /cannot read "trucks"\. Expected van, lorry/],
  ["height>3m", /a rule that starts with no/],
  ["no height>3t", /is no size/],
  ["no van lorry", /Write two rules/],
  ["no to 12+", /say in which direction/],
  ["only forward", /the turn is missing/],
  ["no during (mornings)", /cannot read the hours "mornings"/],
  ["max 30km/h during (07:00-09:00)", /at all hours/],
])("'%s' is refused with its cure", (text, message) => expect(() => parseRules(text)).toThrow(message));

test.each([
  ["Mo-Fr 06:00-11:00; Sa 06:00-10:00", "2026-12-19", [[6, 10]]],
  ["Mo-Fr 06:00-11:00", "2026-12-20", []],
  [
    "Fr-Mo 07:00-09:00,16:00-18:30",
    "2026-12-20",
    [
      [7, 9],
      [16, 18.5],
    ],
  ],
  ["22:00-06:00", "2026-12-17", [[22, 30]]],
  ["Mo-Sa 06:00-11:00; PH off", "2026-12-25", []],
  ["Mo-Sa 06:00-11:00; PH off", "2026-12-24", [[6, 11]]],
  ["Su,PH", "2026-04-27", [[0, 24]]],
  ["Nov-Mar 10:00-16:00", "2026-12-17", [[10, 16]]],
  ["Apr 01-Oct 15", "2026-10-16", []],
  ["2026 Dec 01-2027 Jan 15", "2027-01-02", [[0, 24]]],
])("'%s' holds on %s in the hours %j", (text, date, hours) => {
  const times = timesOn(parseOpeningHours(text), Date.parse(date) / 86_400_000, "NL");
  expect(times.map((span) => span.map((seconds) => seconds / 3600))).toEqual(hours);
});
