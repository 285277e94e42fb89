import type { CheckedLocation } from "./checked-problem.js";

/** Numbers locations in the order in which they come. One that comes again keeps its number. */
export class LocationList {
  readonly locations: CheckedLocation[] = [];
  private readonly numbers: Map<string, number> = new Map();

  add(location: CheckedLocation): number {
    const key = keyOf(location);
    if (!this.numbers.has(key)) this.numbers.set(key, this.locations.push(location) - 1);
    return this.numbers.get(key) as number;
  }
}

function keyOf(location: CheckedLocation): string {
  if ("index" in location) return `index ${location.index}`;
  if ("junction" in location) return `junction ${location.junction}`;
  if ("fault" in location) return `address ${location.address}`;
  const point = "lon" in location ? `degrees ${location.lon} ${location.lat}` : `rd ${location.x} ${location.y}`;
  return `${point} ${location.street ?? ""}`;
}
