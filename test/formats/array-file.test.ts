import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readArrayFile, writeArrayFile } from "../../src/formats/array-file.js";
import { loadNetwork } from "../../src/index.js";
import { COPY_FORMAT } from "../../src/store/network-copy.js";
import { EXAMPLE, folder } from "../support/files.js";
import { forSeeds } from "../support/generate.js";
import { wholeOf } from "../support/guides.js";

async function written() {
  const { graph, speeds } = await wholeOf(await loadNetwork(EXAMPLE.network, { speeds: EXAMPLE.speeds }));
  const path = join(folder(), "cache", "network.bin");
  await writeArrayFile(path, { graph, speeds });
  return { path, graph, speeds };
}

test("a network comes back as it was, in shared memory", async () => {
  const { path, ...value } = await written();
  const read = await readArrayFile(path);
  expect(read).toEqual(value);
  expect(new Uint8Array(read.graph.linkIndex)).toEqual(new Uint8Array(value.graph.linkIndex));
  expect(read.graph.arcHead.buffer).toBeInstanceOf(SharedArrayBuffer);
});

test("a file that is cut short or has a changed byte is refused", async () => {
  const { path } = await written();
  const bytes = readFileSync(path);
  await forSeeds(60, async (die) => {
    const at = die.between(0, die.pick([12, 2000, bytes.length - 1]));
    writeFileSync(path, die.chance(0.3) ? bytes.subarray(0, at) : bytes.with(at, bytes[at] ^ die.between(1, 255)));
    await expect(readArrayFile(path)).rejects.toThrow();
  });
});

test("a change to what the copy of a network holds comes with a new format number", async () => {
  const { graph, speeds } = await written();
  const shape = Object.entries({ ...graph, ...speeds }).map(([key, value]) => `${key} ${value?.constructor.name}`);
  expect({ [COPY_FORMAT]: shape.sort().join() }).toMatchInlineSnapshot(`
    {
      "1": "arcHead Int32Array,arcMeters Float64Array,arcOfWay Int32Array,arcOffPeakKmh Float64Array,arcProfile Int32Array,arcTail Int32Array,arcWay Int32Array,extent Object,firstIn Int32Array,firstOut Int32Array,firstPoint Int32Array,firstZone Int32Array,inArcs Int32Array,junctionCount Number,junctionIds Object,junctionOfId Int32Array,junctionPoints Float64Array,linkClass Uint8Array,linkCount Number,linkFrom Int32Array,linkIds Object,linkIndex SharedArrayBuffer,linkMaxSpeedKmh Float64Array,linkNames Object,linkRoadNumbers Object,linkRules Object,linkTo Int32Array,locale Object,points Float64Array,reach Uint8Array,region undefined,zoneStarts Int32Array,zoneValues Float64Array",
    }
  `);
});
