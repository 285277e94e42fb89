import type { VNode } from "preact";
import type { Locale } from "../../model/locale.js";
import type { Page } from "../../service/pages.js";
import type { Revision } from "../../store/revisions.js";
import type { SpeedsStatus } from "../../upkeep/traffic/speeds-status.js";
import { get } from "../api.js";
import { formatMoment } from "../clock.js";
import { type Loaded, useLoaded } from "../hooks.js";
import { counted, figure, t } from "../language.js";
import { Once } from "../parts/status.js";
import { Table } from "../parts/table.js";

export function NetworkPanel({ network }: { network: Loaded<{ isExample: boolean; locale: Locale }> }): VNode {
  const history = useLoaded(() => get<Page<Revision>>("network/history?limit=20"), []);
  const speeds = useLoaded(() => get<SpeedsStatus>("speeds"), []);
  const live = speeds.value?.live;
  const links = (count: number): string => counted(count, "link/links", "wegvak/wegvakken");
  const rowOf = ({ number, isCurrent, source, createdAt, links: count }: Revision): (VNode | string)[] => [
    <span>
      <b>{`${number}${isCurrent ? t(", in use", ", in gebruik") : ""}`}</b>: {source}
      <br />
      <span class="quiet">{formatMoment(createdAt)}</span>
    </span>,
    figure(count),
  ];
  return (
    <div>
      <h2>{t("Speeds", "Snelheden")}</h2>
      <Once loaded={speeds}>
        {({ current, coverage, newestMeasurementAt }) =>
          current ? (
            <p>
              {t("Revision", "Revisie")} {current.number}, {formatMoment(current.createdAt)}: {current.source}.{" "}
              {t("It covers", "Die dekt")} {figure(coverage.withProfile)} {t("of", "van")} {links(coverage.links)}.{" "}
              {newestMeasurementAt
                ? `${links(coverage.learned)} ${t("learned from measurements; the newest is from", "geleerd van metingen; de nieuwste is van")} ${formatMoment(newestMeasurementAt)}.`
                : t("No measurements have come in.", "Er zijn nog geen metingen.")}
            </p>
          ) : (
            <p class="quiet">
              {t(
                "There are none yet, so every road has its off-peak speed all day.",
                "Die zijn er nog niet, dus elke weg heeft de hele dag zijn dalsnelheid.",
              )}
            </p>
          )
        }
      </Once>
      {live && (
        <p>
          {t("Today's speeds follow", "De snelheden van vandaag volgen")}{" "}
          {counted(live.sites, "site/sites", "meetpunt/meetpunten")}, {t("last measured", "laatst gemeten")}{" "}
          {formatMoment(live.measuredAt)}.
        </p>
      )}
      <h2>{t("Network", "Wegennet")}</h2>
      {network.value?.isExample && (
        <p class="warning">
          {t(
            "This is the schematic example. Its main and local roads are invented.",
            "Dit is het schematische voorbeeld. De provinciale en lokale wegen zijn verzonnen.",
          )}
        </p>
      )}
      {network.value && (
        <p>
          {t("Its clock is that of", "De klok is die van")} {network.value.locale.timeZone},{" "}
          {t("its holidays are those of", "de feestdagen zijn die van")} {network.value.locale.country},{" "}
          {t("and x and y are in", "en x en y zijn in")} {network.value.locale.crs}.
        </p>
      )}
      <Once loaded={history}>
        {({ items }) =>
          items.length > 0 ? (
            <Table header={[t("Revision", "Revisie"), t("Links", "Wegvakken")]} rows={items.map(rowOf)} />
          ) : (
            <p class="quiet">{t("None has been imported.", "Er is er nog geen ingelezen.")}</p>
          )
        }
      </Once>
    </div>
  );
}
