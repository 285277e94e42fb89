import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { counted } from "../../formats/text-table.js";
import type { Problem } from "../../model/problem.js";
import { get, post, withQuery } from "../api.js";
import { type Loaded, useAction } from "../hooks.js";
import { DateField } from "../parts/date-field.js";
import { Failure } from "../parts/status.js";
import { FleetFields, RuleFields, withForm } from "./plan-form.js";

interface Props {
  network: Loaded<{ revision: number }>;
  date: string;
  onDate(date: string): void;
}

interface Orders {
  name: string;
  problem: Problem;
  warnings: string[];
}

export function NewPlan({ network, date, onDate }: Props): VNode {
  const [orders, setOrders] = useState<Orders>();
  const [reading, planning] = [useAction(), useAction()];
  const take = (name: string, load: () => Promise<Omit<Orders, "name">>): Promise<void> =>
    reading.run(async () => {
      setOrders(undefined);
      const loaded = await load();
      setOrders({ name, ...loaded, warnings: loaded.warnings.filter((warning) => !warning.includes("capacity")) });
      onDate(loaded.problem.date ?? date);
    });
  const read = (file: File | undefined): unknown =>
    file && take(file.name, () => post(withQuery("problems", { name: file.name }), file));

  return (
    <div>
      <h2>Plan a day</h2>
      <Failure error={network.error} />
      {network.value?.revision === 0 && (
        <p class="failure">There is no road network yet. Load one with spits network import FILE.</p>
      )}
      <label
        class="drop"
        onDragOver={(event) => event.preventDefault()}
        onDrop={(event) => {
          event.preventDefault();
          read(event.dataTransfer?.files[0]);
        }}
      >
        <input
          type="file"
          accept=".csv,.xlsx,.tsv,.txt,.json"
          onChange={({ currentTarget }) => {
            read(currentTarget.files?.[0]);
            currentTarget.value = "";
          }}
        />
        <b>{reading.isBusy ? "Reading…" : (orders?.name ?? "Drop a spreadsheet of orders, or choose one")}</b>
        <span class="quiet">
          {orders ? contentsOf(orders.problem) : "CSV or xlsx, with x and y or longitude and latitude"}
        </span>
      </label>
      <button
        type="button"
        class="link"
        onClick={() => take("The thesis' day", async () => ({ problem: await get("problems/example"), warnings: [] }))}
      >
        Use the example day
      </button>
      <Failure error={reading.error} />
      {orders?.warnings.map((warning) => (
        <p key={warning} class="warning">
          {warning}
        </p>
      ))}
      {orders && (
        <form
          key={orders.name}
          onSubmit={(event) => {
            event.preventDefault();
            const problem = { ...withForm(orders.problem, new FormData(event.currentTarget)), date };
            planning.run(async () => {
              location.hash = `#/plans/${(await post<{ id: string }>("plans", problem)).id}`;
            });
          }}
        >
          <div class="fields">
            <DateField label="Date" date={date} onDate={onDate} />
            <label>
              Time limit (s) <input name="seconds" type="number" min="1" max="3600" placeholder="by size" />
            </label>
            <FleetFields problem={orders.problem} />
          </div>
          <RuleFields problem={orders.problem} />
          <button type="submit" class="primary" disabled={planning.isBusy}>
            Plan
          </button>
          <Failure error={planning.error} />
        </form>
      )}
    </div>
  );
}

function contentsOf({ orders, shipments = [], depots }: Problem): string {
  const lists = [
    counted(orders.length, "order"),
    ...(shipments.length > 0 ? [counted(shipments.length, "shipment")] : []),
  ];
  return [...lists, counted(depots.length, "depot")].join(", ");
}
