/** Reads each row of a sheet of orders or depots by itself. `order-groups.ts` then joins the rows that belong together. */
import { wording } from "../../model/language.js";
import { cellText, type ListRow } from "../../model/order-list.js";
import type { Amount, Order, Visit } from "../../model/problem.js";
import { isBlank } from "../tables/cells.js";
import { tooManyCells } from "../tables/table.js";
import { KINDS, type RowKind } from "./kinds.js";
import { LoadReader } from "./loads.js";
import { NumberReader } from "./numbers.js";
import { type MapTest, PlaceReader, placeColumns, type Side } from "./places.js";
import { type SheetReader, YES_OR_NO } from "./sheet-reader.js";
import { TimeReader, type WindowMeanings } from "./times.js";

export interface OrderRow {
  row: number;
  /** As the row says it. */
  kind: RowKind | undefined;
  id: string | undefined;
  visit: Visit;
  /** Set if the row is a whole shipment. */
  pickupVisit?: Visit;
  delivery?: Amount;
  pickup?: Amount;
  terms: Pick<Order, "release" | "skipCost" | "maySplit" | "skills" | "priority">;
  lock?: { vehicle: string; sequence?: number };
}

const CANCELLED: RegExp = /geannuleerd|annul|vervallen|cancel|verwijderd|deleted/i;
export const TOTAL: RegExp = /^(eind|sub|grand )?totaa?l:?$/i;
const PRIORITIES: Record<string, number> = Object.fromEntries([
  ...["laag", "low"].map((word) => [word, -1]),
  ...["normaal", "normal", "standaard", "gemiddeld", "medium", "nee", "no"].map((word) => [word, 0]),
  ...["hoog", "high", "ja", "yes", "x"].map((word) => [word, 1]),
  ...["spoed", "urgent"].map((word) => [word, 2]),
]);

function windowMeanings(side: Side): WindowMeanings {
  return [`${side}window`, `${side}window_start`, `${side}window_end`];
}

export class OrderRowReader {
  readonly places: PlaceReader;
  readonly loads: LoadReader;
  private readonly sheet: SheetReader;
  private readonly numbers: NumberReader;
  private readonly times: TimeReader;

  constructor(sheet: SheetReader, isOnMap: MapTest, wantedDate: string | undefined) {
    this.sheet = sheet;
    this.places = new PlaceReader(sheet, isOnMap);
    this.numbers = new NumberReader(sheet);
    this.loads = new LoadReader(sheet, this.numbers, ["delivery", "pickup"]);
    this.times = new TimeReader(sheet, wantedDate);
  }

  /** Whether the row is a stop at all. If not, a warning says why. */
  isStop(row: ListRow): boolean {
    const { sheet } = this;
    const { columns } = sheet.sheet;
    if (!isBlank(row.cells.slice(columns.length))) throw tooManyCells(row.cells.length, columns.length);
    if (columns.every(({ header, meaning }, at) => meaning === "ignore" || cellText(row.cells[at]) === header))
      return false;
    const isNowhere = placeColumns(sheet, "").every((column) => cellText(row.cells[column]) === "");
    const [id, kind, name] = [sheet.text(row, "id"), sheet.text(row, "kind"), sheet.text(row, "name")];
    // A customer may be called Total too, but has a place.
    const why =
      TOTAL.test(id ?? kind ?? (isNowhere ? name : undefined) ?? "") ||
      (isNowhere && (id ?? kind ?? name) === undefined)
        ? wording(
            "is no order, but a total or a note, and is left out",
            "is geen order maar een totaal of een notitie, en is weggelaten",
          )
        : CANCELLED.test(sheet.text(row, "status") ?? "") &&
          wording("is cancelled, and is left out", "is geannuleerd, en is weggelaten");
    if (why) sheet.warnOnce(why, row.number);
    return !why;
  }

  /** The first and the last date on which the row may be served, if it has any. */
  datesOf(row: ListRow): [first: string, last: string] | undefined {
    if (this.kindOf(row) === "depot") return undefined;
    const date = this.times.date(row);
    if (date !== undefined) return [date, date];
    const dates = this.times
      .writtenWindows(row, windowMeanings(""))
      .flatMap(({ start, end }) => [start?.date, start?.seconds && end?.seconds === 0 ? undefined : end?.date])
      .filter((each) => each !== undefined)
      .sort();
    return dates.length > 0 ? [dates[0], dates[dates.length - 1]] : undefined;
  }

  read(row: ListRow, day: string | undefined): OrderRow {
    const { sheet, numbers, loads } = this;
    const kind = this.kindOf(row);
    const visit = this.visitOf(row, "", day) ?? this.withoutPlace(row, kind, day);
    numbers.thousandsMark = this.places.thousandsMark;
    const own = { row: row.number, kind, id: sheet.text(row, "id"), visit };
    if (kind === "depot") return { ...own, terms: {} };
    const [vehicle, sequence] = [sheet.text(row, "locked_vehicle"), numbers.plain(row, "locked_sequence", -Infinity)];
    if (vehicle === undefined && sequence !== undefined)
      sheet.fail(
        sheet.columnFor("locked_sequence"),
        wording(
          "is the place in one vehicle's route. Name that vehicle in locked_vehicle, or empty this cell",
          "is de plek in de route van één wagen. Noem die wagen onder Vast voertuig, of maak deze cel leeg",
        ),
      );
    return {
      ...own,
      pickupVisit: this.visitOf(row, "pickup_", day),
      delivery: loads.amountOf(row, "delivery"),
      pickup: loads.amountOf(row, "pickup"),
      terms: {
        release: this.times.time(row, "release", day),
        skipCost: numbers.plain(row, "skip_cost"),
        maySplit: sheet.choice(row, "may_split", YES_OR_NO),
        skills: skillsIn(sheet, row),
        priority: this.priorityOf(row),
      },
      lock: vehicle === undefined ? undefined : { vehicle, sequence },
    };
  }

  private kindOf(row: ListRow): RowKind | undefined {
    return this.sheet.sheet.content === "depots" ? "depot" : this.sheet.choice(row, "kind", KINDS);
  }

  /** The store knows a retried upload by a digest of the problem, so keys that were released keep their order. */
  private visitOf(
    row: ListRow,
    side: Side,
    day: string | undefined,
    location: Visit["location"] | undefined = this.places.locationOf(row, side),
  ): Visit | undefined {
    const { sheet, numbers } = this;
    const notes = [...sheet.texts(row, "notes"), ...sheet.texts(row, "phone").map((number) => `tel. ${number}`)];
    return (
      location && {
        name: sheet.text(row, `${side}name`),
        location,
        notes: notes.join("; ") || undefined,
        setupSeconds: numbers.duration(row, "setup_minutes"),
        serviceSeconds: numbers.duration(row, "service_minutes") ?? 0,
        windows: this.times.windows(row, windowMeanings(side), day),
      }
    );
  }

  /** An order without a place stays in the day, so that the plan lists it as unassigned. */
  private withoutPlace(row: ListRow, kind: RowKind | undefined, day: string | undefined): Visit {
    const { sheet } = this;
    const candidates = placeColumns(sheet, "");
    const column = candidates.find((each) => cellText(row.cells[each]) === "") ?? candidates[0];
    if (kind === "depot")
      sheet.fail(
        column,
        wording("is empty. Fill it in, or remove the row", "is leeg. Vul het in, of verwijder de rij"),
      );
    sheet.remark(
      "warning",
      wording(
        "is empty, so this order has no place and cannot be planned. Fill it in",
        "is leeg, dus deze order heeft geen plek en kan niet worden gepland. Vul het in",
      ),
      row.number,
      column,
    );
    return this.visitOf(row, "", day, { address: "" }) as Visit;
  }

  private priorityOf(row: ListRow): number | undefined {
    const { sheet } = this;
    if (!/\d/.test(sheet.text(row, "priority") ?? "")) return sheet.choice(row, "priority", PRIORITIES);
    sheet.warnOnce(
      wording("a higher number is read as more important", "een hoger getal is gelezen als belangrijker"),
      row.number,
      sheet.columnFor("priority"),
    );
    return this.numbers.plain(row, "priority", -Infinity);
  }
}

/** A cell lists skills. Or a column is one skill, which its header names, and its cells say yes or no. */
export function skillsIn(sheet: SheetReader, row: ListRow): string[] | undefined {
  const skills = sheet.columnsFor("skills").flatMap(
    (column) =>
      sheet.read(row, column, (text) => {
        const word = text.toLowerCase();
        if (!Object.hasOwn(YES_OR_NO, word)) return word.split(/\s*[,;/+|]\s*/).filter(Boolean);
        return YES_OR_NO[word] ? [sheet.headerOf(column).toLowerCase()] : [];
      }) ?? [],
  );
  return skills.length > 0 ? skills : undefined;
}
