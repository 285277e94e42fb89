import type { Point } from "../../model/coordinates.js";

/** An address that waits for a click on the map, to say where it really is. */
export interface Placing {
  address: string;
  onPoint(point: Point): void;
}
