import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { READ_AS } from "../../bench/corruptions/read-as.js";
import { OVERSIZED_FILES } from "../../bench/oversized-files.js";
import { Started } from "../../bench/processes.js";
import { openOrderList } from "../../src/formats/orders/open-list.js";
import { readOrderList } from "../../src/formats/orders/read-list.js";
import { InputError } from "../../src/model/errors.js";
import { packagePath } from "../../src/package-path.js";
import { file, source } from "../support/files.js";
import { times } from "../support/generate.js";

/** These take about a second each, or repeat another format's limit. They run with SPITS_TEST_RUNS, and in bench/oversized.ts. */
const SLOW =
  /too many (orders|sites|types)|as many faulty|millions of (cells|shared|styles|DATEX)|with millions of (rows|points)$|zip bomb|^(OSM XML|GML|a BAG extract|a situation) with (?!too|endless nesting)/;
const FILES = process.env.SPITS_TEST_RUNS
  ? OVERSIZED_FILES
  : OVERSIZED_FILES.filter(
      ({ name }, at, all) => !SLOW.test(name) && all.findIndex((other) => other.name === name) === at,
    );

test.each(FILES)("$name is refused as $kind", async ({ kind, make, refusal }) => {
  const error = await READ_AS[kind](source("upload", make())).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(refusal);
  expect(error.message).toContain("upload");
});

test("other work gets its turn while the rows of a list are read", async () => {
  const list = await openOrderList(
    source("list.csv", ["id,x,y", ...times(5000, (id) => `${id},100000,450000`)].join("\n")),
  );
  const events = [];
  setImmediate(() => events.push("other work"));
  events.push((await readOrderList(list)).day.orders.length);
  expect(events).toEqual(["other work", 5000]);
});

test("a file that would fill the heap is refused, and the process lives", async () => {
  const megabyte = gzipSync(times(2 ** 17, (at) => String(at).padEnd(8)).join(""), { level: 1 });
  const script = `
    import { readBytes } from "${pathToFileURL(packagePath("dist", "formats", "files.js"))}";
    const kept = [];
    try {
      for await (const chunk of readBytes({ path: process.argv[1], name: "upload" })) kept.push(chunk.toString());
    } catch (error) {
      console.log(error.message);
    }`;
  const flags = ["--max-old-space-size=48", "--input-type=module"];
  const child = new Started(process.execPath, [
    ...flags,
    "-e",
    script,
    file("a.gz", Buffer.concat(times(100, () => megabyte))),
  ]);
  expect(await child.ended).toBe(0);
  expect(child.stdout).toMatch(/^upload needs more than the \d+ MB of memory/);
});
