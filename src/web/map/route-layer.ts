import L from "leaflet";
import { type Courses, routeColour } from "../../maps/map-geometry.js";
import type { Plan, PlanRoute, PlanStop } from "../../model/plan.js";
import { legSeconds, secondsIn } from "../../model/plan-stops.js";
import { asText, latLngsOf } from "./rd.js";

/** With more routes than this, lines and stops are drawn smaller. */
const FEW_ROUTES: number = 14;

function badge(className: string, text: string, colour: string, size: number): L.DivIcon {
  const element = asText(text);
  element.style.background = colour;
  return L.divIcon({ className, html: element, iconSize: [size, size] });
}

/** A plan on the map: its routes, their stops, and where each truck is. */
export class RouteLayer extends L.FeatureGroup {
  private readonly trucks: { route: PlanRoute; legs: L.LatLng[][]; marker: L.Marker }[] = [];

  constructor(
    { routes }: Plan,
    courses: Courses,
    selected: string | undefined,
    onSelect: ((vehicle: string) => void) | undefined,
  ) {
    super();
    const isDense = routes.length > FEW_ROUTES;
    const order = [...routes.keys()].sort(
      (a, b) => Number(routes[a].vehicle === selected) - Number(routes[b].vehicle === selected),
    );
    const drawnDepots = new Set<string>();
    for (const index of order) {
      const route = routes[index];
      const [color, isSelected] = [routeColour(index), route.vehicle === selected];
      const opacity = selected === undefined || isSelected ? 0.9 : 0.15;
      const clickable = { interactive: onSelect !== undefined, bubblingMouseEvents: false };
      const add = (layer: L.Layer, label: string): L.Layer =>
        layer
          .bindTooltip(asText(label), { sticky: true })
          .on("click", () => onSelect?.(route.vehicle))
          .addTo(this);
      const legs = courses[index].map((line) => latLngsOf(line).map((point) => L.latLng(point)));
      add(
        L.polyline(legs, { color, opacity, weight: isSelected ? 4 : isDense ? 1.3 : 2.2, ...clickable }),
        route.vehicle,
      );

      for (const [position, { kind, id, name, location }] of route.stops.entries()) {
        if (!location) continue;
        const at = L.latLng(location.y, location.x);
        const label = `${kind === "order" || !name ? (name ?? `${kind} ${id}`) : `${kind} ${name}`} (${route.vehicle})`;
        if (kind === "depot") {
          if (drawnDepots.has(id)) continue;
          drawnDepots.add(id);
          L.marker(at, { icon: badge("depot", "D", "#1c2430", 20), keyboard: false, zIndexOffset: 500 })
            .bindTooltip(asText(name ?? `depot ${id}`))
            .addTo(this);
        } else if (isSelected)
          add(L.marker(at, { icon: badge("stop", String(position), color, 20), keyboard: false }), label);
        else
          add(
            L.circleMarker(at, {
              radius: isDense ? 2.5 : 5,
              color: "#fff",
              weight: 1,
              opacity,
              fillColor: color,
              fillOpacity: opacity,
              ...clickable,
            }),
            label,
          );
      }
      if (opacity < 0.5 || legs.length === 0 || legs[0].length === 0) continue;
      const marker = L.marker(legs[0][0], {
        icon: badge("truck", route.vehicle.replace(/.*-/, ""), color, isDense && !isSelected ? 17 : 22),
        keyboard: false,
        zIndexOffset: 1000,
      });
      this.trucks.push({ route, legs, marker: add(marker, route.vehicle) as L.Marker });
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
