import type { VNode } from "preact";
import { useMemo, useRef } from "preact/hooks";
import type { PlanRoute } from "../../model/plan.js";
import { breaksOf, isCustomerStop } from "../../model/plan-stops.js";
import { violationsAt, violationText } from "../../model/rule-text.js";
import { stopTitle } from "../../model/stop-text.js";
import { range } from "../../util/arrays.js";
import { clockOn } from "../clock.js";
import { language, t } from "../language.js";
import type { Desk } from "../plan/desk.js";
import { dragging, dropZone } from "../plan/drag.js";
import { choiceOf, gapsOf, isChoice, violationsOn } from "../plan/lookup.js";
import { type BarKind, barName, type Scale } from "./scale.js";

/** One vehicle's day. It is drawn again only when something on it changes. */
export function RouteTrack({ desk, route, scale }: { desk: Desk; route: PlanRoute; scale: Scale }): VNode {
  const latest = useRef(desk);
  latest.current = desk;
  const marks = [
    violationsOn(desk.plan, route),
    desk.dispatch.reports.filter(({ vehicle }) => vehicle === route.vehicle),
    desk.route === route && desk.stop,
  ];
  return useMemo(() => track(() => latest.current, route, scale), [route, JSON.stringify([marks, scale, language()])]);
}

/** `current` gives the desk as it is when a stop is pressed. */
function track(current: () => Desk, route: PlanRoute, scale: Scale): VNode {
  const { date } = current();
  const { vehicle, stops } = route;
  const bar = (kind: BarKind, from: number, to: number): VNode | false =>
    to - from > 1 && scale.bar(kind, from, to, `${barName(kind)} ${clockOn(date, from)}–${clockOn(date, to)}`);
  const [first, last] = gapsOf(route);
  const middleOf = (position: number): number => (stops[position].start + stops[position].departure) / 2;
  return (
    <>
      {stops.flatMap(({ arrival, start, windows = [] }, position) => [
        ...windows.map(([from, to]) => bar("window", from, to)),
        bar("driving", stops[position - 1]?.departure ?? arrival, arrival),
        bar("waiting", arrival, start),
      ])}
      {stops.map((_, position) => visit(current, route, position, scale))}
      {breaksOf(stops).map(({ start, end }) => bar("break", start, end))}
      {range(first, last + 1).map((position) => (
        <i
          class="gap"
          {...dropZone({ vehicle, position })}
          style={scale.between(
            position === first ? -Infinity : middleOf(position - 1),
            position === last ? Infinity : middleOf(position),
          )}
        />
      ))}
    </>
  );
}

/** The time at a stop, with a tick where its driver said that it was done. */
function visit(current: () => Desk, route: PlanRoute, position: number, scale: Scale): VNode {
  const { plan, date, dispatch, stop: chosen } = current();
  const { vehicle } = route;
  const stop = route.stops[position];
  const [name, choice] = [stopTitle(stop, language()), choiceOf(stop)];
  const broken = violationsAt(plan, route, position).map((violation) => violationText(violation, language()));
  const title = [`${name}: ${clockOn(date, stop.start)}–${clockOn(date, stop.departure)}`, ...broken].join("\n");
  const style = scale.between(stop.start, stop.departure);
  const kinds = `service ${broken.length > 0 ? "breaks" : ""}`;
  if (!isCustomerStop(stop)) return <i class={`${kinds} at-depot`} title={title} style={style} />;
  const doneAt = dispatch.doneAt(vehicle, stop);
  return (
    <>
      <i
        class={`${kinds} movable ${chosen && isChoice(stop, chosen) ? "chosen" : ""}`}
        data-stop={JSON.stringify(choice)}
        title={title}
        style={style}
        onPointerDown={(event) => dragging(current(), choice, name)(event)}
      />
      {doneAt !== undefined && (
        <i
          class="done"
          title={`${name}: ${t("done at", "klaar om")} ${clockOn(date, doneAt)}`}
          style={scale.between(doneAt)}
        />
      )}
    </>
  );
}
