import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Path } from "../../model/plan.js";
import type { VehicleBody } from "../../model/vehicle-profile.js";
import { get, withQuery } from "../api.js";
import { clockOn, quarterOn } from "../clock.js";
import { type Loaded, settled, useLoaded } from "../hooks.js";
import { duration, kilometres, t } from "../language.js";
import { BodyFields } from "../parts/body-fields.js";
import { DayChart } from "../parts/day-chart.js";
import { Once } from "../parts/status.js";
import { TextField } from "../parts/text-field.js";

type DrawnPath = Path & { geometry: number[] };

interface Props {
  ends: string[];
  body: VehicleBody;
  path: Loaded<DrawnPath>;
  date: string;
  time: number;
  edits: number;
  onEnds(ends: string[]): void;
  onBody(body: VehicleBody): void;
}

/** A slider that is being dragged settles for this long before its path is asked for. */
const SETTLE_MILLISECONDS: number = 80;

export function useFastestPath(
  [from, to]: string[],
  body: VehicleBody,
  date: string,
  time: number,
  edits: number,
): Loaded<DrawnPath> {
  const load = async (signal: AbortSignal): Promise<DrawnPath> => {
    await settled(SETTLE_MILLISECONDS, signal);
    return get(withQuery("paths", { from, to, ...body, date, depart: Math.round(time), geometry: true }));
  };
  return useLoaded(Boolean(from && to) && load, [from, to, body, date, time, edits]);
}

export function PathPanel({ ends, body, path, date, time, edits, onEnds, onBody }: Props): VNode {
  const [from = "", to = ""] = ends;
  /** A size that is half typed is not passed on. */
  const [draft, setDraft] = useState(body);
  const isAsked = Boolean(from && to);
  const day = useLoaded(
    isAsked && (() => get<{ seconds: number[] }>(withQuery("paths/profile", { from, to, ...body, date }))),
    [from, to, body, date, edits],
  );
  return (
    <div>
      <h2>{t("The fastest path", "De snelste route")}</h2>
      <p class="quiet">
        {t(
          "Click two places on the map, or type each as x,y or lon,lat. The slider sets the departure.",
          "Klik twee plekken op de kaart aan, of typ ze als x,y of lon,lat. De schuif bepaalt het vertrek.",
        )}
      </p>
      <div class="fields">
        <TextField label={t("From", "Van")} value={from} onCommit={(end) => onEnds(to ? [end, to] : [end])} />
        <TextField label={t("To", "Naar")} value={to} onCommit={(end) => onEnds([from, end])} />
      </div>
      <details>
        <summary>{t("The vehicle", "Het voertuig")}</summary>
        <form class="fields" onChange={() => onBody(draft)}>
          <BodyFields body={draft} onChange={(change) => setDraft({ ...draft, ...change })} />
        </form>
      </details>
      {isAsked && (
        <>
          <div class="answer">
            <Once loaded={path}>
              {({ departure, arrival, distanceMeters }) => (
                <output>
                  <b>{duration(arrival - departure)}</b> {t("for", "voor")} {kilometres(distanceMeters)}:{" "}
                  {t("leave", "vertrek")} {clockOn(date, departure)}, {t("arrive", "aankomst")} {clockOn(date, arrival)}
                </output>
              )}
            </Once>
          </div>
          {path.value?.warnings?.map((warning) => (
            <p key={warning} class="warning">
              {warning}
            </p>
          ))}
          {!path.error && (
            <Once loaded={day}>
              {({ seconds }) => (
                <DayChart
                  title={t("Minutes, by departure", "Minuten, per vertrektijd")}
                  now={quarterOn(date, time)}
                  series={[{ values: seconds.map((each) => each / 60) }]}
                />
              )}
            </Once>
          )}
        </>
      )}
    </div>
  );
}
