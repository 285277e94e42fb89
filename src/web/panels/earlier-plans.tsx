import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Page } from "../../service/pages.js";
import type { PlanListing } from "../../store/plans.js";
import { get, withQuery } from "../api.js";
import { formatMoment } from "../clock.js";
import { useLoaded } from "../hooks.js";
import { Once } from "../parts/status.js";
import { Table } from "../parts/table.js";

export function EarlierPlans({ onOpen }: { onOpen(): void }): VNode {
  const [after, setAfter] = useState<string>();
  const page = useLoaded(() => get<Page<PlanListing>>(withQuery("plans", { limit: 20, after })), [after]);
  const rowOf = ({ id, createdAt, status, summary }: PlanListing): (VNode | string | number | undefined)[] => [
    <a href={`#/plans/${id}`} onClick={onOpen}>
      {formatMoment(createdAt)}
    </a>,
    status,
    summary?.vehicles,
    summary ? Math.round(summary.distanceMeters / 1000) : "",
  ];
  return (
    <div>
      <h2>Earlier plans</h2>
      <Once loaded={page}>
        {({ items, next }) => (
          <>
            {items.length > 0 ? (
              <Table header={["Made", "Status", "Vehicles", "km"]} rows={items.map(rowOf)} />
            ) : (
              <p class="quiet">No day has been planned yet.</p>
            )}
            {next && (
              <button type="button" onClick={() => setAfter(next)}>
                Older
              </button>
            )}
          </>
        )}
      </Once>
    </div>
  );
}
