import { isInRdArea, isNearNetherlands, type LonLat } from "../../model/coordinates.js";
import { InputError } from "../../model/errors.js";
import { RD } from "../../model/locale.js";
import { converterTo, definitionOf, WGS84 } from "../../model/projection.js";
import { excerpt } from "../refusals.js";
import { CellError } from "../tables/cells.js";
import { degreesOrNaN } from "./conversion.js";

const RD_CODES: string[] = ["28992", "7415"];
/** WGS84 and ETRS89 differ by less than a metre. */
const DEGREE_CODES: string[] = ["4326", "4258", "4979", "4937", "84"];
/** In these spellings of a system in degrees, GML puts the latitude first. */
const LATITUDE_FIRST: RegExp = /^(urn:.*EPSG|https?:.*\/def\/crs\/EPSG)/i;
const LONGEST_DEFINITION: number = 10_000;

/** A coordinate system in any of its spellings, as Spits writes it. Throws if proj4 does not know it. */
export function crsNamed(text: string, subject: string): string {
  const crs = shortNameOf(text.trim().slice(0, LONGEST_DEFINITION));
  try {
    if (crs !== RD) converterTo(crs);
    return crs;
  } catch {
    throw new InputError(
      `${subject} is the coordinate system ${crsLabel(crs)}, which Spits does not know. Give an EPSG code or a PROJ definition with --crs, or save the file in WGS84`,
    );
  }
}

function shortNameOf(text: string): string {
  if (/^rd$/i.test(text) || /^(PROJ|COMP).*(Amersfoort|RD.New)/is.test(text)) return RD;
  if (/^GEOG\w*\[.*(WGS|ETRS)/is.test(text)) return WGS84;
  if (text.startsWith("+")) return text;
  const isWkt = text.includes("[");
  const code = (isWkt ? /"EPSG",\s*"?(\d+)"?\s*\]\s*\]$/ : /(?<!\d)(\d+)$/).exec(text)?.[1];
  if (code === undefined || (isWkt && definitionOf(`EPSG:${code}`) === `EPSG:${code}`)) return text;
  return RD_CODES.includes(code) ? RD : DEGREE_CODES.includes(code) ? WGS84 : `EPSG:${code}`;
}

/** For reports and messages. */
export function crsLabel(crs: string): string {
  return crs === RD ? "RD" : crs === WGS84 ? "WGS84" : excerpt(/"(.*?)"/.exec(crs)?.[1] ?? crs);
}

/** The system of a file's coordinates: the one that it declares, or else what its first line looks like. */
export class CoordinateSystem {
  private known: string | undefined;
  private isLatitudeFirst: boolean = false;
  private readonly fileName: string;
  private readonly systemOfMeters: (x: number, y: number) => string;

  /** `systemOfMeters` is asked for a file that declares nothing and is not in degrees. */
  constructor(fileName: string, systemOfMeters: (x: number, y: number) => string) {
    this.fileName = fileName;
    this.systemOfMeters = systemOfMeters;
  }

  get crs(): string {
    return this.known ?? RD;
  }

  /** The first declaration holds. `instead` takes the place of a system that Spits does not know. */
  declare(system: string, isGml: boolean = false, instead?: string): void {
    if (this.known) return;
    try {
      this.known = crsNamed(system, `That of ${this.fileName}`);
    } catch (error) {
      if (instead === undefined) throw error;
      this.known = instead;
    }
    this.isLatitudeFirst = isGml && LATITUDE_FIRST.test(system) && /longlat|^EPSG:4326$/.test(definitionOf(this.known));
  }

  /** The line with x before y. Throws a `CellError` if it is not in this system. */
  checked(given: number[]): number[] {
    this.known ??= isInDegrees(given) ? WGS84 : this.systemOfMeters(given[0], given[1]);
    const line = this.isSwapped(given) ? given.map((_, at) => given[at ^ 1]) : given;
    if (this.known === WGS84 && !line.every((value, at) => Math.abs(value) <= (at % 2 === 0 ? 180 : 89.9)))
      throw new CellError("these are not degrees, as the file's other coordinates are");
    if (this.known === RD && isInRdArea(line[1], line[0]))
      throw new CellError(`x and y seem swapped in ${line[0]} ${line[1]}: in RD, y is the larger`);
    if (!line.every((value) => Math.abs(value) < (this.known === RD ? 1e7 : 1e8)))
      throw new CellError(`the coordinates are not in ${crsLabel(this.known)}`);
    return line;
  }

  degreesOf(x: number, y: number): LonLat {
    return this.known === WGS84 ? { lon: x, lat: y } : degreesOrNaN({ x, y }, this.crs);
  }

  /** Around the Netherlands the two cannot be mistaken for each other, whatever the file says. */
  private isSwapped([first, second]: number[]): boolean {
    if (this.known !== WGS84) return this.isLatitudeFirst;
    if (isNearNetherlands({ lon: first, lat: second })) return false;
    return this.isLatitudeFirst || isNearNetherlands({ lon: second, lat: first });
  }
}

/** A road may be shorter than a degree, but not shorter than a metre. */
function isInDegrees(line: number[]): boolean {
  const [x, y, lastX, lastY] = [line[0], line[1], line[line.length - 2], line[line.length - 1]];
  const isDutch = (a: number, b: number): boolean =>
    isNearNetherlands({ lon: a, lat: b }) || isNearNetherlands({ lon: b, lat: a });
  if (isDutch(x, y) && isDutch(lastX, lastY)) return true;
  return Math.abs(x) <= 180 && Math.abs(y) <= 90 && line.every((value, at) => Math.abs(value - line[at % 2]) < 1);
}
