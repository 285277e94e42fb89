import type { VNode } from "preact";
import type { Insertion, Insertions, StopChoice } from "../../model/edits.js";
import { violationText } from "../../model/rule-text.js";
import { post } from "../api.js";
import { clockOn } from "../clock.js";
import { useLoaded } from "../hooks.js";
import { difference, language, t } from "../language.js";
import { Once } from "../parts/status.js";
import type { Desk } from "./desk.js";
import { locate } from "./lookup.js";

/** Where an order could go, and what it adds to each of those routes. */
export function BestPlaces({
  desk,
  stop: { id, part },
  onClose,
}: {
  desk: Desk;
  stop: StopChoice;
  onClose(): void;
}): VNode {
  const found = useLoaded(
    () => post<Insertions>(`plans/${desk.id}/insertions`, { id, part, now: desk.present.editsFrom }),
    [desk.id],
  );
  const own = locate(desk.plan, { id, part });
  const take = async ({ vehicle, position, deliveryPosition, newTrip }: Insertion): Promise<void> => {
    if (await desk.edit({ type: "move", id, part, vehicle, position, deliveryPosition, newTrip })) onClose();
  };
  const remarksOn = ({ vehicle, position, newTrip, isNewVehicle, fits, violations }: Insertion): string =>
    [
      own?.route.vehicle === vehicle &&
        own.position === position &&
        !newTrip &&
        t("where it is now", "waar hij nu staat"),
      newTrip && t("another trip", "extra rit"),
      isNewVehicle && t("another vehicle", "extra wagen"),
      ...(fits ? [] : violations.map((violation) => violationText(violation, language()))),
    ]
      .filter(Boolean)
      .join("; ");
  return (
    <Once loaded={found}>
      {({ places, reason }) => (
        <>
          {!places[0]?.fits && (
            <p class="broken">
              {t("It fits nowhere as the plan stands.", "Hij past nergens in deze planning.")} {reason}
            </p>
          )}
          {places.map((place) => (
            <button type="button" class="choice" disabled={desk.isBusy} onClick={() => take(place)}>
              <b>
                {place.vehicle}, stop {place.position + Number(place.newTrip ?? false)},{" "}
                {clockOn(desk.date, place.start)}
              </b>{" "}
              <span>{difference(place.extraSeconds, place.extraMeters)}</span>
              <small class={place.fits ? undefined : "broken"}>{remarksOn(place)}</small>
            </button>
          ))}
        </>
      )}
    </Once>
  );
}
