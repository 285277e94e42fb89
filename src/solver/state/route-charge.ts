import type { Route } from "./route.js";

/**
 * What a route costs on top while a search is hot. It steers the search towards fewer routes.
 *
 * One part is flat. The other rises with a route's stops, ever more slowly, and is full from the usual number on. So a
 * stop that moves from a short route to a longer one saves a little, and short routes run empty step by step.
 */
export class RouteCharge {
  // They start as -0, so that V8 expects fractions.
  flat: number = -0;
  rising: number = -0;
  usualStops: number = -0;

  of(route: Route): number {
    return this.at(route.size - 2);
  }

  /** What one more stop adds. */
  ofNextStop(route: Route): number {
    if (this.rising === 0) return route.size === 2 ? this.flat : 0;
    return this.at(route.size - 1) - this.at(route.size - 2);
  }

  private at(stops: number): number {
    if (stops === 0) return 0;
    const shortfall = stops < this.usualStops ? 1 - stops / this.usualStops : 0;
    return this.flat + this.rising * (1 - shortfall * shortfall);
  }
}
