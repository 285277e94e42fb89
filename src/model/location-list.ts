import type { Location } from "./problem.js";

/** Numbers locations in the order in which they come. One that comes again keeps its number. */
export class LocationList {
  readonly locations: Location[] = [];
  private readonly numbers: Map<string, number> = new Map();

  add(location: Location): number {
    const key = keyOf(location);
    if (!this.numbers.has(key)) this.numbers.set(key, this.locations.push(location) - 1);
    return this.numbers.get(key) as number;
  }
}

function keyOf(location: Location): string {
  if ("index" in location) return `index ${location.index}`;
  if ("junction" in location) return `junction ${location.junction}`;
  return "lon" in location ? `degrees ${location.lon} ${location.lat}` : `rd ${location.x} ${location.y}`;
}
