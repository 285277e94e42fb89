import { expect, test } from "vitest";
import { importNetwork } from "../../src/upkeep/import-network.js";
import { source } from "../support/files.js";
import { ERRAND, FORK, HEADER, ROWS, THURSDAY } from "../support/fork.js";
import { drawMap, osmXml } from "../support/osm.js";
import { api, ask, freshStore } from "../support/store.js";

const PERIOD = { start: "2099-01-01T08:00", end: "2099-01-01T09:00" };

async function serve(csv?) {
  const server = await api(await freshStore(csv));
  const release = async (content) => (await server.post("/v1/network/imports?confirm=true", content)).body;
  const ids = async () =>
    (await server.get("/v1/network/export?format=geojson")).body.features.map(({ properties }) => properties.id).sort();
  return { ...server, release, ids };
}

test("a new side street renumbers a way's parts, and a removal and a closure stay where they were", async () => {
  const town = (more = {}) => ({
    nodes: {
      1: [0, 0],
      2: [100, 0],
      3: [200, 0],
      4: [400, 0],
      5: [600, 0],
      12: [100, 99],
      13: [200, 99],
      14: [400, 99],
    },
    ways: { 10: [[1, 2, 3, 4, 5]], 13: [[3, 13]], 14: [[4, 14]], ...more },
  });
  const { get, post, call, release, ids } = await serve();
  await release(osmXml(drawMap(town())));
  await call("DELETE", "/v1/network/links/10-2");
  const { id } = (await post("/v1/closures", { linkId: "10-3", ...PERIOD })).body;
  expect(await release(osmXml(drawMap(town({ 12: [[2, 12]] }))))).toMatchObject({ conflicts: [], keptEdits: 1 });
  expect(await ids()).toEqual(["10-1", "10-2", "10-4", "12", "13", "14"]);
  expect((await get("/v1/closures")).body.items).toMatchObject([{ id, linkId: "10-4" }]);
  await call("DELETE", `/v1/closures/${id}`);
  expect(await ask("MATCH (closure:Closure) RETURN closure")).toEqual([]);
});

test("a closure without a road is reported, closes its road when that returns, and is pruned once over", async () => {
  const { get, post, release } = await serve(FORK);
  const { id } = (await post("/v1/closures", { linkId: "w", ...PERIOD })).body;
  await post("/v1/closures", { linkId: "e", start: "2020-01-01T08:00", end: "2020-01-01T09:00" });
  const elsewhere = FORK.replace(ROWS.w, 'w,N,N2,residential,0,30,1000,"LINESTRING(110000 456000,110000 457000)"\n');
  expect((await release(elsewhere)).conflicts).toEqual([{ linkId: "w", message: expect.stringContaining(id) }]);
  await post("/v1/jobs/prune/runs?wait=30");
  expect((await get("/v1/closures")).body.items).toMatchObject([{ id, links: [], warning: expect.any(String) }]);
  await post("/v1/network/rollback");
  expect((await get("/v1/closures")).body.items[0].links).toHaveLength(2);
});

test("a rollback of the network takes speeds back to their roads, also those that came after the release", async () => {
  const { get, post, release } = await serve(FORK);
  const setSpeeds = (rows) => post("/v1/speeds/imports", `link_id,start,end,speed_kmh\n${rows}`);
  const slowest = async (link) => (await get(`/v1/speeds/links/${link}`)).body.directions[0].zones[0]?.speedKmh;
  await setSpeeds("a1,07:00,09:00,40");
  await release(FORK.replace("a1,", "first,").replace("a2,", "a1,").replace("first,", "a2,"));
  expect([await slowest("a1"), await slowest("a2")]).toEqual([undefined, 40]);
  await setSpeeds("a2,07:00,09:00,40\na1,07:00,09:00,25");
  await post("/v1/network/rollback");
  expect([await slowest("a1"), await slowest("a2")]).toEqual([40, 25]);
});

test.each([
  ["is redrawn 30 m away keeps its speeds", "", [40]],
  ["passes to a new road 30 m away leaves its speeds behind", ROWS.w.replace("w,", "old,"), []],
])("an id that %s", async (_, oldRoad, speeds) => {
  const { get, post, release } = await serve(FORK);
  await post("/v1/speeds/imports", "link_id,start,end,speed_kmh\nw,07:00,09:00,40");
  await release(
    FORK.replace(ROWS.w, `w,V,V2,residential,0,30,1000,"LINESTRING(100000 450030,99000 450030)"\n${oldRoad}`),
  );
  expect((await get("/v1/speeds/links/w")).body.directions[0].zones.map(({ speedKmh }) => speedKmh)).toEqual(speeds);
});

test("speeds are reported as lost if a part of their link merges into a longer one", async () => {
  const street = (cut) => `id,from_x,from_y,to_x,to_y\na,100000,450000,${cut},450000\nb,${cut},450000,103000,450000`;
  const { post, release } = await serve(street(101_000));
  await post("/v1/speeds/imports", "link_id,start,end,speed_kmh\na,07:00,09:00,10");
  expect([(await release(street(100_990))).lostSpeeds, (await release(street(100_600))).lostSpeeds]).toEqual([
    [],
    ["a"],
  ]);
});

test("an old plan's maps still follow the roads after a prune", async () => {
  const { get, post, release } = await serve(
    FORK.replace("(100000 450000,110000 450000)", "(100000 450000,105000 449990,110000 450000)"),
  );
  const { id } = (await post("/v1/plans?wait=30", ERRAND)).body;
  const maps = () =>
    Promise.all(["courses", "export?format=geojson"].map(async (what) => (await get(`/v1/plans/${id}/${what}`)).body));
  const before = await maps();
  expect(JSON.stringify(before[0])).toContain("449990");
  await release(HEADER + ROWS.n1 + ROWS.n2);
  expect((await post("/v1/network/prune", { keep: 1 })).body).toEqual({ pruned: [1] });
  expect(await maps()).toEqual(before);
});

test("the example is still the example after an edit, and the next import replaces it without asking", async () => {
  const store = await freshStore();
  await importNetwork(store, source("example.csv", FORK), { isExample: true });
  const { get, post, call } = await api(store);
  await call("PATCH", "/v1/network/links/a1", { speedKmh: 10 });
  expect((await get("/v1/network")).body.isExample).toBe(true);
  expect((await post("/v1/network/imports", HEADER + ROWS.n1)).status).toBe(200);
  expect((await get("/v1/network")).body.isExample).toBe(false);
});

test("rules are edited by hand, read plainly in Neo4j, are obeyed, and pass through an export", async () => {
  const { get, call, release } = await serve(FORK);
  const path = async (more = "") =>
    (await get(`/v1/paths?from=junction:W&to=junction:E&depart=08:00&date=${THURSDAY}${more}`)).body.links;
  const setRules = async (roadRules) => (await call("PATCH", "/v1/network/links/a1", { roadRules })).body;
  expect((await setRules("no forward to n2+")).errors).toEqual([
    { path: "roadRules", message: expect.stringContaining("the turn is at M") },
  ]);
  await setRules("NO height > 3,8 m; no van forward to a2+");
  expect(await ask("MATCH ()-[link:LINK]->() WHERE link.roadRules IS NOT NULL RETURN link.roadRules AS rules")).toEqual(
    [{ rules: "no height>3.8m; no van forward to a2+" }],
  );
  const paths = async () => [await path(), await path("&heightMeters=4"), await path("&class=van")];
  const expected = [
    ["a1+", "a2+"],
    ["n1+", "n2+"],
    ["n1+", "n2+"],
  ];
  expect(await paths()).toEqual(expected);
  for (const format of ["csv", "geojson"]) {
    const { body } = await get(`/v1/network/export?format=${format}`);
    await call("POST", "/v1/network/imports?dropEdits=true", FORK);
    expect(await path("&class=van")).toEqual(expected[0]);
    await release(body);
    expect(await paths()).toEqual(expected);
  }
});
