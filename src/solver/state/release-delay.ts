import type { Route } from "./route.js";

/** When a route could leave each position, if the trip of that position had to wait for a new order's release. */
export class ReleaseDelay {
  private departures: Float64Array = new Float64Array(0);

  /** By position. It is Infinity where waiting makes that trip late. The array is valid until the next call. */
  departuresOf(route: Route, release: number): Float64Array {
    const { windows, rows, locations, travel, size, earliestDeparture } = route;
    if (this.departures.length < size) this.departures = new Float64Array(2 * size);
    const { departures } = this;
    for (let position = 0; position < size - 1; position++) {
      const row = rows[position];
      let time = earliestDeparture[position];
      if (route.isDepotAt(position)) {
        const isLoaded = position === 0 && route.vehicle.state?.trip !== undefined;
        const ready = release > windows.closes[row] ? Infinity : release + windows.serviceSeconds[row];
        if (!isLoaded && ready > time) time = ready;
      } else if (departures[position - 1] === Infinity) time = Infinity;
      else if (departures[position - 1] > earliestDeparture[position - 1]) {
        const arrival = travel.arrival(locations[position - 1], locations[position], departures[position - 1]);
        time = windows.isLate(row, arrival) ? Infinity : windows.departure(row, arrival);
      }
      departures[position] = time;
    }
    return departures;
  }
}
