import { InputError } from "../../model/errors.js";
import type { Locale } from "../../model/locale.js";
import { WGS84 } from "../../model/projection.js";
import type { Link, LinkSketch } from "../../roads/link.js";
import { ROAD_CLASSES } from "../../roads/road-class.js";
import { sum } from "../../util/arrays.js";
import { inScratchFolder, type Source } from "../files.js";
import { excerpt } from "../refusals.js";
import { CellError } from "../tables/cells.js";
import type { Row } from "../tables/row.js";
import { checkPointCount } from "./containers/container.js";
import type { Tags } from "./containers/osm.js";
import { crsLabel } from "./coordinate-system.js";
import { COLUMNS, type Column, type Reading } from "./dialects/columns.js";
import { IGNORED_IN_NWB, readNwb } from "./dialects/nwb.js";
import { readPlain, type ValueNames } from "./dialects/plain.js";
import { readFeatures } from "./features.js";
import { type Format, formatOf } from "./format.js";
import { type LocaleOptions, MapMaker } from "./map-maker.js";
import { parseColumns, parseValues } from "./mapping.js";
import { OsmLinks } from "./osm/osm-links.js";
import { namesPlace } from "./osm/places.js";
import { tagsInRow } from "./osm/tags-in-row.js";
import { isRoadOrFerry } from "./osm/way-tags.js";
import { readSpeedLimits } from "./speed-limits.js";
import { parseWkt } from "./wkt.js";

export interface NetworkFileOptions extends LocaleOptions {
  /** The file's own names for Spits' columns, such as `id=LINK_NR,oneway=DIR`. */
  columns?: string;
  /** The file's own values for Spits' values, such as `road_class:snelweg=motorway,oneway:J=1`. */
  values?: string;
  /** For NWB: the WKD file of speed limits. */
  speedLimits?: Source;
  /** Called if the file has addresses or towns too. */
  onAddresses?(): void;
}

/** What reading a file came across. */
export interface FileReport {
  format: string;
  /** The file's own. That of the network is in its locale. */
  coordinateSystem: string;
  locale: Locale;
  /** Rows, features or ways, whether they became links or not. */
  read: number;
  /** How many were left out, by reason. */
  skipped: Record<string, number>;
  /** What such a file may hold or imply that Spits does not use. */
  ignored?: string;
  warnings: string[];
}

/** The columns that the ids of links and junctions come from. */
const KEYS: Column[] = ["id", "from", "to", "osm_id"];
const NWB_KEYS: Column[] = ["wvk_id", "jte_id_beg", "jte_id_end"];

const IGNORED_IN_OSM: string =
  "rules for single lanes and for dangerous goods, and speed limits that hold at some times";
const IGNORED_IN_OSM_LINES: string = "turn restrictions and barriers, which only an .osm or .osm.pbf file holds";

/** Streams the links of any network file, on the network's map. It may throw after the last one: nothing is final until it returns. */
export async function readLinks(
  source: Source,
  options: NetworkFileOptions,
  onLink: (link: Link) => void,
): Promise<FileReport> {
  const format = await formatOf(source);
  if (format !== "zip") return new LinkReader(source, format, options, onLink).read();
  const { unzipNetwork } = await import("./containers/zip.js");
  return inScratchFolder(async (folder) => {
    const { network, speedLimits } = await unzipNetwork(source, folder);
    return new LinkReader(
      network,
      await formatOf(network),
      { ...options, speedLimits: options.speedLimits ?? speedLimits },
      onLink,
    ).read();
  });
}

class LinkReader {
  private readonly source: Source;
  private readonly format: Format;
  private readonly options: NetworkFileOptions;
  private readonly onLink: (link: Link) => void;
  private readonly map: MapMaker;
  private readonly values: ValueNames;
  private readonly osm: OsmLinks = new OsmLinks();
  /** In the file's own coordinates, until it is known where the network lies. */
  private waiting: LinkSketch[] = [];
  /** For ways that come as lines: a number for each distinct point. */
  private readonly nodeAt: Map<string, number> = new Map();
  private readonly rowOfId: Map<string, number> = new Map();
  private readonly unknownClasses: Set<string> = new Set();
  private readonly skipped: Map<string, number> = new Map();
  private readonly warnings: string[] = [];
  private limitsKmh: Map<string, number> = new Map();
  private dialect: "NWB" | "OpenStreetMap" | undefined;
  private count: number = 0;
  private linkCount: number = 0;

  constructor(source: Source, format: Format, options: NetworkFileOptions, onLink: (link: Link) => void) {
    this.source = source;
    this.format = format;
    this.options = options;
    this.onLink = onLink;
    this.map = new MapMaker(source.name, options, (warning) => this.warnings.push(warning));
    this.values = parseValues(options.values);
  }

  async read(): Promise<FileReport> {
    const { format, options, warnings, source } = this;
    if (options.speedLimits) this.limitsKmh = await readSpeedLimits(options.speedLimits);
    if (format.startsWith("OSM")) await this.readOsm();
    else await this.readFeatures();
    const skipped = Object.fromEntries([...this.skipped].sort((a, b) => b[1] - a[1]));
    if (this.linkCount === 0) {
      const reasons = Object.entries(skipped).map(([reason, count]) => `. ${count} skipped: ${reason}`);
      throw new InputError(`${source.name} holds no roads${excerpt(reasons.join(""), 2000)}`);
    }
    if (options.speedLimits && this.dialect !== "NWB")
      throw new InputError(`Speed limits by WVK_ID go with an NWB file, and ${source.name} is none`);
    if (this.unknownClasses.size > 0) {
      warnings.push(
        `read as roads of unknown class: ${[...this.unknownClasses].slice(0, 10).join(", ")}. The known classes: ${ROAD_CLASSES.join(", ")}`,
      );
    }
    return {
      format: this.dialect && !format.startsWith("OSM") ? `${format} (${this.dialect})` : format,
      coordinateSystem: crsLabel(this.map.system.crs),
      locale: this.map.locale,
      read: this.count,
      skipped,
      ignored: this.dialect && ignoredIn(this.dialect, format),
      warnings,
    };
  }

  /** Ways first and nodes second, so that only the nodes of roads are kept. */
  private async readOsm(): Promise<void> {
    const read =
      this.format === "OSM PBF"
        ? (await import("./containers/osm-pbf.js")).readOsmPbf
        : (await import("./containers/osm-xml.js")).readOsmXml;
    const pass = (before: number): Source => ({
      ...this.source,
      onProgress: (share) => this.source.onProgress?.((before + share) / 2),
    });
    this.dialect = "OpenStreetMap";
    this.map.system.declare(WGS84);
    const { osm } = this;
    await read(pass(0), {
      way: (id, nodes, tags) => {
        if (namesPlace(tags)) this.options.onAddresses?.();
        const way = isRoadOrFerry(tags) && this.accept(osm.readWay(String(id), tags));
        if (way) osm.ways.add(way, nodes);
      },
      relation: (id, members, tags) => osm.addRelation(id, members, tags),
    });
    osm.ways.index();
    await read(pass(1), { node: (id, lon, lat, tags) => this.addNode(id, lon, lat, tags) });
    this.emitWays(String);
  }

  private addNode(id: number, lon: number, lat: number, tags: Tags | undefined): void {
    if (tags && namesPlace(tags)) this.options.onAddresses?.();
    this.osm.addNode(id, lon, lat, tags);
  }

  private emitWays(junctionId: (node: number) => string | undefined): void {
    const { points } = this.osm.ways;
    this.map.settle(points.length / 2, (node) => points.subarray(2 * node));
    this.map.project(points);
    this.warnings.push(...this.osm.emit(junctionId, (link) => this.emit(link)));
  }

  private async readFeatures(): Promise<void> {
    const renamed = parseColumns(this.options.columns);
    const geometries: Column[][] = [["wkt"], ["from_x", "from_y", "to_x", "to_y"]];
    await readFeatures(this.source, this.format, {
      spec: {
        columns: COLUMNS,
        renamed,
        needs: geometries.map((columns) => [...new Set([...columns, ...(Object.keys(renamed) as Column[])])]),
      },
      declareSystem: (system) => this.map.system.declare(system, this.format === "GML", this.map.given.crs),
      onFeature: (row, lines) => this.addFeature(row, lines ?? linesInColumns(row)),
    });
    const { waiting, map, osm } = this;
    map.settle(waiting.length, (link) => waiting[link].geometry);
    for (const sketch of waiting) {
      map.project(sketch.geometry);
      this.emit(sketch);
    }
    this.waiting = [];
    osm.ways.index();
    for (const [point, node] of this.nodeAt) osm.addNode(node, ...(point.split(" ").map(Number) as [number, number]));
    this.emitWays(() => undefined);
  }

  private addFeature(row: Row<Column>, lines: number[][]): void {
    if (row.text("town") !== undefined) this.options.onAddresses?.();
    const isMapped = this.options.columns !== undefined || row.text("road_class") !== undefined;
    const isNwb = !isMapped && row.text("wvk_id") !== undefined;
    const isOsm = !isMapped && !isNwb && (row.text("osm_id") ?? row.text("highway")) !== undefined;
    if (isNwb || isOsm) this.dialect = isNwb ? "NWB" : "OpenStreetMap";
    let reading: Reading = { skip: "no line" };
    if (lines.length > 0) {
      if (isOsm) reading = this.osm.readWay(row.text("osm_id") ?? row.text("id") ?? "", tagsInRow(row));
      else
        reading = isNwb
          ? readNwb(row, this.limitsKmh)
          : readPlain(row, this.values, (name) => this.unknownClasses.add(excerpt(name)));
    }
    const link = this.accept(reading);
    if (!link) return;
    for (const column of isNwb ? NWB_KEYS : KEYS) row.key(column);
    checkPointCount(sum(lines.map(({ length }) => length / 2)));
    row.read("network_crs", (system) => this.map.system.declare(system));
    const parts = joinTouching(lines).map((line) => {
      if (line.length < 4 || !line.every(Number.isFinite))
        throw new CellError("a line needs at least two points, each with two numbers");
      return this.map.system.checked(line);
    });
    for (const [part, geometry] of parts.entries()) {
      const whole = link.id || String(this.count);
      const id = parts.length > 1 ? `${whole}.${part + 1}` : whole;
      if (this.rowOfId.has(id))
        throw new CellError(`the id "${id}" is also that of number ${this.rowOfId.get(id)}. Make the ids unique`);
      this.rowOfId.set(id, row.number);
      if (isOsm) this.osm.ways.add({ ...link, id }, this.nodesOf(geometry));
      else if (parts.length === 1) this.emitOrHold(Object.assign(link, { id, geometry }));
      else this.emitOrHold({ ...link, id, geometry, from: undefined, to: undefined, lengthMeters: undefined });
    }
  }

  private nodesOf(geometry: number[]): number[] {
    return Array.from({ length: geometry.length / 2 }, (_, at) => {
      const point = geometry
        .slice(2 * at, 2 * at + 2)
        .map((value) => Math.round(1e7 * value) / 1e7)
        .join(" ");
      if (!this.nodeAt.has(point)) this.nodeAt.set(point, this.nodeAt.size);
      return this.nodeAt.get(point) as number;
    });
  }

  private accept(reading: Reading): Omit<LinkSketch, "geometry"> | undefined {
    this.count++;
    if (!("skip" in reading)) return reading;
    this.skipped.set(reading.skip, (this.skipped.get(reading.skip) ?? 0) + 1);
    return undefined;
  }

  private emitOrHold(sketch: LinkSketch): void {
    if (this.map.isSettled) this.emit(sketch);
    else this.waiting.push(sketch);
  }

  private emit(sketch: LinkSketch): void {
    this.linkCount++;
    this.onLink(this.map.complete(sketch));
  }
}

function linesInColumns(row: Row<Column>): number[][] {
  const ends = ["from_x", "from_y", "to_x", "to_y"] as const;
  const lines = row.read("wkt", parseWkt, Infinity);
  if (lines) return lines;
  if (ends.every((column) => row.text(column) === undefined))
    throw new CellError("has no geometry. Fill in wkt, or from_x, from_y, to_x and to_y");
  return [ends.map((column) => row.numeric(column) ?? row.missing(column))];
}

function ignoredIn(dialect: "NWB" | "OpenStreetMap", format: Format): string {
  if (dialect === "NWB") return IGNORED_IN_NWB;
  return format.startsWith("OSM") ? IGNORED_IN_OSM : IGNORED_IN_OSM_LINES;
}

/** The parts of a multi-line that carry on from each other are one line. */
function joinTouching(lines: number[][]): number[][] {
  const joined: number[][] = [];
  for (const line of lines) {
    const last = joined.at(-1);
    if (last && last.at(-2) === line[0] && last.at(-1) === line[1]) for (const value of line.slice(2)) last.push(value);
    else joined.push(line);
  }
  return joined;
}
