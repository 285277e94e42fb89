import type { Converter } from "proj4";
import { converterToRd, isInRdArea, looksLikeDegrees } from "../../model/coordinates.js";
import { InputError } from "../../model/errors.js";
import { CellError } from "../tables/cells.js";

const RD_CODES: string[] = ["28992", "7415"];
/** WGS84 and ETRS89 differ by less than a metre. */
const DEGREE_CODES: string[] = ["4326", "4258", "4979", "4937", "84"];
const OTHER_CODES: Record<string, string> = {
  "3857": "EPSG:3857",
  "25831": "+proj=utm +zone=31 +datum=WGS84",
  "25832": "+proj=utm +zone=32 +datum=WGS84",
  "32631": "+proj=utm +zone=31 +datum=WGS84",
  "32632": "+proj=utm +zone=32 +datum=WGS84",
};

/** Brings a file's coordinates to RD: by what the file declares, or else by what its first line looks like. */
export class CoordinateSystem {
  name: string = "RD";
  private isKnown: boolean = false;
  private converter: Converter | undefined;
  private readonly fileName: string;

  constructor(fileName: string) {
    this.fileName = fileName;
  }

  /** By an EPSG code in any of its spellings, or as WKT. The first declaration holds. */
  declare(system: string): void {
    if (this.isKnown) return;
    const isWkt = system.includes("[");
    const code = isWkt ? "" : (/(\d+)\s*$/.exec(system)?.[1] ?? "");
    if (RD_CODES.includes(code) || (isWkt && /^\s*(PROJ|COMP).*(Amersfoort|RD.New)/is.test(system)))
      this.use("RD", undefined);
    else if (DEGREE_CODES.includes(code) || /^\s*GEOG\w*\[.*(WGS|ETRS)/is.test(system)) this.use("WGS84", "EPSG:4326");
    else
      this.use(
        isWkt ? (/"(.*?)"/.exec(system)?.[1] ?? system) : system,
        isWkt ? system : (OTHER_CODES[code] ?? system),
      );
  }

  /** Converted coordinates are rounded to the centimetre; RD stays as it is. */
  toRd(line: number[]): number[] {
    const isDegrees =
      looksLikeDegrees(line[0], line[1]) && looksLikeDegrees(line[line.length - 2], line[line.length - 1]);
    if (!this.isKnown) this.use(isDegrees ? "WGS84" : "RD", isDegrees ? "EPSG:4326" : undefined);
    const converted = this.converter ? this.convert(line, this.converter) : line;
    if (this.name === "WGS84" && Math.abs(line[0]) + Math.abs(line[1]) > 270)
      throw new CellError("these are not degrees, as the file's other coordinates are");
    if (!converted.every((coordinate) => Math.abs(coordinate) < 1e7))
      throw new CellError(`the coordinates are not in ${this.name}`);
    if (!this.converter && isInRdArea(line[1], line[0]))
      throw new CellError(`x and y seem swapped in ${line[0]} ${line[1]}: in RD, y is the larger`);
    return converted;
  }

  private convert(line: number[], converter: Converter): number[] {
    const converted: number[] = [];
    for (let at = 0; at < line.length; at += 2) {
      // GML puts the latitude first. Around the Netherlands the two cannot be mistaken for each other.
      const isSwapped = this.name === "WGS84" && line[at] > line[at + 1] && looksLikeDegrees(line[at], line[at + 1]);
      const { x, y } = converter.forward(
        isSwapped ? { x: line[at + 1], y: line[at] } : { x: line[at], y: line[at + 1] },
      );
      converted.push(Math.round(100 * x) / 100, Math.round(100 * y) / 100);
    }
    return converted;
  }

  private use(name: string, definition: string | undefined): void {
    try {
      this.converter = definition === undefined ? undefined : converterToRd(definition);
    } catch {
      throw new InputError(
        `${this.fileName} is in the coordinate system ${name}, which Spits does not know. Save it in RD (EPSG:28992) or WGS84`,
      );
    }
    this.name = name;
    this.isKnown = true;
  }
}
