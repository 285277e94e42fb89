import type { VNode } from "preact";
import type { Fleet } from "../../model/fleet.js";
import type { Depot, Id } from "../../model/problem.js";
import { t } from "../language.js";
import { Field, NumberField, WindowFields } from "../parts/fields.js";
import { PlaceField } from "../parts/place-field.js";
import { capacityOf, capacityUnits, withCapacity, withUnit } from "./capacities.js";
import { VehicleFields } from "./vehicle-fields.js";

interface Props {
  fleet: Fleet;
  /** Those of the file with orders. They hold unless the fleet has its own. */
  depotsOfDay: Depot[];
  /** Those of the orders' loads. */
  loadUnits: string[];
  onFleet(fleet: Fleet): void;
}

/** `stem`, or else the first of `stem2`, `stem3` and so on that is not taken. */
function freeId(stem: string, taken: { id: Id }[]): string {
  let id = stem;
  for (let number = 2; taken.some((each) => String(each.id) === id); number++) id = `${stem}${number}`;
  return id;
}

export function FleetFields({ fleet, depotsOfDay, loadUnits, onFleet }: Props): VNode {
  const { vehicles } = fleet;
  const newDepot = (others: Depot[]): Depot => ({ id: freeId("depot", others), location: { address: "" } });
  const own = fleet.depots?.length ? fleet.depots : depotsOfDay.length > 0 ? [] : [newDepot([])];
  const depots = own.length > 0 ? own : depotsOfDay;
  const units = capacityUnits(fleet, loadUnits);
  const setDepots = (changed: Depot[]): void => {
    const kept = (depot?: Id): Id | undefined => changed.find(({ id }) => String(id) === String(depot))?.id;
    onFleet({
      ...fleet,
      depots: changed.length > 0 ? changed : undefined,
      vehicles: vehicles.map((vehicle) => ({
        ...vehicle,
        depot: kept(vehicle.depot),
        endDepot: kept(vehicle.endDepot),
      })),
    });
  };
  const removal = (remove: () => void): VNode => (
    <button type="button" class="link remove" onClick={remove}>
      {t("Remove", "Verwijder")}
    </button>
  );
  const isUnlimited = (at: number): boolean =>
    loadUnits.includes(units[at]) && vehicles.some((vehicle) => capacityOf(vehicle, at) === undefined);
  const unlimited = units.filter((_, at) => isUnlimited(at));
  return (
    <>
      {own.length === 0 && (
        <p class="quiet">
          {t("Depot in the file", "Depot in het bestand")}: {depots.map(({ id, name }) => name ?? id).join(", ")}
        </p>
      )}
      {own.map((depot, at) => (
        <fieldset key={depot.id} class="card">
          <legend>{depot.name ?? t("Depot", "Depot")}</legend>
          {own.length + depotsOfDay.length > 1 && removal(() => setDepots(own.toSpliced(at, 1)))}
          <DepotFields depot={depot} onChange={(change) => setDepots(own.with(at, { ...depot, ...change }))} />
        </fieldset>
      ))}
      {vehicles.map((vehicle, type) => (
        <fieldset key={type} class="card">
          <legend>{vehicle.id}</legend>
          {vehicles.length > 1 && removal(() => onFleet({ ...fleet, vehicles: vehicles.toSpliced(type, 1) }))}
          <VehicleFields
            vehicle={vehicle}
            depots={depots}
            onChange={(change) => onFleet({ ...fleet, vehicles: vehicles.with(type, { ...vehicle, ...change }) })}
          >
            {units.map((_, at) => (
              <NumberField
                key={at}
                label={withUnit(t("Capacity", "Capaciteit"), units, at)}
                placeholder={t("any load", "alles past")}
                value={capacityOf(vehicle, at)}
                onValue={(amount) => onFleet(withCapacity(fleet, units, type, at, amount))}
              />
            ))}
          </VehicleFields>
        </fieldset>
      ))}
      <div class="actions">
        <button
          type="button"
          onClick={() => onFleet({ ...fleet, vehicles: [...vehicles, { id: freeId(t("van", "bus"), vehicles) }] })}
        >
          {t("Add a type of vehicle", "Wagentype erbij")}
        </button>
        <button type="button" onClick={() => setDepots([...depots, newDepot(depots)])}>
          {t("Add a depot", "Depot erbij")}
        </button>
      </div>
      {unlimited.length > 0 && (
        <p class="warning">
          {t("Without a capacity, a vehicle holds any load", "Zonder capaciteit past elke lading in een wagen")}
          {unlimited.some(Boolean) && ` (${unlimited.filter(Boolean).join(", ")})`}.
        </p>
      )}
    </>
  );
}

function DepotFields({ depot, onChange }: { depot: Depot; onChange(change: Partial<Depot>): void }): VNode {
  return (
    <div class="fields">
      <PlaceField
        label={t("Depot's address", "Adres van het depot")}
        value={depot.location}
        onValue={(location) => onChange({ location })}
      />
      <Field
        label={t("Name", "Naam")}
        value={depot.name ?? ""}
        onValue={(name) => onChange({ name: name || undefined })}
      />
      <NumberField
        label={t("Loading (min)", "Laadtijd (min)")}
        placeholder="0"
        unit={60}
        value={depot.loadSeconds}
        onValue={(loadSeconds) => onChange({ loadSeconds })}
      />
      <WindowFields
        labels={[t("Opens", "Open vanaf"), t("Closes", "Sluit om")]}
        value={depot.window}
        onValue={(window) => onChange({ window })}
      />
    </div>
  );
}
