import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, test } from "vitest";
import { spits, succeed } from "../../bench/processes.js";
import { dumpDatabase } from "../../scripts/release/dump.js";
import { checkBackup } from "../../src/formats/backup-file.js";
import { packagePath } from "../../src/package-path.js";
import { backUp } from "../../src/store/backup/back-up.js";
import { LABELS } from "../../src/store/backup/parts.js";
import { restore } from "../../src/store/backup/restore.js";
import { decoded, encoded } from "../../src/store/backup/values.js";
import { ingest } from "../../src/upkeep/traffic/ingest.js";
import { csvOf, HOUSES } from "../support/addresses.js";
import { measured } from "../support/datex.js";
import { file, folder, source } from "../support/files.js";
import { ERRAND, FORK } from "../support/fork.js";
import { publication, record } from "../support/situations.js";
import { api, ask, environment, freshStore } from "../support/store.js";

/** These say what processes are doing, and how far the schema is. */
const NOT_DATA = ["Lease", "Receipt", "Migration"];

/** By a reader that shares no code with the backup. A restored store keeps its own id, and has new tokens. */
async function contents() {
  const { nodes, relationships } = await dumpDatabase(inject("neo4j"));
  const shown = nodes.map(({ labels: [label], properties }) => {
    const { id, closuresToken, recentToken, ...state } = properties;
    return { label, properties: label === "Store" ? { ...state, isLive: Boolean(recentToken) } : properties };
  });
  return [
    ...shown.filter(({ label }) => !NOT_DATA.includes(label)),
    ...relationships.map((each) => ({ ...each, from: shown[each.from], to: shown[each.to] })),
  ];
}

async function storeWithEverything() {
  const store = await freshStore(FORK);
  const { post, call, service } = await api(store);
  const { id } = (await post("/v1/plans?wait=60", ERRAND)).body;
  const points = [101_000, 109_000].map((x) => [x, 450_000]);
  for (const [path, body, method = "POST"] of [
    ["/v1/speeds/imports", "link_id,start,end,speed_kmh\na1,7:00,9:00,60"],
    ["/v1/network/links/w", { name: "Zuid\u2028weg\n" }, "PATCH"],
    ["/v1/measurements", measured("a1", [new Date().toISOString(), 30])],
    ["/v1/closures/import", publication(3, [record("works", { points, end: "2199-01-01T00:00:00Z" })])],
    ["/v1/addresses/imports?name=bag.csv", csvOf(HOUSES)],
    ["/v1/addresses/corrections", { address: "Spui 70, Den Haag", location: { x: 81_550, y: 454_950 } }],
    ["/v1/fleets/own", { vehicles: ERRAND.vehicles }, "PUT"],
    ["/v1/order-lists/layouts", { columns: [{ header: "Kilo", meaning: "delivery", isChosen: true }] }],
    [`/v1/plans/${id}/dispatch`],
    [`/v1/plans/${id}/reports`, { id: "east", at: "08:40" }],
    ["/v1/jobs/inbox/runs?wait=60"],
  ])
    expect([path, (await call(method, path, body)).status < 300]).toEqual([path, true]);
  await store.jobs.saveFeedState("feed", { failures: 1, notBefore: 0 });
  await ask("CREATE (:SeenDay {site: 'one that was retired', day: 1, moments: '5', writtenAt: 1})");
  await service.stop(0);
  return id;
}

test("a backup has every label that a query writes", () => {
  const queries = readdirSync(packagePath("cypher"), { recursive: true }).filter((name) => name.endsWith(".cypher"));
  const text = queries.map((name) => readFileSync(packagePath("cypher", name), "utf8")).join("");
  const written = new Set([...text.matchAll(/\(\w*:([A-Z]\w+)/g)].map(([, label]) => label));
  expect([...written].sort()).toEqual([...new Set([...LABELS, ...NOT_DATA])].sort());
});

test("a float stays a float, also one that JSON lacks, and a whole number stays whole", () => {
  const properties = { floats: [1, 0.1, Infinity], whole: 2n ** 60n + 1n };
  expect(decoded(JSON.parse(JSON.stringify(encoded(properties))))).toEqual(properties);
});

test("all that was stored comes back, under a server that runs on the empty store", async () => {
  const id = await storeWithEverything();
  const [before, path] = [await contents(), join(folder(), "spits.jsonl.gz")];
  expect(new Set(before.flatMap(({ label }) => label ?? []))).toEqual(new Set(LABELS));
  expect((await succeed(["backup", path], environment())).stdout).toMatch(/3 revisions, 7 links, .* 1 plan\./);
  if (process.platform !== "win32") expect(statSync(path).mode & 0o777).toBe(0o600);

  const refused = spits(["restore", path], environment());
  expect([await refused.ended, refused.stderr]).toEqual([2, expect.stringContaining("not empty")]);
  expect(await contents()).toEqual(before);

  const { get, post } = await api(await freshStore());
  await post("/v1/jobs/inbox/runs?wait=60");
  await succeed(["restore", path], environment());
  expect(await contents()).toEqual(before);
  const { pages } = (await get(`/v1/plans/${id}/dispatch`)).body;
  expect([(await get(pages[0].path)).status, (await post("/v1/plans?wait=60", ERRAND)).body.status]).toEqual([
    200,
    "done",
  ]);
});

test("a backup that is taken during deliveries has each reading in its sums, its count and what was seen, or in none", async () => {
  const store = await freshStore(FORK);
  const deliver = (target, minute) => {
    const time = new Date(Date.UTC(2025, 8, 2, 6, minute)).toISOString();
    const rows = ["a2", "n1", "n2"].map((link) => `${link},forward,${time},50`);
    return ingest(target, [source("measured.csv", [measured("a1", [time, 50]), ...rows].join("\n"))]);
  };
  const sums = () =>
    ask(`MATCH (site:Site), (sums:Sums {site: site.id})
      RETURN site.count AS count, sums.weights AS weights ORDER BY site.id`);
  const path = join(folder(), "spits.jsonl");
  let [minutes, isDone] = [0, false];
  await deliver(store, minutes++);
  const backup = backUp(inject("neo4j"), path).finally(() => {
    isDone = true;
  });
  while (!isDone) await deliver(store, minutes++);
  await backup;
  const expected = await sums();

  const restored = await freshStore();
  await restore(restored.database, path, await checkBackup(path));
  for (let minute = 0; minute < minutes; minute++) await deliver(restored, minute);
  expect([minutes > 1, await sums()]).toEqual([true, expected]);
});

test("a bad file is refused before anything is written, and a restore that was cut short is run again", async () => {
  await freshStore(FORK);
  const path = join(folder(), "spits.jsonl");
  await backUp(inject("neo4j"), path);
  const [text, head, before] = [readFileSync(path, "utf8"), await checkBackup(path), await contents()];
  const cut = text.slice(0, text.lastIndexOf('{"type"'));
  for (const [content, message] of [
    [cut, /cut off or damaged/],
    [text.replace("motorway", "motorwax"), /cut off or damaged/],
    ["", /cut off or damaged/],
    [FORK, /is no backup/],
  ])
    await expect(checkBackup(file("bad.jsonl", content))).rejects.toThrow(message);

  const store = await freshStore();
  const { get } = await api(store);
  await expect(restore(store.database, path, { ...head, migrations: 99 })).rejects.toThrow(/from a newer Spits/);
  await expect(restore(store.database, file("cut.jsonl", cut), head)).rejects.toThrow(/changed while/);
  await expect(store.revisions.state()).rejects.toThrow(/run "spits restore" again/);
  expect((await get("/readyz")).status).toBe(503);
  await restore(store.database, path, head);
  expect([(await get("/readyz")).body.network, await contents()]).toEqual([1, before]);
});
