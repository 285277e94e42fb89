import type { Point } from "../model/coordinates.js";

/** A town's name on a map. Where names would overlap, that of the larger stays. */
export interface TownLabel extends Point {
  name: string;
  size: number;
}
