/** NDW's DATEX II, versions 2 and 3: site tables, speeds, travel times and situations. Elements are matched by their local names. */

import { InputError } from "../../model/errors.js";
import { FILE_LIMITS } from "../../model/limits.js";
import { parseInstant } from "../../model/time.js";
import { lengthOf } from "../../roads/link.js";
import { speedOfLanes } from "../../traffic/readings.js";
import type { Site } from "../../traffic/site.js";
import type { Source } from "../files.js";
import { checkKey } from "../keys.js";
import { tooMany } from "../refusals.js";
import { Publication } from "../situations/publication.js";
import { detached, readXml, type XmlHandler } from "../xml.js";
import { TreeBuilder, type XmlElement } from "../xml-tree.js";
import { checkCount, DATEX_LIMITS, numbersOfPoints, RecordTooLarge } from "./datex-limits.js";
import { lineOfDegrees } from "./datex-line.js";
import { type Delivery, NO_SPEED } from "./delivery.js";
import { aliasOf, bearingOfSide, roadKindOf } from "./ndw-sites.js";

/** The usable values of one site at one time, by index. Only the site's record says what an index means. */
export interface SiteValues {
  site: string;
  time?: number;
  speeds: Map<number, number>;
  flows: Map<number, number>;
  seconds?: number;
}

/** Reads one part of a file, from the element at `depth` down. */
interface PartReader extends XmlHandler {
  depth: number;
  finish(): void;
}

const RECORDS: string[] = [
  "siteMeasurements",
  "measurementSiteRecord",
  "measurementSite",
  "situation",
  "elementReference",
];
/** The store finds sites and closures by the ids of these. */
const KEYED: string[] = [
  "measurementSiteRecord",
  "measurementSite",
  "measurementSiteReference",
  "situation",
  "situationRecord",
  "reference",
  "versionedReference",
];

/** Adds the file's sites and situations to the delivery. Its values are returned, since their sites may be known from elsewhere. */
export async function readDatex(source: Source, delivery: Delivery): Promise<SiteValues[]> {
  const values: SiteValues[] = [];
  const path: string[] = [];
  const publication = new Publication(delivery.situations, delivery.locale);
  let part: PartReader | undefined;
  let [isDatex, hasSituations] = [false, false];
  const treeReader = (tree: TreeBuilder, take: (element: XmlElement) => void): PartReader => ({
    depth: path.length,
    open: (name, attributes) => tree.open(name, attributes),
    close: (name, text) => tree.close(name, text),
    finish: () => take(tree.root),
  });
  let records = 0;
  const handler: XmlHandler = {
    mostElements: DATEX_LIMITS.elements,
    catchUp: () => publication.catchUp(),
    beginsRecord: (name) => RECORDS.includes(name),
    open: (name, attributes) => {
      if (KEYED.includes(name))
        checkKey(attributes.id, source.name, `the id of a ${name} in record ${records + Number(!part)}`);
      path.push(name);
      if (part) return part.open(name, attributes);
      isDatex ||= ["d2LogicalModel", "messageContainer", "payload", "measurementSiteRecord"].includes(name);
      hasSituations ||=
        name === "situation" || Object.values(attributes).some((type) => type.endsWith("SituationPublication"));
      if (RECORDS.includes(name) && ++records > DATEX_LIMITS.records)
        throw tooMany(source.name, DATEX_LIMITS.records, "records", "Deliver them in parts");
      if (name === "siteMeasurements") part = new ValuesReader(path, values, delivery.locale.timeZone);
      else if (name === "measurementSiteRecord" || name === "measurementSite")
        part = new SiteReader(path, detached(attributes.id ?? ""), delivery);
      else if (name === "situation")
        part = treeReader(new TreeBuilder(name, attributes), (tree) => publication.add(tree));
      else if (name === "elementReference")
        part = treeReader(new TreeBuilder(name, attributes), (tree) => publication.manage(tree));
    },
    close: (name, text) => {
      if (!part) publication.note(name, text);
      else if (part.depth < path.length) part.close(name, text);
      else {
        part.finish();
        part = undefined;
        delivery.checkSize(source.name);
      }
      path.pop();
    },
  };
  await readXml(source, handler).catch((error: unknown) => {
    throw error instanceof RecordTooLarge ? tooMany(source.name, error.most, error.message, "Split it") : error;
  });
  if (!isDatex) throw new InputError(`${source.name} is XML, but not DATEX II`);
  if (hasSituations) {
    publication.finish();
    delivery.situationFiles.push(source.name);
  }
  return values;
}

export function deliverValues(
  { site: id, time, speeds, flows, seconds }: SiteValues,
  site: Site | undefined,
  delivery: Delivery,
): void {
  if (time === undefined) delivery.drop("no time");
  else if (!site) delivery.drop("the site is unknown: deliver its site table first");
  else if (seconds !== undefined) {
    if (site.lengthMeters) delivery.add(id, time, (3.6 * site.lengthMeters) / seconds);
    else delivery.drop("a travel time for a site that is no stretch");
  } else {
    // Without a record of its lanes, all of a site's speeds count alike.
    const lanes = site.lanes ?? [...speeds.keys()].map((index) => [index, -1]);
    const moving = lanes.flatMap(([speed, flow]) =>
      speeds.has(speed) ? [{ speedKmh: speeds.get(speed) as number, flow: flows.get(flow) }] : [],
    );
    if (moving.length > 0) delivery.add(id, time, speedOfLanes(moving));
    else
      delivery.drop(
        speeds.size > 0 && lanes.length === 0 ? "the site's record has no speed for all vehicles" : NO_SPEED,
      );
  }
}

class ValuesReader {
  readonly depth: number;
  private readonly path: string[];
  private readonly all: SiteValues[];
  private readonly timeZone: string;
  private readonly values: SiteValues = { site: "", speeds: new Map(), flows: new Map() };
  private index: number = 0;
  private value: { name: string; number: number } | undefined;
  private isVoid: boolean = false;

  constructor(path: string[], all: SiteValues[], timeZone: string) {
    this.timeZone = timeZone;
    this.path = path;
    this.depth = path.length;
    this.all = all;
  }

  open(name: string, attributes: Record<string, string>): void {
    if (name === "measurementSiteReference") this.values.site = detached(attributes.id ?? "");
    else if (this.path.length === this.depth + 1)
      [this.index, this.value, this.isVoid] = [Number(attributes.index), undefined, false];
    else if (name === "averageVehicleSpeed" && attributes.numberOfInputValuesUsed === "0" && this.isMeasured())
      this.isVoid = true;
  }

  close(name: string, text: string): void {
    const { values, value, path } = this;
    if (name === "measurementTimeDefault" || (name === "timeValue" && path[this.depth] === "measurementTimeDefault"))
      values.time ??= parseInstant(text.trim(), this.timeZone);
    else if (name === "dataError" && this.isMeasured()) this.isVoid ||= /true|1/.test(text);
    else if (["speed", "vehicleFlowRate", "duration"].includes(name) && this.isMeasured())
      this.value ??= { name, number: Number(text) };
    else if (path.length === this.depth + 1 && value && value.number > 0 && !this.isVoid) {
      if (value.name === "duration") values.seconds ??= value.number;
      else (value.name === "speed" ? values.speeds : values.flows).set(this.index, value.number);
    }
  }

  finish(): void {
    this.all.push(this.values);
  }

  /** Extensions and "normally expected" elements hold reference values under the same names. */
  private isMeasured(): boolean {
    const at = this.path.length - 1;
    const holder = this.path[at] === "averageVehicleSpeed" ? at : at - 1;
    return (
      this.path[holder - 1] === "basicData" &&
      ["averageVehicleSpeed", "vehicleFlow", "travelTime"].includes(this.path[holder])
    );
  }
}

class SiteReader {
  readonly depth: number;
  private readonly path: string[];
  private readonly id: string;
  private readonly delivery: Delivery;
  /** The first text under each name. */
  private readonly texts: Map<string, string> = new Map();
  private readonly indices: { index: number; lane: string; type: string; isByClass: boolean }[] = [];
  /** Latitude, longitude, latitude... of the point for display, and of the course of a stretch. */
  private readonly point: number[] = [];
  private readonly course: number[] = [];
  private meters: number = 0;

  constructor(path: string[], id: string, delivery: Delivery) {
    this.path = path;
    this.depth = path.length;
    this.id = id;
    this.delivery = delivery;
  }

  open(name: string, { index }: Record<string, string>): void {
    if (name === "measurementSpecificCharacteristics" && index)
      checkCount(this.id, "indices", this.indices.push({ index: Number(index), lane: "", type: "", isByClass: false }));
  }

  close(name: string, text: string): void {
    const { path } = this;
    const value = text.trim();
    const current = path[this.depth] === "measurementSpecificCharacteristics" ? this.indices.at(-1) : undefined;
    if (current) {
      if (name === "specificLane" || name === "laneNumber") current.lane ||= value;
      else if (name === "measurementSide") this.note(name, value);
      else if (name === "specificMeasurementValueType") current.type = value;
      else if (name === "lengthCharacteristic" || (name === "vehicleType" && value !== "anyVehicle"))
        current.isByClass = true;
    } else if (name === "latitude" || name === "longitude") {
      // OpenLR's coordinates are those of a reference line, not of the site.
      const isEnd = path.some((outer) => /^linearCoordinates(Start|End|Intermediate)Point$/.test(outer));
      const isPoint =
        path.includes("locationForDisplay") ||
        path.includes("pointByCoordinates") ||
        path.includes("coordinatesForDisplay");
      (isEnd ? this.course : isPoint ? this.point : []).push(Number(value));
    } else if (name === "posList") checkCount(this.id, "points", this.course.push(...numbersOfPoints(value)) / 2);
    else if (name === "lengthAffected") this.meters += Number(value);
    else if (name === "value" && path.includes("measurementSiteName")) this.note("name", value);
    else if (!path.includes("openlrLastLocationReferencePoint")) this.note(name, value);
  }

  private note(name: string, value: string): void {
    if (value && !this.texts.has(name)) this.texts.set(name, detached(value.slice(0, FILE_LIMITS.cellCharacters)));
  }

  finish(): void {
    const { id, texts, indices } = this;
    const isStretch = this.course.length >= 4;
    const line = lineOfDegrees(isStretch ? this.course : this.point.slice(0, 2), this.delivery.locale.crs);
    const forAll = indices.filter(({ isByClass }) => !isByClass);
    const flows = forAll.filter(({ type }) => type === "trafficFlow").sort((a, b) => a.index - b.index);
    // Indices run by lane, so where lanes have no numbers, a speed's flow is the last one before it.
    const flowOf = (speed: number, lane: string): number =>
      flows.findLast((flow) => flow.lane === lane && (lane !== "" || flow.index < speed))?.index ?? -1;
    const bearing = Number(texts.get("openlrBearing") ?? texts.get("bearing") ?? Number.NaN);
    this.delivery.describe({
      id,
      alias: aliasOf(id),
      name: texts.get("name"),
      line,
      heading: Number.isFinite(bearing) ? bearing : undefined,
      side: bearingOfSide(texts.get("measurementSide")),
      road: roadKindOf(texts.get("carriageway")),
      lengthMeters: isStretch ? (this.meters > 0 && this.meters < Infinity ? this.meters : lengthOf(line)) : undefined,
      lanes:
        indices.length > 0
          ? forAll.filter(({ type }) => type === "trafficSpeed").map(({ index, lane }) => [index, flowOf(index, lane)])
          : undefined,
    });
  }
}
