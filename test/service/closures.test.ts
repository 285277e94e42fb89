import { utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { importNetwork } from "../../src/upkeep/import-network.js";
import { folder, source } from "../support/files.js";
import { FORK, THURSDAY } from "../support/fork.js";
import { publication, record } from "../support/situations.js";
import { api, connect, freshStore } from "../support/store.js";
import { feed } from "../support/today.js";

const MOTORWAY = [
  [100_000, 450_000],
  [120_000, 450_000],
];
const works = (more = {}) => record("works", { points: MOTORWAY, ...more });

async function server(variables = {}) {
  const store = await freshStore(FORK);
  const client = await api(store, variables);
  return {
    ...client,
    store,
    deliver: async (records, options = {}, query = "") =>
      (await client.post(`/v1/closures/import${query}`, publication(3, records, options))).body,
    closures: async () =>
      (await client.get("/v1/closures")).body.items.map(
        ({ links, start, end }) => `${links.map(({ linkId }) => linkId)} ${start.slice(11, 16)}-${end.slice(11, 16)}`,
      ),
    pathAt: async (depart) =>
      (await client.get(`/v1/paths?from=junction:W&to=junction:E&date=${THURSDAY}&depart=${depart}`)).body.links,
  };
}

test("a closure comes, changes and goes with its record, and one made by hand stays", async () => {
  const { post, deliver, closures, pathAt } = await server();
  await post("/v1/closures", { linkId: "a1", start: `${THURSDAY}T05:00`, end: `${THURSDAY}T06:00` });
  const others = [
    record("lane", { kind: "laneClosures" }),
    record("lost"),
    record("far", { points: [[150_000, 400_000]] }),
  ];
  expect(await deliver([works(), ...others])).toEqual({
    ...{ records: 4, closing: 1, added: 1, changed: 0, ended: 0 },
    skipped: { "a closed lane": 1, "has no coordinates": 1, "fits no link": 1 },
    unplaced: ["lost", "far"],
  });
  expect([await pathAt("08:30"), await pathAt("10:30")]).toEqual([
    ["n1+", "n2+"],
    ["a1+", "a2+"],
  ]);
  expect(await deliver([works()])).toMatchObject({ closing: 1, added: 0, changed: 0, ended: 0 });

  expect(await deliver([works({ end: "2026-12-17T11:00Z" })], { at: "2026-12-17T07:00Z" })).toMatchObject({
    changed: 1,
  });
  expect([await closures(), await pathAt("10:30")]).toEqual([
    ["a1,a1 05:00-06:00", "a1,a2 08:00-12:00"],
    ["n1+", "n2+"],
  ]);

  expect(await deliver([], { at: "2026-12-17T08:00Z" })).toMatchObject({ ended: 1 });
  expect([await closures(), await pathAt("10:30")]).toEqual([["a1,a1 05:00-06:00"], ["a1+", "a2+"]]);
  // A file that comes late brings nothing back.
  expect(await deliver([works()], { at: "2026-12-17T07:30Z" })).toMatchObject({ closing: 0, added: 0 });
});

test("a record is ended by its own word, or by a later snapshot of all its sources, and by nothing else", async () => {
  const { deliver, closures } = await server();
  const later = { at: "2026-12-17T08:00Z" };
  await deliver([works()]);
  await deliver([], { ...later, isUpdate: true });
  await deliver([], { at: "2026-12-17T05:00Z" });
  await deliver([], later, "?source=other");
  await deliver([works()], later, "?source=other");
  await deliver([], later);
  expect(await closures()).toHaveLength(1);
  await deliver([works({ kind: "laneClosures" })], { ...later, isUpdate: true });
  expect(await closures()).toEqual([]);
});

test("one that a planner lifts stays lifted until its record changes, and another server sees each step", async () => {
  const { deliver, get, call } = await server();
  const other = await api(await connect());
  const count = async () => (await other.get("/v1/closures")).body.items.length;
  await deliver([works()]);
  const [closure] = (await get("/v1/closures")).body.items;
  expect([closure, await count()]).toMatchObject([{ record: "works", reason: "road maintenance" }, 1]);
  await call("DELETE", `/v1/closures/${closure.id}`);
  await deliver([works()], { at: "2026-12-17T07:00Z" });
  expect(await count()).toBe(0);
  await deliver([works({ end: "" })], { at: "2026-12-17T08:00Z" });
  expect((await other.get("/v1/closures")).body.items).toMatchObject([{ isOpenEnded: true }]);
});

test("all its links follow their road into a release that numbers them anew", async () => {
  const { store, deliver, closures } = await server();
  await deliver([works()]);
  await importNetwork(store, source("links.csv", FORK.replace("a1,", "x1,").replace("a2,", "x2,")), { confirm: true });
  expect(await closures()).toEqual(["x1,x2 08:00-10:00"]);
});

test("situations come by feed and by inbox, and neither ends the other's", async () => {
  const inbox = folder();
  const url = await feed((_, response) => response.end(publication(2, [works()])));
  const { post, closures } = await server({ SPITS_FEEDS: url, SPITS_CRON_FEEDS: "off", SPITS_INBOX_DIR: inbox });
  const run = async (job) => (await post(`/v1/jobs/${job}/runs?wait=30`)).body.message;
  const drop = (name, records) => {
    writeFileSync(join(inbox, name), publication(3, records));
    utimesSync(join(inbox, name), 0, 0);
    return run("inbox");
  };
  expect(await run("feeds")).toContain("1 situation record, of which 1 closes links; closures: 1 added");
  await drop("works-0800.xml", [record("street", { points: [[99_500, 450_000]], end: "2026-12-17T08:00Z" })]);
  expect((await closures()).sort()).toEqual(["a1,a2 08:00-10:00", "w,w 08:00-09:00"]);
  expect(await drop("works-0801.xml", [])).toContain("1 ended");
  expect(await closures()).toEqual(["a1,a2 08:00-10:00"]);
});

test("a file that is cut off, or of another kind, changes nothing", async () => {
  const { post, deliver, closures } = await server();
  await deliver([works()]);
  for (const content of [publication(3, []).slice(0, -30), "link_id,time,speed_kmh\na1,2025-09-02 08:00,30"])
    expect((await post("/v1/closures/import", content)).status).toBe(400);
  expect((await post("/v1/closures/import", "name,address")).body.detail).toContain("not a DATEX II situation");
  expect(await closures()).toHaveLength(1);
});
