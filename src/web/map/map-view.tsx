import L from "leaflet";
import type { ComponentChildren, VNode } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { TownLabel } from "../../maps/towns.js";
import type { Box, Point } from "../../model/coordinates.js";
import { DUTCH, type Locale } from "../../model/locale.js";
import { get } from "../api.js";
import { clockOn, quarterOn } from "../clock.js";
import { useLoaded } from "../hooks.js";
import { language, t } from "../language.js";
import { LabelLayer } from "./label-layer.js";
import { MapContext, useLayer } from "./layers.js";
import type { Placing } from "./placing.js";
import { boundsOf, NETHERLANDS, RD } from "./rd.js";
import { CONGESTION, RoadLayer } from "./road-layer.js";

/** What the map is about. It moves by itself only when `key` changes. */
export interface Subject {
  key: unknown;
  /** Without any, it is the whole network. */
  points: Point[];
}

interface Props {
  network?: { extent: Box | null; isExample: boolean; locale: Locale };
  edits: number;
  date: string;
  time: number;
  /** Of the live speeds that the roads show. */
  measuredAt?: number;
  subject: Subject;
  /** Set while routes lie over the roads, which then step back. */
  isUnderRoutes: boolean;
  /** What is wrong with the drawing. */
  note?: string;
  linkId?: string;
  placing?: Placing;
  onPlacing(placing: undefined): void;
  onPick(point: Point, linkId: string | undefined): void;
  /** For the legend. */
  controls?: ComponentChildren;
  children: ComponentChildren;
}

const BASEMAP: string | undefined = document.body.dataset.basemap;

export function MapView(props: Props): VNode {
  const { network, edits, date, time, measuredAt, subject, isUnderRoutes, linkId, placing } = props;
  const element = useRef<HTMLDivElement>(null);
  const [map, setMap] = useState<L.Map>();
  const [roadState, setRoadState] = useState<"loading" | "failed">();
  const extent = network?.extent;
  // A layer starts loading as soon as it is on the map, which is before this component's effects have run.
  const roads = useMemo(
    () =>
      extent
        ? new RoadLayer(date).on({
            loading: () => setRoadState("loading"),
            tileerror: () => setRoadState("failed"),
            load: () => setRoadState((state) => (state === "failed" ? state : undefined)),
          })
        : undefined,
    [extent, date, edits],
  );
  const pick = useRef((_: Point): void => undefined);
  pick.current = (point) => {
    if (!placing) return props.onPick(point, roads?.roadAt(point));
    props.onPlacing(undefined);
    placing.onPoint(point);
  };
  const fit = (): void => {
    const bounds =
      subject.points.length > 0 ? L.latLngBounds(subject.points.map(({ x, y }) => [y, x])) : extent && boundsOf(extent);
    // The timeline or the order list may just have taken room from the map.
    if (bounds) map?.invalidateSize().fitBounds(bounds, { padding: [40, 40], animate: false, maxZoom: 11 });
  };
  useEffect(
    () => setMap(createMap(element.current as HTMLElement, ({ lat: y, lng: x }) => pick.current({ x, y }))),
    [],
  );
  useLayoutEffect(fit, [map, subject.key, subject.points.length === 0 && extent]);
  useLayoutEffect(
    () => roads?.show(quarterOn(date, time), linkId, isUnderRoutes),
    [roads, time, linkId, isUnderRoutes],
  );
  useLayoutEffect(() => roads?.reload(), [measuredAt]);
  const notes = {
    loading: t("Loading roads…", "Wegen laden…"),
    failed: t("Some roads could not be loaded", "Sommige wegen zijn niet geladen"),
  };
  return (
    <div class="map">
      <div
        ref={element}
        role="application"
        aria-label={t(
          "Map. Arrow keys pan, plus and minus zoom, and Enter picks the middle",
          "Kaart. De pijltjes schuiven, plus en min zoomen, en Enter kiest het midden",
        )}
      />
      <MapContext.Provider value={map}>
        <Background roads={roads} isDutch={network?.locale.crs === DUTCH.crs} />
        {props.children}
      </MapContext.Provider>
      <div class="legend">
        {CONGESTION.map(({ label, colour }) => (
          <span key={colour}>
            <i style={{ background: colour }} /> {label[language()]}
          </span>
        ))}
        {measuredAt !== undefined && (
          <span>
            {t("live at", "actueel om")} {clockOn(date, Math.max(0, measuredAt))}
          </span>
        )}
        {props.controls}
        <button type="button" class="link" onClick={fit}>
          {t("Zoom to fit", "Passend")}
        </button>
      </div>
      {placing && (
        <p class="placing" role="status">
          {t("Click the place of", "Klik op de plek van")} <b>{placing.address}</b>{" "}
          <button type="button" onClick={() => props.onPlacing(undefined)}>
            {t("Cancel", "Annuleer")}
          </button>
        </p>
      )}
      <output class="map-note">
        {roadState
          ? notes[roadState]
          : (props.note ?? (network?.isExample && t("A schematic network", "Een schematisch wegennet")))}
      </output>
    </div>
  );
}

/** The roads, their labels, and a map under them if the operator has asked for one. That is of the Netherlands, in RD. */
function Background({ roads, isDutch }: { roads?: RoadLayer; isDutch: boolean }): null {
  const { towns } =
    useLoaded(roads && (() => get<{ towns: TownLabel[] }>("addresses/towns")), [Boolean(roads)]).value ?? {};
  const hasBasemap = Boolean(BASEMAP) && isDutch;
  useLayer(
    useMemo(
      () =>
        hasBasemap ? L.tileLayer(BASEMAP as string, { attribution: "Kadaster, through PDOK", zIndex: 1 }) : undefined,
      [hasBasemap],
    ),
  );
  useLayer(roads);
  useLayer(
    useMemo(() => (roads && !hasBasemap ? new LabelLayer(towns ?? [], roads) : undefined), [roads, towns, hasBasemap]),
  );
  return null;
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
  L.control.scale({ imperial: false, maxWidth: 150 }).addTo(map);
  map.on("click", ({ latlng }) => onPick(latlng));
  map.on(
    "keypress",
    ({ originalEvent }) => originalEvent.key === "Enter" && originalEvent.target === element && onPick(map.getCenter()),
  );
  new ResizeObserver(() => map.invalidateSize()).observe(element);
  return map;
}
