import type { VNode } from "preact";
import { useEffect, useMemo, useRef } from "preact/hooks";
import { routeColour } from "../../maps/map-geometry.js";
import type { Plan, PlanRoute } from "../../model/plan.js";
import { endOf } from "../../model/plan-stops.js";
import { stopLabel } from "../../model/stop-text.js";
import { clockOn, dayOn, QUARTER, quarterOn, weekdayOf } from "../clock.js";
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
const DAY: number = 24 * HOUR;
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
  return stops.flatMap((stop, position): Bar[] => {
    const { name = stopLabel(stop), arrival, start, departure, leg, breaks = [], windows = [] } = stop;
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
      ...[...(leg?.breaks ?? []), ...breaks].map((pause) => bar("break", pause.start, pause.end)),
    ].filter(({ from, to }) => to - from > 1);
  });
}

/** The time of day, and under it each vehicle's day on the same scale. */
export function Timeline({ plan, date, time, congestion = [], selected, onTime, onDate, onSelect }: Props): VNode {
  const routes = plan?.routes ?? [];
  const from =
    routes.length > 0 ? HOUR * Math.floor(Math.min(time, ...routes.map(({ stops }) => stops[0].arrival)) / HOUR) : 0;
  const until = routes.length > 0 ? HOUR * Math.ceil(Math.max(time, from + 1, ...routes.map(endOf)) / HOUR) : 24 * HOUR;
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

  const isLong = until - from > 2 * DAY;
  const marks = isLong
    ? steps(DAY * Math.ceil((until - from) / DAY / 8))
        .map((moment) => DAY * Math.ceil(moment / DAY))
        .filter((midnight) => midnight < until - DAY / 4)
    : steps(HOUR * Math.ceil((until - from) / HOUR / 12));

  const bars = useMemo(() => routes.map((route) => draw(barsOf(route, date))), [plan, from, until]);
  const rush = useMemo(
    () =>
      draw(
        // The congestion is that of the first day alone.
        (isLong ? [] : steps(QUARTER))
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
        <output title={dayOn(date, time)}>{clockOn(date, time)}</output>
        <div class="track scale">
          {rush}
          {marks.map((mark) => (
            <span key={mark} style={{ left: `${percent(mark)}%` }}>
              {isLong ? dayOn(date, mark + DAY / 2) : clockOn(date, mark)}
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
