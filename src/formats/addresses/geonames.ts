import { InputError } from "../../model/errors.js";
import { WGS84 } from "../../model/projection.js";
import { readWholeText, type Source } from "../files.js";
import type { AddressSink } from "./address-table.js";

/** A line has the country, the postcode, the town, six columns of regions, the latitude and the longitude. There is no header. */
const LINE: RegExp = /^[A-Z]{2}\t([^\t]+)\t([^\t]*)(?:\t[^\t]*){6}\t(-?[\d.]*)\t(-?[\d.]*)/;

export function isGeoNames(start: string): boolean {
  return LINE.test(start);
}

/** GeoNames' list of the centres of postcodes. */
export async function readGeoNames(source: Source, { system, add, skip }: AddressSink): Promise<void> {
  system.declare(WGS84);
  for (const [at, line] of (await readWholeText(source)).split(/\r?\n/).entries()) {
    if (line.trim() === "") continue;
    const [, postcode, town, lat, lon] = LINE.exec(line) ?? [];
    if (postcode === undefined)
      throw new InputError(`Line ${at + 1} of ${source.name} is not as GeoNames writes it. Download the file again`);
    if (lat === "" || lon === "") skip("no coordinates");
    else add({ postcode, town, x: Number(lon), y: Number(lat) });
  }
}
