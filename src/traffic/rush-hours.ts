import { HOUR } from "../model/time.js";
import { directionsOf, type Link } from "../roads/link.js";
import { ProfileShelf, type ProfilesByLink, WEEKDAYS } from "../roads/profile.js";
import { Random, seedOf } from "../util/random.js";

interface RushHour {
  start: number;
  end: number;
  /** The least share of its off-peak speed that a link keeps. */
  onFastRoads: number;
  onOtherRoads: number;
}

/** Table 5-1 and the formulas of chapter 5 of Stegers (2009). */
const RUSH_HOURS: RushHour[] = [
  { start: 7.5 * HOUR, end: 9.25 * HOUR, onFastRoads: 0.2, onOtherRoads: 0.85 },
  { start: 16.75 * HOUR, end: 18.75 * HOUR, onFastRoads: 0.15, onOtherRoads: 0.89 },
];
const FAST_ROAD_KMH: number = 90;

/**
 * Simulated rush hours from Monday to Friday. Each link draws one number that puts it between the worst case and free
 * flow. The draw depends on the seed and the link's id alone, so a link keeps its speeds in any file or order.
 */
export function simulateRushHours(
  links: Iterable<Pick<Link, "id" | "roadClass" | "oneway" | "maxSpeedKmh" | "speedKmh">>,
  seed: number,
): ProfilesByLink {
  const shelf = new ProfileShelf();
  const speeds: ProfilesByLink = new Map();
  for (const link of links) {
    if (link.roadClass === "ferry") continue;
    const luck = new Random(seedOf(`${seed} ${link.id}`)).fraction();
    const profile = shelf.profileOf(
      RUSH_HOURS.map(({ start, end, onFastRoads, onOtherRoads }) => {
        const least = link.maxSpeedKmh > FAST_ROAD_KMH ? onFastRoads : onOtherRoads;
        const speedKmh = Math.max(0.1, Math.round(10 * link.speedKmh * (least + luck * (1 - least))) / 10);
        return { days: WEEKDAYS, start, end, value: speedKmh };
      }),
    );
    speeds.set(link.id, Object.fromEntries(directionsOf(link).map((direction) => [direction, profile])));
  }
  return speeds;
}
