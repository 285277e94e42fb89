import type { Instance } from "../../solver/index.js";
import { correctSamples, relaxSamples } from "../../travel/sampled-times.js";
import type { TimedRoute } from "./exact-evaluator.js";

/** Slows the search's tables down on each leg of these routes that really takes longer. */
export function correctTables(instance: Instance, routes: TimedRoute[]): void {
  adjustTables(instance, routes, correctSamples);
}

/** Speeds them up on each leg that really takes less. */
export function relaxTables(instance: Instance, routes: TimedRoute[]): void {
  adjustTables(instance, routes, relaxSamples);
}

function adjustTables(
  { tables, tableOf, stops: { location } }: Instance,
  routes: TimedRoute[],
  adjust: typeof relaxSamples,
): void {
  for (const { vehicleType, timetable } of routes) {
    const { stops, departures, legs } = timetable;
    const table = tables[tableOf[vehicleType]];
    if (table.kind !== "samples") continue;
    for (const [leg, { arrival }] of legs.entries()) {
      if (arrival < Infinity) adjust(table, location[stops[leg]], location[stops[leg + 1]], departures[leg], arrival);
    }
  }
}
