import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { formatKilometres } from "../../formats/text-table.js";
import type { Page } from "../../service/pages.js";
import type { ClosureJson } from "../../upkeep/closures.js";
import type { LinkJson } from "../../upkeep/edit-link.js";
import type { DirectionSpeeds, LinkSpeeds } from "../../upkeep/traffic/speeds-status.js";
import { get, post, remove, withQuery } from "../api.js";
import { clockOn, formatMoment, QUARTER, quarterOn, secondsOf } from "../clock.js";
import { useAction, useLoaded } from "../hooks.js";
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
const ORIGINS: Record<DirectionSpeeds["origin"], string> = {
  "off-peak": "the off-peak speed all day",
  given: "imported or simulated",
  learned: "learned from measurements",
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
      <h2>{road.value?.[0].name || "A road"}</h2>
      <TextField
        label="Click a road on the map, or give its id"
        value={linkId ?? ""}
        onCommit={(id) => onLink(id || undefined)}
      />
      {linkId && (
        <Once loaded={road}>
          {([{ roadClass, lengthMeters, oneway, roadRules }, { directions, offPeakKmh }]) => (
            <>
              <p class="quiet">
                {roadClass.replace("_", " ")}, {formatKilometres(lengthMeters)} km,{" "}
                {oneway === 0 ? "both ways" : "one way"}. Speeds:{" "}
                {[
                  ...new Set(
                    directions.map(
                      ({ origin, newestMeasurementAt: at }) =>
                        ORIGINS[origin] + (at ? ` up to ${formatMoment(at)}` : ""),
                    ),
                  ),
                ].join("; ")}
                .
              </p>
              <DayChart
                title="km/h"
                now={quarterOn(date, time)}
                series={directions.map((way) => ({ label: way.direction, values: speedsOn(weekday, way, offPeakKmh) }))}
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
  const change = (work: () => Promise<unknown>): Promise<void> =>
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
      <h3>Closures</h3>
      {closures.value?.items.map(({ id, start, end }) => (
        <p key={id} class="warning">
          Closed from {formatMoment(start)} to {formatMoment(end)}.{" "}
          <button type="button" class="link" onClick={() => change(() => remove(`closures/${id}`))}>
            Reopen
          </button>
        </p>
      ))}
      <label>
        From <input name="start" type="datetime-local" required defaultValue={`${date}T${clockOn(date, time)}`} />
      </label>
      <label>
        Until <input name="end" type="datetime-local" required defaultValue={`${date}T23:59`} />
      </label>
      <button type="submit" disabled={isBusy}>
        Close this road
      </button>
      <Failure error={error ?? closures.error} />
    </form>
  );
}
