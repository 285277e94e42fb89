import { InputError } from "../model/errors.js";
import { LIMITS } from "../model/limits.js";
import type { Depot, Location, Order, Problem, Window } from "../model/problem.js";
import { DAY } from "../model/time.js";
import type { Source } from "./files.js";
import { formatTimeOfDay } from "./tables/cells.js";
import type { Row } from "./tables/row.js";
import { readTable, type TableSpec } from "./tables/table.js";

type Column =
  | "id"
  | "kind"
  | "name"
  | "x"
  | "y"
  | "lon"
  | "lat"
  | "delivery"
  | "pickup"
  | "window_start"
  | "window_end"
  | "service_minutes";

const ORDERS: TableSpec<Column> = {
  columns: {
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
  },
  needs: [
    ["x", "y"],
    ["lon", "lat"],
  ],
};

const KINDS: Record<string, "depot" | "order"> = { depot: "depot", order: "order", magazijn: "depot", klant: "order" };

/** The depots and orders of a table. A depot's service time is its loading time. */
export async function readOrders(
  source: Source,
  warn: (message: string) => void,
): Promise<Pick<Problem, "depots" | "orders">> {
  const depots: Depot[] = [];
  const orders: Order[] = [];
  const rowOfId = new Map<string, number>();
  const ignored = await readTable(source, ORDERS, (row) => {
    if (holdsTotals(row)) return warn(`${source.name}: ignored row ${row.number}, which holds totals`);
    const kind = row.choice("kind", KINDS) ?? "order";
    const id = row.text("id") ?? `row-${row.number}`;
    const earlier = rowOfId.get(`${kind} ${id}`);
    if (earlier) row.fail("id", `"${id}" is also the id in row ${earlier}. Make the ids unique`);
    rowOfId.set(`${kind} ${id}`, row.number);
    const site = { id, name: row.text("name"), location: locationOf(row) };
    const window = windowOf(row);
    const seconds = 60 * (row.numeric("service_minutes", 0) ?? 0);
    if (kind === "depot") depots.push({ ...site, window, loadSeconds: seconds });
    else
      orders.push({
        ...site,
        delivery: row.numeric("delivery", 0),
        pickup: row.numeric("pickup", 0),
        serviceSeconds: seconds,
        windows: window && [window],
      });
    if (orders.length > LIMITS.orders)
      throw new InputError(
        `${source.name} has more than ${LIMITS.orders} orders, the most that Spits plans at once. Split the day`,
      );
  });
  if (depots.length === 0)
    throw new InputError(`${source.name} has no depot. Add a row with "depot" in the column kind`);
  if (ignored.length > 0) warn(`${source.name}: ignored the columns ${ignored.join(", ")}`);
  return { depots, orders };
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
