import type { VNode } from "preact";
import { counted } from "../../formats/text-table.js";
import type { Locale } from "../../model/locale.js";
import type { Page } from "../../service/pages.js";
import type { Revision } from "../../store/revisions.js";
import type { SpeedsStatus } from "../../upkeep/traffic/speeds-status.js";
import { get } from "../api.js";
import { formatMoment } from "../clock.js";
import { type Loaded, useLoaded } from "../hooks.js";
import { Once } from "../parts/status.js";
import { Table } from "../parts/table.js";

export function NetworkPanel({ network }: { network: Loaded<{ isExample: boolean; locale: Locale }> }): VNode {
  const history = useLoaded(() => get<Page<Revision>>("network/history?limit=20"), []);
  const speeds = useLoaded(() => get<SpeedsStatus>("speeds"), []);
  const rowOf = ({ number, isCurrent, source, createdAt, links }: Revision): (VNode | string)[] => [
    <span>
      <b>{`${number}${isCurrent ? ", in use" : ""}`}</b>: {source}
      <br />
      <span class="quiet">{formatMoment(createdAt)}</span>
    </span>,
    links.toLocaleString("en"),
  ];
  return (
    <div>
      <h2>Speeds</h2>
      <Once loaded={speeds}>
        {({ current, coverage, newestMeasurementAt }) =>
          current ? (
            <p>
              Revision {current.number}, from {formatMoment(current.createdAt)}: {current.source}. It covers{" "}
              {coverage.withProfile.toLocaleString("en")} of {counted(coverage.links, "link")}.{" "}
              {newestMeasurementAt
                ? `${counted(coverage.learned, "link")} learned from measurements; the newest is from ${formatMoment(newestMeasurementAt)}.`
                : "No measurements have come in."}
            </p>
          ) : (
            <p class="quiet">There are none yet, so every road has its off-peak speed all day.</p>
          )
        }
      </Once>
      <h2>Network</h2>
      {network.value?.isExample && (
        <p class="warning">This is the schematic example. Its main and local roads are invented.</p>
      )}
      {network.value && (
        <p>
          Its clock is that of {network.value.locale.timeZone}, its holidays are those of {network.value.locale.country}
          , and x and y are in {network.value.locale.crs}.
        </p>
      )}
      <Once loaded={history}>
        {({ items }) =>
          items.length > 0 ? (
            <Table header={["Revision", "Links"]} rows={items.map(rowOf)} />
          ) : (
            <p class="quiet">None has been imported.</p>
          )
        }
      </Once>
    </div>
  );
}
