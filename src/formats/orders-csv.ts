import { InputError } from "../model/errors.js";
import { LIMITS } from "../model/limits.js";
import type { StopKind } from "../model/plan.js";
import type { Depot, Location, Order, Problem, Visit, Window } from "../model/problem.js";
import { DAY } from "../model/time.js";
import type { Source } from "./files.js";
import { type Assignment, locksOf, type ShipmentRow, shipmentsOf } from "./order-groups.js";
import { formatTimeOfDay } from "./tables/cells.js";
import type { Row } from "./tables/row.js";
import { readTable, type TableSpec } from "./tables/table.js";

const COLUMNS = {
  id: ["nr", "nummer", "ordernummer", "order id"],
  kind: ["soort", "type"],
  name: ["naam", "klant"],
  x: ["rd x"],
  y: ["rd y"],
  lon: ["longitude", "lng", "lengtegraad"],
  lat: ["latitude", "breedtegraad"],
  delivery: ["demand", "levering", "leveren", "hoeveelheid"],
  pickup: ["ophalen", "retour"],
  window_start: ["from", "van", "vanaf", "begintijd", "venster begin", "venster start"],
  window_end: ["until", "tot", "eindtijd", "venster eind", "venster einde"],
  service_minutes: ["servicetijd", "service minuten", "lostijd"],
  setup_minutes: ["insteltijd", "opsteltijd"],
  release: ["vrijgave", "gereed om"],
  skip_cost: ["uitbesteedkosten"],
  may_split: ["splitsen", "mag splitsen"],
  notes: ["opmerking", "opmerkingen"],
  // Many exports have a plain "vehicle" or "sequence" from an earlier day, and those must not lock anything.
  locked_vehicle: ["vast voertuig", "vaste wagen"],
  locked_sequence: ["vaste volgorde"],
} satisfies Record<string, string[]>;
type Column = keyof typeof COLUMNS;

const ORDERS: TableSpec<Column> = {
  columns: COLUMNS,
  needs: [
    ["x", "y"],
    ["lon", "lat"],
  ],
};

const KINDS: Record<string, StopKind> = {
  depot: "depot",
  order: "order",
  pickup: "pickup",
  delivery: "delivery",
  magazijn: "depot",
  klant: "order",
  laden: "pickup",
  lossen: "delivery",
};
const YES_OR_NO: Record<string, boolean> = {
  yes: true,
  no: false,
  ja: true,
  nee: false,
  true: true,
  false: false,
  waar: true,
  onwaar: false,
  x: true,
  1: true,
  0: false,
};

export type OrderTable = Pick<Problem, "depots" | "orders" | "shipments" | "locks">;

/** The depots, orders and shipments of a table. A depot's service time is its loading time. */
export async function readOrders(source: Source, warn: (message: string) => void): Promise<OrderTable> {
  const depots: Depot[] = [];
  const orders: Order[] = [];
  const shipmentRows: ShipmentRow[] = [];
  const assignments: Assignment[] = [];
  const rowOfId = new Map<string, number>();
  const ignored = await readTable(source, ORDERS, (row) => {
    if (holdsTotals(row)) return warn(`${source.name}: ignored row ${row.number}, which holds totals`);
    const kind = row.choice("kind", KINDS) ?? "order";
    const id = row.text("id") ?? (kind === "pickup" || kind === "delivery" ? row.missing("id") : `row-${row.number}`);
    const rivals = kind === "order" ? [kind, "pickup", "delivery"] : kind === "depot" ? [kind] : [kind, "order"];
    const earlier = rivals.map((rival) => rowOfId.get(`${rival} ${id}`)).find(Boolean);
    if (earlier) row.fail("id", `"${id}" is also the id in row ${earlier}. Make the ids unique`);
    rowOfId.set(`${kind} ${id}`, row.number);
    const visit = visitOf(row);
    if (kind === "depot") {
      depots.push({
        id,
        name: visit.name,
        location: visit.location,
        window: visit.windows?.[0],
        loadSeconds: visit.serviceSeconds,
      });
      return;
    }
    if (kind === "order") orders.push(orderOf(row, id, visit));
    else shipmentRows.push(shipmentRowOf(row, id, kind, visit));
    const [vehicle, sequence] = [row.text("locked_vehicle"), row.numeric("locked_sequence")];
    if (vehicle !== undefined) assignments.push({ row: row.number, id, kind, vehicle, sequence });
    else if (sequence !== undefined)
      row.fail(
        "locked_sequence",
        "is the place in one vehicle's route. Name that vehicle in locked_vehicle, or empty this cell",
      );
    if (orders.length + shipmentRows.length / 2 > LIMITS.orders)
      throw new InputError(
        `${source.name} has more than ${LIMITS.orders} orders, the most that Spits plans at once. Split the day`,
      );
  });
  if (depots.length === 0)
    throw new InputError(`${source.name} has no depot. Add a row with "depot" in the column kind`);
  if (ignored.length > 0) warn(`${source.name}: ignored the columns ${ignored.join(", ")}`);
  const [shipments, locks] = [shipmentsOf(shipmentRows, source.name), locksOf(assignments, source.name)];
  return { depots, orders, ...(shipments.length > 0 && { shipments }), ...(locks.length > 0 && { locks }) };
}

function visitOf(row: Row<Column>): Visit {
  const [location, window, setupMinutes] = [locationOf(row), windowOf(row), row.numeric("setup_minutes", 0)];
  return {
    name: row.text("name"),
    location,
    notes: row.text("notes"),
    setupSeconds: setupMinutes && 60 * setupMinutes,
    serviceSeconds: 60 * (row.numeric("service_minutes", 0) ?? 0),
    windows: window && [window],
  };
}

/** The store knows a retried upload by a digest of the problem, so keys that were released keep their order. */
function orderOf(row: Row<Column>, id: string, { serviceSeconds, windows, ...visit }: Visit): Order {
  const release = row.time("release");
  return {
    id,
    ...visit,
    delivery: row.numeric("delivery", 0),
    pickup: row.numeric("pickup", 0),
    serviceSeconds,
    windows,
    release: release && formatTimeOfDay(release),
    skipCost: row.numeric("skip_cost", 0),
    maySplit: row.choice("may_split", YES_OR_NO),
  };
}

/** The amount may stand in either column, since many tables have only one. */
function shipmentRowOf(row: Row<Column>, id: string, kind: ShipmentRow["kind"], visit: Visit): ShipmentRow {
  if (row.text("release") !== undefined)
    row.fail("release", "is for goods from the depot. For a shipment, give its pickup a window");
  if (row.choice("may_split", YES_OR_NO))
    row.fail("may_split", "a shipment is never split. Make several shipments of it");
  const [delivery, pickup] = [row.numeric("delivery", 0), row.numeric("pickup", 0)];
  if (delivery && pickup && delivery !== pickup)
    row.fail("pickup", `a shipment has one amount, and this row has ${delivery} and ${pickup}`);
  return {
    row: row.number,
    id,
    kind,
    visit,
    amount: delivery || pickup || undefined,
    skipCost: row.numeric("skip_cost", 0),
  };
}

/** A customer may be called Total too, but has a place. */
function holdsTotals(row: Row<Column>): boolean {
  const hasPlace = (row.text("x") ?? row.text("lon")) !== undefined;
  const label = row.text("id") ?? row.text("kind") ?? (hasPlace ? undefined : row.text("name"));
  return /^(eind|sub)?totaa?l:?$/i.test(label ?? "");
}

function locationOf(row: Row<Column>): Location {
  if (row.text("x") === undefined && (row.text("lon") ?? row.text("lat")) !== undefined) {
    const degrees = (column: Column, most: number): number => row.numeric(column, -most, most) ?? row.missing(column);
    return { lon: degrees("lon", 180), lat: degrees("lat", 90) };
  }
  return { x: row.numeric("x", -1e7, 1e7) ?? row.missing("x"), y: row.numeric("y", -1e7, 1e7) ?? row.missing("y") };
}

/** A spreadsheet shows 24:00 as 0:00, so that end means midnight at the end of the day. */
function windowOf(row: Row<Column>): Window | undefined {
  const [start, end] = [row.time("window_start"), row.time("window_end")];
  if (start === undefined && end === undefined) return undefined;
  const [from, to] = [start ?? 0, end || Math.max(DAY, start ?? 0)];
  if (to < from)
    row.fail(
      "window_end",
      `${formatTimeOfDay(to)} is before the start, ${formatTimeOfDay(from)}. For the next day write 24:00 and later`,
    );
  return [formatTimeOfDay(from), formatTimeOfDay(to)];
}
