import type { Instance } from "../../solver/index.js";
import { Corrections } from "../../travel/corrections.js";
import { UNREACHABLE_SECONDS } from "../../travel/roads/core.js";
import { isRoadTable, openBounds, openTravel } from "../../travel/travel-table.js";
import { arrivalWithPauses } from "../../travel/travel-times.js";
import type { TimedRoute } from "./exact-evaluator.js";

/** Slows the search's tables down on each leg of these routes that really takes longer, and lengthens those of a route that is too long. */
export function correctTables(instance: Instance, routes: TimedRoute[]): void {
  adjustTables(instance, routes, "slowDown");
  adjustLengths(
    instance,
    routes.filter(({ violations }) => violations.some(({ code }) => code === "distance")),
    Math.max,
  );
}

/** Speeds them up on each leg that really takes less, and shortens those of a route with a limit on its length. */
export function relaxTables(instance: Instance, routes: TimedRoute[]): void {
  adjustTables(instance, routes, "speedUp");
  adjustLengths(
    instance,
    routes.filter(({ vehicle }) => vehicle.maxDistanceMeters < Infinity),
    Math.min,
  );
}

function adjustTables(
  { tables, tableOf, stops: { location } }: Instance,
  routes: TimedRoute[],
  change: "slowDown" | "speedUp",
): void {
  for (const { vehicleType, timetable } of routes) {
    const { stops, departures, legs, pauses } = timetable;
    const table = tables[tableOf[vehicleType]];
    if (!isRoadTable(table)) continue;
    const [travel, corrections] = [openTravel(table), new Corrections(table)];
    for (const [leg, { arrival }] of legs.entries()) {
      if (departures[leg] === Infinity) continue;
      const [from, to, departure] = [location[stops[leg]], location[stops[leg + 1]], departures[leg]];
      const onLeg = pauses[leg + 1].filter(({ place }) => place === "leg");
      // A road that has closed for the day leaves no way at all.
      if (arrival === Infinity) corrections[change](from, to, departure, departure + UNREACHABLE_SECONDS);
      else if (onLeg.length === 0) corrections[change](from, to, departure, arrival);
      else {
        // The table cannot tell on which side of a pause it is wrong, so each stretch takes the whole error.
        const error = arrival - arrivalWithPauses(travel, from, to, departure, onLeg);
        const moments = [departure, ...onLeg.map(({ end }) => end)];
        const arrivals = moments.map((moment) => travel.arrival(from, to, moment) + error);
        for (const [at, moment] of moments.entries()) corrections[change](from, to, moment, arrivals[at]);
      }
    }
  }
}

/** A table has one length for each pair of locations, though the path changes with the hour. */
function adjustLengths(
  { tables, tableOf, stops: { location } }: Instance,
  routes: TimedRoute[],
  choose: (known: number, exact: number) => number,
): void {
  for (const {
    vehicleType,
    timetable: { stops, legs },
  } of routes) {
    const table = tables[tableOf[vehicleType]];
    if (!isRoadTable(table)) continue;
    const [bounds, corrections] = [openBounds(table), new Corrections(table)];
    for (const [leg, { distanceMeters }] of legs.entries()) {
      const [from, to] = [location[stops[leg]], location[stops[leg + 1]]];
      corrections.setMeters(from, to, choose(bounds.meters(from, to), distanceMeters));
    }
  }
}
