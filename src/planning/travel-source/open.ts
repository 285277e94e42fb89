import type { CheckedProblem } from "../../model/checked-problem.js";
import { InputError } from "../../model/errors.js";
import type { RoadSource } from "../../roads/road-source.js";
import type { Workers } from "../workers/pool.js";
import { matrixTravelSource } from "./matrix.js";
import { RoadTravelSource } from "./roads.js";
import type { TravelSource } from "./travel-source.js";

/** `extraStarts` is how widely exact timing on roads looks for each route's best start. */
export async function openTravelSource(
  problem: CheckedProblem,
  roads: RoadSource | undefined,
  workers: Workers,
  extraStarts: number,
): Promise<TravelSource> {
  if (problem.matrix) return matrixTravelSource(problem);
  if (!roads) throw new InputError("The problem has no travel matrix, so it needs a road network");
  return RoadTravelSource.open(problem, await roads(), workers, extraStarts);
}
