import { expect, inject, onTestFinished, test } from "vitest";
import { until } from "../../bench/processes.js";
import { BoltProxy } from "../../bench/service/bolt-proxy.js";
import { readServiceSettings } from "../../src/service/service.js";
import { openStore } from "../../src/store/store.js";
import { importNetwork } from "../../src/upkeep/import-network.js";
import { ingest } from "../../src/upkeep/traffic/ingest.js";
import { measured } from "../support/datex.js";
import { source } from "../support/files.js";
import { ERRAND, FORK } from "../support/fork.js";
import { api, ask, environment, freshStore } from "../support/store.js";

async function behindProxy(linksCsv?) {
  await freshStore(linksCsv);
  const proxy = await BoltProxy.before(inject("neo4j").uri);
  onTestFinished(() => proxy.close());
  const store = await openStore(readServiceSettings(environment({ NEO4J_URI: proxy.uri })), () => undefined);
  onTestFinished(() => store.close());
  return { proxy, store };
}

test.each(["answer lost", "commit lost"])("with every other %s, each write happens once", async (mishap) => {
  const { proxy, store } = await behindProxy();
  proxy.nextMishap = () => (proxy.counts.commits % 2 === 1 ? mishap : undefined);
  expect(await importNetwork(store, source("links.csv", FORK))).toMatchObject({ revision: 1, links: 6 });
  const table = `${measured("a1")}\na1,forward,2025-09-06 08:00,50`;
  expect(await ingest(store, [source("measured.csv", table)])).toMatchObject({ used: 1, duplicates: 0 });
  const { post, call } = await api(store);
  const closure = await post("/v1/closures", { linkId: "w", start: "2026-12-17T08:00", end: "2026-12-17T09:00" });
  const { id, status } = (await post("/v1/plans?wait=60", ERRAND)).body;
  expect([closure.status, status, (await call("DELETE", `/v1/closures/${closure.body.id}`)).status]).toEqual([
    201,
    "done",
    204,
  ]);
  expect(
    await ask(
      "MATCH (plan:Plan) RETURN plan.id AS id, plan.attempts AS attempts, COUNT { ()-[:LINK]->() } AS links, COUNT { (:Revision) } AS revisions",
    ),
  ).toEqual([{ id, attempts: 1, links: 6, revisions: 1 }]);
  expect(proxy.counts[mishap]).toBeGreaterThan(8);
});

test("a commit that is never answered is found by its receipt", async () => {
  const { proxy, store } = await behindProxy();
  proxy.nextMishap = () => (proxy.counts["answer withheld"] === 0 ? "answer withheld" : undefined);
  const id = await store.jobs.begin("prune", "request");
  expect([proxy.counts["answer withheld"], await store.jobs.runs("prune")]).toMatchObject([1, [{ id }]]);
});

test("a Neo4j that hangs gives 503, and what was refused is not stored when it answers again", async () => {
  const { proxy, store } = await behindProxy(FORK);
  const { get, post } = await api(store);
  proxy.setFrozen(true);
  const answers = [get("/readyz"), post("/v1/plans", ERRAND), post("/v1/network/imports", FORK), get("/healthz")];
  expect((await Promise.all(answers)).map(({ status }) => status)).toEqual([503, 503, 503, 200]);
  proxy.setFrozen(false);
  await until(async () => (await get("/readyz")).status === 200);
  expect((await get("/v1/plans")).body.items).toEqual([]);
});
