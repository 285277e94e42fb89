import { ListBuilder } from "../../addresses/list-builder.js";
import { InputError } from "../../model/errors.js";
import { RD } from "../../model/locale.js";
import { WGS84 } from "../../model/projection.js";
import { readStart, type Source } from "../files.js";
import { CoordinateSystem, crsNamed } from "../network/coordinate-system.js";
import { formatOf } from "../network/format.js";
import { type AddressSink, readAddressTable } from "./address-table.js";
import { BagExtract, isBagExtract } from "./bag-extract.js";
import { isGeoNames, readGeoNames } from "./geonames.js";
import { readOsmAddresses } from "./osm-addresses.js";

export interface AddressFile {
  entries: ListBuilder;
  /** How many rows or objects were left out, by reason. */
  skipped: Record<string, number>;
}

/** In a zip. BAG's buildings, and its tables of what is void or under study, hold no addresses. */
const WORTH_READING: RegExp =
  /^(?!.*(readme|PND\d|inactief|inonderzoek|nietbag|GEM-WPL|leveringsdocument|snelhe|hectopunt)).*\.(xml|zip|shp|gpkg|geojson|json|gml|csv|txt|xlsx|osm|pbf)$/i;
const MOST_NESTED_ZIPS: number = 2;

/** Any file of addresses. Metres that it does not declare are in `crs`. */
export async function readAddresses(source: Source, crs: string = RD): Promise<AddressFile> {
  const file: AddressFile = { entries: new ListBuilder(), skipped: {} };
  const systemOfMeters = crsNamed(crs, "--crs");
  const system = new CoordinateSystem(source.name, () => systemOfMeters);
  const sink: AddressSink = {
    system,
    add: (entry) => file.entries.add(entry, system.crs),
    skip: (reason) => {
      file.skipped[reason] = (file.skipped[reason] ?? 0) + 1;
    },
  };
  const bag = new BagExtract();
  await readInto(source, sink, bag, 0);
  bag.finish(sink);
  if (file.entries.count === 0) {
    const reasons = Object.entries(file.skipped).map(([reason, count]) => `. ${count} skipped: ${reason}`);
    throw new InputError(
      `${source.name} holds no addresses${reasons.join("")}. An address needs a street, a postcode or a town, and coordinates`,
    );
  }
  return file;
}

async function readInto(source: Source, sink: AddressSink, bag: BagExtract, depth: number): Promise<void> {
  const [format, start] = [await formatOf(source), (await readStart(source)).toString("utf8", 0, 4096)];
  if (format === "zip") {
    if (depth === MOST_NESTED_ZIPS) throw new InputError(`${source.name} is a zip too many. Unpack it first`);
    const { forEachInZip } = await import("../network/containers/zip.js");
    await forEachInZip(source, WORTH_READING, (member) => readInto(member, sink, bag, depth + 1));
  } else if (format.startsWith("OSM")) {
    sink.system.declare(WGS84);
    await readOsmAddresses(source, format, sink.add);
  } else if (isBagExtract(start)) await bag.read(source);
  else if (isGeoNames(start)) await readGeoNames(source, sink);
  else await readAddressTable(source, format, sink);
}
