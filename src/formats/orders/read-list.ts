/** Reads an opened list into a day. It never throws for a row: each fault becomes a remark, for whoever shows the list. */
import { type Address, addressText, isBareTown } from "../../model/address.js";
import { positionOf } from "../../model/checking/stop-location.js";
import { contains, grown, type Point } from "../../model/coordinates.js";
import { InputError } from "../../model/errors.js";
import { joinWordings, type Wording, wording } from "../../model/language.js";
import { LIMITS } from "../../model/limits.js";
import { DUTCH, RD } from "../../model/locale.js";
import type { ListedStop, ListReading, ListRow, OrderList, Remark } from "../../model/order-list.js";
import type { Depot, Location } from "../../model/problem.js";
import { toPoint } from "../../model/projection.js";
import { today } from "../../model/time.js";
import type { RoadSnapshot } from "../../roads/network.js";
import { giveWay, mapGivingWay } from "../give-way.js";
import { tooMany } from "../refusals.js";
import { RequestGrouper, repeatedId, type SourcedStop } from "./order-groups.js";
import { type OrderRow, OrderRowReader } from "./order-rows.js";
import { hasPlace, isInNetherlands, type MapTest, placeColumns } from "./places.js";
import { SheetReader } from "./sheet-reader.js";
import { noteUnread } from "./unread.js";
import { readFleet } from "./vehicle-rows.js";

export type ListMap = Pick<RoadSnapshot, "locale" | "extent" | "findAddresses">;

export interface ReadOptions {
  /** The day to plan. By default it is the list's only date, or else its first from today on. */
  date?: string;
  /** The network, which is asked for only if the list has addresses, or coordinates outside the Netherlands. */
  map?(): Promise<ListMap | undefined>;
  /** Asks for the network in any case, so that each stop's point is on its map. */
  placesEveryStop?: boolean;
}

/** A stop this far beside the network is still on its map. */
const MAP_MARGIN_METERS: number = 50_000;

const ONLY_A_TOWN: Wording = wording(
  "has only a town, and is put at its centre",
  "heeft alleen een plaats, en staat op het midden daarvan",
);

export async function readOrderList(list: OrderList, options: ReadOptions = {}): Promise<ListReading<Wording>> {
  let reader = await new ListReader(list).read(options.date, isInNetherlands);
  const map = reader.needsMap || options.placesEveryStop ? await options.map?.() : undefined;
  if (map && map.locale.crs !== RD) {
    const area = grown(map.extent, MAP_MARGIN_METERS);
    reader = await new ListReader(list).read(options.date, (location) => {
      const { x, y } = pointOf(location, map.locale.crs);
      return contains(area, x, y);
    });
  }
  return reader.reading(map);
}

function pointOf(location: Location, crs: string): Point {
  return "lon" in location ? toPoint(location, crs) : (location as Point);
}

class ListReader {
  private readonly name: string;
  private readonly remarks: Remark<Wording>[] = [];
  private readonly sheets: SheetReader[];
  private readonly day: ListReading["day"] = { depots: [], orders: [] };
  private readonly stops: (SourcedStop & { sheet: SheetReader })[] = [];
  private readonly dates: Set<string> = new Set();
  private hasStrays: boolean = false;

  constructor({ name, sheets, otherSheets }: OrderList) {
    this.name = name;
    this.sheets = sheets.map((_, index) => new SheetReader(sheets, index, this.remarks));
    if (otherSheets.length > 0) {
      const [read, others] = [sheets[0].name, otherSheets.join(", ")];
      const message = wording(
        `the orders are those of the sheet ${read}, and not of ${others}`,
        `de orders zijn die van het blad ${read}, en niet van ${others}`,
      );
      this.remarks.push({ level: "warning", path: joinWordings([]), message });
    }
  }

  async read(date: string | undefined, isOnMap: MapTest): Promise<this> {
    for (const sheet of this.sheets) {
      if (sheet.sheet.content !== "vehicles" && !hasPlace(sheet.sheet)) {
        const headers = sheet.sheet.columns
          .map(({ header }) => header)
          .join(", ")
          .slice(0, 300);
        sheet.remark(
          "fault",
          wording(
            `needs a header with the columns x, y; or lon, lat; or those of an address. It has: ${headers}`,
            `mist kolommen met een adres of coördinaten. Er staat: ${headers}`,
          ),
        );
        continue;
      }
      await noteUnread(sheet);
      if (sheet.sheet.content !== "vehicles") await this.readStops(sheet, date, isOnMap);
    }
    return this;
  }

  private checkOrderCount(count: number): void {
    if (count > LIMITS.orders)
      throw new InputError(
        `${this.name} has more than ${LIMITS.orders} orders, the most that Spits plans at once. Split the day`,
      );
  }

  get needsMap(): boolean {
    return (
      this.hasStrays ||
      this.stops.some(({ location }) => !positionOf(location) && addressText(location as Address) !== "")
    );
  }

  async reading(map: ListMap | undefined): Promise<ListReading<Wording>> {
    const vehicles = this.sheets.find(({ sheet }) => sheet.content === "vehicles");
    const fleet = vehicles && (await readFleet(vehicles, this.day.depots, this.name));
    const stops = await this.placedStops(map);
    for (const sheet of this.sheets) sheet.finish();
    const remarks = this.remarks.toSorted((a, b) => (a.sheet ?? 0) - (b.sheet ?? 0) || (a.row ?? 0) - (b.row ?? 0));
    return {
      day: this.day,
      fleet: fleet?.vehicles.length ? fleet : undefined,
      dates: [...this.dates].sort(),
      stops,
      remarks,
    };
  }

  private async readStops(sheet: SheetReader, date: string | undefined, isOnMap: MapTest): Promise<void> {
    const reader = new OrderRowReader(sheet, isOnMap, date);
    const dated = await mapGivingWay(sheet.rows, (row) =>
      sheet.attempt(row, () => (reader.isStop(row) ? { row, dates: reader.datesOf(row) } : undefined)),
    );
    const rows: OrderRow[] = [];
    // Two rows may turn out to be one shipment, so each counts for at least half an order.
    let fewestOrders = 0;
    for (const listed of this.rowsOfDay(sheet, dated, date)) {
      const row = sheet.attempt(listed, () => reader.read(listed, this.day.date ?? date));
      if (row?.kind === "depot") this.addDepot(sheet, row);
      else if (row) {
        rows.push(row);
        fewestOrders += row.kind === "pickup" || row.kind === "delivery" ? 0.5 : 1;
        this.checkOrderCount(fewestOrders);
      }
      await giveWay();
    }
    this.hasStrays ||= reader.places.hasStrays;
    if (sheet.sheet.content !== "orders") return;
    const { orders, shipments, locks, stops } = await new RequestGrouper(sheet).group(rows);
    this.checkOrderCount(orders.length + shipments.length);
    const { units } = reader.loads;
    Object.assign(
      this.day,
      { orders },
      shipments.length > 0 && { shipments },
      locks.length > 0 && { locks },
      units.some(Boolean) && { units },
    );
    for (const stop of stops) this.stops.push({ ...stop, sheet });
  }

  /** Settles the date, if the rows have any. A row without a date is of every day. */
  private rowsOfDay(
    sheet: SheetReader,
    rows: { row: ListRow; dates?: [string, string] }[],
    wanted: string | undefined,
  ): ListRow[] {
    for (const { dates } of rows) if (dates) this.dates.add(dates[0]);
    const all = [...this.dates].sort();
    if (rows.every(({ dates }) => !dates)) return rows.map(({ row }) => row);
    const date = wanted ?? all.find((each) => each >= today(DUTCH.timeZone)) ?? all[all.length - 1];
    const isOfDay = ({ dates: [first, last] = [date, date] }: (typeof rows)[number]): boolean =>
      first <= date && date <= last;
    const column = [...sheet.columnsFor("date"), ...sheet.columnsFor("window", "window_start", "window_end")][0];
    this.day.date = date;
    if (!rows.some((own) => own.dates && isOfDay(own))) {
      const listed = all.slice(0, 7).join(", ");
      sheet.remark(
        "fault",
        wording(
          `no order is for ${date}. Plan one of ${listed} or, if these are no dates of delivery, ignore the column`,
          `geen order is voor ${date}. Plan een van ${listed}, of negeer de kolom als dit geen leverdata zijn`,
        ),
        undefined,
        column,
      );
    } else
      for (const { row } of rows.filter((own) => !isOfDay(own)))
        sheet.warnOnce(
          wording(
            `is for another day than ${date}, and is left out`,
            `is voor een andere dag dan ${date}, en is weggelaten`,
          ),
          row.number,
          column,
        );
    return rows.filter(isOfDay).map(({ row }) => row);
  }

  /** Its service time is its loading time. */
  private addDepot(sheet: SheetReader, { row, id: given, visit }: OrderRow): void {
    const id = given ?? (sheet.sheet.content === "depots" ? visit.name : undefined) ?? `row-${row}`;
    const { name, location, windows, serviceSeconds: loadSeconds } = visit;
    const depot: Depot = {
      id,
      name,
      location,
      window: windows && [windows[0][0], windows[windows.length - 1][1]],
      loadSeconds,
    };
    const earlier = this.stops.find((stop) => stop.kind === "depot" && stop.id === id);
    // A list may repeat the depot above each of its parts, or on a sheet of its own.
    if (earlier && JSON.stringify(earlier.location) !== JSON.stringify(location))
      sheet.remark("fault", repeatedId(id, earlier.row), row, sheet.columnFor("id"));
    if (earlier) return;
    if (this.day.depots.push(depot) > LIMITS.depots) throw tooMany(this.name, LIMITS.depots, "depots", "List fewer");
    this.stops.push({ row, kind: "depot", id, name, location, sheet });
  }

  private async placedStops(map: ListMap | undefined): Promise<ListedStop[]> {
    const texts = this.stops.map(({ location }) => (positionOf(location) ? "" : addressText(location as Address)));
    const findings = map && texts.some(Boolean) ? await map.findAddresses(texts) : [];
    return this.stops.map(({ sheet, location, ...stop }, at): ListedStop => {
      const [position, finding] = [positionOf(location), findings[at]];
      const listed = { ...stop, sheet: sheet.index };
      if (position) {
        const point = pointOf(position, map?.locale.crs ?? RD);
        return Number.isFinite(point.x + point.y) ? { ...listed, point: { x: point.x, y: point.y } } : listed;
      }
      if (!finding || texts[at] === "") return { ...listed, address: texts[at] };
      const column =
        (stop.kind === "pickup" ? placeColumns(sheet, "pickup_")[0] : undefined) ?? placeColumns(sheet, "")[0];
      if ("fault" in finding) {
        sheet.remark("warning", finding.fault, stop.row, column);
        return { ...listed, address: texts[at], candidates: finding.candidates };
      }
      if (isBareTown(texts[at], finding.found) && finding.warning)
        sheet.warnOnce(ONLY_A_TOWN, stop.row, column, "doubt");
      else if (finding.warning) sheet.remark("doubt", finding.warning, stop.row, column);
      const { x, y, match } = finding.found;
      return { ...listed, address: texts[at], match, point: { x, y } };
    });
  }
}
