import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { packagePath } from "../../src/package-path.js";
import { cypher } from "../../src/store/cypher.js";
import { times } from "../support/generate.js";
import { ask, freshStore, queryPlanOf } from "../support/store.js";

/** The queries that look something up for each item of a list. */
const LOOKUPS = readdirSync(packagePath("cypher"), { recursive: true, encoding: "utf8" })
  .filter((path) => path.endsWith(".cypher"))
  .map((path) => path.replace(".cypher", ""))
  .filter((name) => /^UNWIND [\s\S]*(MATCH|MERGE)/m.test(cypher(name)));

const stepsOf = (step) => [step, ...step.children.flatMap(stepsOf)];

// Neo4j samples its indexes now and then. Until it has, one that was empty seems as cheap to scan as to search.
test("right after a first import, no query scans the store once for each item", async () => {
  await freshStore();
  await ask("CALL db.prepareForReplanning()");
  await ask(`UNWIND range(1, 5000) AS at WITH at, toString(at) AS id
    CREATE (:Junction {id: id, location: point({x: at, y: at})})-[:LINK {id: id}]->(:Junction {id: '-' + id}),
      (:LinkProfiles {linkId: id}), (:Profile {key: id}), (:Plan {id: id}), (:Site {id: id, alias: id}),
      (:Sums {site: id, weekday: 1, isCrawl: false}), (:SeenDay {site: id, day: 1})`);
  const list = times(300, String);
  const scans = [];
  for (const name of LOOKUPS) {
    const plan = await queryPlanOf(cypher(name), { ids: list, id: list, keys: list, key: list, names: list });
    const steps = stepsOf(plan).filter(({ operatorType }) => operatorType.includes("Scan"));
    scans.push(...steps.map((step) => `${name}: ${step.arguments.Details}`));
  }
  expect(LOOKUPS).toContain("profiles/of-links");
  expect(scans).toEqual([]);
});
