import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { until } from "../../bench/processes.js";
import { pullRoads } from "../../src/store/pulled-roads.js";
import { addLink, changeLink, removeLink } from "../../src/upkeep/edit-link.js";
import { rollBack } from "../../src/upkeep/roll-back.js";
import { importProfiles } from "../../src/upkeep/stored-profiles.js";
import { folder, source } from "../support/files.js";
import { times } from "../support/generate.js";
import { api, ask, connect, freshStore } from "../support/store.js";

/** A road of so many links of 100 m, which take 10 s each. */
const road = (count) =>
  [
    "id,from,to,speed_kmh,from_x,from_y,to_x,to_y",
    ...times(count, (at) => {
      const point = (n) => `${100_000 + 100 * Math.abs(((n + 200) % 400) - 200)},${450_000 + Math.floor(n / 10)}`;
      return `l${at},j${at},j${at + 1},36,${point(at)},${point(at + 1)}`;
    }),
  ].join("\n");

const slowDown = (store, kmh) =>
  importProfiles(
    store,
    "speeds",
    source("s.csv", `link_id,start,end,speed_kmh\nl1,00:00,24:00,${kmh}`),
    () => undefined,
  );

/** Notes the names of the queries that a store sends from this thread. */
function queriesOf({ database }) {
  const names = [];
  for (const method of ["query", "read"]) {
    const send = database[method];
    database[method] = (name, ...rest) => {
      names.push(name);
      return send(name, ...rest);
    };
  }
  return names;
}

test("a network that is renewed from an earlier revision is the one that a whole pull gives", async () => {
  const store = await freshStore(road(40));
  const request = async () => {
    const { revisions, extent } = await store.roads.snapshot();
    return { revisions: { tolls: 0, ...revisions }, extent };
  };
  const queries = queriesOf(store);
  let earlier = await pullRoads(store, await request());
  for (const [change, readsAll] of [
    [() => changeLink(store, "l3", { speedKmh: 20 }), false],
    [() => slowDown(store, 9).then(() => removeLink(store, "l39")), false],
    [() => addLink(store, { id: "new", from: "j0", to: "j2" }), false],
    [() => rollBack(store, "network", 1), false],
    [() => changeLink(store, "l4", { speedKmh: 20 }), false],
    [() => removeLink(store, "l38").then(() => store.revisions.prune("network", 1)), true],
  ]) {
    await change();
    const now = await request();
    queries.length = 0;
    earlier = await pullRoads(store, { ...now, earlier });
    expect(queries.includes("network/links-in-tile")).toBe(readsAll);
    expect(earlier).toEqual(await pullRoads(store, now));
  }
});

test("a server pulls the network unasked, follows another process' changes, and restarts from its copy", async () => {
  const other = await freshStore(road(20_000));
  const SPITS_DATA_DIR = folder();
  const copy = join(SPITS_DATA_DIR, "cache", "network.bin");
  const start = async () => {
    const store = await connect();
    const client = await api(store, { SPITS_DATA_DIR });
    const path = "/v1/paths?from=junction:j0&to=junction:j3&depart=0";
    return {
      store,
      stop: () => client.service.stop(0),
      seconds: async () => Math.round((await client.get(path)).body.arrival),
    };
  };
  const first = await start();
  await until(() => existsSync(copy));
  await changeLink(other, "l0", { speedKmh: 18 });
  await until(() => first.store.roads.misses === 2);
  expect([await first.seconds(), first.store.roads.misses]).toEqual([40, 2]);
  await slowDown(other, 9);
  expect(await first.seconds()).toBe(70);
  await first.stop();

  // No revision records this, so only a server that pulls the links again can see it.
  await ask("MATCH ()-[link:LINK {id: 'l2'}]->() SET link.speedKmh = 3.6");
  const secondsAfterRestart = async () => {
    const server = await start();
    return server.seconds().finally(server.stop);
  };
  expect(await secondsAfterRestart()).toBe(70);
  await ask("MATCH (revision:Revision {kind: 'network'}) SET revision.createdAt = datetime('2020-01-01T00:00:00Z')");
  expect(await secondsAfterRestart()).toBe(160);
  writeFileSync(copy, "damaged");
  expect(await secondsAfterRestart()).toBe(160);
});
