import L from "leaflet";
import type { MapRoad } from "../../maps/road-map.js";
import type { TownLabel } from "../../maps/towns.js";
import { asText } from "./layers.js";
import type { RoadLayer } from "./road-layer.js";

interface Label {
  kind: "town" | "large town" | "number" | "street";
  text: string;
  at: L.Point;
  /** In radians, for a name along its street. */
  angle?: number;
}

/** By pane. Names of streets go under the routes. The others go over them, and under their stops' signs. */
const PANES: Record<string, number> = { streets: 350, labels: 450 };
const PIXELS_PER_LETTER: number = 8;
const HEIGHT_PIXELS: number = 16;
/** The room that a label keeps free around itself. */
const MARGINS: Record<Label["kind"], number> = { "large town": 14, town: 14, number: 26, street: 4 };
/** The same text is not repeated within this distance. */
const REPEAT_PIXELS: number = 320;
const LARGE_TOWNS: number = 6;
const MOST_LABELS: number = 200;
/** Numbers are for roads up to this rank, until the map is near enough for names. */
const NUMBERED_RANK: number = 1;

/** The names of towns, the numbers of main roads and, from nearby, the names of streets. Of two that overlap, the lesser goes. */
export class LabelLayer extends L.LayerGroup {
  private readonly towns: TownLabel[];
  private readonly roads: RoadLayer;

  /** `towns` has the largest first. */
  constructor(towns: TownLabel[], roads: RoadLayer) {
    super();
    this.towns = towns;
    this.roads = roads;
  }

  override onAdd(map: L.Map): this {
    for (const [pane, zIndex] of Object.entries(PANES))
      Object.assign((map.getPane(pane) ?? map.createPane(pane)).style, { zIndex, pointerEvents: "none" });
    this.roads.on("load", this.place, this);
    map.on("moveend", this.place, this);
    this.place();
    return super.onAdd(map);
  }

  override onRemove(map: L.Map): this {
    this.roads.off("load", this.place, this);
    map.off("moveend", this.place, this);
    return super.onRemove(map);
  }

  private place(): void {
    const map = this._map;
    const placed: (Label & { box: L.Bounds })[] = [];
    const view = L.bounds([0, 0], map.getSize());
    this.clearLayers();
    for (const label of this.candidates(map)) {
      const box = boxOf(label, 4);
      const room = boxOf(label, MARGINS[label.kind]);
      const clashes = (other: (typeof placed)[number]): boolean =>
        other.box.intersects(room) || (other.text === label.text && other.at.distanceTo(label.at) < REPEAT_PIXELS);
      if (!view.contains(box) || placed.some(clashes)) continue;
      const html = asText(label.text);
      html.style.rotate = `${label.angle ?? 0}rad`;
      const icon = L.divIcon({ className: `label ${label.kind}`, html, iconSize: [0, 0] });
      L.marker(map.containerPointToLatLng(label.at), {
        icon,
        pane: label.kind === "street" ? "streets" : "labels",
        interactive: false,
        keyboard: false,
      }).addTo(this);
      if (placed.push({ ...label, box }) === MOST_LABELS) break;
    }
  }

  /** The most important first. */
  private *candidates(map: L.Map): Generator<Label> {
    const bounds = map.getBounds();
    const pixelOf = (x: number, y: number): L.Point => map.latLngToContainerPoint([y, x]);
    const inView = this.towns.filter(({ x, y }) => bounds.contains([y, x]));
    const ordinarySize = inView[LARGE_TOWNS]?.size ?? 0;
    const towns = inView
      // A name stands above its town's middle, where a stop is often found.
      .map(
        ({ name, x, y, size }): Label => ({
          kind: size > ordinarySize ? "large town" : "town",
          text: name,
          at: pixelOf(x, y).subtract([0, HEIGHT_PIXELS]),
        }),
      );
    const roads = this.roads
      .drawnRoads()
      .filter(({ number, name }) => number ?? name)
      .sort((a, b) => a.rank - b.rank);
    const along = ({ line }: MapRoad): { at: L.Point; angle: number } => {
      const to = 2 * Math.ceil((line.length / 2 - 1) / 2);
      const [start, end] = [pixelOf(line[to - 2], line[to - 1]), pixelOf(line[to], line[to + 1])];
      return { at: start.add(end).divideBy(2), angle: Math.atan((end.y - start.y) / (end.x - start.x)) || 0 };
    };
    const isNear = roads.some(({ name }) => name);
    yield* towns.slice(0, 2 * LARGE_TOWNS);
    for (const road of roads)
      if (road.number && (isNear || road.rank <= NUMBERED_RANK))
        yield { kind: "number", text: road.number, at: along(road).at };
    yield* towns.slice(2 * LARGE_TOWNS);
    for (const road of roads)
      if (road.name && road.name !== road.number) yield { kind: "street", text: road.name, ...along(road) };
  }
}

function boxOf({ text, at, angle = 0 }: Label, margin: number): L.Bounds {
  const [width, cos, sin] = [PIXELS_PER_LETTER * text.length, Math.abs(Math.cos(angle)), Math.abs(Math.sin(angle))];
  const half = L.point(width * cos + HEIGHT_PIXELS * sin, width * sin + HEIGHT_PIXELS * cos)
    .divideBy(2)
    .add([margin, margin]);
  return L.bounds(at.subtract(half), at.add(half));
}
