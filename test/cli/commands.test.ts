import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { spits, succeed } from "../../bench/processes.js";
import { EXAMPLE, file, folder } from "../support/files.js";

const ROADS = ["--network", EXAMPLE.network, "--speeds", EXAMPLE.speeds];

test("a plan is written, evaluated and replanned from files", async () => {
  const [out, saved] = ["plan.json", "problem.json"].map((name) => join(folder(), name));
  const { stdout, stderr } = await succeed(["plan", EXAMPLE.day, ...ROADS, "--iterations", "2000", "--out", out]);
  expect([stdout, stderr]).toEqual([
    expect.stringMatching(/Papendrecht +[\d.]+ +\d\d:\d\d:\d\d.*35 of 35 orders served/s),
    expect.stringContaining("Searching"),
  ]);
  const evaluated = JSON.parse((await succeed(["evaluate", EXAMPLE.day, out, ...ROADS, "--json"])).stdout);
  expect(evaluated).toEqual(JSON.parse(readFileSync(out, "utf8")));

  const update = file("update.json", { now: "09:00", cancelledOrders: [35] });
  expect((await succeed(["replan", EXAMPLE.day, out, update, ...ROADS, "--save-problem", saved])).stdout).toMatch(
    /Changes\n +35 +cancelled/,
  );
  expect(JSON.parse(readFileSync(saved, "utf8")).orders).toHaveLength(34);
});

test("Ctrl-C gives the best plan so far", async () => {
  const run = spits(["plan", EXAMPLE.day, ...ROADS, "--time-limit", "3600", "--json"]);
  await run.says(/Searching/);
  expect([await run.stop("SIGINT"), JSON.parse(run.stdout).unassigned]).toEqual([0, []]);
});

test.each([
  [["plan", "absent.json"], /Cannot read absent\.json/],
  [["plan", EXAMPLE.day, ...ROADS, "--threads", "many"], /--threads.*Give a number/],
  [["plan", EXAMPLE.day, ...ROADS, "--out", "plan.pdf"], /End it in one of/],
  [["plan", EXAMPLE.day, ...ROADS, "--algorithm", "es"], /time-dependent speeds/],
  [
    ["path", "--from", "junction:Gouda", "--to", "Utrecht", "--depart", "08:00", ...ROADS],
    /--to: "Utrecht" is no location/,
  ],
  [["network", "inspect", EXAMPLE.orders], /needs a header with the columns wkt/],
  [["fly"], /unknown command/],
])("bad input ends with code 2 and the cure: %#", async (command, message) => {
  const run = spits(command);
  expect([await run.ended, run.stdout, run.stderr]).toEqual([2, "", expect.stringMatching(message)]);
});

test("a report that cannot be made leaves no file", async () => {
  const target = folder();
  const run = spits([
    "plan",
    EXAMPLE.day,
    ...ROADS,
    "--iterations",
    "1",
    "--out",
    join(target, "sheet.xlsx"),
    "--vehicle",
    "lorry",
  ]);
  expect([await run.ended, readdirSync(target)]).toEqual([2, []]);
});

test("with nothing that can run Neo4j, the example says what to install and is planned from files", async () => {
  const run = spits(["example"], { PATH: folder(), JAVA_HOME: "", SPITS_DATA_DIR: folder() });
  expect([await run.ended, run.stderr, run.stdout]).toEqual([
    0,
    expect.stringContaining("Install Docker, or Java 17"),
    expect.stringContaining("35 of 35 orders served"),
  ]);
});
