import { createWriteStream } from "node:fs";
import { basename, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { promisify } from "node:util";
import yauzl from "yauzl";
import { InputError, messageOf } from "../../../model/errors.js";
import { inScratchFolder, MOST_UNPACKED_BYTES, type Source } from "../../files.js";

const MAIN_FILE: RegExp = /\.(shp|gpkg|geojson|json|gml|csv|osm|pbf)$/i;
const SIDE_FILE: RegExp = /\.(dbf|prj)$/i;
const SPEED_LIMITS: RegExp = /snelhe|speed/i;

/** The network in a zip, and the speed limits if it holds those too, unpacked into `folder`. */
export function unzipNetwork(source: Source, folder: string): Promise<{ network: Source; speedLimits?: Source }> {
  return inZip(source, async (zip, entries) => {
    const mains = entries.map((entry) => entry.fileName).filter((name) => MAIN_FILE.test(name));
    const limits = mains.length > 1 ? mains.find((name) => SPEED_LIMITS.test(basename(name))) : undefined;
    const others = mains.filter((name) => name !== limits);
    const main = others.length === 1 ? others[0] : others.find((name) => /wegvakken|roads/i.test(basename(name)));
    if (!main)
      throw new InputError(`${source.name} needs exactly one network file. It holds: ${others.join(", ") || "none"}`);
    const network = await unpack(zip, entries, main, join(folder, "network"), source);
    return {
      network,
      speedLimits: limits ? await unpack(zip, entries, limits, join(folder, "limits"), source) : undefined,
    };
  });
}

/** Lends each file with such a name to `work`, unpacking one at a time. */
export function forEachInZip(source: Source, names: RegExp, work: (member: Source) => Promise<void>): Promise<void> {
  return inZip(source, async (zip, entries) => {
    for (const { fileName } of entries.filter((entry) => names.test(entry.fileName)))
      await inScratchFolder(async (folder) =>
        work(await unpack(zip, entries, fileName, join(folder, "member"), source)),
      );
  });
}

async function inZip<T>(source: Source, work: (zip: yauzl.ZipFile, entries: yauzl.Entry[]) => Promise<T>): Promise<T> {
  let zip: yauzl.ZipFile | undefined;
  try {
    zip = await promisify<string, yauzl.Options, yauzl.ZipFile>(yauzl.open)(source.path, { autoClose: false });
    return await work(zip, await entriesOf(zip));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${source.name} is not a whole zip file (${messageOf(error)}). Copy or download it again`);
  } finally {
    zip?.close();
  }
}

function entriesOf(zip: yauzl.ZipFile): Promise<yauzl.Entry[]> {
  const entries: yauzl.Entry[] = [];
  return new Promise((resolve, reject) => {
    zip.on("entry", (entry: yauzl.Entry) => entry.fileName.startsWith("__MACOSX/") || entries.push(entry));
    zip.on("end", () => resolve(entries)).on("error", reject);
  });
}

/** Only the extension of a name in the zip reaches the disk, so no entry can choose where it lands. */
async function unpack(
  zip: yauzl.ZipFile,
  entries: yauzl.Entry[],
  main: string,
  stem: string,
  source: Source,
): Promise<Source> {
  const extensionOf = (name: string): string => name.slice(name.lastIndexOf("."));
  const stemOf = (name: string): string => name.slice(0, name.lastIndexOf(".")).toLowerCase();
  const wanted = entries.filter(
    ({ fileName }) => fileName === main || (SIDE_FILE.test(fileName) && stemOf(fileName) === stemOf(main)),
  );
  if (wanted.reduce((bytes, entry) => bytes + entry.uncompressedSize, 0) > MOST_UNPACKED_BYTES) {
    throw new InputError(`${source.name} unpacks to more than the limit of ${MOST_UNPACKED_BYTES / 2 ** 30} GB`);
  }
  for (const entry of wanted) {
    const bytes = await promisify<yauzl.Entry, NodeJS.ReadableStream>(zip.openReadStream.bind(zip))(entry);
    await pipeline(bytes, createWriteStream(stem + extensionOf(entry.fileName)));
  }
  return { path: stem + extensionOf(main), name: `${main} in ${source.name}`, onProgress: source.onProgress };
}
