/** What inserting a stop does to the set-ups of a route. */
import type { Route } from "./route.js";

/** The set-up of a stop at location `here`, if it follows one at `previous`. */
export function setupAfter({ vehicle }: Route, stop: number, here: number, previous: number): number {
  return here === previous ? 0 : vehicle.windows.setupSeconds[stop];
}

/** What the stop at a position gains or loses in set-up, once it follows one at location `previous`. */
export function setupChangeAt(route: Route, position: number, previous: number): number {
  const { stops, locations } = route;
  const stop = stops[position];
  const here = locations[position];
  return setupAfter(route, stop, here, previous) - setupAfter(route, stop, here, locations[position - 1]);
}
