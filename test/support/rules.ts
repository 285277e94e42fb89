import { evaluate, plan } from "../../src/index.js";
import { checkProblem } from "../../src/model/check-problem.js";
import { routeFor } from "./instances.js";

/** What the search and an evaluation each make of one route of the first vehicle type. A stop of 0 is a reload. */
export async function verdictsOn(problem, stops) {
  const { route } = await routeFor(problem, stops);
  const { stops: all } = checkProblem(problem);
  const routes = [{ vehicleType: "v0", stops: stops.map((stop) => ({ kind: all[stop].kind, id: all[stop].id })) }];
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

/** Each route as its vehicle and stops, such as "v0-1: 1 +s -s". A sign marks a pickup or a delivery, and | a reload. */
export const routesIn = ({ routes }) =>
  routes.map(({ vehicle, stops }) => {
    const signs = { order: "", pickup: "+", delivery: "-" };
    const names = stops.map(({ kind, id }) => (kind === "depot" ? "|" : signs[kind] + id));
    return `${vehicle}: ${names.join(" ").replace(/^\| | \|$/g, "")}`;
  });
