import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { type Meaning, meaningsOf } from "../../model/column-meanings.js";
import { cellText, type ListReading, type ListRow, type ListSheet, type OrderList } from "../../model/order-list.js";
import { groupBy } from "../../util/arrays.js";
import { figure, language, t } from "../language.js";
import type { Placing } from "../map/placing.js";
import { OrderRow } from "./order-row.js";
import type { Orders } from "./use-orders.js";

const PAGE_ROWS: number = 100;
const [NARROWEST, WIDEST]: number[] = [6, 24];

interface Props {
  orders: Orders;
  list: OrderList;
  reading: ListReading;
  onPlacing(placing: Placing): void;
}

/** The file as it was read: each column with its meaning, and each cell open to correction. */
export function OrderTable({ orders, list, reading, onPlacing }: Props): VNode {
  const [view, setView] = useState({ sheet: 0, first: 0, search: "", onlyRemarks: false });
  const { chosen } = orders;
  const sheet = list.sheets[view.sheet];
  const ofSheet = <Item extends { sheet?: number; row?: number }>(items: Item[]): Map<number | undefined, Item[]> =>
    groupBy(
      items.filter((item) => item.sheet === view.sheet),
      ({ row }) => row,
    );
  const [remarks, stops] = [ofSheet(reading.remarks), ofSheet(reading.stops)];
  const isChosen = ({ number }: ListRow): boolean => chosen?.sheet === view.sheet && chosen.row === number;
  const rows = sheet.rows.filter(
    (row) =>
      (!view.onlyRemarks || remarks.has(row.number) || isChosen(row)) &&
      row.cells.some((cell) => cellText(cell).toLowerCase().includes(view.search.toLowerCase())),
  );
  const first = view.first < rows.length ? view.first : 0;
  const shown = rows.slice(first, first + PAGE_ROWS);
  useLayoutEffect(() => {
    if (!chosen || shown.some(isChosen)) return;
    const at = list.sheets[chosen.sheet]?.rows.findIndex(({ number }) => number === chosen.row) ?? -1;
    if (at >= 0) setView({ sheet: chosen.sheet, first: at - (at % PAGE_ROWS), search: "", onlyRemarks: false });
  }, [chosen]);
  const widths = sheet.columns.map((_, at) =>
    Math.min(WIDEST, Math.max(NARROWEST, ...shown.map(({ cells }) => cellText(cells[at]).length))),
  );
  const turn = (label: string, to: number): VNode => (
    <button type="button" disabled={to < 0 || to >= rows.length} onClick={() => setView({ ...view, first: to })}>
      {label}
    </button>
  );
  return (
    <section class="orders" aria-label={t("Order list", "Orderlijst")}>
      <div class="actions">
        {list.sheets.length > 1 &&
          list.sheets.map(({ name }, at) => (
            <button
              type="button"
              key={name}
              aria-pressed={at === view.sheet}
              onClick={() => setView({ ...view, sheet: at, first: 0 })}
            >
              {name}
            </button>
          ))}
        <input
          type="search"
          aria-label={t("Search the list", "Zoek in de lijst")}
          placeholder={t("Search the list", "Zoek in de lijst")}
          value={view.search}
          onInput={({ currentTarget }) => setView({ ...view, search: currentTarget.value, first: 0 })}
        />
        <label class="check">
          <input
            type="checkbox"
            checked={view.onlyRemarks}
            onChange={() => setView({ ...view, onlyRemarks: !view.onlyRemarks, first: 0 })}
          />{" "}
          {t("Only rows to check", "Alleen rijen om na te kijken")}
        </label>
        {rows.length > PAGE_ROWS && (
          <>
            {turn(t("Previous", "Vorige"), first - PAGE_ROWS)}
            {figure(first + 1)}–{figure(first + shown.length)} {t("of", "van")} {figure(rows.length)}
            {turn(t("Next", "Volgende"), first + PAGE_ROWS)}
          </>
        )}
      </div>
      <div class="sheet">
        <table>
          <thead>
            <tr>
              <th scope="col">{t("Row", "Rij")}</th>
              <th scope="col">{t("Found at", "Gevonden op")}</th>
              {sheet.columns.map(({ header }, at) => (
                <th key={at} scope="col" class={remarks.get(undefined)?.find(({ column }) => column === at)?.level}>
                  {header || `${t("column", "kolom")} ${at + 1}`}
                  <MeaningChoice
                    sheet={sheet}
                    column={at}
                    onMeaning={(meaning) => orders.setMeaning(view.sheet, at, meaning)}
                  />
                </th>
              ))}
            </tr>
          </thead>
          {shown.map((row) => (
            <OrderRow
              key={`${view.sheet} ${row.number}`}
              {...{ orders, row, widths, onPlacing }}
              sheet={view.sheet}
              columns={sheet.columns}
              remarks={remarks.get(row.number) ?? []}
              stops={stops.get(row.number) ?? []}
              isChosen={isChosen(row)}
            />
          ))}
        </table>
      </div>
    </section>
  );
}

function MeaningChoice({
  sheet,
  column,
  onMeaning,
}: {
  sheet: ListSheet;
  column: number;
  onMeaning(meaning: Meaning): void;
}): VNode {
  const { header, meaning } = sheet.columns[column];
  return (
    <select
      aria-label={`${t("Meaning of", "Betekenis van")} ${header || column + 1}`}
      class={meaning === "ignore" ? "quiet" : undefined}
      value={meaning}
      onChange={({ currentTarget }) => onMeaning(currentTarget.value as Meaning)}
    >
      <option value="ignore">{t("not used", "niet gebruikt")}</option>
      {Object.entries(meaningsOf(sheet.content)).map(([value, headers]) => (
        <option key={value} value={value}>
          {headers[language()][0]}
        </option>
      ))}
    </select>
  );
}
