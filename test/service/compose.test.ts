import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { Started } from "../../bench/processes.js";
import { packagePath } from "../../src/package-path.js";
import { environment, freshStore } from "../support/store.js";

const read = (...path) => readFileSync(packagePath(...path), "utf8");

/** Every SPITS_ name in the source, and the other keys of the schemas that read the environment. */
function settingNames() {
  const sources = readdirSync(packagePath("src"), { recursive: true }).filter((path) => path.endsWith(".ts"));
  const names = sources.flatMap((path) => {
    const text = read("src", path);
    const keys = text.includes("readEnvironment(") ? text.match(/(?<=^ +)[A-Z][A-Z\d_]+(?=: )/gm) : [];
    return [...(keys ?? []), ...(text.match(/\bSPITS_[A-Z\d_]*[A-Z\d]\b/g) ?? [])];
  });
  return [...new Set(names)];
}

test.each(["spits", "worker"])("the compose file passes every setting on to the service %s", (service) => {
  const passed = parse(read("docker-compose.yml"), { merge: true }).services[service].environment;
  const fixed = ["HOST", "PORT", "NEO4J_URI", "NEO4J_USERNAME", "SPITS_DATA_DIR"];
  if (service === "worker") fixed.push("REDIS_URL");
  const names = settingNames();
  const isPassedOn = (name) => passed[name] === null || String(passed[name]).startsWith(`\${${name}:`);
  expect(names).toEqual(expect.arrayContaining([...fixed, "SPITS_FEEDS"]));
  expect(names.filter((name) => !(fixed.includes(name) ? passed[name] : isPassedOn(name)))).toEqual([]);
});

test("the commands that the compose recipe runs in the container load a network with speeds", async () => {
  const store = await freshStore();
  for (const [, command] of read("docs", "running.md").matchAll(/^docker compose exec spits node (.*)$/gm)) {
    const run = new Started(process.execPath, command.split(" "), environment(), packagePath());
    expect(await run.ended, run.stderr).toBe(0);
  }
  expect(await store.revisions.state()).toMatchObject({ network: 1, speedsHead: 1 });
});
