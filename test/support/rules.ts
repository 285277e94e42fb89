import { evaluate, plan } from "../../src/index.js";
import { routeFor } from "./instances.js";

/** What the search and an evaluation each make of one route. A stop of 0 is a reload. */
export async function verdictsOn(problem, stops) {
  const { route } = await routeFor(problem, stops);
  const routes = [
    {
      vehicleType: "v0",
      stops: stops.map((stop) => (stop === 0 ? { kind: "depot", id: "depot" } : { kind: "order", id: stop })),
    },
  ];
  const { violations } = await evaluate(problem, { routes });
  return {
    isFeasible: route.evaluate() < Infinity,
    violations: violations.map(({ stop, code, amount }) => [stop, code, amount]),
  };
}

export const KEPT = { isFeasible: true, violations: [] };
export const broken = (...violations) => ({ isFeasible: false, violations });

export const reasonsIn = async (problem) =>
  (await plan(problem)).unassigned.map(({ reason, message }) => `${reason}: ${message}`);
