import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import {
  type Cell,
  cellText,
  type ListColumn,
  type ListedStop,
  type ListRow,
  type Remark,
} from "../../model/order-list.js";
import { languageTag, t } from "../language.js";
import type { Placing } from "../map/placing.js";
import { matchText } from "../parts/place-field.js";
import type { Orders } from "./use-orders.js";

interface Props {
  orders: Orders;
  sheet: number;
  row: ListRow;
  columns: ListColumn[];
  /** By column, in characters. */
  widths: number[];
  remarks: Remark[];
  stops: ListedStop[];
  isChosen: boolean;
  onPlacing(placing: Placing): void;
}

const ADDRESS_PARTS: string[] = ["address", "street", "postcode", "town", "house_number", "addition"];

/** A row of the order list, and under it what is doubtful about it. */
export function OrderRow({ orders, sheet, row, columns, widths, remarks, stops, isChosen, onPlacing }: Props): VNode {
  const place = { sheet, row: row.number };
  const name = `${t("row", "rij")} ${row.number}`;
  const element = useRef<HTMLTableSectionElement>(null);
  useLayoutEffect(() => {
    const body = element.current;
    if (!isChosen || !body || body.matches(":focus-within")) return;
    (body.querySelector("td.fault") ?? body.querySelector("th"))?.scrollIntoView({
      block: "nearest",
      inline: "nearest",
    });
  }, [isChosen]);
  const setCells = (texts: Map<number, string>): void =>
    orders.changeRow(place, ({ cells }) => ({
      cells: Array.from(
        { length: Math.max(cells.length, columns.length) },
        (_, at) => texts.get(at) ?? cells[at] ?? "",
      ),
    }));
  /** The whole address goes into the first of its columns, and the others are emptied. */
  const setAddress = ({ kind }: ListedStop, text: string): void => {
    const columnsFor = (side: string): number[] =>
      ADDRESS_PARTS.flatMap((part) => [...columns.keys()].filter((at) => columns[at].meaning === side + part));
    const own = columnsFor(kind === "pickup" && stops.length > 1 ? "pickup_" : "");
    setCells(new Map(own.map((column, at) => [column, at === 0 ? text : ""])));
  };
  const placeButton = ({ address, match }: ListedStop): VNode => (
    <button
      type="button"
      class={`link ${match === "house" ? "" : "doubt"}`}
      title={t("Correct its place on the map", "Verbeter de plek op de kaart")}
      onClick={() =>
        onPlacing({ address: address as string, onPoint: (point) => orders.correctPlace(address as string, point) })
      }
    >
      {match ? matchText(match) : t("place it", "zet op kaart")}
    </button>
  );
  return (
    <tbody
      ref={element}
      class={`${isChosen ? "chosen" : ""} ${row.isLeftOut ? "left-out" : ""}`}
      onFocusIn={() => orders.choose(place)}
    >
      <tr>
        <th scope="row">
          <label>
            <input
              type="checkbox"
              aria-label={`${t("Include", "Neem mee:")} ${name}`}
              checked={!row.isLeftOut}
              onChange={() => orders.changeRow(place, ({ isLeftOut }) => ({ isLeftOut: !isLeftOut }))}
            />{" "}
            {row.number}
          </label>
        </th>
        <td class="found">
          {stops.map((stop) =>
            stop.address ? placeButton(stop) : stop.point && <span class="quiet">{t("point", "punt")}</span>,
          )}
        </td>
        {columns.map(({ header, meaning }, at) => (
          <td
            key={at}
            class={remarks.find(({ column }) => column === at)?.level ?? (meaning === "ignore" ? "unused" : undefined)}
          >
            <CellInput
              label={`${header}, ${name}`}
              cell={row.cells[at]}
              width={widths[at]}
              onText={(text) => setCells(new Map([[at, text]]))}
            />
          </td>
        ))}
      </tr>
      {remarks.length > 0 && (
        <tr>
          <td colSpan={columns.length + 2}>
            <div class="remarks">
              {remarks.map(({ level, column = -1, message }) => (
                <span class={level}>
                  {columns[column] && `${columns[column].header}: `}
                  {message}
                </span>
              ))}
              {stops.map((stop) =>
                stop.candidates?.map(({ text }) => (
                  <button type="button" key={text} onClick={() => setAddress(stop, text)}>
                    {text}
                  </button>
                )),
              )}
            </div>
          </td>
        </tr>
      )}
    </tbody>
  );
}

/** A cell that is left as it was keeps its kind, so a workbook's number stays a number. */
function CellInput({
  label,
  cell,
  width,
  onText,
}: {
  label: string;
  cell?: Cell;
  width: number;
  onText(text: string): void;
}): VNode {
  const [draft, setDraft] = useState<string>();
  const text =
    typeof cell === "number"
      ? cell.toLocaleString(languageTag(), { useGrouping: false, maximumFractionDigits: 9 })
      : cellText(cell);
  return (
    <input
      aria-label={label}
      style={{ minWidth: `${width + 2}ch` }}
      size={1}
      value={draft ?? text}
      onInput={({ currentTarget }) => setDraft(currentTarget.value)}
      onChange={({ currentTarget }) => {
        onText(currentTarget.value);
        setDraft(undefined);
      }}
    />
  );
}
