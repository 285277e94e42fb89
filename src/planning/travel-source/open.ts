import type { CheckedProblem } from "../../model/checked-problem.js";
import { InputError } from "../../model/errors.js";
import type { RoadSource } from "../../roads/road-source.js";
import type { Workers } from "../workers/pool.js";
import { matrixTravelSource } from "./matrix.js";
import { planeTravelSource } from "./plane.js";
import { RoadTravelSource, type RoadUse } from "./roads.js";
import type { TravelSource } from "./travel-source.js";

export async function openTravelSource(
  problem: CheckedProblem,
  roads: RoadSource | undefined,
  workers: Workers,
  use: RoadUse,
): Promise<TravelSource> {
  if (problem.matrix) return matrixTravelSource(problem);
  if (problem.plane) return planeTravelSource(problem, problem.plane);
  if (!roads) throw new InputError("The problem has no travel matrix, so it needs a road network");
  return RoadTravelSource.open(problem, await roads(), workers, use);
}
