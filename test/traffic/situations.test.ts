import { describe, expect, test } from "vitest";
import { readMeasurements } from "../../src/formats/measurements/read-measurements.js";
import { formatInstant } from "../../src/model/time.js";
import { labelOf } from "../../src/roads/link.js";
import { ClosureMatcher } from "../../src/traffic/matching/closure-matcher.js";
import { readNetworkFile } from "../../src/upkeep/network-file.js";
import { learnFromFiles } from "../../src/upkeep/traffic/from-files.js";
import { tag } from "../support/datex.js";
import { source } from "../support/files.js";
import { times } from "../support/generate.js";
import { period, publication, record } from "../support/situations.js";

/** Two carriageways 20 m apart in links of 1 km, a ramp off the eastbound one, and a street. */
const ROADS = [
  "id,road_class,oneway,from_x,from_y,to_x,to_y",
  ...times(4, (km) => `east${km},motorway,1,${100_000 + 1000 * km},450000,${101_000 + 1000 * km},450000`),
  ...times(4, (km) => `west${km},motorway,1,${101_000 + 1000 * km},450020,${100_000 + 1000 * km},450020`),
  "ramp,motorway_link,1,102000,450000,102500,449900",
  "street,residential,0,100000,451000,101000,451000",
].join("\n");
const { graph } = await readNetworkFile(source("links.csv", ROADS));
const carriageway = (kind, ...more) => tag("carriageway", tag("carriageway", kind), ...more);

describe.each([2, 3])("a situation record of version %d", (version) => {
  async function effectOf(given) {
    const file = source("situations.xml", publication(version, [record("r", given)]));
    return (await readMeasurements([file], async () => new Map())).situations.records.get("r").effect;
  }
  const closedBy = async (points, more = {}) =>
    new ClosureMatcher(graph)
      .match((await effectOf({ points: points.map(([x, y]) => [100_000 + x, 450_000 + y]), ...more })).places)
      .map(labelOf)
      .join();
  const periodsOf = async (given) =>
    (await effectOf(given)).periods.map((span) =>
      span.map((time) => formatInstant(time, "Europe/Amsterdam").slice(0, 16)).join(" to "),
    );

  test("closes the carriageway that runs its way, and not the links that its ends overshoot into", async () => {
    expect(
      await closedBy([
        [950, 10],
        [3040, 10],
      ]),
    ).toBe("east1+,east2+");
    expect(
      await closedBy([
        [3040, 10],
        [950, 10],
      ]),
    ).toBe("west2+,west1+");
    expect(
      await closedBy([
        [1400, 0],
        [1500, 0],
      ]),
    ).toBe("east1+");
  });

  test("closes one direction of a two-way road, unless it says both", async () => {
    const street = [
      [900, 1000],
      [100, 1000],
    ];
    expect(await closedBy(street)).toBe("street-");
    expect(await closedBy(street, { inLocation: tag("alertCDirectionCoded", "both") })).toBe("street-,street+");
  });

  test("of a slip road leaves the main carriageway open", async () => {
    expect(
      await closedBy(
        [
          [1700, 0],
          [2000, 0],
          [2500, -100],
        ],
        { inLocation: carriageway("exitSlipRoad") },
      ),
    ).toBe("ramp+");
  });

  test("with a point closes a link only where that leaves no doubt", async () => {
    expect(await closedBy([[500, 10]], { bearing: 270 })).toBe("west0+");
    expect(await closedBy([[500, 10]])).toBe("");
    expect(await closedBy([[500, 1002]])).toBe("street+,street-");
  });

  test("of a road that the network lacks does not close the one beside it", async () => {
    expect(
      await closedBy([
        [100, -35],
        [900, -35],
      ]),
    ).toBe("");
  });

  test("of a slip road that the network lacks does not close the motorway", async () => {
    const inLocation = carriageway("entrySlipRoad");
    expect(
      await closedBy(
        [
          [100, -6],
          [900, -6],
        ],
        { inLocation },
      ),
    ).toBe("");
    expect(await closedBy([[500, -1]], { inLocation })).toBe("");
  });

  test.each([
    [{ kind: "laneClosures" }, "a closed lane"],
    [{ inLocation: carriageway("mainCarriageway", tag("lane", "hardShoulder")) }, "a closed lane"],
    [
      { kind: "roadClosed", more: tag("forVehiclesWithCharacteristicsOf", tag("vehicleType", "lorry")) },
      "for some vehicles only",
    ],
    [{ more: tag("probabilityOfOccurrence", "riskOf") }, "not certain to happen"],
    [{ status: "suspended" }, "called off or over"],
    [{ more: tag("management", tag("lifeCycleManagement", tag("cancel", "true"))) }, "called off or over"],
    [{ kind: "narrowLanes" }, "not about a closure"],
    [{ end: "soon" }, "no period that can be read"],
  ])("closes nothing: %j", async (given, reason) => expect(await effectOf(given)).toBe(reason));

  test("holds in its periods, less their exceptions", async () => {
    const periods =
      period("validPeriod", "2026-12-17T21:00", "2026-12-18T05:00") +
      period("validPeriod", "2026-12-18T21:00", "2026-12-19T05:00") +
      period("exceptionPeriod", "2026-12-19T01:00", "2026-12-20T00:00");
    expect(await periodsOf({ end: "2026-12-31T00:00", periods })).toEqual([
      "2026-12-17T21:00 to 2026-12-18T05:00",
      "2026-12-18T21:00 to 2026-12-19T01:00",
    ]);
  });

  test("may recur on some nights", async () => {
    const nights = tag(
      "recurringTimePeriodOfDay",
      tag("startTimeOfPeriod", "22:00:00"),
      tag("endTimeOfPeriod", "04:00:00"),
    );
    const periods = period(
      "validPeriod",
      "",
      "",
      nights,
      tag("recurringDayWeekMonthPeriod", tag("applicableDay", "friday")),
    );
    expect(await periodsOf({ end: "2026-12-31T00:00", periods })).toEqual([
      "2026-12-18T22:00 to 2026-12-19T04:00",
      "2026-12-25T22:00 to 2026-12-26T04:00",
    ]);
  });

  test("without an end, or that overruns it, holds until further notice", async () => {
    for (const given of [{ end: "" }, { periods: tag("overrunning", "true") }])
      expect(await periodsOf(given)).toEqual(["2026-12-17T08:00 to 2100-01-01T01:00"]);
  });
});

test("learning from files says that situations are no measurements", () =>
  expect(learnFromFiles([source("s.xml", publication(3, []))], graph, new Map())).rejects.toThrow(
    "spits closures import",
  ));

test("a closure that runs off the network closes the part that is on it", () => {
  const line = times(9, (at) => [102_000 + 500 * at, 450_000]).flat();
  expect(new ClosureMatcher(graph).match([{ line, isBothWays: false }]).map(labelOf)).toEqual(["east2+", "east3+"]);
});

test("an update of version 3 ends a record by naming it", async () => {
  const ended = tag("elementReference", '<reference id="r"/>', tag("managementStatus", "closed"));
  const update = publication(3, [], { isUpdate: true }).replace("</payload>", `</payload>${ended}`);
  const { situations } = await readMeasurements([source("update.xml", update)], async () => new Map());
  expect([situations.records.get("r").effect, situations.completeAt]).toEqual(["called off or over", undefined]);
});
