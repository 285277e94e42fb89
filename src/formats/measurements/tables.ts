/** The three kinds of table: Spits' measurements, Dexter's exports, and lists of sites. The header tells which. */

import { type Point, pointMistake } from "../../model/coordinates.js";
import { toPoint } from "../../model/projection.js";
import { ROAD_CLASSES } from "../../roads/road-class.js";
import { speedOfLanes } from "../../traffic/readings.js";
import type { Source } from "../files.js";
import { giveWay } from "../give-way.js";
import { DIRECTION_WORDS } from "../profiles-csv.js";
import { tooMany } from "../refusals.js";
import { CellError } from "../tables/cells.js";
import type { Row } from "../tables/row.js";
import { readTable, type TableSpec } from "../tables/table.js";
import { type Delivery, NO_SPEED } from "./delivery.js";
import { parseMoment, type SlashOrder, slashOrderOf } from "./moments.js";
import { aliasOf, bearingOfSide, roadKindOf } from "./ndw-sites.js";
import { deliverMeasurement } from "./plain.js";

type OwnColumn =
  | "link_id"
  | "direction"
  | "time"
  | "speed_kmh"
  | "count"
  | "site_id"
  | "x"
  | "y"
  | "lon"
  | "lat"
  | "heading"
  | "road_class"
  | "name"
  | "side";
type DexterColumn =
  | "naam_meetlocatie_mst"
  | "start_meetperiode"
  | "eind_meetperiode"
  | "gem_snelheid"
  | "gem_intensiteit"
  | "voertuigcategorie"
  | "data_error_snelheid"
  | "gebruikte_minuten_snelheid"
  | "technical_exclusion"
  | "specifieke_baan";
type Column = OwnColumn | DexterColumn;

const TABLES: TableSpec<Column> = {
  columns: {
    link_id: ["link", "wvk_id", "wegvak"],
    direction: ["richting"],
    time: ["tijd", "tijdstip", "timestamp"],
    speed_kmh: ["speed", "snelheid", "snelheid_kmh"],
    count: ["aantal"],
    site_id: ["site", "id_meetlocatie", "meetlocatie"],
    x: ["rd x"],
    y: ["rd y"],
    lon: ["longitude", "lengtegraad", "start_locatie_longitude"],
    lat: ["latitude", "breedtegraad", "start_locatie_latitude"],
    heading: ["bearing", "koers"],
    road_class: ["wegklasse"],
    name: ["naam", "site_name"],
    side: ["rijrichting", "measurementSide", "zijde"],
    naam_meetlocatie_mst: [],
    start_meetperiode: [],
    eind_meetperiode: [],
    gem_snelheid: [],
    gem_intensiteit: [],
    voertuigcategorie: [],
    data_error_snelheid: [],
    gebruikte_minuten_snelheid: [],
    technical_exclusion: [],
    specifieke_baan: [],
  },
  needs: [
    ...([["link_id"], ["x", "y"], ["lon", "lat"], ["site_id"]] as Column[][]).map((place): Column[] => [
      ...place,
      "time",
      "speed_kmh",
    ]),
    ["start_meetperiode", "gem_snelheid"],
    ["site_id", "lon", "lat"],
    ["site_id", "x", "y"],
  ],
};

const CLASS_WORDS: Record<string, (typeof ROAD_CLASSES)[number]> = Object.fromEntries(
  ROAD_CLASSES.map((name) => [name, name]),
);
const LONGEST_PERIOD_MINUTES: number = 60;
const MOST_PERIODS: number = 5e6;
const MOST_ROWS_PER_PERIOD: number = 10_000;

/** Dexter has a row per lane and class of vehicle. These are those of one site and period. */
interface Period {
  site: string;
  time: number;
  minutes: number;
  lanes: { speedKmh: number; flow?: number; isByClass: boolean }[];
}

export async function readMeasurementTable(source: Source, delivery: Delivery): Promise<void> {
  const periods = new Map<string, Period>();
  const order = await slashOrderOf(source);
  await readTable(source, TABLES, (row) => {
    if (row.has("gem_snelheid")) readDexterRow(row, delivery, periods, order);
    else if (row.has("time") || row.has("speed_kmh")) readMeasurement(row, delivery, order);
    else
      readSite(
        row,
        row.key("site_id") ?? row.missing("site_id"),
        pointOf(row, delivery) ?? row.missing(row.has("x") ? "x" : "lon"),
        delivery,
      );
    delivery.checkSize(source.name);
    if (periods.size > MOST_PERIODS)
      throw tooMany(source.name, MOST_PERIODS, "periods of sites", "Deliver them in parts");
  });
  for (const { site, time, minutes, lanes } of periods.values()) {
    // The row for all vehicles includes those by class.
    const forAll = lanes.filter(({ isByClass }) => !isByClass);
    if (minutes > LONGEST_PERIOD_MINUTES) delivery.drop("a period of more than an hour");
    else if (lanes.length === 0) delivery.drop(NO_SPEED);
    else delivery.add(site, time, speedOfLanes(forAll.length > 0 ? forAll : lanes), { minutes });
    await giveWay();
  }
}

function momentIn(row: Row<Column>, column: Column, timeZone: string, order?: SlashOrder): number | undefined {
  return row.read(column, (text) => parseMoment(text, timeZone, order));
}

/** The period that holds the clock change in October is an hour longer between its local times than on the clock. */
function minutesOf(row: Row<Column>, timeZone: string, order?: SlashOrder): number {
  const lengths = [timeZone, "UTC"].map((zone) => {
    const start = momentIn(row, "start_meetperiode", zone, order) as number;
    return (momentIn(row, "eind_meetperiode", zone, order) ?? start) - start;
  });
  return Math.max(1, Math.round(Math.min(...lengths) / 60));
}

function pointOf(row: Row<Column>, { locale: { crs } }: Delivery): Point | undefined {
  const [x, lon] = [row.numeric("x", -1e7, 1e7), row.numeric("lon", -180, 180)];
  if (x === undefined)
    return lon === undefined
      ? undefined
      : toPoint({ lon, lat: row.numeric("lat", -89, 89) ?? row.missing("lat") }, crs);
  const point = { x, y: row.numeric("y", -1e7, 1e7) ?? row.missing("y") };
  const mistake = pointMistake(point, crs);
  return mistake ? row.fail("x", mistake) : point;
}

function readMeasurement(row: Row<Column>, delivery: Delivery, order?: SlashOrder): void {
  const [linkId, siteId] = [row.key("link_id"), row.key("site_id")];
  const point = linkId === undefined ? pointOf(row, delivery) : undefined;
  if ((linkId ?? siteId ?? point) === undefined)
    row.missing((["link_id", "site_id", "x", "lon"] as const).find((column) => row.has(column)) as Column);
  const directions = row.choice("direction", DIRECTION_WORDS);
  deliverMeasurement(delivery, {
    linkId,
    direction: directions?.length === 1 ? directions[0] : "both",
    siteId,
    point,
    heading: row.numeric("heading", 0, 360),
    roadClass: row.choice("road_class", CLASS_WORDS),
    time: momentIn(row, "time", delivery.locale.timeZone, order) ?? row.missing("time"),
    speedKmh: row.numeric("speed_kmh") ?? null,
    count: row.numeric("count", 0),
  });
}

function readSite(row: Row<Column>, id: string, { x, y }: Point, delivery: Delivery): void {
  const linkId = row.key("link_id");
  delivery.describe({
    id,
    alias: row.key("naam_meetlocatie_mst") ?? aliasOf(id),
    name: row.text("name") ?? row.text("naam_meetlocatie_mst"),
    line: [x, y],
    heading: row.numeric("heading", 0, 360),
    side: bearingOfSide(row.text("side")),
    road: row.choice("road_class", CLASS_WORDS) ?? roadKindOf(row.text("specifieke_baan")),
    link:
      linkId === undefined
        ? undefined
        : { linkId, direction: row.choice("direction", DIRECTION_WORDS)?.[0] ?? "forward" },
  });
}

function readDexterRow(row: Row<Column>, delivery: Delivery, periods: Map<string, Period>, order?: SlashOrder): void {
  const site = row.key("site_id") ?? row.key("naam_meetlocatie_mst");
  const time = momentIn(row, "start_meetperiode", delivery.locale.timeZone, order);
  if (site === undefined || time === undefined) {
    delivery.drop("no site or no time");
    return;
  }
  const point = delivery.sites.has(site) ? undefined : pointOf(row, delivery);
  if (point) readSite(row, site, point, delivery);
  const key = `${site} ${time}`;
  const period = periods.get(key) ?? {
    site,
    time,
    minutes: minutesOf(row, delivery.locale.timeZone, order),
    lanes: [],
  };
  periods.set(key, period);
  const speedKmh = row.numeric("gem_snelheid") ?? 0;
  const isMarked = row.text("technical_exclusion") !== undefined || (row.numeric("data_error_snelheid") ?? 0) > 0;
  if (speedKmh <= 0 || isMarked || row.numeric("gebruikte_minuten_snelheid") === 0) return;
  if (period.lanes.length === MOST_ROWS_PER_PERIOD)
    throw new CellError(
      `is one of more than ${MOST_ROWS_PER_PERIOD} rows for one site and period. Remove those that repeat`,
    );
  period.lanes.push({
    speedKmh,
    flow: row.numeric("gem_intensiteit"),
    isByClass: (row.text("voertuigcategorie") ?? "anyVehicle") !== "anyVehicle",
  });
}
