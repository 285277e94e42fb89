import type { Time } from "./time.js";

/** What is done to the kilometres of a straight line. Each family of benchmarks has its own rule. */
export const ROUNDINGS = ["nearest", "up", "down", "down-to-tenths"] as const;
export type Rounding = (typeof ROUNDINGS)[number];

/** Travel in straight lines, in place of the road network. It needs no matrix, however many points it has. */
export interface Plane {
  /** x and y in kilometres. A location's `index` counts these from 0. */
  points: [x: number, y: number][];
  rounding?: Rounding;
  zoneStarts: Time[];
  /** By zone. */
  speedsKmh: number[];
}

export function straightKilometres(east: number, north: number, rounding: Rounding | undefined): number {
  const kilometres = Math.sqrt(east * east + north * north);
  if (rounding === "nearest") return Math.floor(kilometres + 0.5);
  if (rounding === undefined) return kilometres;
  if (rounding === "up") return Math.ceil(kilometres);
  return rounding === "down" ? Math.floor(kilometres) : Math.floor(10 * kilometres) / 10;
}

/** Between two of its points. An index that it lacks, as an open end has, lies at no distance. */
export function metersOnPlane({ points, rounding }: Plane, from: number, to: number): number {
  const [start, end] = [points[from], points[to]];
  return start && end ? 1000 * straightKilometres(start[0] - end[0], start[1] - end[1], rounding) : 0;
}
