import { anneal } from "./search/annealing.js";
import { enumerate } from "./search/enumeration.js";
import { reduceFleet } from "./search/fleet-reduction.js";
import { mend } from "./search/mending.js";
import { findNeighbours } from "./search/neighbours.js";
import { recombine } from "./search/recombination.js";
import { complete } from "./search/step.js";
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
  mend,
  recombine,
  reduceFleet,
} as const;

export type SolverSteps = typeof SOLVER_STEPS;
