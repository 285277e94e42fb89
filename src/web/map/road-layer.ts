import L from "leaflet";
import type { MapRoad, RoadMap } from "../../maps/road-map.js";
import type { Box, Point } from "../../model/coordinates.js";
import { type Wording, wording } from "../../model/language.js";
import { get, withQuery } from "../api.js";
import { boxOfTile } from "./rd.js";

/** From light to dark, so that the order shows without colour too. A road is in the first class that it reaches. */
export const CONGESTION: { label: Wording; leastPercent: number; colour: string }[] = [
  { label: wording("free", "vrij"), leastPercent: 85, colour: "#b4bcc7" },
  { label: wording("busy", "druk"), leastPercent: 60, colour: "#f6c445" },
  { label: wording("slow", "traag"), leastPercent: 35, colour: "#e8730c" },
  { label: wording("jam", "file"), leastPercent: 1, colour: "#a3160e" },
  { label: wording("closed", "dicht"), leastPercent: 0, colour: "#2b0a08" },
];

const TILE_PIXELS: number = 512;
/** By rank. */
const WIDTHS: number[] = [2.4, 1.6, 1, 0.7];
const FAINT: number = 0.55;
const PICK_PIXELS: number = 9;

interface Tile extends RoadMap {
  box: Box;
}

/** Spits' own network, drawn on canvases. A tile holds the whole day, so moving the time needs no request. */
export class RoadLayer extends L.GridLayer {
  private readonly date: string;
  private readonly tiles: Map<HTMLCanvasElement, Tile> = new Map();
  private quarter: number = 0;
  private marked: string | undefined;
  private isFaint: boolean = false;

  constructor(date: string) {
    super({ tileSize: TILE_PIXELS, minZoom: -2, updateWhenZooming: false, zIndex: 2 });
    this.date = date;
    this.on("tileunload", ({ tile }) => this.tiles.delete(tile as unknown as HTMLCanvasElement));
  }

  /** `isFaint` makes congestion step back, for the routes over it. */
  show(quarter: number, marked: string | undefined, isFaint: boolean): void {
    if (quarter === this.quarter && marked === this.marked && isFaint === this.isFaint) return;
    [this.quarter, this.marked, this.isFaint] = [quarter, marked, isFaint];
    for (const [canvas, tile] of this.tiles) this.draw(canvas, tile);
  }

  /** Takes new speeds without a flicker: a tile stays as it is until its own have come, or if they do not. */
  reload(): void {
    for (const [canvas, { box }] of this.tiles) this.load(canvas, box).catch(() => undefined);
  }

  /** Tile by tile from the north-west, in whichever order the tiles arrived. */
  drawnRoads(): MapRoad[] {
    return [...this.tiles.values()]
      .sort((a, b) => b.box.maxY - a.box.maxY || a.box.minX - b.box.minX)
      .flatMap(({ roads }) => roads);
  }

  /** The id of the road that is drawn nearest to a point, if one is near. */
  roadAt({ x, y }: Point): string | undefined {
    const under = [...this.tiles.values()].filter(
      ({ box }) => box.minX <= x && x < box.maxX && box.minY <= y && y < box.maxY,
    );
    const [tile] = under.sort((a, b) => a.box.maxX - a.box.minX - (b.box.maxX - b.box.minX));
    if (!tile) return undefined;
    let nearest = {
      id: undefined as string | undefined,
      meters: (PICK_PIXELS * (tile.box.maxX - tile.box.minX)) / TILE_PIXELS,
    };
    for (const { id, line } of tile.roads) {
      for (let at = 2; at < line.length; at += 2) {
        const meters = L.LineUtil.pointToSegmentDistance(
          L.point(x, y),
          L.point(line[at - 2], line[at - 1]),
          L.point(line[at], line[at + 1]),
        );
        if (meters < nearest.meters) nearest = { id, meters };
      }
    }
    return nearest.id;
  }

  protected override createTile(coords: L.Coords, done: L.DoneCallback): HTMLElement {
    const canvas = document.createElement("canvas");
    canvas.width = canvas.height = TILE_PIXELS * Math.min(2, devicePixelRatio);
    this.load(canvas, boxOfTile(coords, TILE_PIXELS)).then(
      () => done(undefined, canvas),
      (error: Error) => done(error, canvas),
    );
    return canvas;
  }

  private async load(canvas: HTMLCanvasElement, box: Box): Promise<void> {
    const tile = { ...(await get<RoadMap>(withQuery("network/map", { ...box, date: this.date }))), box };
    if (canvas.isConnected) this.tiles.set(canvas, tile);
    this.draw(canvas, tile);
  }

  private draw(canvas: HTMLCanvasElement, { roads, days, box }: Tile): void {
    const context = canvas.getContext("2d") as CanvasRenderingContext2D;
    const scale = canvas.width / (box.maxX - box.minX);
    const boldness = (canvas.width / TILE_PIXELS) * Math.min(2.5, Math.max(1, (25_000 / (box.maxX - box.minX)) ** 0.3));
    const stroke = (chosen: MapRoad[], colour: string, width: number): void => {
      context.beginPath();
      for (const { line } of chosen) {
        for (let at = 0; at < line.length; at += 2)
          context[at === 0 ? "moveTo" : "lineTo"](scale * (line[at] - box.minX), scale * (box.maxY - line[at + 1]));
      }
      Object.assign(context, {
        strokeStyle: colour,
        lineWidth: width * boldness,
        lineCap: "round",
        lineJoin: "round",
      }).stroke();
    };
    const levels = days.map((day) => CONGESTION.findIndex(({ leastPercent }) => day[this.quarter] >= leastPercent));
    context.clearRect(0, 0, canvas.width, canvas.height);
    context.globalAlpha = 1;
    stroke(
      roads.filter(({ id }) => id === this.marked),
      "#7cc4f2",
      12,
    );
    for (const [level, { colour }] of CONGESTION.entries()) {
      const atLevel = roads.filter(({ day }) => (levels[day] ?? 0) === level);
      const isLoud = level === CONGESTION.length - 1 || (level > 0 && !this.isFaint);
      context.globalAlpha = isLoud || level === 0 ? 1 : FAINT;
      for (const [rank, width] of WIDTHS.entries())
        stroke(
          atLevel.filter((road) => road.rank === rank),
          colour,
          isLoud ? 1.6 * width : width,
        );
    }
  }
}
