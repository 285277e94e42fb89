import { InputError } from "../../model/errors.js";
import { WGS84 } from "../../model/projection.js";
import { readText, type Source } from "../files.js";
import { forEachLine } from "../lines.js";
import type { AddressSink } from "./address-table.js";

/** A line has the country, the postcode, the town, six columns of regions, the latitude and the longitude. There is no header. */
const LINE: RegExp = /^[A-Z]{2}\t([^\t]+)\t([^\t]*)(?:\t[^\t]*){6}\t(-?[\d.]*)\t(-?[\d.]*)/;

export function isGeoNames(start: string): boolean {
  return LINE.test(start);
}

/** GeoNames' list of the centres of postcodes. */
export async function readGeoNames(source: Source, { system, add, skip }: AddressSink): Promise<void> {
  system.declare(WGS84);
  await forEachLine(readText(source), source.name, (line, number) => {
    const [, postcode, town, lat, lon] = LINE.exec(line) ?? [];
    if (postcode === undefined || !(Math.abs(Number(lon)) <= 180 && Math.abs(Number(lat)) <= 90))
      throw new InputError(`Line ${number} of ${source.name} is not as GeoNames writes it. Download the file again`);
    if (lat === "" || lon === "") skip("no coordinates");
    else add({ postcode, town, x: Number(lon), y: Number(lat) });
  });
}
