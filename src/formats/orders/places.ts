/** Where a row is: its coordinates, its address, or both. */
import { type Address, addressText } from "../../model/address.js";
import type { Meaning } from "../../model/column-meanings.js";
import { isInRdArea, isNearNetherlands } from "../../model/coordinates.js";
import { wording } from "../../model/language.js";
import { LIMITS } from "../../model/limits.js";
import { cellText, type ListRow, type ListSheet } from "../../model/order-list.js";
import type { Location, StopLocation } from "../../model/problem.js";
import { CellError, parseNumber, withoutZeroDecimals } from "../tables/cells.js";
import type { SheetReader } from "./sheet-reader.js";

/** The columns of a row's own stop, or those of the pickup of a shipment in one row. */
export type Side = "" | "pickup_";

/** Whether a place lies on the network's map. */
export type MapTest = (location: Location) => boolean;

const NUMBER: string = String.raw`(-?\d+(?:[.,]\d+)?)°?\s*[NEO]?`;
const PAIR: RegExp = new RegExp(
  String.raw`^(?:POINT\s*)?\(?\s*${NUMBER}(?:\s*[;/]\s*|\s*,\s+|\s+|,)${NUMBER}\s*\)?$`,
  "i",
);
const GROUPED: RegExp = /^\d{1,3}([.,])\d{3}$/;

export function hasPlace({ columns }: Pick<ListSheet, "columns">): boolean {
  const has = (meaning: Meaning): boolean => columns.some((column) => column.meaning === meaning);
  return (
    (has("x") && has("y")) ||
    (has("lon") && has("lat")) ||
    (["coordinates", "address", "street", "postcode", "town"] as const).some(has)
  );
}

/** Those that say where a row is, the address first. */
export function placeColumns(sheet: SheetReader, side: Side): number[] {
  const groups = [
    ["address", "street", "postcode", "town"],
    ["coordinates", "lat", "lon", "x", "y"],
  ];
  return groups.flatMap((meanings) => sheet.columnsFor(...meanings.map((meaning) => (side + meaning) as Meaning)));
}

export function isInNetherlands(location: Location): boolean {
  return "x" in location ? isInRdArea(location.x, location.y) : "lon" in location && isNearNetherlands(location);
}

/** One way to read two numbers. */
interface Reading {
  location: Location;
  isSwapped?: boolean;
  thousandsMark?: string;
}

export class PlaceReader {
  /** Set once coordinates have made sense only with this mark between their thousands. */
  thousandsMark: string | undefined;
  /** Whether some coordinates lie on the map in no reading, as they do when the map is another. */
  hasStrays: boolean = false;
  private readonly sheet: SheetReader;
  private readonly isOnMap: MapTest;

  constructor(sheet: SheetReader, isOnMap: MapTest) {
    this.sheet = sheet;
    this.isOnMap = isOnMap;
  }

  /** Undefined if the row does not say where it is. */
  locationOf(row: ListRow, side: Side): StopLocation | undefined {
    const [position, address] = [this.positionOf(row, side), this.addressOf(row, side)];
    return (position || address) && { ...position, ...address };
  }

  private addressOf(row: ListRow, side: Side): Address | undefined {
    const text = (meaning: string): string | undefined => this.sheet.text(row, (side + meaning) as Meaning);
    const houseNumber = [
      withoutZeroDecimals(text("house_number")),
      ...(side === "" ? this.sheet.texts(row, "addition") : []),
    ]
      .filter(Boolean)
      .join("-");
    const parts = {
      address: text("address"),
      street: text("street"),
      houseNumber,
      postcode: text("postcode"),
      town: text("town"),
    };
    const address = Object.fromEntries(Object.entries(parts).filter(([, part]) => part));
    if (addressText(address).length > LIMITS.addressCharacters)
      this.sheet.fail(
        placeColumns(this.sheet, side)[0],
        wording(
          "is too long for an address. Move the rest to the notes",
          "is te lang voor een adres. Zet de rest bij de opmerkingen",
        ),
      );
    return Object.keys(address).length > 0 ? address : undefined;
  }

  private positionOf(row: ListRow, side: Side): Location | undefined {
    const { sheet } = this;
    for (const axes of [
      ["x", "y"],
      ["lon", "lat"],
    ]) {
      const columns = axes.map((axis) => sheet.columnFor((side + axis) as Meaning));
      const [first, second] = columns.map((column) => sheet.read(row, column, decimalIn));
      if (first === undefined || second === undefined || (first === 0 && second === 0 && axes[0] === "lon")) continue;
      const marks = columns.map((column) => GROUPED.exec(cellText(row.cells[column]))?.[1]);
      return this.choose(axes[0] === "x" ? inMeters(first, second, marks) : inDegrees(first, second), row, columns[0]);
    }
    const column = side === "" ? sheet.columnFor("coordinates") : -1;
    return sheet.read(row, column, (text) => {
      const [first, second] = PAIR.exec(text)?.slice(1).map(decimalIn) ?? [];
      if (first === undefined)
        throw new CellError(
          wording(
            `"${text}" is not two coordinates. Write them as 52.011, 4.707`,
            `"${text}" is geen paar coördinaten. Schrijf het als 52.011, 4.707`,
          ),
        );
      if (Math.abs(first) > 180) return this.choose(inMeters(first, second, []), row, column);
      // Maps copy the latitude first. Either order is usual, so neither deserves a warning.
      const readings =
        /^POINT/i.test(text) || /^\W*lo?n/i.test(sheet.headerOf(column))
          ? inDegrees(first, second)
          : inDegrees(second, first);
      return this.choose(
        readings.map(({ location }) => ({ location })),
        row,
        column,
      );
    });
  }

  /** The first that lies on the map or, if none does, the first of all. */
  private choose(readings: Reading[], row: ListRow, column: number): Location {
    const onMap = readings.find(({ location }) => this.isOnMap(location));
    const { location, isSwapped, thousandsMark } = onMap ?? readings[0];
    this.hasStrays ||= !onMap;
    this.thousandsMark ??= thousandsMark;
    if (isSwapped)
      this.sheet.warnOnce(
        wording(
          "the two coordinates lie on the map only when swapped, and are read so",
          "de twee coördinaten liggen alleen verwisseld op de kaart, en zijn zo gelezen",
        ),
        row.number,
        column,
      );
    if (!isInRange(location))
      this.sheet.fail(
        column,
        wording(
          `${Object.values(location).join(", ")} is no place on earth. Check the decimal marks`,
          `${Object.values(location).join(", ")} is geen plek op aarde. Controleer de decimale tekens`,
        ),
      );
    return location;
  }
}

/** A single point or comma is the decimal mark. */
function decimalIn(text: string): number {
  return parseNumber(text.replace(/^(-?\d+),(\d+)$/, "$1.$2"), ".");
}

function isInRange(location: Location): boolean {
  if ("lon" in location) return Math.abs(location.lon) <= 180 && Math.abs(location.lat) <= 90;
  return Object.values(location).every((meters) => Math.abs(Number(meters)) <= 1e7);
}

function inDegrees(lon: number, lat: number): Reading[] {
  return [{ location: { lon, lat } }, { location: { lon: lat, lat: lon }, isSwapped: true }];
}

/** `marks` has the mark of each number that may have thousands behind it, such as `92.260`. */
function inMeters(x: number, y: number, marks: (string | undefined)[]): Reading[] {
  const [wholeX, wholeY] = [x, y].map((value, at) => (marks[at] ? Math.round(1000 * value) : value));
  const thousandsMark = marks.find(Boolean);
  return [
    { location: { x, y } },
    { location: { x: wholeX, y: wholeY }, thousandsMark },
    { location: { x: y, y: x }, isSwapped: true },
    { location: { x: wholeY, y: wholeX }, isSwapped: true, thousandsMark },
    ...inDegrees(x, y).filter(({ location }) => isInRange(location)),
  ];
}
