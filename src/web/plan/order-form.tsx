import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { OrderOrShipment } from "../../model/edits.js";
import { unitsOf } from "../../model/fleet.js";
import type { Amount, Order, Problem, Shipment, Visit } from "../../model/problem.js";
import { amountOf, loadUnitsOf, withUnit } from "../fleet/capacities.js";
import { t } from "../language.js";
import { CheckField, Field, NamesField, NumberField, WindowFields } from "../parts/fields.js";
import { PlaceField } from "../parts/place-field.js";
import type { Desk } from "./desk.js";

interface Props {
  desk: Desk;
  problem: Problem;
  /** The one to change. Without it, the form is for a new one. */
  request?: OrderOrShipment;
  onClose(): void;
}

const BLANK: Visit = { location: { address: "" } };

/** One above the highest number that an id ends in, written as that id is. */
function nextId({ orders, shipments = [] }: Problem): string {
  const numberIn = (id: string): number => Number(/\d{1,12}$/.exec(id)?.[0] ?? 0);
  const [highest = ""] = [...orders, ...shipments]
    .map(({ id }) => String(id))
    .sort((a, b) => numberIn(b) - numberIn(a));
  return /\d$/.test(highest)
    ? highest.replace(/\d{1,12}$/, (digits) => String(Number(digits) + 1).padStart(digits.length, "0"))
    : "1";
}

function asShipment({ id, skills, delivery: amount, pickup, ...delivery }: Order): OrderOrShipment {
  return { shipment: { id, skills, amount, pickup: BLANK, delivery } };
}

function asOrder({ id, skills, amount, delivery }: Shipment): OrderOrShipment {
  return { order: { id, skills, ...delivery, delivery: amount } };
}

/** What has no field here stays as the order has it. */
export function OrderForm({ desk, problem, request, onClose }: Props): VNode {
  const [{ order, shipment }, setDraft] = useState<OrderOrShipment>(
    () => request ?? { order: { id: nextId(problem), ...BLANK } },
  );
  const terms = (order ?? shipment) as Order | Shipment;
  const change = (changed: Partial<Order> | Partial<Shipment>): void =>
    setDraft(
      order ? { order: { ...order, ...changed } as Order } : { shipment: { ...shipment, ...changed } as Shipment },
    );
  const capacities = problem.vehicles.map(({ capacity }) => capacity);
  const units = [loadUnitsOf(problem), unitsOf(problem.units, capacities), [""]].filter(({ length }) => length > 0)[0];
  const save = async (): Promise<void> => {
    if (!(await desk.edit({ type: request ? "change" : "add", order, shipment }))) return;
    onClose();
    if (!request) desk.select({ stop: { id: String(terms.id) } });
  };
  return (
    <form
      class="fields"
      onSubmit={(event) => {
        event.preventDefault();
        save();
      }}
    >
      {!request && (
        <>
          <Field
            isWide
            required
            label={t("Order number", "Ordernummer")}
            value={String(terms.id)}
            onValue={(id) => change({ id })}
          />
          <CheckField
            label={t("It is collected from another address", "Het wordt op een ander adres geladen")}
            value={shipment !== undefined}
            onValue={() => setDraft(order ? asShipment(order) : asOrder(shipment as Shipment))}
          />
        </>
      )}
      {order && (
        <>
          <VisitFields visit={order} onChange={change} />
          <AmountFields
            label={t("Unload", "Lossen")}
            units={units}
            amount={order.delivery}
            onAmount={(delivery) => change({ delivery })}
          />
          <AmountFields
            label={t("Take back", "Retour")}
            units={units}
            amount={order.pickup}
            onAmount={(pickup) => change({ pickup })}
          />
        </>
      )}
      {shipment && (
        <>
          <b class="wide">{t("Pickup", "Laden")}</b>
          <VisitFields visit={shipment.pickup} onChange={(own) => change({ pickup: { ...shipment.pickup, ...own } })} />
          <b class="wide">{t("Delivery", "Lossen")}</b>
          <VisitFields
            visit={shipment.delivery}
            onChange={(own) => change({ delivery: { ...shipment.delivery, ...own } })}
          />
          <AmountFields
            label={t("Load", "Lading")}
            units={units}
            amount={shipment.amount}
            onAmount={(amount) => change({ amount })}
          />
        </>
      )}
      <NamesField
        isWide
        label={t("The vehicle needs", "De wagen heeft nodig")}
        value={terms.skills}
        onValue={(skills) => change({ skills })}
      />
      <div class="wide actions">
        <button type="submit" class="primary" disabled={desk.isBusy}>
          {request ? t("Save", "Bewaar") : t("Add at its best place", "Zet op de beste plek")}
        </button>
        <button type="button" onClick={onClose}>
          {t("Close", "Sluit")}
        </button>
      </div>
    </form>
  );
}

function VisitFields({ visit, onChange }: { visit: Visit; onChange(change: Partial<Visit>): void }): VNode {
  const { windows = [] } = visit;
  return (
    <>
      <Field
        label={t("Customer", "Klant")}
        value={visit.name ?? ""}
        onValue={(name) => onChange({ name: name || undefined })}
      />
      <NumberField
        label={t("Service (min)", "Lostijd (min)")}
        placeholder="0"
        unit={60}
        value={visit.serviceSeconds}
        onValue={(serviceSeconds) => onChange({ serviceSeconds })}
      />
      <PlaceField label={t("Address", "Adres")} value={visit.location} onValue={(location) => onChange({ location })} />
      {Array.from({ length: Math.max(1, windows.length) }, (_, at) => (
        <WindowFields
          key={at}
          labels={[t("Window from", "Venster van"), t("Window until", "Venster tot")]}
          value={windows[at]}
          onValue={(window) => {
            const changed = windows.toSpliced(at, 1, ...(window ? [window] : []));
            onChange({ windows: changed.length > 0 ? changed : undefined });
          }}
        />
      ))}
      <Field
        isWide
        label={t("Notes for the driver", "Opmerking voor de chauffeur")}
        value={visit.notes ?? ""}
        onValue={(notes) => onChange({ notes: notes || undefined })}
      />
    </>
  );
}

function AmountFields({
  label,
  units,
  amount,
  onAmount,
}: {
  label: string;
  units: string[];
  amount?: Amount;
  onAmount(amount?: Amount): void;
}): VNode {
  const values = units.map((_, at) => [amount].flat()[at] ?? 0);
  return (
    <>
      {values.map((value, at) => (
        <NumberField
          key={at}
          label={withUnit(label, units, at)}
          placeholder="0"
          value={value || undefined}
          onValue={(typed = 0) =>
            onAmount(values.with(at, typed).some(Boolean) ? amountOf(values.with(at, typed)) : undefined)
          }
        />
      ))}
    </>
  );
}
