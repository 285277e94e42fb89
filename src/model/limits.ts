import { DAY, HOUR } from "./time.js";

interface Limits {
  /** Shipments count too, and so does each part of an order that is split. */
  orders: number;
  depots: number;
  vehicleTypes: number;
  /** Of all vehicles together. */
  vehicleNames: number;
  skills: number;
  dimensions: number;
  windowsPerOrder: number;
  breaksPerVehicle: number;
  addressCharacters: number;
  /** Of a sheet of orders, which may hold many days. */
  listRows: number;
  listColumns: number;
  days: number;
  zonesPerDay: number;
  threads: number;
  timeLimitSeconds: number;
  /** The latest time that a problem on the road network may name. */
  roadHorizonSeconds: number;
  /** The furthest that a stop may lie from a road where a truck can stop. */
  snapMeters: number;
  /** For all travel tables of one problem together. */
  tableBytes: number;
}

const DAYS: number = 31;

/** Input past these is refused before any work is done. docs/problems.md states them. */
export const LIMITS: Readonly<Limits> = {
  orders: 20_000,
  depots: 2000,
  vehicleTypes: 2000,
  vehicleNames: 20_000,
  skills: 20_000,
  dimensions: 64,
  windowsPerOrder: 200,
  breaksPerVehicle: 100,
  addressCharacters: 500,
  listRows: 50_000,
  listColumns: 500,
  days: DAYS,
  zonesPerDay: 96,
  threads: 64,
  timeLimitSeconds: HOUR,
  // The clock may be put back on one of those days.
  roadHorizonSeconds: DAYS * DAY + HOUR,
  snapMeters: 2000,
  tableBytes: 4e9,
};

interface FileLimits {
  /** Of an id or a name that the store indexes. An index takes 8 KB, and a character up to three bytes. */
  keyCharacters: number;
  /** OpenStreetMap itself allows 255. */
  tagCharacters: number;
  /** Of a cell that is no geometry. It is Excel's own limit, as the next two are. */
  cellCharacters: number;
  columns: number;
  sheetRows: number;
  sheets: number;
  /** Of a row of CSV, and of a feature in GeoJSON or a shapefile. */
  recordBytes: number;
  /** Of an order list or a fleet, with all of its sheets. */
  listCells: number;
  /** Of any other workbook. */
  workbookCells: number;
  linePoints: number;
  /** Levels of XML, GeoJSON or geometries within each other. */
  nesting: number;
  zipEntries: number;
}

/** A file is refused as soon as it passes one of these. docs/file-limits.md states them. */
export const FILE_LIMITS: Readonly<FileLimits> = {
  keyCharacters: 2000,
  tagCharacters: 2000,
  cellCharacters: 32_767,
  columns: 16_384,
  sheetRows: 2 ** 20,
  sheets: 500,
  recordBytes: 2 ** 24,
  listCells: 3e6,
  workbookCells: 20e6,
  linePoints: 100_000,
  nesting: 100,
  zipEntries: 10_000,
};
