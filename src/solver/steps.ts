import { recombine } from "./recombination/recombine.js";
import { searchByAbsences } from "./search/absence-search.js";
import { anneal } from "./search/annealing.js";
import { serveByChains } from "./search/chains.js";
import { chooseCheapestVehicles } from "./search/cheapest-vehicles.js";
import { construct, squeeze } from "./search/construction.js";
import { enumerate } from "./search/enumeration.js";
import { repair } from "./search/repair.js";
import { type NearTypes, nearTypes } from "./state/near-types.js";
import { fillNeighbours, type NeighbourWork } from "./state/neighbours.js";
import { breed } from "./thesis/evolution.js";
import { constructByAppending, improveRoutes } from "./thesis/route-improvement.js";

/** The solver's heavy work, by name. Each takes and returns plain data and keeps nothing between calls. */
export const SOLVER_STEPS = {
  anneal,
  chooseCheapestVehicles,
  serveByChains,
  squeeze,
  breed,
  construct,
  constructByAppending,
  enumerate,
  fillNeighbours,
  nearTypes: ({ instance, params }: NeighbourWork): NearTypes => nearTypes(instance, params),
  improveRoutes,
  recombine,
  repair,
  searchByAbsences,
} as const;

export type SolverSteps = typeof SOLVER_STEPS;
