import L from "leaflet";
import type { Plan, PlanRoute, PlanStop } from "../../model/plan.js";
import { isCustomerStop, legSeconds, secondsIn } from "../../model/plan-stops.js";
import { reasonText } from "../../model/rule-text.js";
import { stopTitle } from "../../model/stop-text.js";
import { language } from "../language.js";
import type { Selection } from "../plan/desk.js";
import { choiceOf } from "../plan/lookup.js";
import { ALARM, asText, badge, dot, INK, ring } from "./layers.js";
import { latLngsOf } from "./rd.js";

/** Without one, a click goes to the map underneath. */
export type OnSelect = ((selection: Selection) => void) | undefined;

/** How a route is drawn. */
export interface RouteLook {
  colour: string;
  /** While one route is selected, the others fade. */
  emphasis: "selected" | "plain" | "faded";
  /** How many routes the map shows. */
  company: keyof typeof SIZES;
  /** The positions of the stops that break a rule. */
  broken: number[];
}

/** In pixels. The more routes there are, the finer each is drawn, or the stops would hide the roads and each other. */
const SIZES = {
  few: { line: 3.5, stop: 6, rim: 1.5, truck: 24 },
  many: { line: 2.2, stop: 3.5, rim: 1.5, truck: 17 },
  crowd: { line: 1.1, stop: 2, rim: 0, truck: 17 },
} as const;

const OPACITY: Record<RouteLook["emphasis"], number> = { selected: 1, plain: 1, faded: 0.25 };

/** One route on the map: its course, its stops, and where its truck is. */
export class RouteLayer extends L.FeatureGroup {
  private readonly route: PlanRoute;
  private readonly legs: L.LatLng[][];
  private readonly truck: L.Marker | undefined;

  constructor(route: PlanRoute, course: number[][], look: RouteLook, onSelect: OnSelect) {
    super();
    this.route = route;
    this.legs = course.map((line) => latLngsOf(line));
    this.addCourse(look, onSelect);
    this.addStops(look, onSelect);
    if (look.emphasis === "faded" || !this.legs[0]?.length) return;
    const { vehicle } = route;
    const size = SIZES[look.emphasis === "plain" ? look.company : "few"].truck;
    const truck = badge({ x: 0, y: 0 }, "truck", signOf(vehicle), look.colour, size, { zIndexOffset: 1000 });
    this.truck = selectable(truck, vehicle, { vehicle }, onSelect);
  }

  moveTruck(time: number): void {
    const { legs, truck } = this;
    const { stops } = this.route;
    const leg = stops.findLastIndex(({ departure }, position) => departure <= time && position < legs.length);
    const isOnRoad = leg >= 0 && time < stops[stops.length - 1].arrival;
    if (isOnRoad) truck?.setLatLng(along(legs[leg], shareDriven(stops, leg + 1, time))).addTo(this);
    else if (truck) this.removeLayer(truck);
  }

  private addCourse({ colour: color, emphasis, company }: RouteLook, onSelect: OnSelect): void {
    const { vehicle } = this.route;
    const opacity = OPACITY[emphasis];
    const weight = emphasis === "selected" ? 5 : SIZES[company].line;
    const line = L.polyline(this.legs, { color, opacity, weight, bubblingMouseEvents: false });
    const casing =
      opacity === 1 && weight > 3
        ? L.polyline(this.legs, { color: "#fff", weight: weight + 2.5, interactive: false }).addTo(this)
        : undefined;
    selectable(line, vehicle, { vehicle }, onSelect).addTo(this);
    // A line would otherwise cover the stops of the routes that were added before it.
    if (emphasis !== "selected")
      this.on("add", () => {
        line.bringToBack();
        casing?.bringToBack();
      });
  }

  private addStops({ colour, emphasis, company, broken }: RouteLook, onSelect: OnSelect): void {
    const { vehicle, stops } = this.route;
    const opacity = OPACITY[emphasis];
    const { stop: radius, rim } = SIZES[company];
    const isSelected = emphasis === "selected";
    for (const [position, stop] of stops.entries()) {
      if (!stop.location || !isCustomerStop(stop)) continue;
      const mark = isSelected
        ? badge(stop.location, "stop", String(position), colour)
        : dot(stop.location, colour, radius, { opacity, fillOpacity: opacity, weight: rim, stroke: rim > 0 });
      const label = `${stopTitle(stop, language())} (${vehicle})`;
      selectable(mark, label, { vehicle, stop: choiceOf(stop) }, onSelect).addTo(this);
      if (broken.includes(position)) ring(stop.location, ALARM, isSelected ? 12 : radius + 3).addTo(this);
    }
  }
}

/** What belongs to no one route: the depots, and the unassigned orders. */
export function depotsAndUnassigned({ routes, unassigned }: Plan, onSelect: OnSelect): L.LayerGroup {
  const layer = L.layerGroup();
  const depots = routes.flatMap(({ stops }) => stops).filter((stop) => !isCustomerStop(stop));
  for (const depot of new Map(depots.map((stop) => [stop.id, stop])).values())
    if (depot.location)
      badge(depot.location, "depot", "D", INK, 20, { zIndexOffset: 500, interactive: onSelect !== undefined })
        .bindTooltip(asText(stopTitle(depot, language())))
        .addTo(layer);
  for (const order of unassigned) {
    const { id, name = id, location, parts } = order;
    if (!location) continue;
    const label = `${name}: ${reasonText(order, language())}`;
    const selection = { stop: { id, part: parts?.[0] } };
    selectable(badge(location, "unassigned", "!", ALARM, 18), label, selection, onSelect).addTo(layer);
  }
  return layer;
}

function selectable<T extends L.Path | L.Marker>(layer: T, label: string, selection: Selection, onSelect: OnSelect): T {
  layer.options.interactive = onSelect !== undefined;
  layer.bindTooltip(asText(label), { sticky: true }).on("click", () => onSelect?.(selection));
  return layer;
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
