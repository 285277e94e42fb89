import type { VNode } from "preact";
import type { ListReading, Remark } from "../../model/order-list.js";
import { download, withQuery } from "../api.js";
import { counted, countedOrders, language, t } from "../language.js";
import { Failure } from "../parts/status.js";
import type { Orders } from "./use-orders.js";

/** The table has them all, each under its row. */
const MOST_LISTED: number = 50;

/** Where a file is dropped, and what was made of it. */
export function OrderFile({ orders }: { orders: Orders }): VNode {
  const { name, file, list, reading, action } = orders;
  const open = (chosen: File | undefined): unknown => chosen && orders.open(chosen);
  const faults = reading?.remarks.filter(({ level }) => level === "fault") ?? [];
  const others = reading?.remarks.filter(({ level }) => level !== "fault") ?? [];
  const badRows = new Set(faults.flatMap(({ sheet, row }) => (row === undefined ? [] : `${sheet} ${row}`))).size;
  return (
    <>
      <label
        class="drop"
        onDragOver={(event) => event.preventDefault()}
        onDrop={(event) => {
          event.preventDefault();
          open(event.dataTransfer?.files[0]);
        }}
      >
        <input
          type="file"
          accept=".csv,.xlsx,.tsv,.txt,.json"
          onChange={({ currentTarget }) => {
            open(currentTarget.files?.[0]);
            currentTarget.value = "";
          }}
        />
        <b>
          {name ??
            (action.isBusy
              ? t("Reading…", "Bezig met lezen…")
              : t("Drop your order list here, or choose it", "Sleep de orderlijst hierheen, of kies hem"))}
        </b>
        <span class="quiet">
          {reading
            ? contentsOf(reading)
            : t("Excel or CSV, with addresses or coordinates", "Excel of CSV, met adressen of coördinaten")}
        </span>
      </label>
      <div class="actions apart">
        <button type="button" class="link" onClick={orders.openExample}>
          {t("Use the example day", "Neem de voorbeelddag")}
        </button>
        <button
          type="button"
          class="link"
          onClick={() => action.run(() => download(withQuery("order-lists/template", { language: language() })))}
        >
          {t("Download a template", "Download een sjabloon")}
        </button>
      </div>
      <Failure error={orders.error} />
      <Remarks
        kind="failure"
        remarks={faults}
        orders={orders}
        title={
          badRows > 0
            ? counted(badRows, "bad row/bad rows", "foute rij/foute rijen")
            : t("This cannot be planned yet", "Dit is nog niet te plannen")
        }
      />
      <Remarks
        kind="warning"
        remarks={others}
        orders={orders}
        title={counted(others.length, "thing to check/things to check", "punt om na te kijken/punten om na te kijken")}
      />
      <div class="actions">
        {file &&
          list?.otherSheets.map((sheet) => (
            <button type="button" key={sheet} onClick={() => orders.open(file, sheet)}>
              {t("Read the sheet", "Lees het blad")} {sheet}
            </button>
          ))}
      </div>
    </>
  );
}

function contentsOf({ day: { orders, shipments = [], depots } }: ListReading): string {
  return [
    countedOrders(orders.length),
    shipments.length > 0 && counted(shipments.length, "shipment/shipments", "zending/zendingen"),
    depots.length > 0 && counted(depots.length, "depot/depots", "depot/depots"),
  ]
    .filter(Boolean)
    .join(", ");
}

function Remarks({
  kind,
  title,
  remarks,
  orders,
}: {
  kind: string;
  title: string;
  remarks: Remark[];
  orders: Orders;
}): VNode | null {
  if (remarks.length === 0) return null;
  return (
    <details class={kind} open={kind === "failure" || remarks.length <= 5}>
      <summary>{title}</summary>
      <ul>
        {remarks.slice(0, MOST_LISTED).map(({ sheet = 0, row, path, message }) => (
          <li key={path + message}>
            {row === undefined ? (
              <b>{path}</b>
            ) : (
              <button type="button" class="link" onClick={() => orders.choose({ sheet, row })}>
                {path}
              </button>
            )}{" "}
            {message}
          </li>
        ))}
      </ul>
    </details>
  );
}
