import type { VNode } from "preact";
import { formatDuration, formatKilometres } from "../../formats/text-table.js";
import type { Path } from "../../model/plan.js";
import type { VehicleBody } from "../../model/vehicle-profile.js";
import { get, withQuery } from "../api.js";
import { clockOn, quarterOn } from "../clock.js";
import { type Loaded, useLoaded } from "../hooks.js";
import { BodyFields, bodyIn } from "../parts/body-fields.js";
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
    await new Promise((resolve) => setTimeout(resolve, SETTLE_MILLISECONDS));
    signal.throwIfAborted();
    return get(withQuery("paths", { from, to, ...body, date, depart: Math.round(time), geometry: true }));
  };
  return useLoaded(Boolean(from && to) && load, [from, to, body, date, time, edits]);
}

export function PathPanel({ ends, body, path, date, time, edits, onEnds, onBody }: Props): VNode {
  const [from = "", to = ""] = ends;
  const isAsked = Boolean(from && to);
  const day = useLoaded(
    isAsked && (() => get<{ seconds: number[] }>(withQuery("paths/profile", { from, to, ...body, date }))),
    [from, to, body, date, edits],
  );
  return (
    <div>
      <h2>The fastest path</h2>
      <p class="quiet">Click two places on the map, or type each as x,y or lon,lat. The slider sets the departure.</p>
      <div class="fields">
        <TextField label="From" value={from} onCommit={(end) => onEnds(to ? [end, to] : [end])} />
        <TextField label="To" value={to} onCommit={(end) => onEnds([from, end])} />
      </div>
      <details>
        <summary>The vehicle</summary>
        <form class="fields" onChange={({ currentTarget }) => onBody(bodyIn(new FormData(currentTarget)))}>
          <BodyFields body={body} />
        </form>
      </details>
      {isAsked && (
        <>
          <div class="answer">
            <Once loaded={path}>
              {({ departure, arrival, distanceMeters }) => (
                <output>
                  <b>{formatDuration(arrival - departure)}</b> for {formatKilometres(distanceMeters)} km: leave{" "}
                  {clockOn(date, departure)}, arrive {clockOn(date, arrival)}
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
                  title="Minutes, by departure"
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
