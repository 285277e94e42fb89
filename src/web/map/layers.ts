/** What the things that are drawn over the roads have in common. */
import L from "leaflet";
import { type Context, createContext } from "preact";
import { useContext, useLayoutEffect } from "preact/hooks";
import type { Point } from "../../model/coordinates.js";

export const MapContext: Context<L.Map | undefined> = createContext<L.Map | undefined>(undefined);

/** Keeps a layer on the map for as long as it is this one. A layout effect, because a layer that lingered would still take clicks. */
export function useLayer(layer: L.Layer | undefined): void {
  const map = useContext(MapContext);
  useLayoutEffect(() => {
    if (map) layer?.addTo(map);
    return () => void layer?.remove();
  }, [map, layer]);
}

/** Pans to a point that is out of view, each time that `key` changes. It never zooms. */
export function useInView(point: Point | undefined, key: unknown): void {
  const map = useContext(MapContext);
  useLayoutEffect(() => {
    if (point && map && !map.getBounds().contains([point.y, point.x]))
      map.panTo([point.y, point.x], { animate: false });
  }, [map, JSON.stringify(key)]);
}

/** Leaflet takes a text for HTML, and an element as it is. */
export function asText(text: string): HTMLElement {
  return Object.assign(document.createElement("span"), { textContent: text });
}

export const INK: string = "#1c2430";
export const ALARM: string = "#c4150c";

/** A small sign with a text in it. `kind` is its class. */
export function badge(
  { x, y }: Point,
  kind: string,
  text: string,
  colour: string,
  size: number = 20,
  options: L.MarkerOptions = {},
): L.Marker {
  const element = asText(text);
  element.style.background = colour;
  return L.marker([y, x], {
    icon: L.divIcon({ className: `sign ${kind}`, html: element, iconSize: [size, size] }),
    keyboard: false,
    ...options,
  });
}

export function dot(
  { x, y }: Point,
  fillColor: string,
  radius: number,
  options: L.CircleMarkerOptions | object = {},
): L.CircleMarker {
  return L.circleMarker([y, x], {
    radius,
    fillColor,
    fillOpacity: 1,
    color: "#fff",
    weight: 1.5,
    bubblingMouseEvents: false,
    ...options,
  });
}

/** Marks the stop that is selected, or one that breaks a rule. */
export function ring({ x, y }: Point, color: string, radius: number): L.CircleMarker {
  return L.circleMarker([y, x], { radius, color, weight: 3, fill: false, interactive: false });
}
