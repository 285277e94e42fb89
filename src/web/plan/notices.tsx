/** What a planner has to know about a plan before anything else. */
import type { VNode } from "preact";
import { isCustomerStop } from "../../model/plan-stops.js";
import { reasonText, violationText } from "../../model/rule-text.js";
import { stopTitle } from "../../model/stop-text.js";
import type { ClosureOnPlan } from "../../upkeep/closures-on-plan.js";
import { get } from "../api.js";
import { clockOn, formatEnd } from "../clock.js";
import { useLatest, useLoaded, useTicks } from "../hooks.js";
import { counted, countedOrders, language, t } from "../language.js";
import type { Placing } from "../map/placing.js";
import type { Desk } from "./desk.js";
import { dragging } from "./drag.js";
import { choiceOf } from "./lookup.js";
import { OrderCard } from "./order-card.js";
import { expectedAt, lateText } from "./outlook.js";

const CLOSURE_POLL_SECONDS: number = 20;
/** A longer list starts folded. */
const FEW: number = 5;

export function ClosureNotice({ desk }: { desk: Desk }): VNode | null {
  const { id, plan } = desk;
  const loaded = useLoaded(
    () => get<{ items: ClosureOnPlan[] }>(`plans/${id}/closures`),
    [id, useTicks(CLOSURE_POLL_SECONDS)],
  );
  const { items = [] } = useLatest(loaded.value, id) ?? {};
  if (items.length === 0) return null;
  const titleOf = ({ vehicle, position }: ClosureOnPlan): string =>
    stopTitle(plan.routes.filter((route) => route.vehicle === vehicle)[0].stops[position], language());
  return (
    <div class="failure" role="alert">
      <b>{t("A closure has come to lie on this plan", "Er is een afsluiting op deze planning gekomen")}</b>
      <ul>
        {items.map((item) => (
          <li>
            {item.vehicle}, {t("on the way to", "op weg naar")} {titleOf(item)}: {t("closed until", "dicht tot")}{" "}
            {formatEnd(item.closure)}
          </li>
        ))}
      </ul>
      <button type="button" disabled={desk.isBusy} onClick={desk.improve}>
        {t("Plan around it", "Plan eromheen")}
      </button>
    </div>
  );
}

/** Lateness that the plan already had is no news, and no replan would mend it. */
export function LateNotice({ desk }: { desk: Desk }): VNode | null {
  const { outlook, plan, date } = desk;
  const items = plan.routes.flatMap((route) =>
    route.stops.flatMap((stop, position) => {
      const { late, arrival = null } = expectedAt(outlook, route, position) ?? {};
      return late && late.cause.kind !== "planned" ? [{ vehicle: route.vehicle, stop, late, arrival }] : [];
    }),
  );
  if (!outlook || items.length === 0) return null;
  return (
    <div class="failure" role="alert">
      <details open={items.length <= FEW}>
        <summary>
          {counted(items.length, "stop will be late/stops will be late", "stop komt te laat/stops komen te laat")}
        </summary>
        <ul>
          {items.map(({ vehicle, stop, late, arrival }) => (
            <li>
              <button
                type="button"
                class="link"
                onClick={() => desk.select({ vehicle, stop: isCustomerStop(stop) ? choiceOf(stop) : undefined })}
              >
                {vehicle}, {stopTitle(stop, language())}
              </button>
              {arrival !== null && `, ${t("expected", "verwacht")} ${clockOn(date, arrival)}`}, {lateText(late)}
            </li>
          ))}
        </ul>
      </details>
      <button type="button" disabled={desk.isBusy} onClick={() => desk.replan(outlook.now, outlook.update.vehicles)}>
        {t("Replan", "Herplan")}
      </button>
    </div>
  );
}

export function DispatchNotice({ desk: { id, dispatch } }: { desk: Desk }): VNode | null {
  if (dispatch.planId === null || dispatch.planId === id) return null;
  return (
    <p class="warning">
      {t("The drivers see another version.", "De chauffeurs zien een andere versie.")}{" "}
      <button type="button" class="link" onClick={dispatch.send}>
        {t("Send them this one", "Stuur ze deze")}
      </button>
    </p>
  );
}

export function UnassignedList({ desk, onPlacing }: { desk: Desk; onPlacing(placing: Placing): void }): VNode | null {
  const { unassigned } = desk.plan;
  if (unassigned.length === 0) return null;
  const chosen = desk.route ? undefined : desk.stop?.id;
  return (
    <details class="failure unassigned" open={unassigned.length <= FEW || chosen !== undefined}>
      <summary>
        {countedOrders(unassigned.length)} {t("unassigned", "niet ingepland")}
      </summary>
      <ul>
        {unassigned.map((order) => {
          const stop = { id: order.id, part: order.parts?.[0] };
          const title = order.name ?? order.id;
          return (
            <li key={order.id}>
              <span class="grip" onPointerDown={dragging(desk, stop, title)} />
              <button type="button" class="link" onClick={() => desk.select(order.id === chosen ? {} : { stop })}>
                {title}
              </button>
              : {reasonText(order, language())}
              {order.id === chosen && <OrderCard {...{ desk, stop, onPlacing }} address={order.address} />}
            </li>
          );
        })}
      </ul>
    </details>
  );
}

export function ViolationList({ desk }: { desk: Desk }): VNode | null {
  const { violations, routes } = desk.plan;
  if (violations.length === 0) return null;
  return (
    <details class="failure" open={violations.length <= FEW}>
      <summary>{counted(violations.length, "broken rule/broken rules", "overtreding/overtredingen")}</summary>
      <ul>
        {violations.map((violation) => {
          const { vehicle } = violation;
          const stop = routes
            .find((route) => route.vehicle === vehicle)
            ?.stops.findLast(({ id }) => id === violation.stop);
          return (
            <li>
              <button
                type="button"
                class="link"
                onClick={() =>
                  desk.select({ vehicle, stop: stop && isCustomerStop(stop) ? choiceOf(stop) : undefined })
                }
              >
                {vehicle}, {stop ? stopTitle(stop, language()) : violation.stop}
              </button>
              : {violationText(violation, language())}
            </li>
          );
        })}
      </ul>
    </details>
  );
}

export function WarningList({ warnings }: { warnings: string[] }): VNode | null {
  if (warnings.length === 0) return null;
  return (
    <details class="warning">
      <summary>{counted(warnings.length, "warning/warnings", "waarschuwing/waarschuwingen")}</summary>
      <ul lang="en">
        {warnings.map((warning) => (
          <li key={warning}>{warning}</li>
        ))}
      </ul>
    </details>
  );
}
