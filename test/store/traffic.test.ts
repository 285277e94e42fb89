import { expect, test } from "vitest";
import { migrate } from "../../src/store/migrations.js";
import { importNetwork } from "../../src/upkeep/import-network.js";
import { readNetworkFile } from "../../src/upkeep/network-file.js";
import { rollBack } from "../../src/upkeep/roll-back.js";
import { importProfiles } from "../../src/upkeep/stored-profiles.js";
import { learnFromFiles } from "../../src/upkeep/traffic/from-files.js";
import { ingest } from "../../src/upkeep/traffic/ingest.js";
import { refreshSpeeds } from "../../src/upkeep/traffic/refresh.js";
import { listSites, pinSite } from "../../src/upkeep/traffic/sites.js";
import { speedsOfLink, speedsStatus } from "../../src/upkeep/traffic/speeds-status.js";
import { lonLatOf, measured, siteTable, speedValue, valuesFile } from "../support/datex.js";
import { source } from "../support/files.js";
import { FORK } from "../support/fork.js";
import { times } from "../support/generate.js";
import { ask, freshStore } from "../support/store.js";

const deliver = (store, content) => ingest(store, [source("measured", content)]);
const zonesOf = async (store, linkId) => (await speedsOfLink(store, linkId)).directions[0].zones;
const ROWS = times(600, (at) => [new Date(Date.UTC(2025, 8, 1) + 1_013_000 * at).toISOString(), 15 + (at % 70)]);

test("deliveries that overlap, at once and out of order, teach what one file does", async () => {
  const store = await freshStore(FORK);
  const reports = await Promise.all(
    [ROWS.slice(300), ROWS.slice(100, 400), ROWS.slice(0, 200), ROWS].map((rows) =>
      deliver(store, measured("a1", ...rows)),
    ),
  );
  expect(reports.reduce((total, { used }) => total + used, 0)).toBe(600);
  await refreshSpeeds(store);
  const { speeds } = await learnFromFiles(
    [source("all", measured("a1", ...ROWS))],
    (await readNetworkFile(source("links.csv", FORK))).graph,
    new Map(),
  );
  expect((await store.speeds.read(1)).get("a1").forward).toEqual(speeds.get("a1").forward);
  expect(await speedsStatus(store)).toMatchObject({
    revision: 1,
    measurements: 600,
    coverage: { links: 6, withProfile: 1, learned: 1 },
  });
  expect(await refreshSpeeds(store)).toMatchObject({ revision: 1, changed: 0 });
});

test("more minutes add no nodes", async () => {
  const store = await freshStore(FORK);
  const counts = [];
  for (const hour of [10, 11]) {
    await deliver(store, measured("a1", ...times(50, (minute) => [`2025-09-02 ${hour}:${10 + minute}`, 70])));
    counts.push(await ask("MATCH (node) RETURN count(node)"));
  }
  expect(counts[1]).toEqual(counts[0]);
});

test("a day that was pruned cannot count twice", async () => {
  const store = await freshStore(FORK);
  const file = measured("a1", ["2025-01-07 08:00", 50], ["2025-09-02 08:00", 50]);
  await deliver(store, file);
  await ask("MATCH (seen:SeenDay) SET seen.writtenAt = 0");
  expect(await store.measurements.prune()).toBe(1);
  expect(await deliver(store, file)).toMatchObject({
    used: 0,
    duplicates: 1,
    dropped: { "so old that it cannot be told from a duplicate": 1 },
  });
});

test("imported speeds stay where nothing is measured, and a revision can be rolled back", async () => {
  const store = await freshStore(FORK);
  await importProfiles(
    store,
    "speeds",
    source("speeds.csv", "link_id,days,start,end,speed_kmh\na1,sat,17:00,18:00,33"),
    () => undefined,
  );
  const given = await zonesOf(store, "a1");
  for (const minute of [10, 11]) {
    await deliver(store, measured("a1", [`2025-09-06 08:${minute}`, 40]));
    await refreshSpeeds(store);
  }
  await store.revisions.prune("speeds", 3);
  expect(await zonesOf(store, "a1")).toEqual([{ days: "sat", start: "08:00", end: "08:15", speedKmh: 48 }, ...given]);
  await rollBack(store, "speeds", 1);
  expect(await zonesOf(store, "a1")).toEqual(given);
});

test("a stored site table explains later values, and sites are matched again after a release", async () => {
  const store = await freshStore(FORK);
  const values = valuesFile(2, [speedValue(3, 30)]);
  expect(await deliver(store, values)).toMatchObject({
    used: 0,
    dropped: { "the site is unknown: deliver its site table first": 1 },
  });
  await deliver(
    store,
    siteTable(2, { point: lonLatOf(105_000, 450_004), stretch: [lonLatOf(0, 400_000), lonLatOf(1000, 400_000)] }),
  );
  expect(await deliver(store, values)).toMatchObject({ used: 1, sites: { matched: 1 } });
  await deliver(store, measured("a2", ["2025-09-02 08:00", 30]));
  await importNetwork(store, source("links.csv", FORK.replace("a1,", "new1,").replace("a2,", "new2,")), {
    confirm: true,
  });
  expect((await listSites(store)).map(({ id, links }) => [id, links[0]?.linkId])).toEqual([
    ["cameras", undefined],
    ["link:a2+", "new2"],
    ["loop", "new1"],
  ]);
  await refreshSpeeds(store);
  expect((await speedsOfLink(store, "new1")).directions).toMatchObject([
    { origin: "learned", sites: ["loop"], newestMeasurementAt: "2025-09-02T08:00:00+02:00" },
  ]);
});

test("an ambiguous site keeps its data until it is pinned", async () => {
  const store = await freshStore(FORK);
  expect(
    await deliver(store, [{ siteId: "s", x: 99_500, y: 450_000, time: "2025-09-06T08:00", speedKmh: 10 }]),
  ).toMatchObject({ waiting: 1, unplaced: [{ id: "s", status: "ambiguous" }] });
  expect(await refreshSpeeds(store)).toMatchObject({ links: 0 });
  expect(await pinSite(store, "s", { linkId: "w" })).toMatchObject({ status: "pinned" });
  await refreshSpeeds(store);
  expect(await zonesOf(store, "w")).toMatchObject([{ speedKmh: 15 }]);
  await pinSite(store, "s", undefined);
  await refreshSpeeds(store);
  expect(await zonesOf(store, "w")).toEqual([]);
});

test("an ambiguous site is settled by neighbours that are delivered later", async () => {
  const store = await freshStore(FORK);
  const table = (...rows) => ["site_id,name,x,y", ...rows].join("\n");
  await deliver(store, table("one,N11 hmp 5.8 Li,105000,453000"));
  expect((await listSites(store))[0].status).toBe("ambiguous");
  await deliver(store, table("two,N11 hmp 7.0 Re,106000,453600"));
  expect((await listSites(store))[0].links).toEqual([{ linkId: "n1", direction: "backward" }]);
});

test("a site of format 1 whose side was kept as its heading is matched again, to the carriageway that it lies on", async () => {
  const roads =
    "id,road_class,oneway,from_x,from_y,to_x,to_y\nown,motorway,1,100000,450000,101000,450000\nopposite,motorway,1,101000,450025,100000,450025";
  const store = await freshStore(roads);
  const site = (id, more) => ({
    ...{ id, count: 0, newest: 0, forgottenUntil: 0, matchedIn: 1 },
    description: JSON.stringify({ id, line: [100_500, 450_000], heading: 315, ...more }),
    match: JSON.stringify({ status: "matched", links: [{ linkId: "opposite", direction: "forward" }] }),
  });
  const sites = [site("from a table"), site("from DATEX", { lanes: [[2, 1]] })];
  await ask("UNWIND $sites AS fields CREATE (site:Site) SET site = fields", { sites });
  await ask("MATCH (migration:Migration) WHERE migration.number >= 6 DELETE migration");
  expect(await migrate(store.database)).toContain("006-todays-traffic.cypher");
  expect(Object.fromEntries((await listSites(store)).map(({ id, links }) => [id, links[0].linkId]))).toEqual({
    "from a table": "opposite",
    "from DATEX": "own",
  });
});
