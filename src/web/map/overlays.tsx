/** What the open panel draws over the roads. */

import L from "leaflet";
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { type Courses, routeColour } from "../../maps/map-geometry.js";
import type { Point } from "../../model/coordinates.js";
import type { ListedStop } from "../../model/order-list.js";
import type { Plan, PlanRoute } from "../../model/plan.js";
import { violationsAt } from "../../model/rule-text.js";
import { useAfterPaint } from "../hooks.js";
import { language } from "../language.js";
import type { Orders } from "../orders/use-orders.js";
import type { Desk } from "../plan/desk.js";
import { locate } from "../plan/lookup.js";
import { ALARM, asText, badge, dot, INK, ring, useInView, useLayer } from "./layers.js";
import { latLngsOf } from "./rd.js";
import { depotsAndUnassigned, type OnSelect, RouteLayer, type RouteLook } from "./route-layer.js";

const BLUE: string = "#0072b2";
const DOUBT: string = "#d98a00";
const FEW_ROUTES: number = 14;
const MANY_ROUTES: number = 120;
const MANY_STOPS: number = 2000;

/** Without `takesClicks`, a click on a route means the map under it. */
export function PlanOverlay({
  desk,
  courses,
  time,
  takesClicks,
}: {
  desk: Desk;
  courses: Courses;
  time: number;
  takesClicks: boolean;
}): VNode[] {
  const { plan, stop, select } = desk;
  // Drawing a large plan takes a moment, and the new times of an edit should not wait for that.
  const drawn = useAfterPaint(
    useMemo(() => ({ plan, courses, selected: desk.route?.vehicle }), [plan, courses, desk.route?.vehicle]),
  );
  const onSelect = takesClicks ? select : undefined;
  const own = stop && locate(plan, stop);
  const point = (own ? own.route.stops[own.position] : plan.unassigned.find(({ id }) => id === stop?.id))?.location;
  useLayer(useMemo(() => depotsAndUnassigned(drawn.plan, onSelect), [drawn.plan, onSelect, language()]));
  useLayer(useMemo(() => point && ring(point, INK, 16), [point, drawn]));
  useInView(point, stop);
  const looks = useMemo(() => drawn.plan.routes.map((_, index) => lookOf(drawn.plan, index, drawn.selected)), [drawn]);
  return drawn.plan.routes.map((route, index) => (
    <RouteOverlay
      key={route.vehicle}
      {...{ route, time, onSelect }}
      course={drawn.courses[index]}
      look={looks[index]}
    />
  ));
}

function lookOf(plan: Plan, index: number, selected: string | undefined): RouteLook {
  const route = plan.routes[index];
  return {
    colour: routeColour(index),
    emphasis: selected === undefined ? "plain" : selected === route.vehicle ? "selected" : "faded",
    company: plan.routes.length > MANY_ROUTES ? "crowd" : plan.routes.length > FEW_ROUTES ? "many" : "few",
    broken: [...route.stops.keys()].filter((position) => violationsAt(plan, route, position).length > 0),
  };
}

/** Each route is a layer of its own, so an edit draws only those that it changed. */
function RouteOverlay({
  route,
  course,
  look,
  time,
  onSelect,
}: {
  route: PlanRoute;
  course: Courses[number];
  look: RouteLook;
  time: number;
  onSelect: OnSelect;
}): null {
  const layer = useMemo(
    () => new RouteLayer(route, course, look, onSelect),
    [route, course, JSON.stringify(look), onSelect, language()],
  );
  useLayer(layer);
  useLayoutEffect(() => layer.moveTruck(time), [layer, time]);
  return null;
}

/** The orders before they are planned. The chosen one can be dragged to where it really is. */
export function OrderOverlay({ orders, takesClicks }: { orders: Orders; takesClicks: boolean }): null {
  const { reading, chosen } = orders;
  const latest = useRef(orders);
  latest.current = orders;
  const isChosen = ({ sheet, row }: ListedStop): boolean => sheet === chosen?.sheet && row === chosen.row;
  const all = useMemo(() => {
    const doubtful = new Set(reading?.remarks.map(({ sheet, row }) => `${sheet} ${row}`));
    const options = { interactive: takesClicks };
    const isCrowd = (reading?.stops.length ?? 0) > MANY_STOPS;
    const dotAt = (point: Point, isDoubtful: boolean): L.CircleMarker =>
      isCrowd && !isDoubtful
        ? dot(point, BLUE, 2, { ...options, stroke: false })
        : dot(point, isDoubtful ? DOUBT : BLUE, 6, options);
    const marks = (reading?.stops ?? []).flatMap(({ point, kind, id, name = id, address = "", sheet, row }) => {
      if (!point) return [];
      const mark =
        kind === "depot" ? badge(point, "base", "D", INK, 20, options) : dotAt(point, doubtful.has(`${sheet} ${row}`));
      return mark
        .bindTooltip(asText([name, address].filter(Boolean).join(", ")))
        .on("click", () => row >= 0 && latest.current.choose({ sheet, row }));
    });
    return L.layerGroup(marks);
  }, [reading, takesClicks]);
  const own = reading?.stops.filter(isChosen) ?? [];
  const pins = useMemo(() => {
    const marks = own.flatMap(({ point, address, row }) => {
      if (!point) return [];
      const pin = badge(point, "pin", String(row), ALARM, 28, { draggable: Boolean(address), zIndexOffset: 1000 });
      return pin.on("dragend", () =>
        latest.current.correctPlace(address as string, { x: pin.getLatLng().lng, y: pin.getLatLng().lat }),
      );
    });
    return L.layerGroup(marks);
  }, [JSON.stringify(own)]);
  useLayer(all);
  useLayer(pins);
  useInView(own[0]?.point, own[0]);
  return null;
}

/** `ends` are as the path panel has them, and only those in metres are drawn. */
export function PathOverlay({ ends, line = [] }: { ends: string[]; line?: number[] }): null {
  const layer = useMemo(() => {
    const points = ends.map((end) => end.split(",").map(Number)).filter(([x, y]) => Math.hypot(x, y) > 1000);
    return L.layerGroup([
      L.polyline(latLngsOf(line), { color: BLUE, weight: 4, interactive: false }),
      ...points.map(([x, y]) => dot({ x, y }, BLUE, 7, { interactive: false })),
    ]);
  }, [ends.join(" "), line.join()]);
  useLayer(layer);
  return null;
}
