import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { Started } from "../../bench/processes.js";
import { packagePath } from "../../src/package-path.js";
import { EXAMPLE, folder } from "../support/files.js";
import { api, environment, freshStore } from "../support/store.js";

const blocksIn = (page, language) =>
  [...readFileSync(packagePath("docs", page), "utf8").matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms"))]
    .map(([, text]) => text)
    .join("");

/** A folder like a clone, with Spits installed. */
function workplace() {
  const place = folder();
  cpSync(packagePath("examples"), join(place, "examples"), { recursive: true });
  mkdirSync(join(place, "node_modules", ".bin"), { recursive: true });
  symlinkSync(packagePath(), join(place, "node_modules", "spits"));
  symlinkSync(packagePath("bin", "spits.js"), join(place, "node_modules", ".bin", "spits"));
  return place;
}

test.each([
  ["network", undefined, /added +1, such as s5-new.*edits +4 kept.*"isCurrent":true/s],
  ["planning", EXAMPLE.network, /event: done.*order: '35', change: 'cancelled'.*order: '36', change: 'added'/s],
  [
    "day",
    EXAMPLE.network,
    /stop: '1007'.*code: 'late'.*05:00,06:00 false.*13:00,15:00 true.*\/drive\/.*'replan',\s+'done'/s,
  ],
  ["speeds", EXAMPLE.network, /"origin":"learned".*"status":"ambiguous".*gate +pinned.*"learned":[2-9]/s],
])("the commands in the guide on %s run as they stand", async (guide, network, expected) => {
  const { url } = await api(await freshStore(network && readFileSync(network)));
  const place = workplace();
  const script = blocksIn(`guides/${guide}.md`, "sh").replaceAll("http://127.0.0.1:3000", url);
  const run = new Started(
    "bash",
    ["-eo", "pipefail", "-c", script],
    environment({
      PATH: join(place, "node_modules", ".bin") + delimiter + process.env.PATH,
      NO_COLOR: "1",
      FORCE_COLOR: "0",
    }),
    place,
  );
  expect([await run.ended, run.stdout], run.stderr).toEqual([0, expect.stringMatching(expected)]);
});

test("so does the example of the library", async () => {
  const place = workplace();
  writeFileSync(
    join(place, "example.mjs"),
    `${blocksIn("commands.md", "js")}console.log(checked.violations.length, second.changes[0].change, path.links.length > 0);`,
  );
  const run = new Started(process.execPath, ["example.mjs"], { FORCE_COLOR: "0" }, place);
  expect([await run.ended, run.stdout], run.stderr).toEqual([0, expect.stringMatching(/0 cancelled true\n$/)]);
});
