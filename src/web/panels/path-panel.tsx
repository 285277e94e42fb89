import type { VNode } from "preact";
import { formatDuration, formatKilometres } from "../../formats/text-table.js";
import type { Path } from "../../model/plan.js";
import { get, withQuery } from "../api.js";
import { clockOn, quarterOn } from "../clock.js";
import { type Loaded, useLoaded } from "../hooks.js";
import { DayChart } from "../parts/day-chart.js";
import { Once } from "../parts/status.js";
import { TextField } from "../parts/text-field.js";

type DrawnPath = Path & { geometry: number[] };

interface Props {
  ends: string[];
  path: Loaded<DrawnPath>;
  date: string;
  time: number;
  edits: number;
  onEnds(ends: string[]): void;
}

/** A slider that is being dragged settles for this long before its path is asked for. */
const SETTLE_MILLISECONDS: number = 80;

export function useFastestPath([from, to]: string[], date: string, time: number, edits: number): Loaded<DrawnPath> {
  const load = async (signal: AbortSignal): Promise<DrawnPath> => {
    await new Promise((resolve) => setTimeout(resolve, SETTLE_MILLISECONDS));
    signal.throwIfAborted();
    return get(withQuery("paths", { from, to, date, depart: Math.round(time), geometry: true }));
  };
  return useLoaded(Boolean(from && to) && load, [from, to, date, time, edits]);
}

export function PathPanel({ ends, path, date, time, edits, onEnds }: Props): VNode {
  const [from = "", to = ""] = ends;
  const isAsked = Boolean(from && to);
  const day = useLoaded(isAsked && (() => get<{ seconds: number[] }>(withQuery("paths/profile", { from, to, date }))), [
    from,
    to,
    date,
    edits,
  ]);
  return (
    <div>
      <h2>The fastest path</h2>
      <p class="quiet">Click two places on the map, or type each as x,y or lon,lat. The slider sets the departure.</p>
      <div class="fields">
        <TextField label="From" value={from} onCommit={(end) => onEnds(to ? [end, to] : [end])} />
        <TextField label="To" value={to} onCommit={(end) => onEnds([from, end])} />
      </div>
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
