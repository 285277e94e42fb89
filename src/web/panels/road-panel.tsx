import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { type Wording, wording } from "../../model/language.js";
import type { Page } from "../../service/pages.js";
import type { ClosureJson } from "../../upkeep/closures.js";
import type { LinkJson } from "../../upkeep/edit-link.js";
import type { DirectionSpeeds, LinkSpeeds } from "../../upkeep/traffic/speeds-status.js";
import { get, post, remove, withQuery } from "../api.js";
import { clockOn, formatEnd, formatMoment, QUARTER, quarterOn, secondsOf } from "../clock.js";
import { useAction, useLoaded } from "../hooks.js";
import { kilometres, language, t } from "../language.js";
import { DayChart } from "../parts/day-chart.js";
import { Failure, Once } from "../parts/status.js";
import { TextField } from "../parts/text-field.js";
import { RoadRules } from "./road-rules.js";

interface Props {
  linkId?: string;
  date: string;
  /** Whose speeds the date has, from 0 for Monday. */
  weekday?: number;
  time: number;
  onLink(linkId: string | undefined): void;
  onEdit(): void;
}

const DAYS: string[] = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];
const ORIGINS: Record<DirectionSpeeds["origin"], Wording> = {
  "off-peak": wording("the off-peak speed all day", "de hele dag de dalsnelheid"),
  given: wording("imported or simulated", "ingelezen of gesimuleerd"),
  learned: wording("learned from measurements", "geleerd van metingen"),
};

function speedsOn(weekday: number, { zones }: DirectionSpeeds, offPeakKmh: number): number[] {
  const holds = (days: string): boolean =>
    days === "all" ||
    days
      .split(" ")
      .some((span) => DAYS.indexOf(span.slice(0, 3)) <= weekday && weekday <= DAYS.indexOf(span.slice(-3)));
  const today = zones.filter(({ days }) => holds(days));
  return Array.from(
    { length: 96 },
    (_, at) =>
      today.find(({ start, end }) => secondsOf(start) <= at * QUARTER && at * QUARTER < secondsOf(end))?.speedKmh ??
      offPeakKmh,
  );
}

export function RoadPanel({ linkId, date, weekday = 0, time, onLink, onEdit }: Props): VNode {
  const id = encodeURIComponent(linkId ?? "");
  const road = useLoaded(
    id !== "" && (() => Promise.all([get<LinkJson>(`network/links/${id}`), get<LinkSpeeds>(`speeds/links/${id}`)])),
    [id],
  );
  return (
    <div>
      <h2>{road.value?.[0].name || t("A road", "Een weg")}</h2>
      <TextField
        label={t("Click a road on the map, or give its id", "Klik op een weg, of geef zijn id")}
        value={linkId ?? ""}
        onCommit={(id) => onLink(id || undefined)}
      />
      {linkId && (
        <Once loaded={road}>
          {([{ roadClass, lengthMeters, oneway, roadRules }, { directions, offPeakKmh }]) => (
            <>
              <p class="quiet">
                {roadClass.replace("_", " ")}, {kilometres(lengthMeters)},{" "}
                {oneway === 0 ? t("both ways", "twee richtingen") : t("one way", "eenrichting")}.{" "}
                {t("Speeds", "Snelheden")}:{" "}
                {[
                  ...new Set(
                    directions.map(
                      ({ origin, newestMeasurementAt: at }) =>
                        ORIGINS[origin][language()] + (at ? ` ${t("up to", "tot")} ${formatMoment(at)}` : ""),
                    ),
                  ),
                ].join("; ")}
                .
              </p>
              <DayChart
                title={t("km/h", "km/u")}
                now={quarterOn(date, time)}
                series={directions.map((way) => ({
                  label: t(way.direction, way.direction === "forward" ? "heen" : "terug"),
                  values: speedsOn(weekday, way, offPeakKmh),
                }))}
              />
              <RoadRules key={`rules ${linkId}`} linkId={linkId} rules={roadRules} onEdit={onEdit} />
              <Closures key={linkId} linkId={linkId} date={date} time={time} onEdit={onEdit} />
            </>
          )}
        </Once>
      )}
    </div>
  );
}

function Closures({ linkId, date, time, onEdit }: Required<Omit<Props, "onLink" | "weekday">>): VNode {
  const [changes, setChanges] = useState(0);
  const closures = useLoaded(() => get<Page<ClosureJson>>(withQuery("closures", { linkId })), [changes]);
  const { run, isBusy, error } = useAction();
  const change = (work: () => Promise<unknown>): Promise<boolean> =>
    run(async () => {
      await work();
      setChanges(changes + 1);
      onEdit();
    });
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        const fields = Object.fromEntries(new FormData(event.currentTarget));
        change(() => post("closures", { linkId, ...fields }));
      }}
    >
      <h3>{t("Closures", "Afsluitingen")}</h3>
      {closures.value?.items.map(({ id, start, reason, ...closure }) => (
        <p key={id} class="warning">
          {t("Closed from", "Dicht van")} {formatMoment(start)} {t("to", "tot")} {formatEnd(closure)}
          {reason && `: ${reason}`}.{" "}
          <button type="button" class="link" onClick={() => change(() => remove(`closures/${id}`))}>
            {t("Reopen", "Open weer")}
          </button>
        </p>
      ))}
      <label>
        {t("From", "Van")}{" "}
        <input name="start" type="datetime-local" required defaultValue={`${date}T${clockOn(date, time)}`} />
      </label>
      <label>
        {t("Until", "Tot")} <input name="end" type="datetime-local" required defaultValue={`${date}T23:59`} />
      </label>
      <button type="submit" disabled={isBusy}>
        {t("Close this road", "Sluit deze weg af")}
      </button>
      <Failure error={error ?? closures.error} />
    </form>
  );
}
