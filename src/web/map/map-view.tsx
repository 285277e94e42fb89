import L from "leaflet";
import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Courses } from "../../maps/map-geometry.js";
import type { Box, Point } from "../../model/coordinates.js";
import { DUTCH, type Locale } from "../../model/locale.js";
import type { Plan } from "../../model/plan.js";
import { quarterOn } from "../clock.js";
import { boundsOf, latLngsOf, NETHERLANDS, RD } from "./rd.js";
import { CONGESTION, RoadLayer } from "./road-layer.js";
import { RouteLayer } from "./route-layer.js";

interface Props {
  network?: { extent: Box | null; isExample: boolean; locale: Locale };
  edits: number;
  date: string;
  time: number;
  /** The view is fitted to it whenever it or `selected` changes. */
  plan?: Plan;
  /** Takes the routes off the map, and leaves the view as it is. */
  hidesPlan: boolean;
  courses?: Courses;
  /** What is wrong with the drawing of the plan. */
  note?: string;
  selected?: string;
  linkId?: string;
  ends: string[];
  path?: number[];
  /** Whether a click on a route means the road under it. */
  prefersRoads: boolean;
  onPick(point: Point, linkId: string | undefined): void;
  onSelect(vehicle: string): void;
}

const BASEMAP: string | undefined = document.body.dataset.basemap;

/** Keeps a layer on the map for as long as it is this one. */
function useLayer(map: L.Map | undefined, layer: L.Layer | undefined): void {
  useLayoutEffect(() => {
    if (map) layer?.addTo(map);
    return () => void layer?.remove();
  }, [map, layer]);
}

export function MapView(props: Props): VNode {
  const { network, edits, date, time, plan, hidesPlan, courses, selected, linkId, ends, path, prefersRoads } = props;
  const element = useRef<HTMLDivElement>(null);
  const [map, setMap] = useState<L.Map>();
  const [roadState, setRoadState] = useState("");
  const [showsRoutes, setShowsRoutes] = useState(true);
  const extent = network?.extent;

  const roads = useMemo(() => (extent ? new RoadLayer(date) : undefined), [extent, date, edits]);
  // The background is a map of the Netherlands, in RD.
  const isDutch = (network?.locale.crs ?? "") === DUTCH.crs;
  const basemap = useMemo(
    () => (BASEMAP && isDutch ? L.tileLayer(BASEMAP, { attribution: "Kadaster, through PDOK", zIndex: 1 }) : undefined),
    [isDutch],
  );
  const latest = useRef({ props, roads });
  latest.current = { props, roads };
  const routes = useMemo(
    () =>
      plan && courses && showsRoutes && !hidesPlan
        ? new RouteLayer(
            plan,
            courses,
            selected,
            prefersRoads ? undefined : (vehicle) => latest.current.props.onSelect(vehicle),
          )
        : undefined,
    [plan, courses, selected, prefersRoads, showsRoutes, hidesPlan],
  );
  const way = useMemo(() => {
    const points = ends.map((end) => end.split(",").map(Number)).filter(([x, y]) => Math.hypot(x, y) > 1000);
    const marks = points.map(([x, y]) =>
      L.circleMarker([y, x], { radius: 7, color: "#fff", fillColor: "#0072b2", fillOpacity: 1, interactive: false }),
    );
    return L.layerGroup([
      L.polyline(latLngsOf(path ?? []), { color: "#0072b2", weight: 4, interactive: false }),
      ...marks,
    ]);
  }, [ends.join(" "), path]);

  useEffect(
    () =>
      setMap(
        createMap(element.current as HTMLElement, ({ lat: y, lng: x }) =>
          latest.current.props.onPick({ x, y }, latest.current.roads?.roadAt({ x, y })),
        ),
      ),
    [],
  );
  // Layout effects change the map in the same step as the panels. A layer that lingered would still take clicks.
  useLayoutEffect(() => {
    roads?.on("loading", () => setRoadState("Loading roads…"));
    roads?.on("tileerror", () => setRoadState("Some roads could not be loaded"));
    roads?.on("load", () => setRoadState((state) => (state.startsWith("Some") ? state : "")));
  }, [roads]);
  useLayoutEffect(() => {
    const shown = plan?.routes.filter(({ vehicle }) => vehicle === (selected ?? vehicle)) ?? [];
    const stops = shown.flatMap((route) =>
      route.stops.flatMap(({ location }) => (location ? [location.x, location.y] : [])),
    );
    const bounds = stops.length > 0 ? L.latLngBounds(latLngsOf(stops)) : extent && boundsOf(extent);
    // The plan's timeline may just have taken room from the map.
    if (bounds) map?.invalidateSize().fitBounds(bounds, { padding: [40, 40], animate: false, maxZoom: 11 });
  }, [map, extent, plan, selected]);
  useLayer(map, basemap);
  useLayer(map, roads);
  useLayer(map, routes);
  useLayer(map, way);
  useLayoutEffect(() => roads?.show(quarterOn(date, time), linkId), [roads, time, linkId]);
  useLayoutEffect(() => routes?.moveTrucks(time), [routes, time]);

  return (
    <div class="map">
      <div
        ref={element}
        role="application"
        aria-label="Map. Arrow keys pan, plus and minus zoom, and Enter picks the middle"
      />
      <div class="legend">
        {CONGESTION.map(({ label, colour }) => (
          <span key={label}>
            <i style={{ background: colour }} /> {label}
          </span>
        ))}
        {plan && !hidesPlan && (
          <label>
            <input type="checkbox" checked={showsRoutes} onChange={() => setShowsRoutes(!showsRoutes)} /> routes
          </label>
        )}
      </div>
      <output class="map-note">{roadState || props.note || (network?.isExample ? "A schematic network" : "")}</output>
    </div>
  );
}

function createMap(element: HTMLElement, onPick: (point: L.LatLng) => void): L.Map {
  const map = L.map(element, {
    crs: RD,
    preferCanvas: true,
    minZoom: -2,
    maxZoom: 14,
    zoomSnap: 0.25,
    fadeAnimation: false,
    attributionControl: Boolean(BASEMAP),
  });
  map.fitBounds(boundsOf(NETHERLANDS));
  map.on("click", ({ latlng }) => onPick(latlng));
  map.on(
    "keypress",
    ({ originalEvent }) => originalEvent.key === "Enter" && originalEvent.target === element && onPick(map.getCenter()),
  );
  new ResizeObserver(() => map.invalidateSize()).observe(element);
  return map;
}
