import { type Allowance, isOver } from "../allowance.js";
import { type Draft, spareVehicles } from "../draft.js";
import type { Instance } from "../instance.js";
import { Route } from "../routes/route.js";
import { Rules } from "../routes/rules.js";
import { anneal } from "./annealing.js";
import { findNeighbours } from "./neighbours.js";
import { legCost } from "./scale.js";
import { complete } from "./step.js";

export interface MendInput {
  instance: Instance;
  draft: Draft;
  seed: number;
  allowance: Allowance;
}

const ROUNDS: number = 200;
const ITERATIONS_PER_ROUND: number = 100;
const TEMPERATURE: number = 0.02;

/**
 * Makes a draft feasible again after travel times were corrected, and changes little else. Orders that no longer fit
 * come off their routes; a short search looks for room in the same fleet before any vehicle is added.
 */
export function mend({ instance, draft, seed, allowance }: MendInput): Draft {
  const shared = { instance, neighbours: findNeighbours(instance), seed, allowance };
  const temperature = TEMPERATURE * legCost(instance, draft);
  let mended = shed(new Rules(instance), draft);
  const spare = spareVehicles(instance, mended.routes);
  const sameFleet = spareVehicles(instance, draft.routes).map((left, type) =>
    left === Infinity ? 0 : spare[type] - left,
  );
  mended = complete({ ...shared, draft: mended, spare: instance.fewestVehicles ? sameFleet : spare });
  for (
    let round = 0;
    round < ROUNDS && mended.unassigned.length > draft.unassigned.length && !isOver(allowance);
    round++
  ) {
    mended = anneal({
      ...shared,
      draft: mended,
      spare: spare.map(() => 0),
      seed: seed + round,
      allowance: { ...allowance, iterations: ITERATIONS_PER_ROUND, pacedBy: "iterations" },
      temperatures: [temperature, temperature],
      gatherBelow: 0,
    }).best;
  }
  return complete({ ...shared, draft: mended, spare: spareVehicles(instance, mended.routes) });
}

/** Takes off each broken route the order whose absence leaves it cheapest, until it is whole. */
function shed(rules: Rules, draft: Draft): Draft {
  const route = new Route(rules, rules.vehicles[0]);
  const unassigned = [...draft.unassigned];
  const routes = draft.routes.map(({ vehicleType, stops }) => {
    const vehicle = rules.vehicles[vehicleType];
    let kept = stops;
    while (route.priceSequence(vehicle, kept) === Infinity) {
      const orders = kept.filter((stop) => stop >= rules.instance.depotCount);
      const without = (order: number): number[] => kept.filter((stop) => stop !== order);
      const costs = orders.map((order) => route.priceSequence(vehicle, without(order)));
      const order = orders[costs.lastIndexOf(Math.min(...costs))];
      unassigned.push(order);
      kept = without(order);
    }
    return route.toDraft();
  });
  return { routes: routes.filter(({ stops }) => stops.length > 0), unassigned };
}
