import type { SolverParams } from "../params.js";

/** In multiples of the cost of an average leg. A change that costs as much as the temperature is accepted one time in e. */
export type Temperatures = [hot: number, cold: number];

/** One run of annealing, as plain data. Its progress goes from 0 to 1. */
export interface Cooling {
  temperatures: Temperatures;
  /** The cost of an average leg. */
  unit: number;
  /** Set if routes may be overloaded on the way: about how many iterations the run spends on each route. */
  iterationsPerRoute?: number;
  /** Set if the run empties short routes: the rising part of the `RouteCharge` at its start. */
  consolidation?: number;
}

/** Most is gained while it is warm, so a run cools slowly, and then fast in its last part. */
export function temperatureAt(
  { temperatures: [hot, cold], unit }: Cooling,
  { annealing }: SolverParams,
  progress: number,
): number {
  const slowShare = 1 - annealing.quenchShare;
  if (progress <= slowShare) return unit * hot * (cold / hot) ** (progress / slowShare);
  return unit * cold * annealing.quenchRatio ** ((progress - slowShare) / annealing.quenchShare);
}
