/** The orders that are about to be planned. The page keeps the list, and has the server read it after each change. */
import { useState } from "preact/hooks";
import type { Meaning } from "../../model/column-meanings.js";
import type { Point } from "../../model/coordinates.js";
import type { ListedStop, ListReading, ListRow, ListSheet, OrderList } from "../../model/order-list.js";
import type { Problem } from "../../model/problem.js";
import { get, post, withQuery } from "../api.js";
import { type Action, useAction, useLatest, useLoaded } from "../hooks.js";
import { language, t } from "../language.js";

/** A sheet's index and a row's number. */
export interface RowPlace {
  sheet: number;
  row: number;
}

interface Source {
  /** It is new for each file that is opened. */
  serial: number;
  name: string;
  file?: File;
  /** A problem in JSON has none. */
  list?: OrderList;
  reading: ListReading;
}

export interface Orders extends Partial<Source> {
  action: Action;
  error: unknown;
  chosen?: RowPlace;
  choose(row: RowPlace): void;
  open(file: File, sheet?: string): void;
  openExample(): void;
  /** As the list is at this moment, which `reading` may not show yet. */
  read(): Promise<ListReading>;
  changeRow(place: RowPlace, change: (row: ListRow) => Partial<ListRow>): void;
  /** The server remembers it for later files with these headers. */
  setMeaning(sheet: number, column: number, meaning: Meaning): void;
  /** The server remembers it for that address. */
  correctPlace(address: string, location: Point): void;
}

let serials: number = 0;

export function useOrders(date: string, onDate: (date: string) => void): Orders {
  const [source, setSource] = useState<Source>();
  const [changes, setChanges] = useState(0);
  const [chosen, choose] = useState<RowPlace>();
  const action = useAction();
  const { list, serial } = source ?? {};
  const read = async (): Promise<ListReading> =>
    list ? post(withQuery("order-lists/readings", { date, language: language() }), list) : (source as Source).reading;
  const latest = useLoaded(list && read, [serial, changes, date, language()]);
  const reading = useLatest(latest.value, serial) ?? source?.reading;

  const take = (load: () => Promise<Omit<Source, "serial">>): void =>
    void action.run(async () => {
      setSource(undefined);
      choose(undefined);
      const loaded = await load();
      setSource({ ...loaded, serial: ++serials });
      if (loaded.reading.day.date) onDate(loaded.reading.day.date);
    });
  const changeSheet = (index: number, change: (sheet: ListSheet) => Partial<ListSheet>): void => {
    setSource((old) => {
      if (!old?.list) return old;
      const { sheets } = old.list;
      return {
        ...old,
        list: { ...old.list, sheets: sheets.with(index, { ...sheets[index], ...change(sheets[index]) }) },
      };
    });
    setChanges((count) => count + 1);
  };
  return {
    ...source,
    ...{ reading, action, chosen, choose, read },
    error: action.error ?? latest.error,
    open: (file, sheet) => take(() => opened(file, sheet)),
    openExample: () =>
      take(async () => ({
        name: t("The thesis' day", "De dag uit de scriptie"),
        reading: readingOf(await get("problems/example")),
      })),
    changeRow: ({ sheet, row: number }, change) =>
      changeSheet(sheet, ({ rows }) => ({
        rows: rows.map((row) => (row.number === number ? { ...row, ...change(row) } : row)),
      })),
    setMeaning(sheet, column, meaning) {
      const old = list?.sheets[sheet].columns ?? [];
      const columns = old.with(column, { header: old[column].header, meaning, isChosen: true });
      changeSheet(sheet, () => ({ columns }));
      action.run(() => post("order-lists/layouts", { columns }));
    },
    correctPlace: (address, location) =>
      action.run(() =>
        post("addresses/corrections", { address, location }).then(() => setChanges((count) => count + 1)),
      ),
  };
}

async function opened(file: File, sheet?: string): Promise<Omit<Source, "serial">> {
  const { name } = file;
  if (/\.json$/i.test(name))
    return {
      name,
      reading: readingOf((await post<{ problem: Problem }>(withQuery("problems", { name }), file)).problem),
    };
  const query = { name, sheet, language: language() };
  return { name, file, ...(await post<Pick<Source, "list" | "reading">>(withQuery("order-lists", query), file)) };
}

function readingOf({ vehicles, ...day }: Problem): ListReading {
  const stopsOf = (kind: ListedStop["kind"], sites: Problem["depots"]): ListedStop[] =>
    sites.flatMap(({ id, name, location }) =>
      "x" in location ? { sheet: -1, row: -1, kind, id: String(id), name, point: location } : [],
    );
  const stops = [...stopsOf("depot", day.depots), ...stopsOf("order", day.orders)];
  return { day, fleet: { vehicles, units: day.units }, dates: [], stops, remarks: [] };
}
