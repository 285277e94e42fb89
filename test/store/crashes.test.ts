import { expect, inject, test } from "vitest";
import { killNeo4j, spits, succeed, until } from "../../bench/processes.js";
import { plan } from "../../src/index.js";
import { measured } from "../support/datex.js";
import { file } from "../support/files.js";
import { ERRAND, FORK, linksThere } from "../support/fork.js";
import { times } from "../support/generate.js";
import { ask, environment, freshStore } from "../support/store.js";

const STREETS = times(
  25_000,
  (at) => `s${at},j${at},j${at + 1},residential,0,30,4,"LINESTRING(${4 * at} 500000,${4 * at + 4} 500000)"`,
);
const LARGE = `${FORK.replace("motorway,1,80", "motorway,1,10")}${STREETS.join("\n")}`;

/** The lease of a killed process would otherwise hold for some seconds more. */
const endLeases = () => ask("MATCH (lease:Lease) REMOVE lease.holder");

test.for(["importer", "Neo4j"])(
  "with the %s killed midway, the old revision is whole and a rerun finishes",
  async (victim, context) => {
    if (victim === "Neo4j" && !inject("privateDataDir")) context.skip("only a private Neo4j can be killed by its id");
    const store = await freshStore(FORK);
    const command = ["network", "import", file("large.csv", LARGE), "--json"];
    const importer = spits(command, environment());
    await until(async () => (await ask("RETURN COUNT { ()-[:LINK]->() } AS links"))[0].links > 6);
    if (victim === "Neo4j") killNeo4j(inject("privateDataDir"));
    else importer.child.kill("SIGKILL");
    expect(await importer.ended).not.toBe(0);

    const old = await until(() =>
      plan(ERRAND, { network: { roads: () => store.roads.snapshot() } }).catch(() => undefined),
    );
    expect([old.revisions.network, linksThere(old)]).toEqual([1, ["a1+", "a2+"]]);
    await endLeases();
    expect(JSON.parse((await succeed(command, environment())).stdout)).toMatchObject({
      revision: 2,
      difference: { added: 25_000, changed: 1 },
    });
    expect(await ask("RETURN COUNT { ()-[:LINK]->() } AS links")).toEqual([{ links: 25_007 }]);
  },
);

test("a kill in an ingest or a refresh loses no measurement and counts none twice", async () => {
  const store = await freshStore(FORK + STREETS.slice(0, 6000).join("\n"));
  const rows = times(6000, (at) => `s${at},forward,2025-09-06 08:00,${10 + (at % 997) / 50}`);
  const command = ["speeds", "ingest", file("measured.csv", [measured("a1"), ...rows].join("\n"))];
  const ingest = spits(command, environment());
  await until(async () => (await store.sites.totals()).measurements > 0);
  await ingest.stop("SIGKILL");
  expect((await store.sites.totals()).measurements).toBeLessThan(6000);
  await succeed(command, environment());

  const refresh = spits(["speeds", "refresh"], environment());
  await until(async () => (await store.revisions.state()).isUnfinished);
  await refresh.stop("SIGKILL");
  await endLeases();
  await succeed(["speeds", "refresh"], environment());
  expect(
    await ask("MATCH (sums:Sums) RETURN count(sums) AS sites, count(DISTINCT sums.weights[32]) AS weights"),
  ).toEqual([{ sites: 6000, weights: 1 }]);
  expect(await ask("RETURN COUNT { (:LinkProfiles) } AS links")).toEqual([{ links: 6000 }]);
});
