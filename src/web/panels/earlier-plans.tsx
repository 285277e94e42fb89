import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Page } from "../../service/pages.js";
import type { WatchedPlan } from "../../store/outlooks.js";
import type { PlanListing } from "../../store/plans.js";
import { get, withQuery } from "../api.js";
import { formatDate, formatMoment } from "../clock.js";
import { useLoaded } from "../hooks.js";
import { counted, figure, t } from "../language.js";
import { Once } from "../parts/status.js";
import { Table } from "../parts/table.js";

/** Of a run of edits, only the last is listed. Its undo leads to the others. */
export function EarlierPlans({ onOpen }: { onOpen(): void }): VNode {
  const [after, setAfter] = useState<string>();
  const page = useLoaded(
    () => get<Page<PlanListing>>(withQuery("plans", { limit: 20, after, omitSteps: true })),
    [after],
  );
  const watched = useLoaded(() => get<{ items: WatchedPlan[] }>("outlooks"), []).value?.items ?? [];
  const lateStops = new Map(watched.map(({ planId, lateStops }) => [planId, lateStops ?? 0]));
  const kinds: Record<PlanListing["kind"], string> = {
    plan: t("planned", "gepland"),
    replan: t("replanned", "herpland"),
    edit: t("changed by hand", "met de hand gewijzigd"),
    improvement: t("improved", "verbeterd"),
    comparison: t("planned without traffic", "gepland zonder files"),
  };
  const statuses: Record<PlanListing["status"], string> = {
    queued: t("queued", "wacht"),
    running: t("running", "bezig"),
    done: t("done", "klaar"),
    failed: t("failed", "mislukt"),
    cancelled: t("stopped", "gestopt"),
  };
  const rowOf = ({
    id,
    date,
    file,
    kind,
    createdAt,
    status,
    summary,
  }: PlanListing): (VNode | string | number | undefined)[] => [
    <>
      <a href={`#/plans/${id}`} onClick={onOpen}>
        {formatDate(date, "medium")}
        {file && `, ${file}`}
      </a>
      <small class="note">
        {kinds[kind]}, {formatMoment(createdAt)}
      </small>
      {Boolean(lateStops.get(id)) && (
        <small class="note broken">
          {counted(
            lateStops.get(id) ?? 0,
            "stop will be late/stops will be late",
            "stop komt te laat/stops komen te laat",
          )}
        </small>
      )}
    </>,
    statuses[status],
    summary?.vehicles,
    summary ? figure(summary.distanceMeters / 1000) : "",
  ];
  return (
    <div>
      <h2>{t("Earlier plans", "Eerdere planningen")}</h2>
      <Once loaded={page}>
        {({ items, next }) => (
          <>
            {items.length > 0 ? (
              <Table header={[t("Day", "Dag"), "Status", t("Vehicles", "Wagens"), "km"]} rows={items.map(rowOf)} />
            ) : (
              <p class="quiet">{t("No day has been planned yet.", "Er is nog geen dag gepland.")}</p>
            )}
            {next && (
              <button type="button" onClick={() => setAfter(next)}>
                {t("Older", "Ouder")}
              </button>
            )}
          </>
        )}
      </Once>
    </div>
  );
}
