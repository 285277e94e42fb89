import { contains, grown, type LonLat, type Point } from "../../model/coordinates.js";
import { InputError } from "../../model/errors.js";
import { DUTCH, type Locale, RD } from "../../model/locale.js";
import { WGS84 } from "../../model/projection.js";
import { completeLink, type Link, type LinkSketch, lengthOf } from "../../roads/link.js";
import { sum } from "../../util/arrays.js";
import { pointOrNaN } from "./conversion.js";
import { CoordinateSystem, crsLabel } from "./coordinate-system.js";
import { checkedLocale, findLocale, type Predecessor, scalesAt } from "./find-locale.js";

export interface LocaleOptions extends Partial<Locale> {
  predecessor?: Predecessor;
}

const MOST_SAMPLES: number = 300;
/** A projection's scale is looked up once for a square of this size. */
const SCALE_CELL_METERS: number = 10_000;
/** Undeclared metres this near the network in use are in its coordinate system. */
const NEAR_PREDECESSOR_METERS: number = 50_000;

/** Brings a file's links onto the network's map. It settles on a locale first, which takes a look at the whole file. */
export class MapMaker {
  readonly system: CoordinateSystem;
  readonly given: Partial<Locale>;
  private readonly fileName: string;
  private readonly predecessor: Predecessor | undefined;
  private readonly warn: (message: string) => void;
  private readonly scales: Map<string, number> = new Map();
  private settled: Locale | undefined;

  constructor(fileName: string, options: LocaleOptions, warn: (message: string) => void) {
    this.fileName = fileName;
    this.given = checkedLocale(options);
    this.predecessor = options.predecessor;
    this.warn = warn;
    this.system = new CoordinateSystem(fileName, (x, y) => this.systemOfMeters(x, y));
  }

  /** A file in RD is Dutch wherever it lies, so its links need not wait for the rest. */
  get isSettled(): boolean {
    const { crs = RD, timeZone, country } = this.given;
    const usual = this.predecessor?.locale.crs === RD ? this.predecessor.locale : DUTCH;
    if (!this.settled && this.system.crs === RD && crs === RD)
      this.settled = { crs, timeZone: timeZone ?? usual.timeZone, country: country ?? usual.country };
    return this.settled !== undefined;
  }

  /** Only once it is settled. */
  get locale(): Locale {
    return this.settled ?? DUTCH;
  }

  /** `pointAt` gives each of `count` points in the file's own system, or NaN for one that the file lacks. */
  settle(count: number, pointAt: (index: number) => ArrayLike<number>): void {
    if (this.isSettled) return;
    const samples: LonLat[] = [];
    const stride = Math.ceil(count / MOST_SAMPLES);
    for (let index = 0; index < count; index++) {
      const point = pointAt(index);
      if (Number.isNaN(point[0])) continue;
      samples.push(this.system.degreesOf(point[0], point[1]));
      index += stride - 1;
    }
    if (samples.length === 0) return;
    if (!samples.every(({ lon, lat }) => Math.abs(lon) <= 180 && Math.abs(lat) < 90))
      throw new InputError(`The coordinates of ${this.fileName} are not in ${crsLabel(this.system.crs)}. Check --crs`);
    const { fileName, given, predecessor } = this;
    this.settled = findLocale({ fileName, fileCrs: this.system.crs, samples, given, predecessor }, this.warn);
  }

  /** Rewrites x, y, x, y... to the network's system, rounded to the centimetre. A file in that system stays as it is. */
  project(line: number[] | Float64Array): void {
    const { crs } = this.locale;
    for (let at = 0; at < line.length && crs !== this.system.crs; at += 2) {
      if (Number.isNaN(line[at])) continue;
      const { x, y } = pointOrNaN(this.system.degreesOf(line[at], line[at + 1]), crs);
      if (!(Math.abs(x) < 1e7 && Math.abs(y) < 1e7))
        throw new InputError(
          `${this.fileName} has a point at ${line[at]}, ${line[at + 1]}, far from its others. Correct or remove it`,
        );
      line[at] = Math.round(100 * x) / 100;
      line[at + 1] = Math.round(100 * y) / 100;
    }
  }

  /** For a sketch that has been projected. Away from its middle a projection stretches, which is taken out of the length. */
  complete(sketch: LinkSketch): Link {
    const { crs, country } = this.locale;
    const { geometry } = sketch;
    if (crs !== RD && sketch.lengthMeters === undefined)
      sketch.lengthMeters = lengthOf(geometry) * this.scaleNear({ x: geometry[0], y: geometry[1] });
    return completeLink(sketch, country);
  }

  private scaleNear(point: Point): number {
    const [x, y] = [point.x, point.y].map((meters) => SCALE_CELL_METERS * Math.round(meters / SCALE_CELL_METERS));
    const key = `${x} ${y}`;
    if (!this.scales.has(key)) this.scales.set(key, sum(scalesAt({ x, y }, this.locale.crs)) / 2);
    return this.scales.get(key) as number;
  }

  private systemOfMeters(x: number, y: number): string {
    const { given, predecessor } = this;
    if (given.crs !== undefined && given.crs !== WGS84) return given.crs;
    return predecessor && contains(grown(predecessor.extent, NEAR_PREDECESSOR_METERS), x, y)
      ? predecessor.locale.crs
      : RD;
  }
}
