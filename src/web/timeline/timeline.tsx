import type { ComponentChildren, VNode } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { routeColour } from "../../maps/map-geometry.js";
import { endOf } from "../../model/plan-stops.js";
import { clockOn, dayOn, QUARTER, quarterOn, weekdayOf } from "../clock.js";
import { t } from "../language.js";
import { DateField } from "../parts/date-field.js";
import type { Desk } from "../plan/desk.js";
import { dropZone } from "../plan/drag.js";
import { spareVehicles } from "../plan/lookup.js";
import { RouteTrack } from "./route-track.js";
import { BAR_KINDS, barName, Scale } from "./scale.js";

interface Props {
  desk?: Desk;
  date: string;
  time: number;
  /** Per quarter of an hour, how many times longer the roads take than at their best. */
  congestion?: number[];
  onTime(time: number): void;
  onDate(date: string): void;
}

const HOUR: number = 3600;
const DAY: number = 24 * HOUR;
/** From this much slower than at their best, the roads are in a rush hour. */
const RUSH: number = 1.03;
const SPARES_SHOWN: number = 4;

function scaleOf(desk: Desk | undefined, time: number): Scale {
  if (!desk?.plan.routes.length) return new Scale(0, DAY);
  const { plan, dispatch } = desk;
  const moments = [time, ...plan.routes.flatMap((route) => [route.stops[0].arrival, endOf(route)])];
  const from = HOUR * Math.floor(Math.min(...moments) / HOUR);
  const last = Math.max(from + 1, ...moments);
  // A report from days later would squeeze the routes into a corner.
  const reported = dispatch.reports.map(({ at }) => Math.min(at, last + DAY / 4));
  return new Scale(from, HOUR * Math.ceil(Math.max(last, ...reported) / HOUR));
}

/** The time of day, and under it each vehicle's day on the same scale. */
export function Timeline({ desk, date, time, congestion = [], onTime, onDate }: Props): VNode {
  const scale = scaleOf(desk, time);
  const { from, until } = scale;
  const isLong = until - from > 2 * DAY;
  const marks = isLong
    ? scale
        .steps(DAY * Math.ceil((until - from) / DAY / 8))
        .map((moment) => DAY * Math.ceil(moment / DAY))
        .filter((midnight) => midnight < until - DAY / 4)
    : scale.steps(HOUR * Math.ceil((until - from) / HOUR / 12));
  // The congestion is that of the first day alone.
  const rush = (isLong ? [] : scale.steps(QUARTER)).filter((start) => congestion[quarterOn(date, start)] >= RUSH);
  const rushBars = useMemo(
    () => rush.map((start) => scale.bar("rush", start, start + QUARTER)),
    [rush.join(), from, until],
  );
  return (
    <section class="timeline" aria-label={t("Timeline", "Tijdlijn")}>
      <div class="row">
        <output title={dayOn(date, time)}>{clockOn(date, time)}</output>
        <div class="track scale">
          {rushBars}
          {marks.map((mark) => (
            <span key={mark} style={{ left: scale.between(mark).left }}>
              {isLong ? dayOn(date, mark + DAY / 2) : clockOn(date, mark)}
            </span>
          ))}
          <input
            type="range"
            aria-label={t("Time of day", "Tijdstip")}
            aria-valuetext={clockOn(date, time)}
            min={from}
            max={until}
            step={300}
            value={time}
            onInput={({ currentTarget }) => onTime(currentTarget.valueAsNumber)}
          />
        </div>
      </div>
      {desk && <RouteRows {...{ desk, scale, time, rushBars }} />}
      <div class="key">
        {(desk ? BAR_KINDS : BAR_KINDS.slice(-1)).map((kind) => (
          <span key={kind}>
            <span class="track">
              <i class={kind} />
            </span>
            {barName(kind)}
          </span>
        ))}
        {desk ? (
          <OtherDestinations desk={desk} />
        ) : (
          <DateField label={`${t("Traffic on", "Verkeer op")} ${weekdayOf(date)}`} date={date} onDate={onDate} />
        )}
      </div>
    </section>
  );
}

function RouteRows({
  desk,
  scale,
  time,
  rushBars,
}: {
  desk: Desk;
  scale: Scale;
  time: number;
  rushBars: VNode[];
}): VNode {
  const { routes } = desk.plan;
  const selected = desk.route?.vehicle;
  const rows = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const [list, row] = [rows.current, rows.current?.querySelector<HTMLElement>('[aria-pressed="true"]')];
    // Only the list scrolls: on a phone, scrollIntoView would move the whole page.
    if (list && row)
      list.scrollTop = Math.max(
        row.offsetTop + row.offsetHeight - list.clientHeight,
        Math.min(list.scrollTop, row.offsetTop),
      );
  }, [selected]);
  const select = (vehicle: string, target: EventTarget | null): void => {
    const pressed = (target as HTMLElement).dataset.stop;
    desk.select(
      pressed ? { vehicle, stop: JSON.parse(pressed) } : { vehicle: vehicle === selected ? undefined : vehicle },
    );
  };
  return (
    <div class="rows" ref={rows} data-scrolls>
      {routes.map(({ vehicle }, index) => (
        <button
          type="button"
          class="row"
          key={vehicle}
          aria-pressed={vehicle === selected}
          style={{ "--route": routeColour(index) }}
          onClick={({ target }) => select(vehicle, target)}
        >
          <span class="vehicle" {...dropZone({ vehicle })}>
            {vehicle}
          </span>
          <TrackInView>
            {rushBars}
            <RouteTrack desk={desk} route={routes[index]} scale={scale} />
            <i class="now" style={scale.between(time)} />
          </TrackInView>
        </button>
      ))}
    </div>
  );
}

/** It is empty while it is scrolled out of its list. A large plan has thousands of bars, and only a few rows show. */
function TrackInView({ children }: { children: ComponentChildren }): VNode {
  const track = useRef<HTMLSpanElement>(null);
  const [isInView, setIsInView] = useState(false);
  useLayoutEffect(() => {
    const element = track.current as HTMLElement;
    const observer = new IntersectionObserver((changes) => setIsInView(changes[changes.length - 1].isIntersecting), {
      root: element.closest(".rows"),
      rootMargin: "50%",
    });
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return (
    <span class="track" aria-hidden="true" ref={track}>
      {isInView && children}
    </span>
  );
}

/** They cover the key while a stop is dragged. */
function OtherDestinations({ desk: { plan, problem } }: { desk: Desk }): VNode {
  return (
    <div class="destinations" aria-hidden="true">
      {spareVehicles(plan, problem)
        .slice(0, SPARES_SHOWN)
        .map((vehicle) => (
          <span key={vehicle} {...dropZone({ vehicle })}>
            + {vehicle}
          </span>
        ))}
      <span {...dropZone({})}>{t("Take off its route", "Van de route af")}</span>
    </div>
  );
}
