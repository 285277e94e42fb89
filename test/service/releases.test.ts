import { join } from "node:path";
import { expect, inject, test } from "vitest";
import { dumpDatabase, replaceDatabase } from "../../scripts/release/dump.js";
import { exchange } from "../../scripts/release/exchange.js";
import { outcomeOf } from "../../scripts/release/questions.js";
import { checkBackup } from "../../src/formats/backup-file.js";
import { backUp } from "../../src/store/backup/back-up.js";
import { restore } from "../../src/store/backup/restore.js";
import { answerBreaks } from "../support/compatibility/answers.js";
import { apiBreaks } from "../support/compatibility/api.js";
import { RELEASES, recorded } from "../support/compatibility/releases.js";
import { folder } from "../support/files.js";
import { api, connect, freshStore } from "../support/store.js";

/** Today's server on the release's store, once it has worked through the queue. */
async function open(release) {
  await replaceDatabase(inject("neo4j"), recorded(release, "store.json"));
  const server = await api(await connect(), { SPITS_THREADS: "1" });
  const answers = recorded(release, "answers.json");
  for (const { id } of answers.queued) await server.get(`/v1/plans/${id}?wait=60`);
  return { ...server, ...answers };
}

/** An export of links, speeds or tolls promises no order of the links. */
function inOrder({ request, status, answer }) {
  if (!/^GET \/v1\/(network|speeds|tolls)\/export/.test(request) || !Array.isArray(answer)) return { status, answer };
  const linkOf = (row) => row.id ?? `${row.link_id} ${row.direction}`;
  return { status, answer: answer.toSorted((one, other) => linkOf(one).localeCompare(linkOf(other))) };
}

async function replay(url, exchanges) {
  const breaks = [];
  for (const old of exchanges)
    breaks.push(...answerBreaks(inOrder(old), inOrder(await exchange(url, old)), old.tolerance, `${old.request} `));
  return breaks;
}

test.each(RELEASES)("the API does all that %s described", async (release) => {
  const { get } = await api(await freshStore());
  expect(apiBreaks(recorded(release, "openapi.json"), (await get("/openapi.json")).body)).toEqual([]);
});

test.each(RELEASES)("the store of %s loads as it was dumped", async (release) => {
  await replaceDatabase(inject("neo4j"), recorded(release, "store.json"));
  expect(await dumpDatabase(inject("neo4j"))).toEqual(recorded(release, "store.json"));
});

test.each(RELEASES)("a backup of the store of %s is migrated as it is restored", async (release) => {
  await replaceDatabase(inject("neo4j"), recorded(release, "store.json"));
  const path = join(folder(), "old.jsonl");
  await backUp(inject("neo4j"), path);
  const store = await freshStore();
  await restore(store.database, path, await checkBackup(path));
  const { url, get } = await api(store, { SPITS_THREADS: "1" });
  const { queued, reads } = recorded(release, "answers.json");
  for (const { id } of queued) await get(`/v1/plans/${id}?wait=60`);
  expect(await replay(url, reads)).toEqual([]);
});

test.each(RELEASES)("the store of %s reads back whole, and its queued work runs", async (release) => {
  const { url, get, queued, reads } = await open(release);
  for (const { id, ...outcome } of queued) {
    const { body } = await get(`/v1/plans/${id}`);
    expect(body).toMatchObject({ status: "done", error: null });
    expect(outcomeOf(body.plan)).toEqual(outcome);
  }
  expect(await replay(url, reads)).toEqual([]);
});

test.each(RELEASES)("the store of %s knows repeats, learns, rolls back and keeps its edit", async (release) => {
  const { url, changes } = await open(release);
  expect(await replay(url, changes)).toEqual([]);
});

test.each(RELEASES)("the plans of %s can be replanned, evaluated and reported", async (release) => {
  const { get, post, plans } = await open(release);
  const ids = [plans.onFirstNetwork, plans.plan, plans.replan];
  for (const id of ids) {
    const { plan } = (await get(`/v1/plans/${id}`)).body;
    const newOrders = [{ id: "new", location: { junction: "b1" }, pickup: [1, 1] }];
    const { body } = await post(`/v1/plans/${id}/replan?wait=60`, {
      now: "11:00",
      newOrders,
      options: { iterations: 100 },
    });
    expect(body).toMatchObject({ status: "done", error: null });
    expect(outcomeOf(body.plan).served).toEqual([...outcomeOf(plan).served, "new"]);
    const { kind, id: order, arrival } = plan.routes[0].stops[1];
    expect(body.plan.routes[0].stops[1]).toMatchObject({ kind, id: order, arrival });

    for (const format of ["csv", "html", "geojson", "svg", "xlsx"]) {
      const report = await get(`/v1/plans/${id}/export?format=${format}`);
      expect(report.status, format).toBe(200);
      if (format !== "xlsx" && format !== "svg") expect(JSON.stringify(report.body), format).toContain("Café Één");
    }
  }

  const { plan } = (await get(`/v1/plans/${plans.plan}`)).body;
  const { body } = await post("/v1/evaluations", {
    problem: (await get(`/v1/plans/${plans.plan}/problem`)).body,
    plan,
  });
  expect(body.violations).toEqual([]);
  expect(answerBreaks(plan.summary, body.summary, 1e-6)).toEqual([]);
});

test("the plans of format 1 get their date and kind, and can be changed by hand and sent to drivers", async () => {
  const { get, post, plans } = await open("format-1");
  const { body } = await get(`/v1/plans/${plans.plan}`);
  expect(body).toMatchObject({ kind: "plan", date: body.plan.startsAt.slice(0, 10), file: null, parent: null });
  expect((await get(`/v1/plans/${plans.replan}`)).body.kind).toBe("replan");
  const { id } = body.plan.routes[0].stops[1];
  const edited = await post(`/v1/plans/${plans.plan}/edits`, { edits: [{ type: "unassign", id }] });
  expect(edited.body.plan.unassigned.map((order) => order.id)).toContain(id);
  const { pages } = (await post(`/v1/plans/${edited.body.id}/dispatch`)).body;
  expect((await get(pages[0].path)).status).toBe(200);
});

test("the edit, the closure and the learned speeds of format 1 follow their roads through a renumbering", async () => {
  const { get, post } = await open(RELEASES[0]);
  const { features } = (await get("/v1/network/export?revision=2&format=geojson")).body;
  const ids = features.map(({ properties }) => properties.id).sort();
  const heirOf = (id) => ids[(ids.indexOf(id) + 1) % ids.length];
  const zones = async (id) => (await get(`/v1/speeds/links/${id}`)).body.directions.map((each) => each.zones);
  await post("/v1/jobs/refresh/runs?wait=60");
  const [[closure], learned] = [(await get("/v1/closures")).body.items, await zones("a2a3")];
  const reversed = features.map(({ properties: { id, from, to, oneway, ...others }, geometry }) => ({
    type: "Feature",
    properties: { ...others, id: heirOf(id), from: to, to: from, oneway: -oneway },
    geometry: { ...geometry, coordinates: geometry.coordinates.toReversed() },
  }));
  const { body } = await post("/v1/network/imports", { type: "FeatureCollection", features: reversed });
  expect(body).toMatchObject({ conflicts: [], keptEdits: 1, lostSpeeds: [] });
  expect((await get("/v1/network")).body.editedLinks).toEqual([heirOf("b2c2")]);
  expect((await get(`/v1/network/links/${heirOf("b2c2")}`)).body).toMatchObject({ name: "Smalle Laan", speedKmh: 33 });
  expect((await get("/v1/closures")).body.items).toMatchObject([
    { id: closure.id, linkId: heirOf("b1b2"), direction: "backward" },
  ]);
  await post("/v1/jobs/refresh/runs?wait=60");
  expect(learned[0]).not.toEqual([]);
  expect(await zones(heirOf("a2a3"))).toEqual(learned.toReversed());
});
