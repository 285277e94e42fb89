import { recombine } from "./recombination/recombine.js";
import { anneal } from "./search/annealing.js";
import { enumerate } from "./search/enumeration.js";
import { reduceFleet } from "./search/fleet-reduction.js";
import { repair } from "./search/repair.js";
import { complete } from "./search/step.js";
import { findNeighbours } from "./state/neighbours.js";
import { breed } from "./thesis/evolution.js";
import { construct, improveRoutes } from "./thesis/route-improvement.js";

/** The solver's heavy work, by name. Each takes and returns plain data and keeps nothing between calls. */
export const SOLVER_STEPS = {
  anneal,
  breed,
  complete,
  construct,
  enumerate,
  findNeighbours,
  improveRoutes,
  repair,
  recombine,
  reduceFleet,
} as const;

export type SolverSteps = typeof SOLVER_STEPS;
