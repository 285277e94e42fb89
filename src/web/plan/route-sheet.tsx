import type { VNode } from "preact";
import { keyOf } from "../../model/checked-problem.js";
import type { PlanRoute } from "../../model/plan.js";
import { hasArrival, hasDeparture, isCustomerStop } from "../../model/plan-stops.js";
import { violationsAt, violationText } from "../../model/rule-text.js";
import { loadText, notesOn, stopTitle } from "../../model/stop-text.js";
import { clockOn, dayOn } from "../clock.js";
import { withUnit } from "../fleet/capacities.js";
import { duration, kilometres, language, languageTag, t } from "../language.js";
import type { Placing } from "../map/placing.js";
import type { Desk } from "./desk.js";
import { Downloads } from "./downloads.js";
import { dragging, dropZone } from "./drag.js";
import { choiceOf, gapsOf, isChoice, loadsOf, locksOn } from "./lookup.js";
import { OrderCard } from "./order-card.js";
import { expectedAt, lateText } from "./outlook.js";

interface Props {
  desk: Desk;
  route: PlanRoute;
  onTime(time: number): void;
  onPlacing(placing: Placing): void;
}

export function RouteSheet(props: Props): VNode {
  const { desk, route } = props;
  const { id, date, problem, plan } = desk;
  const { vehicle, summary, stops } = route;
  const day = dayOn(date, stops[0].arrival);
  const isLocked = locksOn(route, problem).some(({ keep }) => keep === "route");
  const amount = (value: number): string => value.toLocaleString(languageTag());
  const loads = loadsOf(route, problem);
  const units = loads.map((_, at) => plan.units?.[at] ?? "");
  return (
    <div>
      <div class="actions apart">
        <h2>{vehicle}</h2>
        <button
          type="button"
          aria-pressed={isLocked}
          disabled={desk.isBusy}
          onClick={() => desk.edit({ type: isLocked ? "unlock" : "lock", vehicle })}
        >
          {isLocked ? t("Unlock the route", "Maak de route los") : t("Lock the route", "Zet de route vast")}
        </button>
      </div>
      <p class="quiet">
        {day !== dayOn(date, 0) && `${day}: `}
        {duration(summary.durationSeconds)}, {t("of which", "waarvan")} {duration(summary.drivingSeconds)}{" "}
        {t("driving", "rijden")}; {kilometres(summary.distanceMeters)}
      </p>
      <div class="loads">
        {" "}
        {loads.map(
          ({ most, capacity }, at) =>
            (most > 0 || capacity !== undefined) && (
              <div key={at} class={`load ${most > (capacity ?? Infinity) ? "broken" : ""}`}>
                <span>{withUnit(t("Load", "Lading"), units, at)}</span>
                <span class="gauge">
                  {capacity && <i style={{ width: `${Math.min(100, (100 * most) / capacity)}%` }} />}
                </span>
                <span>
                  {amount(most)}
                  {capacity !== undefined && ` ${t("of", "van")} ${amount(capacity)}`}
                </span>
              </div>
            ),
        )}
      </div>
      <div class="stops">
        <div class="visit quiet">
          <span />
          <span>Stop</span>
          <span>{t("Arrive", "Aank.")}</span>
          <span>{t("Leave", "Vertr.")}</span>
        </div>
        {stops.map((stop, position) => (
          <StopRow key={isCustomerStop(stop) ? keyOf(stop) : position} {...props} position={position} />
        ))}
      </div>
      <Downloads
        id={id}
        vehicle={vehicle}
        formats={{ html: t("Printable sheet", "Ritlijst"), xlsx: "Excel", csv: "CSV" }}
      />
    </div>
  );
}

function StopRow({ desk, route, position, onTime, onPlacing }: Props & { position: number }): VNode {
  const { plan, problem, date, dispatch } = desk;
  const { vehicle, stops } = route;
  const stop = stops[position];
  const clock = (time: number): string => clockOn(date, time);
  const [isCustomer, title, choice] = [isCustomerStop(stop), stopTitle(stop, language()), choiceOf(stop)];
  const isOpen = desk.stop !== undefined && isChoice(stop, desk.stop);
  const isLocked = isCustomer && locksOn(route, problem).some(({ ids }) => ids.map(String).includes(stop.id));
  const broken = violationsAt(plan, route, position);
  const doneAt = dispatch.doneAt(vehicle, stop);
  const { state, arrival = null, late } = expectedAt(desk.outlook, route, position) ?? {};
  const isOff =
    state === "ahead" && arrival !== null && hasArrival(route, position) && clock(arrival) !== clock(stop.arrival);
  const [first, last] = gapsOf(route);
  const gap = (before: number): object => dropZone({ vehicle, position: Math.max(first, Math.min(last, before)) });
  const facts = [
    stop.windows?.map((window) => window.map(clock).join("–")).join(", "),
    stop.load.some(Boolean) && `${t("on board", "aan boord")} ${loadText(stop.load, plan.units, language())}`,
  ];
  const choose = (): void => {
    desk.select({ vehicle, stop: isCustomer && !isOpen ? choice : undefined });
    onTime(stop.arrival);
  };
  return (
    <div class={`${isOpen ? "chosen" : ""} ${broken.length > 0 ? "breaks" : ""}`}>
      <div class="visit">
        {isCustomer ? (
          <span
            class="grip"
            title={t("Drag to move it", "Sleep om te verplaatsen")}
            onPointerDown={dragging(desk, choice, title)}
          />
        ) : (
          <span />
        )}
        <span>
          <button
            type="button"
            class="link"
            aria-expanded={isCustomer ? isOpen : undefined}
            onClick={choose}
            onPointerDown={isCustomer ? dragging(desk, choice, title) : undefined}
          >
            {isCustomer ? `${position}. ${title}` : title}
          </button>
          {isLocked && <span class="tag">{t("locked", "vast")}</span>}
          {doneAt !== undefined && <span class="tag done">✓ {clock(doneAt)}</span>}
          {isOff && (
            <span class="tag">
              {t("expected", "verwacht")} {clock(arrival)}
            </span>
          )}
        </span>
        <time>{hasArrival(route, position) && clock(stop.arrival)}</time>
        <time>{hasDeparture(route, position) && clock(stop.departure)}</time>
        <div class="facts">
          {[stop.address?.text, facts.filter(Boolean).join(" · "), ...notesOn(stop, clock, duration, language())].map(
            (note) => note && <small class="note">{note}</small>,
          )}
          {late && late.cause.kind !== "planned" && <small class="note broken">{lateText(late)}</small>}
          {broken.map((violation) => (
            <small class="note broken">{violationText(violation, language())}</small>
          ))}
        </div>
        <i class="gap above" {...gap(position)} />
        <i class="gap below" {...gap(position + 1)} />
      </div>
      {isOpen && <OrderCard desk={desk} stop={choice} address={stop.address} onPlacing={onPlacing} />}
    </div>
  );
}
