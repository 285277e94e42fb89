import { readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { sourceOf } from "../../src/formats/files.js";
import { fastestPath, loadNetwork, plan } from "../../src/index.js";
import { migrate } from "../../src/store/migrations.js";
import { addClosure } from "../../src/upkeep/closures.js";
import { addLink, changeLink, removeLink } from "../../src/upkeep/edit-link.js";
import { importNetwork } from "../../src/upkeep/import-network.js";
import { exportNetwork } from "../../src/upkeep/network-revisions.js";
import { rollBack } from "../../src/upkeep/roll-back.js";
import { importProfiles } from "../../src/upkeep/stored-profiles.js";
import { file, publicData, source } from "../support/files.js";
import { ACROSS, ERRAND, FORK, HEADER, linksThere, ROWS } from "../support/fork.js";
import { dice, filesOf, placeIn, randomWorld, times } from "../support/generate.js";
import { ask, connect, freshStore } from "../support/store.js";

const stored = (store) => ({ roads: () => store.roads.snapshot() });
const across = (store, depart = "08:00") => fastestPath(stored(store), { ...ACROSS, depart });
const load = (store, csv, options?) => importNetwork(store, source("release.csv", csv), options);
const exported = async (store, revision?) =>
  (await text(await exportNetwork(store, "csv", revision))).trim().split("\n").sort();
const setSpeeds = (store, rows, kind = "speeds") =>
  importProfiles(
    store,
    kind,
    source("zones.csv", `link_id,start,end,${kind === "speeds" ? "speed_kmh" : "price_per_km"}\n${rows}`),
    () => undefined,
  );
const SPLIT = FORK.replace(
  ROWS.a1,
  'b1,W,X,motorway,1,80,4000,"LINESTRING(100000 450000,104000 450003)"\nb2,X,M,motorway,1,80,6000,"LINESTRING(104000 450003,110000 450000)"\n',
);

test("the stored network reads plainly at a Cypher prompt", async () => {
  await freshStore(FORK);
  expect(
    await ask(
      "MATCH (a:Junction)-[link:LINK {id: 'a1'}]->(b:Junction) RETURN a.id AS from, b.location.x AS x, link.speedKmh AS kmh",
    ),
  ).toEqual([{ from: "W", x: 110_000, kmh: 80 }]);
});

test("a release writes only what differs, and a dry run nothing", async () => {
  const store = await freshStore(FORK);
  const release = SPLIT.replace("primary,0,60", "primary,0,50");
  const difference = { added: 2, changed: 1, removed: 1, unchanged: 4 };
  expect(await load(store, release, { dryRun: true })).toMatchObject({ revision: 1, difference });
  expect(await load(store, release)).toMatchObject({ revision: 2, difference });
  expect(await load(store, release)).toMatchObject({ revision: 2, difference: { unchanged: 7 } });
  expect(await ask("MATCH ()-[link:LINK]->() RETURN count(link) AS links")).toEqual([{ links: 9 }]);
  expect(await importNetwork(store, source("export.csv", await text(await exportNetwork(store, "csv"))))).toMatchObject(
    { revision: 2 },
  );
});

test("a broken file changes nothing, and one that removes much needs confirming", async () => {
  const store = await freshStore(FORK);
  const before = await exported(store);
  await expect(load(store, SPLIT.slice(0, -20))).rejects.toThrow(/release\.csv/);
  await expect(load(store, HEADER + ROWS.n1)).rejects.toThrow(/would remove 5 of the network's 6 links/);
  expect(await exported(store)).toEqual(before);
  expect(await load(store, HEADER + ROWS.n1, { confirm: true })).toMatchObject({ revision: 2, links: 1 });
});

test("any revision can be put back and built on, and pruning keeps those that it should", async () => {
  const store = await freshStore(FORK);
  const first = await exported(store);
  await load(store, SPLIT);
  const second = await exported(store);
  expect(await rollBack(store, "network")).toEqual({ from: 2, to: 1 });
  expect(await exported(store)).toEqual(first);
  await removeLink(store, "w");
  expect([await exported(store), await exported(store, 2)]).toEqual([
    first.filter((row) => !row.startsWith("w,")),
    second,
  ]);
  await rollBack(store, "network", 2);
  expect(await store.revisions.prune("network", 1)).toEqual([1]);
  expect([await exported(store), await exported(store, 3)]).toEqual([
    second,
    first.filter((row) => !row.startsWith("w,")),
  ]);
  await expect(rollBack(store, "network", 1)).rejects.toThrow(/pruned/);
});

test("a split link inherits speeds, tolls and closures, and a rollback undoes that", async () => {
  const store = await freshStore(FORK);
  await setSpeeds(store, "a1,07:00,09:00,40\nn1,07:00,09:00,30");
  await setSpeeds(store, "a1,07:00,09:00,0.1", "tolls");
  await addClosure(store, { linkId: "a1", start: "2026-12-17T12:00", end: "2026-12-17T14:00" });
  const before = await across(store);
  expect(await load(store, SPLIT)).toMatchObject({ inheritedSpeeds: 2 });
  expect(await across(store)).toMatchObject({
    links: ["b1+", "b2+", "a2+"],
    arrival: expect.closeTo(before.arrival),
    toll: expect.closeTo(1),
  });
  expect((await across(store, "12:30")).links).toEqual(["n1+", "n2+"]);
  await rollBack(store, "network");
  expect([await across(store), await store.revisions.state()]).toMatchObject([before, { speeds: 1, tolls: 1 }]);
});

test("edits outlive an import, or the report names the conflict", async () => {
  const store = await freshStore(FORK);
  await changeLink(store, "a1", { speedKmh: 10 });
  await changeLink(store, "n1", { speedKmh: 70 });
  await removeLink(store, "e");
  await addLink(store, { id: "short", from: "W", to: "E", speedKmh: 80 });
  const report = await load(store, SPLIT.replace("primary,0,60", "primary,0,50"));
  expect(report.conflicts.map(({ linkId }) => linkId).sort()).toEqual(["n1"]);
  const rows = (await exported(store))
    .map((row) => row.split(","))
    .filter(([id]) => ["b1", "b2", "e", "n1", "short"].includes(id));
  expect(rows.map((row) => [row[0], row[6]])).toEqual([
    ["b1", "10"],
    ["b2", "10"],
    ["n1", "70"],
    ["short", "80"],
  ]);
});

test("a path goes round a closure, or waits for its end", async () => {
  const store = await freshStore(FORK);
  await addClosure(store, { linkId: "a2", start: "2026-12-17T08:00", end: "2026-12-17T09:00" });
  expect((await across(store, "08:00")).links).toEqual(["n1+", "n2+"]);
  expect(await across(store, "08:48")).toMatchObject({ links: ["a1+", "a2+"], arrival: 9 * 3600 + 450 });
});

test("another process' change reaches the next plan, and not one that has begun", async () => {
  const [store, other] = [await freshStore(FORK), await connect()];
  const begun = await store.roads.snapshot();
  expect(await plan(ERRAND, { network: stored(store) })).toMatchObject({ revisions: { network: 1, speeds: 0 } });
  await setSpeeds(other, "a1,07:00,09:00,10");
  await removeLink(other, "w");
  const [next, running] = [
    await plan(ERRAND, { network: stored(store) }),
    await plan(ERRAND, { network: { roads: async () => begun } }),
  ];
  expect([next.revisions, linksThere(next)]).toEqual([{ network: 2, speeds: 1 }, ["n1+", "n2+"]]);
  expect([running.revisions, linksThere(running)]).toEqual([{ network: 1, speeds: 0 }, ["a1+", "a2+"]]);
});

test("a pulled subgraph never gives a slower path than the whole network", async () => {
  const die = dice(3);
  const world = randomWorld(die, { size: 20, spacing: 5000 });
  const { network, speeds } = filesOf(world);
  const store = await freshStore(readFileSync(network));
  await importProfiles(store, "speeds", sourceOf(speeds), () => undefined);
  const whole = await loadNetwork(network, { speeds });
  for (const near of times(8, () => die.between(0, 700))) {
    const local = { ...world, links: world.links.slice(near, near + 6) };
    const request = {
      from: placeIn(local, die),
      to: placeIn(local, die),
      depart: die.between(0, 80_000),
      date: "2026-12-17",
    };
    expect((await fastestPath(stored(await connect()), request)).arrival).toBeCloseTo(
      (await fastestPath(whole, request)).arrival,
      6,
    );
  }
});

test.each([
  ["is the only way", ""],
  ["beats the slow way", "slow,A,B,1,100000,450000,101000,450000\n"],
])("a detour of 60 km that %s is found", async (_, slow) => {
  const legs = times(30, (km) => [
    `up${km},${km ? `u${km}` : "A"},u${km + 1},80,100000,${450_000 + 1000 * km},100000,${451_000 + 1000 * km}`,
    `down${km},${km ? `d${km}` : "B"},d${km + 1},80,101000,${450_000 + 1000 * km},101000,${451_000 + 1000 * km}`,
  ]);
  const csv = `id,from,to,speed_kmh,from_x,from_y,to_x,to_y\n${slow}${legs.flat().join("\n")}\nbridge,u30,d30,80,100000,480000,101000,480000\nfar,d30,Z,80,101000,480000,200000,560000`;
  const store = await freshStore(csv);
  const problem = {
    ...ERRAND,
    depots: [{ id: "a", location: { junction: "A" } }],
    orders: [{ id: "b", location: { x: 101_000, y: 450_000 } }],
  };
  const [pulled, whole] = [
    await plan(problem, { network: stored(store) }),
    await plan(problem, { network: await loadNetwork(file("links.csv", csv)) }),
  ];
  expect([pulled.summary, linksThere(pulled).length]).toEqual([whole.summary, 61]);
});

test("two servers may migrate at once, and a database from a newer Spits is refused untouched", async () => {
  const { database } = await freshStore();
  await ask("MATCH (node) DETACH DELETE node");
  await ask("DROP CONSTRAINT plan_id");
  await Promise.all([migrate(database), migrate(database)]);
  expect(await ask("RETURN COUNT { (:Store) } AS stores, COUNT { (:Migration) } AS migrations")).toEqual([
    { stores: 1, migrations: 7 },
  ]);
  await ask("MATCH (store:Store) DELETE store CREATE (:Migration {number: 99})");
  await expect(migrate(database)).rejects.toThrow(/from a newer Spits/);
  expect(await ask("RETURN COUNT { (:Store) } AS stores")).toEqual([{ stores: 0 }]);
});

test("two real releases of Wageningen differ sensibly", async (context) => {
  const [older, newer] = ["b", "c"].map((name) => sourceOf(publicData(context, `roads/nwb/Roads-${name}.gml`)));
  const store = await freshStore();
  const { links } = await importNetwork(store, older);
  const { difference } = await importNetwork(store, newer, { confirm: true });
  expect(difference.changed + difference.unchanged).toBeGreaterThan(links / 2);
  expect(difference.added).toBeGreaterThan(difference.removed);
});
