import type { Day } from "../model/day.js";
import { InputError } from "../model/errors.js";
import type { RoadSource } from "../roads/road-source.js";
import { tableFromMatrix } from "../travel/from-matrix.js";
import type { Ground } from "./ground.js";
import { RoadGround } from "./road-ground.js";
import type { Workers } from "./workers.js";

/** `extraStarts` is how widely exact timing on roads looks for each route's best start. */
export async function openGround(
  day: Day,
  roads: RoadSource | undefined,
  workers: Workers,
  extraStarts: number,
): Promise<Ground> {
  if (day.matrix) {
    const table = tableFromMatrix(
      day.matrix,
      day.stops.map(({ location }) => (location as { index: number }).index),
    );
    return {
      faults: new Map(),
      warnings: [],
      prepareTables: async () => ({ tables: [table], tableOf: day.vehicleTypes.map(() => 0) }),
      terrainFor: () => ({ kind: "matrix", table }),
      widenFor: async () => false,
    };
  }
  if (!roads) throw new InputError("The problem has no travel matrix, so it needs a road network");
  return RoadGround.open(day, await roads(), workers, extraStarts);
}
