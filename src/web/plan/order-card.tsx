import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { StopAddress } from "../../model/address.js";
import type { Destination, PlanEdit, StopChoice } from "../../model/edits.js";
import { post } from "../api.js";
import { t } from "../language.js";
import type { Placing } from "../map/placing.js";
import { matchText } from "../parts/place-field.js";
import { BestPlaces } from "./best-places.js";
import type { Desk } from "./desk.js";
import { editFor } from "./drag.js";
import { gapsOf, locate, locksOn, requestIn, spareVehicles } from "./lookup.js";
import { OrderForm } from "./order-form.js";

interface Props {
  desk: Desk;
  stop: StopChoice;
  address?: StopAddress;
  onPlacing(placing: Placing): void;
}

/** All that can be done with one order. Its buttons do what dragging does too, for a keyboard. */
export function OrderCard({ desk, stop, address, onPlacing }: Props): VNode {
  const { plan, problem, dispatch, isBusy } = desk;
  const { id } = stop;
  const [shows, setShows] = useState<"places" | "form">();
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => element.current?.parentElement?.scrollIntoView({ block: "nearest" }), []);
  const own = locate(plan, stop);
  const request = problem && requestIn(problem, id);
  const button = (label: string, onClick: () => unknown, isPossible: boolean = true): VNode => (
    <button type="button" disabled={isBusy || !isPossible} onClick={onClick}>
      {label}
    </button>
  );
  const editButton = (label: string, edit: PlanEdit): VNode => button(label, () => desk.edit(edit));
  const moveTo = (destination: Destination): void => {
    const edit = editFor(plan, stop, destination);
    if (edit) desk.edit(edit);
  };
  const routeButtons = ({ route, position }: NonNullable<typeof own>): VNode => {
    const { vehicle, stops } = route;
    const [first, last] = gapsOf(route);
    const isLocked = locksOn(route, problem).some(({ ids }) => ids.map(String).includes(String(id)));
    const isDone = dispatch.doneAt(vehicle, stops[position]) !== undefined;
    return (
      <>
        {button(t("Earlier", "Eerder"), () => moveTo({ vehicle, position: position - 1 }), position > first)}
        {button(t("Later", "Later"), () => moveTo({ vehicle, position: position + 2 }), position + 2 <= last)}
        {editButton(isLocked ? t("Unlock", "Maak los") : t("Lock", "Zet vast"), {
          type: isLocked ? "unlock" : "lock",
          vehicle,
          ids: [id],
        })}
        {editButton(t("Take off", "Van de route"), { type: "unassign", id })}
        {desk.present.hasBegun &&
          button(isDone ? t("Not done", "Niet klaar") : t("Done", "Klaar"), () =>
            dispatch.report(stops[position], !isDone),
          )}
      </>
    );
  };
  const correctPlace = (text: string): void =>
    onPlacing({
      address: text,
      onPoint: (location) =>
        desk.edit({ type: "change", ...request }, () => post("addresses/corrections", { address: text, location })),
    });
  const others = [...plan.routes.map(({ vehicle }) => vehicle), ...spareVehicles(plan, problem)].filter(
    (vehicle) => vehicle !== own?.route.vehicle,
  );
  // An address beside coordinates does not decide where the stop is.
  const isByAddress =
    address !== undefined &&
    (address.match !== undefined || !(own ?? plan.unassigned.find((order) => order.id === id)?.location));
  return (
    <div class="card" ref={element}>
      <p class="quiet">
        Order {id}
        {address?.match && `, ${t("found at its", "gevonden op")} ${matchText(address.match)}`}
      </p>
      <div class="actions">
        {button(t("Best places", "Beste plekken"), () => setShows(shows === "places" ? undefined : "places"))}
        <select
          aria-label={t("Move to", "Verplaats naar")}
          disabled={isBusy}
          value=""
          onChange={({ currentTarget }) => moveTo({ vehicle: currentTarget.value })}
        >
          <option value="" disabled>
            {t("Move to…", "Verplaats naar…")}
          </option>
          {others.map((vehicle) => (
            <option key={vehicle}>{vehicle}</option>
          ))}
        </select>
        {own && routeButtons(own)}
        {button(t("Change", "Wijzig"), () => setShows(shows === "form" ? undefined : "form"), request !== undefined)}
        {isByAddress &&
          button(t("Correct its place", "Verbeter de plek"), () => correctPlace(address.text), request !== undefined)}
        {editButton(t("Cancel the order", "Annuleer de order"), { type: "cancel", id })}
      </div>
      {shows === "places" && <BestPlaces desk={desk} stop={stop} onClose={() => setShows(undefined)} />}
      {shows === "form" && problem && (
        <OrderForm desk={desk} problem={problem} request={request} onClose={() => setShows(undefined)} />
      )}
    </div>
  );
}
