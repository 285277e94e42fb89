import L from "leaflet";
import { type Courses, routeColour } from "../../maps/map-geometry.js";
import type { Plan, PlanRoute, PlanStop } from "../../model/plan.js";
import { isCustomerStop, legSeconds, secondsIn } from "../../model/plan-stops.js";
import { reasonText, violationsAt } from "../../model/rule-text.js";
import { stopTitle } from "../../model/stop-text.js";
import { language } from "../language.js";
import type { Selection } from "../plan/desk.js";
import { choiceOf } from "../plan/lookup.js";
import { ALARM, asText, badge, dot, INK, ring } from "./layers.js";
import { latLngsOf } from "./rd.js";

/** With more routes than this, lines and stops are drawn smaller. */
const FEW_ROUTES: number = 14;
/** The opacity of the other routes while one is selected. */
const FADED: number = 0.25;

/** A plan on the map: its routes, their stops, what is unassigned, and where each truck is. */
export class RouteLayer extends L.FeatureGroup {
  private readonly trucks: { route: PlanRoute; legs: L.LatLng[][]; marker: L.Marker }[] = [];
  private readonly plan: Plan;
  private readonly selected: string | undefined;
  private readonly onSelect: ((selection: Selection) => void) | undefined;
  private readonly isDense: boolean;

  constructor(
    plan: Plan,
    courses: Courses,
    selected: string | undefined,
    onSelect: ((selection: Selection) => void) | undefined,
  ) {
    super();
    this.plan = plan;
    this.selected = selected;
    this.onSelect = onSelect;
    const { routes, unassigned } = plan;
    this.isDense = routes.length > FEW_ROUTES;
    const order = [...routes.keys()].sort(
      (a, b) => Number(routes[a].vehicle === selected) - Number(routes[b].vehicle === selected),
    );
    for (const index of order) this.addCourse(routes[index], courses[index], routeColour(index));
    for (const index of order) this.addStops(routes[index], routeColour(index));
    const depots = routes.flatMap(({ stops }) => stops).filter((stop) => !isCustomerStop(stop));
    for (const depot of new Map(depots.map((stop) => [stop.id, stop])).values())
      if (depot.location)
        badge(depot.location, "depot", "D", INK, 20, { zIndexOffset: 500, interactive: onSelect !== undefined })
          .bindTooltip(asText(stopTitle(depot, language())))
          .addTo(this);
    for (const order of unassigned) {
      const { id, name = id, location, parts } = order;
      if (location)
        this.addSelectable(badge(location, "unassigned", "!", ALARM, 18), `${name}: ${reasonText(order, language())}`, {
          stop: { id, part: parts?.[0] },
        });
    }
  }

  moveTrucks(time: number): void {
    for (const {
      route: { stops },
      legs,
      marker,
    } of this.trucks) {
      const leg = stops.findLastIndex(({ departure }, position) => departure <= time && position < legs.length);
      const isOnRoad = leg >= 0 && time < stops[stops.length - 1].arrival;
      if (isOnRoad) marker.setLatLng(along(legs[leg], shareDriven(stops, leg + 1, time))).addTo(this);
      else this.removeLayer(marker);
    }
  }

  private opacityOf({ vehicle }: PlanRoute): number {
    return vehicle === (this.selected ?? vehicle) ? 1 : FADED;
  }

  private addCourse(route: PlanRoute, course: number[][], color: string): void {
    const { vehicle } = route;
    const legs = course.map((line) => latLngsOf(line));
    const opacity = this.opacityOf(route);
    const weight = vehicle === this.selected ? 5 : this.isDense ? 2.2 : 3.5;
    if (opacity === 1 && weight > 3)
      L.polyline(legs, { color: "#fff", weight: weight + 2.5, interactive: false }).addTo(this);
    this.addSelectable(L.polyline(legs, { color, opacity, weight, bubblingMouseEvents: false }), vehicle, { vehicle });
    if (opacity < 1 || !legs[0]?.length) return;
    const { lng: x, lat: y } = legs[0][0];
    const marker = badge(
      { x, y },
      "truck",
      signOf(vehicle),
      color,
      this.isDense && vehicle !== this.selected ? 17 : 24,
      { zIndexOffset: 1000 },
    );
    this.addSelectable(marker, vehicle, { vehicle });
    this.trucks.push({ route, legs, marker });
  }

  private addStops(route: PlanRoute, colour: string): void {
    const { vehicle, stops } = route;
    const opacity = this.opacityOf(route);
    const radius = this.isDense ? 3.5 : 6;
    for (const [position, stop] of stops.entries()) {
      if (!stop.location || !isCustomerStop(stop)) continue;
      const isSelected = vehicle === this.selected;
      const mark = isSelected
        ? badge(stop.location, "stop", String(position), colour)
        : dot(stop.location, colour, radius, { opacity, fillOpacity: opacity });
      this.addSelectable(mark, `${stopTitle(stop, language())} (${vehicle})`, { vehicle, stop: choiceOf(stop) });
      if (violationsAt(this.plan, route, position).length > 0)
        ring(stop.location, ALARM, isSelected ? 12 : radius + 3).addTo(this);
    }
  }

  private addSelectable(layer: L.Path | L.Marker, label: string, selection: Selection): void {
    layer.options.interactive = this.onSelect !== undefined;
    layer
      .bindTooltip(asText(label), { sticky: true })
      .on("click", () => this.onSelect?.(selection))
      .addTo(this);
  }
}

/** What fits on a small sign: the number that a name ends in, or its first letters. */
function signOf(vehicle: string): string {
  return /[- ](\d{1,3})$/.exec(vehicle)?.[1] ?? [...vehicle].slice(0, 2).join("");
}

/** Of the leg to a position. A truck stands still during a break. */
function shareDriven(stops: PlanStop[], position: number, time: number): number {
  const paused = (stops[position].leg?.breaks ?? []).map(({ start, end }) => ({
    start: Math.min(time, start),
    end: Math.min(time, end),
  }));
  return (time - stops[position - 1].departure - secondsIn(paused)) / legSeconds(stops, position);
}

/** A truck is drawn at an even pace along each leg. */
function along(line: L.LatLng[], share: number): L.LatLng {
  const steps = line
    .slice(1)
    .map((point, before) => Math.hypot(point.lat - line[before].lat, point.lng - line[before].lng));
  let left = share * steps.reduce((total, step) => total + step, 0);
  for (const [at, step] of steps.entries()) {
    const part = left / step;
    if (part < 1)
      return L.latLng(
        line[at].lat + part * (line[at + 1].lat - line[at].lat),
        line[at].lng + part * (line[at + 1].lng - line[at].lng),
      );
    left -= step;
  }
  return line[line.length - 1];
}
