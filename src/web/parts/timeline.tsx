import type { VNode } from "preact";
import { useEffect, useMemo, useRef } from "preact/hooks";
import { routeColour } from "../../maps/map-geometry.js";
import type { Plan, PlanRoute } from "../../model/plan.js";
import { clockOn, QUARTER, quarterOn, weekdayOf } from "../clock.js";
import { DateField } from "./date-field.js";

interface Props {
  plan?: Plan;
  date: string;
  time: number;
  /** Per quarter of an hour, how many times longer the roads take than at their best. */
  congestion?: number[];
  selected?: string;
  onTime(time: number): void;
  onDate(date: string): void;
  onSelect(vehicle: string | undefined): void;
}

const HOUR: number = 3600;
/** From this much slower than at their best, the roads are in a rush hour. */
const RUSH: number = 1.03;
const KINDS = ["driving", "waiting", "service", "break", "window", "rush"] as const;

interface Bar {
  kind: (typeof KINDS)[number];
  from: number;
  to: number;
  title?: string;
}

function barsOf({ stops }: PlanRoute, date: string): Bar[] {
  return stops.flatMap(({ id, name = id, arrival, start, departure, breaks = [], windows = [] }, position): Bar[] => {
    const bar = (kind: Bar["kind"], from: number, to: number): Bar => ({
      kind,
      from,
      to,
      title: `${name}: ${kind} ${clockOn(date, from)} to ${clockOn(date, to)}`,
    });
    return [
      ...windows.map(([from, to]) => bar("window", from, to)),
      bar("driving", stops[position - 1]?.departure ?? arrival, arrival),
      bar("waiting", arrival, start),
      bar("service", start, departure),
      ...breaks.map((pause) => bar("break", pause.start, pause.end)),
    ].filter(({ from, to }) => to - from > 1);
  });
}

/** The time of day, and under it each vehicle's day on the same scale. */
export function Timeline({ plan, date, time, congestion = [], selected, onTime, onDate, onSelect }: Props): VNode {
  const routes = plan?.routes ?? [];
  const from =
    routes.length > 0 ? HOUR * Math.floor(Math.min(time, ...routes.map(({ stops }) => stops[0].arrival)) / HOUR) : 0;
  const until =
    routes.length > 0
      ? HOUR * Math.ceil(Math.max(time, from + 1, ...routes.map(({ stops }) => stops[stops.length - 1].arrival)) / HOUR)
      : 24 * HOUR;
  const percent = (moment: number): number => (100 * (Math.max(from, Math.min(until, moment)) - from)) / (until - from);
  const draw = (bars: Bar[]): VNode[] =>
    bars.map((bar) => (
      <i
        class={bar.kind}
        title={bar.title}
        style={{ left: `${percent(bar.from)}%`, right: `${100 - percent(bar.to)}%` }}
      />
    ));
  const steps = (size: number): number[] =>
    Array.from({ length: Math.min(700, Math.floor((until - from) / size)) }, (_, at) => from + at * size);

  const bars = useMemo(() => routes.map((route) => draw(barsOf(route, date))), [plan, from, until]);
  const rush = useMemo(
    () =>
      draw(
        steps(QUARTER)
          .filter((start) => congestion[quarterOn(date, start)] >= RUSH)
          .map((start) => ({ kind: "rush", from: start, to: start + QUARTER })),
      ),
    [congestion, date, from, until],
  );
  const rows = useRef<HTMLDivElement>(null);
  useEffect(
    () => void rows.current?.querySelector('[aria-pressed="true"]')?.scrollIntoView({ block: "nearest" }),
    [selected],
  );

  return (
    <section class="timeline" aria-label="Timeline">
      <div class="row">
        <output>{clockOn(date, time)}</output>
        <div class="track scale">
          {rush}
          {steps(HOUR * Math.ceil((until - from) / HOUR / 12)).map((hour) => (
            <span key={hour} style={{ left: `${percent(hour)}%` }}>
              {clockOn(date, hour)}
            </span>
          ))}
          <input
            type="range"
            aria-label="Time of day"
            aria-valuetext={clockOn(date, time)}
            min={from}
            max={until}
            step={300}
            value={time}
            onInput={({ currentTarget }) => onTime(currentTarget.valueAsNumber)}
          />
        </div>
      </div>
      <div class="rows" ref={rows}>
        {routes.map(({ vehicle }, index) => (
          <button
            type="button"
            class="row"
            key={vehicle}
            aria-pressed={vehicle === selected}
            style={{ "--route": routeColour(index) }}
            onClick={() => onSelect(vehicle === selected ? undefined : vehicle)}
          >
            <span class="vehicle">{vehicle}</span>
            <span class="track" aria-hidden="true">
              {rush}
              {bars[index]}
              <i class="now" style={{ left: `${percent(time)}%` }} />
            </span>
          </button>
        ))}
      </div>
      <div class="key">
        {(routes.length > 0 ? KINDS : KINDS.slice(-1)).map((kind) => (
          <span key={kind}>
            <span class="track">
              <i class={kind} />
            </span>
            {kind === "rush" ? "rush hour" : kind}
          </span>
        ))}
        {!plan && <DateField label={`Traffic on ${weekdayOf(date)}`} date={date} onDate={onDate} />}
      </div>
    </section>
  );
}
