import { createWriteStream } from "node:fs";
import { rm } from "node:fs/promises";
import { basename, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { InputError, TooLargeError } from "../../../model/errors.js";
import { groupBy } from "../../../util/arrays.js";
import { inScratchFolder, MOST_UNPACKED_BYTES, type Source } from "../../files.js";
import { checkMemory, excerpt } from "../../refusals.js";
import { inZip, type Zip, type ZipEntry } from "../../zip-file.js";

const MAIN_FILE: RegExp = /\.(shp|gpkg|geojson|json|gml|csv|osm|pbf)$/i;
const SIDE_FILE: RegExp = /\.(dbf|prj)$/i;
const SPEED_LIMITS: RegExp = /snelhe|speed/i;

/** The network in a zip, and the speed limits if it holds those too, unpacked into `folder`. */
export function unzipNetwork(source: Source, folder: string): Promise<{ network: Source; speedLimits?: Source }> {
  return inZip(source, "zip", async (zip) => {
    const isNamed = (pattern: RegExp) => (entry: ZipEntry) => pattern.test(basename(entry.fileName));
    const mains = zip.entries.filter(({ fileName }) => MAIN_FILE.test(fileName));
    const limits = mains.length > 1 ? mains.find(isNamed(SPEED_LIMITS)) : undefined;
    const others = mains.filter((entry) => entry !== limits);
    const main = others.length === 1 ? others[0] : others.find(isNamed(/wegvakken|roads/i));
    if (!main) {
      const names = excerpt(others.map(({ fileName }) => fileName).join(", "), 1000);
      throw new InputError(`${source.name} needs exactly one network file. It holds: ${names || "none"}`);
    }
    const unpack = unpackerOf(zip, source);
    return {
      network: await unpack(main, join(folder, "network")),
      speedLimits: limits && (await unpack(limits, join(folder, "limits"))),
    };
  });
}

/** Lends each file with such a name to `work`, unpacking one at a time. */
export function forEachInZip(source: Source, names: RegExp, work: (member: Source) => Promise<void>): Promise<void> {
  return inZip(source, "zip", (zip) =>
    inScratchFolder(async (folder) => {
      const unpack = unpackerOf(zip, source);
      for (const [at, entry] of zip.entries.filter(({ fileName }) => names.test(fileName)).entries()) {
        const member = await unpack(entry, join(folder, `member-${at}`));
        await work(member);
        await rm(member.path);
        if (at > 0) checkMemory(source.name);
      }
    }),
  );
}

/**
 * Unpacks an entry, and a shapefile's other files with it. Only the extension of a name in the zip reaches the disk, so
 * no entry can choose where it lands.
 */
function unpackerOf(zip: Zip, source: Source): (main: ZipEntry, stem: string) => Promise<Source> {
  const extensionOf = ({ fileName }: ZipEntry): string => fileName.slice(fileName.lastIndexOf("."));
  const stemOf = ({ fileName }: ZipEntry): string => fileName.slice(0, fileName.lastIndexOf(".")).toLowerCase();
  const sideFiles = groupBy(
    zip.entries.filter(({ fileName }) => SIDE_FILE.test(fileName)),
    stemOf,
  );
  return async (main, stem) => {
    const wanted = [main, ...(sideFiles.get(stemOf(main)) ?? [])];
    if (wanted.reduce((bytes, entry) => bytes + entry.uncompressedSize, 0) > MOST_UNPACKED_BYTES)
      throw new TooLargeError(`${source.name} unpacks to more than the limit of ${MOST_UNPACKED_BYTES / 2 ** 30} GB`);
    for (const entry of wanted) await pipeline(zip.bytesOf(entry), createWriteStream(stem + extensionOf(entry)));
    return {
      path: stem + extensionOf(main),
      name: `${excerpt(main.fileName)} in ${source.name}`,
      onProgress: source.onProgress,
    };
  };
}
