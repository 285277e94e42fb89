import { expect, test } from "vitest";
import { profileLines, readProfiles } from "../../src/formats/profiles-csv.js";
import { Calendar } from "../../src/model/time.js";
import { Driving } from "../../src/roads/driving.js";
import { arcOf } from "../../src/roads/graph.js";
import { profileTableOf } from "../../src/roads/network.js";
import { ALL_DAYS, profileOf } from "../../src/roads/profile.js";
import { readNetworkFile } from "../../src/upkeep/network-file.js";
import { forecastFromFiles } from "../../src/upkeep/traffic/from-files.js";
import { source } from "../support/files.js";
import { FORK, THURSDAY } from "../support/fork.js";
import { times } from "../support/generate.js";
import { lastMinutes, momentAt } from "../support/today.js";

const { graph } = await readNetworkFile(source("links.csv", FORK));
const RUSH = new Map([
  ["a1", { forward: profileOf([{ days: ALL_DAYS, start: 7 * 3600, end: 10 * 3600, value: 40 }]) }],
]);

async function forecast(contents, usual = new Map(), clock = "08:00") {
  const files = contents.map((content) => source("recent.csv", content));
  const { speeds, ...rest } = await forecastFromFiles(files, graph, usual, momentAt(clock) / 1000);
  // Through a file, which has limits of its own.
  const read = await readProfiles(source("speeds.csv", [...profileLines(speeds, "speeds")].join("")), "speeds");
  const network = { key: "", graph, speeds: profileTableOf(graph, read), closures: [] };
  const kmh = (linkId, time, date = THURSDAY) => {
    const calendar = new Calendar(date);
    const driving = new Driving(network, calendar, { maxSpeedKmh: Infinity });
    return Math.round(3.6 * driving.speedAt(arcOf(graph, { linkId, direction: "forward" }), calendar.elapsed(time)));
  };
  return { kmh, ...rest };
}

test("a jam fades into the usual speed, on its own link and day only", async () => {
  const { kmh, changed } = await forecast([lastMinutes("a1", "08:00", 20), lastMinutes("a2", "08:00", 80)]);
  // A quarter of the speed, to the powers 0.97, 0.75, 0.56 and 0.17.
  expect(["08:00", "08:15", "08:30", "09:00", "09:15"].map((time) => kmh("a1", time))).toEqual([21, 28, 37, 63, 80]);
  expect([kmh("a2", "08:15"), kmh("a1", "08:15", "2026-12-18"), kmh("a1", "07:55"), changed]).toEqual([80, 80, 80, 1]);
});

test("a usual jam that stays away speeds a road up, but never past the best of its week", async () => {
  const { kmh } = await forecast([lastMinutes("a1", "08:00", 120), lastMinutes("a2", "08:00", 120)], RUSH);
  expect([kmh("a1", "08:15"), kmh("a1", "09:30"), kmh("a2", "08:15")]).toEqual([80, 40, 80]);
});

test("a site that fell silent fades from its own last measurement", async () => {
  const { kmh } = await forecast([lastMinutes("a1", "07:30", 20), lastMinutes("a2", "08:00", 20)]);
  expect([kmh("a1", "08:00"), kmh("a1", "08:45")]).toEqual([kmh("a2", "08:30"), 80]);
});

test("a forecast does not look at what was measured after it, or long before", async () => {
  const { changed, report } = await forecast([lastMinutes("a1", "08:06", 20), lastMinutes("a2", "06:40", 20)]);
  expect([changed, report.dropped]).toEqual([0, { "from after the moment of the forecast": 6, "too old to count": 6 }]);
});

test("a forecast runs on past midnight", async () => {
  const { kmh } = await forecast([lastMinutes("a1", "23:45", 20)], new Map(), "23:45");
  expect(kmh("a1", "00:00", "2026-12-18")).toBe(28);
});

test("a day that had all the zones it may have can still be read", async () => {
  const quarters = times(96, (at) => ({ days: ALL_DAYS, start: 900 * at, end: 900 * at + 900, value: 79 + (at % 2) }));
  const { kmh } = await forecast([lastMinutes("a1", "08:00", 20)], new Map([["a1", { forward: profileOf(quarters) }]]));
  expect([kmh("a1", "08:15"), kmh("a1", "08:30")]).toEqual([29, 36]);
});
