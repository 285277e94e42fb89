/** What the rows of a sheet say together: which are orders, which two are a shipment, and which ride on one vehicle. */
import type { Meaning } from "../../model/column-meanings.js";
import { type Wording, wording } from "../../model/language.js";
import type { ListedStop } from "../../model/order-list.js";
import type { Amount, Lock, Order, Shipment, StopLocation, Visit } from "../../model/problem.js";
import { groupBy } from "../../util/arrays.js";
import { giveWay } from "../give-way.js";
import { isNothing } from "./loads.js";
import type { OrderRow } from "./order-rows.js";
import type { SheetReader } from "./sheet-reader.js";

/** A stop of the day, with the row that it came from. */
export type SourcedStop = Pick<ListedStop, "row" | "kind" | "id" | "name"> & { location: StopLocation };

interface Assignment {
  id: string;
  vehicle: string;
  sequence?: number;
}

export class RequestGrouper {
  readonly orders: Order[] = [];
  readonly shipments: Shipment[] = [];
  readonly stops: SourcedStop[] = [];
  private readonly sheet: SheetReader;
  private readonly assignments: Assignment[] = [];
  private readonly rowOfId: Map<string, number> = new Map();

  constructor(sheet: SheetReader) {
    this.sheet = sheet;
  }

  /** `rows` has no depots. */
  async group(rows: OrderRow[]): Promise<this> {
    const isHalf = ({ kind, pickupVisit }: OrderRow): boolean =>
      (kind === "pickup" || kind === "delivery") && !pickupVisit;
    const halves = groupBy(rows.filter(isHalf), ({ id, row }) => id ?? row);
    // A list that calls some rows orders means a shipment by the other two words. Any other just says which way goods go.
    const namesOrders = rows.some(({ kind }) => kind === "order");
    for (const row of rows) {
      const own = isHalf(row) ? (halves.get(row.id ?? row.row) as OrderRow[]) : [];
      const [pickup, delivery] = (["pickup", "delivery"] as const).map((kind) =>
        own.length === 2 ? own.find((each) => each.kind === kind) : undefined,
      );
      if (pickup && delivery && !isSamePlace(pickup, delivery)) {
        if (row === own[0]) this.addShipment(pickup, delivery);
      } else if (row.pickupVisit) this.addShipment({ ...row, visit: row.pickupVisit }, row);
      else if (own.length === 1 && namesOrders) this.refuseHalf(row);
      else this.addOrder(row);
      await giveWay();
    }
    return this;
  }

  /** For each vehicle, a lock that keeps the rows with a sequence in that order, and one for the others. */
  get locks(): Lock[] {
    return [...groupBy(this.assignments, ({ vehicle }) => vehicle)].flatMap(([vehicle, own]): Lock[] => {
      const sequence = own
        .filter((row) => row.sequence !== undefined)
        .sort((a, b) => Number(a.sequence) - Number(b.sequence))
        .map(({ id }) => id);
      const inSequence = new Set(sequence);
      const others = [...new Set(own.map(({ id }) => id))].filter((id) => !inSequence.has(id));
      const locks: Lock[] = [
        { vehicle, ids: sequence, keep: "sequence" },
        { vehicle, ids: others },
      ];
      return locks.filter(({ ids }) => ids.length > 0);
    });
  }

  /** The store knows a retried upload by a digest of the problem, so keys that were released keep their order. */
  private addOrder(row: OrderRow): void {
    const { serviceSeconds, windows, ...visit } = row.visit;
    // Many lists have one column of loads, and say by the row's kind that it is fetched.
    const isFetched = row.kind === "pickup" && isNothing(row.pickup);
    const [delivery, pickup] = isFetched ? [undefined, row.delivery] : [row.delivery, row.pickup];
    const id = this.uniqueId(row);
    this.orders.push({ id, ...visit, delivery, pickup, serviceSeconds, windows, ...row.terms });
    this.addStop(row, "order", id);
  }

  /** Its amount and its terms may stand in either row, and the amount in either column. */
  private addShipment(pickup: OrderRow, delivery: OrderRow): void {
    const faults = this.faultsIn(pickup, delivery);
    for (const [row, meaning, message] of faults.slice(0, 1))
      this.sheet.remark("fault", message, row, meaning && this.sheet.columnFor(meaning));
    if (faults.length > 0) return;
    const id = this.uniqueId(pickup);
    const [first, second] = [pickup.terms, delivery.terms];
    const skills = [...new Set([...(first.skills ?? []), ...(second.skills ?? [])])];
    this.shipments.push({
      id,
      amount: amountOf(pickup) ?? amountOf(delivery),
      skipCost: first.skipCost ?? second.skipCost,
      skills: skills.length > 0 ? skills : undefined,
      priority: first.priority ?? second.priority,
      pickup: pickup.visit,
      delivery: delivery.visit,
    });
    this.addStop(pickup, "pickup", id);
    this.addStop(delivery, "delivery", id);
  }

  private faultsIn(pickup: OrderRow, delivery: OrderRow): [row: number, column: Meaning | undefined, Wording][] {
    const faults: ReturnType<RequestGrouper["faultsIn"]> = [];
    const earlier = this.rowOfId.get(pickup.id ?? "");
    if (earlier !== undefined && pickup.row !== delivery.row)
      faults.push([Math.max(pickup.row, delivery.row), "id", repeatedId(pickup.id, earlier)]);
    for (const { row, terms, ...loads } of [pickup, delivery]) {
      if (terms.release !== undefined)
        faults.push([
          row,
          "release",
          wording(
            "is for goods from the depot. For a shipment, give its pickup a window",
            "geldt voor goederen uit het depot. Geef bij een zending het laden een tijdvenster",
          ),
        ]);
      if (terms.maySplit)
        faults.push([
          row,
          "may_split",
          wording(
            "a shipment is never split. Make several shipments of it",
            "een zending wordt nooit gesplitst. Maak er meerdere zendingen van",
          ),
        ]);
      if (!isNothing(loads.delivery) && !isNothing(loads.pickup) && String(loads.delivery) !== String(loads.pickup))
        faults.push([
          row,
          "pickup",
          wording(
            `a shipment has one amount, and this row has ${loads.delivery} and ${loads.pickup}`,
            `een zending heeft één hoeveelheid, en deze rij heeft ${loads.delivery} en ${loads.pickup}`,
          ),
        ]);
    }
    const pairs = [
      ["amount", "hoeveelheid", amountOf(pickup), amountOf(delivery)],
      ["skip_cost", "uitbesteedprijs", pickup.terms.skipCost, delivery.terms.skipCost],
    ] as const;
    for (const [en, nl, first, second] of pairs)
      if (first !== undefined && second !== undefined && String(first) !== String(second))
        faults.push([
          delivery.row,
          undefined,
          wording(
            `the ${en} is ${second}, and ${first} in row ${pickup.row}. Keep one`,
            `de ${nl} is ${second}, en ${first} in rij ${pickup.row}. Houd er één`,
          ),
        ]);
    const [from, to] = [pickup.lock, delivery.lock];
    if (from && to && from.vehicle !== to.vehicle)
      faults.push([
        delivery.row,
        "locked_vehicle",
        wording(
          `its pickup in row ${pickup.row} is on ${from.vehicle}. Give both one vehicle`,
          `het laden in rij ${pickup.row} staat op ${from.vehicle}. Geef beide dezelfde wagen`,
        ),
      ]);
    else if (pickup.row !== delivery.row && to?.sequence !== undefined && !((from?.sequence ?? Infinity) < to.sequence))
      faults.push([
        delivery.row,
        "locked_sequence",
        wording(
          "the pickup of this shipment needs a lower number on the same vehicle",
          "het laden van deze zending moet een lager nummer op dezelfde wagen hebben",
        ),
      ]);
    return faults;
  }

  private refuseHalf({ row, id = "", kind }: OrderRow): void {
    const earlier = this.rowOfId.get(id);
    const [en, nl] = kind === "pickup" ? ["delivery", "lossen"] : ["pickup", "laden"];
    if (earlier !== undefined) this.sheet.remark("fault", repeatedId(id, earlier), row, this.sheet.columnFor("id"));
    else
      this.sheet.remark(
        "fault",
        wording(
          `shipment "${id}" has no ${en}. Add a row of that kind with the same id, or make this an order`,
          `zending "${id}" mist het ${nl}. Voeg zo'n rij met hetzelfde nummer toe, of maak hier een order van`,
        ),
        row,
        this.sheet.columnFor("kind"),
      );
  }

  /** A row that repeats an id is planned all the same, under one of its own. */
  private uniqueId({ id: given, row }: OrderRow): string {
    const earlier = this.rowOfId.get(given ?? "");
    const id = given === undefined ? `row-${row}` : earlier === undefined ? given : `${given}-row-${row}`;
    if (earlier !== undefined) {
      const message = wording(
        `"${given}" is also the id in row ${earlier}, so this order is planned as "${id}"`,
        `"${given}" is ook het nummer in rij ${earlier}, dus deze order wordt gepland als "${id}"`,
      );
      this.sheet.remark("warning", message, row, this.sheet.columnFor("id"));
    }
    this.rowOfId.set(id, row);
    return id;
  }

  private addStop({ row, visit, lock }: OrderRow, kind: SourcedStop["kind"], id: string): void {
    this.stops.push({ row, kind, id, name: visit.name, location: visit.location });
    if (lock) this.assignments.push({ id, ...lock });
  }
}

export function repeatedId(id: string | undefined, row: number): Wording {
  return wording(
    `"${id}" is also the id in row ${row}. Make the ids unique`,
    `"${id}" is ook het nummer in rij ${row}. Maak de nummers uniek`,
  );
}

function amountOf({ delivery, pickup }: OrderRow): Amount | undefined {
  return [delivery, pickup].find((amount) => !isNothing(amount));
}

/** A delivery and a return at one customer are no shipment. */
function isSamePlace(a: { visit: Visit }, b: { visit: Visit }): boolean {
  return JSON.stringify(a.visit.location) === JSON.stringify(b.visit.location);
}
