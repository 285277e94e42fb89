import { describe, expect, test } from "vitest";
import { readLinks } from "../../src/formats/network/read-links.js";
import { osmPbf } from "../support/binary-maps.js";
import { source } from "../support/files.js";
import { drawMap, osmXml, shortCut } from "../support/osm.js";

async function read(content) {
  const links = {};
  const report = await readLinks(source("upload", content), {}, (link) => {
    links[link.id] = link;
  });
  const rules = Object.values(links).flatMap(({ id, roadRules }) => (roadRules ? [[id, roadRules]] : []));
  return { links, report, rules: Object.fromEntries(rules) };
}

const readDrawn = (drawing) => read(osmXml(drawMap(drawing)));

test.each([
  [{ hgv: "destination" }, "destination lorry"],
  [{ access: "customers" }, "destination"],
  [{ access: "no", goods: "yes" }, "no lorry"],
  [{ motor_vehicle: "no", hgv: "delivery" }, "destination; no van"],
  [{ "hgv:forward": "no" }, "no lorry forward"],
  [{ "oneway:hgv": "yes" }, "no lorry backward"],
  [{ maxheight: "3,8" }, "no height>3.8m"],
  [{ maxheight: `12'6"` }, "no height>3.81m"],
  [{ maxheight: "default", maxweight: "none" }, ""],
  [{ "maxwidth:physical": "2.3 m", maxlength: "10" }, "no width>2.3m; no length>10m"],
  [{ maxweight: "3500 kg", maxaxleload: "2.4" }, "no weight>3.5t; no axle_load>2.4t"],
  [{ "maxweightrating:hgv": "7.5" }, "no lorry weight>7.5t"],
  [{ maxweight: "7.5", "maxweight:conditional": "none @ destination" }, "destination weight>7.5t"],
  [{ "hgv:conditional": "no @ (22:00-06:00)" }, "no lorry during (22:00-06:00)"],
  [{ "hgv:conditional": "no @ (weight>12 AND Sa-Su)" }, "no lorry weight>12t during (Sa-Su)"],
  [{ "motor_vehicle:conditional": "no @ wet" }, ""],
  [{ "maxspeed:forward": "50", "maxspeed:backward": "30" }, "max 30km/h backward"],
  [{ maxspeed: "80", "maxspeed:hgv": "60" }, "max 60km/h lorry"],
  [{ highway: "pedestrian", motor_vehicle: "delivery" }, "destination"],
  [
    { highway: "pedestrian", "motor_vehicle:conditional": "delivery @ (Mo-Sa 06:00-11:00)" },
    "no except (Mo-Sa 06:00-11:00); destination during (Mo-Sa 06:00-11:00)",
  ],
])("a way with %j has the rules '%s'", async (tags, rules) => {
  const { roadRules = "" } = (await readDrawn(shortCut(tags))).links[10];
  expect(roadRules.split("; ").sort()).toEqual(rules.split("; ").sort());
});

test.each([
  [{ barrier: "bollard" }, "no at start (bollard)"],
  [{ barrier: "bollard", hgv: "yes" }, "no van at start (bollard)"],
  [{ barrier: "gate", locked: "yes" }, "no at start (gate)"],
  [{ barrier: "lift_gate", access: "customers" }, "destination at start (lift_gate)"],
  [{ barrier: "height_restrictor", maxheight: "2.1" }, "no height>2.1m at start (height_restrictor)"],
  [{ barrier: "gate", opening_hours: "07:00-19:00" }, "no at start (gate) except (07:00-19:00)"],
])("a node with %j cuts its way, and has the rule '%s'", async (tags, rule) => {
  expect((await readDrawn(shortCut({}, tags))).rules).toEqual({ "10-2": rule });
});

test("a gate that is open, or a toll booth, leaves its way whole", async () => {
  for (const barrier of ["gate", "toll_booth", "cattle_grid"])
    expect(Object.keys((await readDrawn(shortCut({}, { barrier }))).links)).toEqual(["10", "20"]);
});

test("a tag that cannot be read is reported, and a ban with such hours holds all day", async () => {
  const { rules, report } = await readDrawn(shortCut({ maxheight: "low", "hgv:conditional": "no @ (sunset-sunrise)" }));
  expect(rules).toEqual({ 10: "no lorry" });
  expect(report.warnings.join()).toMatch(/could not read 2 distinct tags.*maxheight=low/);
});

test("a gate whose opening hours cannot be read is reported, and stays open", async () => {
  const { rules, report } = await readDrawn(shortCut({}, { barrier: "gate", opening_hours: "sunrise-sunset" }));
  expect(rules).toEqual({});
  expect(report.warnings.join()).toContain("opening_hours=sunrise-sunset");
});

describe.each([
  ["XML", osmXml],
  ["PBF", osmPbf],
])("in %s", (_, write) => {
  // Way 10 comes from the west. At node 2, way 11 leads on, 12 north and 13 south. Way 14 leaves the end of 11.
  const crossing = (turns, ahead = {}) => ({
    nodes: {
      1: [-100, 0],
      2: [0, 0],
      3: [100, 0],
      4: [0, 100],
      5: [0, -100],
      6: [100, 100, { barrier: "block" }],
      7: [100, 200],
    },
    ways: { 10: [[1, 2]], 11: [[2, 3], ahead], 12: [[4, 2]], 13: [[2, 5]], 14: [[3, 6, 7]] },
    turns,
  });
  const [no, only] = [{ restriction: "no_left_turn" }, { restriction: "only_straight_on" }];

  test.each([
    [2, 12, no, "no forward to 12-"],
    [2, 11, only, "only forward to 11+"],
    [[11], 14, no, "no forward to 11+ 14-1+"],
    [2, 12, { ...no, except: "psv;hgv" }, "no van forward to 12-"],
    [2, 12, { "restriction:hgv": "no_left_turn" }, "no lorry forward to 12-"],
    [
      2,
      12,
      { "restriction:conditional": "no_left_turn @ (Mo-Fr 07:00-09:00)" },
      "no forward to 12- during (Mo-Fr 07:00-09:00)",
    ],
    [2, 12, { ...no, hour_on: "7", hour_off: "9:30" }, "no forward to 12- during (7:00-9:30)"],
    [2, 12, { "restriction:bicycle": "no_left_turn" }, undefined],
  ])("a turn over %j to way %i with %j is '%s'", async (via, to, tags, rule) => {
    const { rules } = await read(write(drawMap(crossing([[10, via, to, tags]]))));
    expect(rules).toEqual({ 10: rule, "14-2": "no at start (block)" });
  });

  test("an order to go on over a road that is closed still forbids the others", async () => {
    const { rules } = await read(write(drawMap(crossing([[10, 2, 11, only]], { motorcar: "no" }))));
    expect(rules[10].split("; ").sort()).toEqual(["no forward to 10-", "no forward to 12-", "no forward to 13+"]);
  });

  test("a turn whose ways do not meet is left out, and named", async () => {
    const { rules, report } = await read(write(drawMap(crossing([[10, 2, 14, only]]))));
    expect([rules[10], report.warnings.join()]).toEqual([
      undefined,
      expect.stringMatching(/1 turn restriction .* relation 1/),
    ]);
  });
});

describe("other programs' files", () => {
  const geometry = (ref) => [1, 2].map((id) => `<nd ${ref ? `ref="${id}" ` : ""}lon="5.0" lat="52.00${id}"/>`).join("");

  test.each([true, false])("Overpass' ways with their own points are read, with node ids: %s", async (hasIds) => {
    const { links } = await read(`<osm><way id="10">${geometry(hasIds)}<tag k="highway" v="residential"/></way></osm>`);
    expect(Object.values(links)).toMatchObject([{ id: "10", lengthMeters: expect.closeTo(111, 0) }]);
  });

  test("GDAL's other_tags are read", async () => {
    const tags = `"""oneway""=>""yes"",""maxheight""=>""3.1"",""note""=>""a \\""b\\"", c"""`;
    const { links } = await read(`WKT,osm_id,highway,other_tags\n"LINESTRING (5 52,5 52.002)",10,residential,${tags}`);
    expect(links[10]).toMatchObject({ oneway: 1, roadRules: "no height>3.1m" });
  });
});
