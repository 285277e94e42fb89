import { sharedArray } from "../util/shared-memory.js";
import { type SampledTable, SampledTimes } from "./sampled-times.js";
import type { PairFigures, Surcharges, TravelTimes } from "./travel-times.js";
import { ConstantTimes, type ZoneTable, ZoneTimes } from "./zone-times.js";

/** Travel between all stops as plain data in shared memory, so that threads pass it on for free. */
export type TravelTable = (ZoneTable | SampledTable) & PairFigures;

export function openTravel(table: TravelTable): TravelTimes {
  if (table.kind === "samples") return new SampledTimes(table);
  return isConstant(table) ? new ConstantTimes(table) : new ZoneTimes(table);
}

/** Surcharges lie between their samples as travel times do. */
export function openSurcharges(table: TravelTable): Surcharges | undefined {
  if (table.kind !== "samples" || !table.surcharges) return undefined;
  const samples = new SampledTimes({ ...table, seconds: table.surcharges });
  return (from, to, departure) => samples.arrival(from, to, departure) - departure;
}

export function isConstant(table: TravelTable): boolean {
  return (table.kind === "samples" ? table.departures : table.zoneStarts).length === 1;
}

export function emptyFigures(stopCount: number): PairFigures {
  const pairs = (): Float32Array => sharedArray(Float32Array, stopCount * stopCount);
  return { stopCount, meters: pairs(), leastSeconds: pairs(), metersInto: pairs(), leastSecondsInto: pairs() };
}

/** Rounding to single precision must never lift a lower bound above the true value. */
const ROUND_DOWN: number = 1 - 2 ** -22;

export function setFigures(figures: PairFigures, from: number, to: number, meters: number, leastSeconds: number): void {
  const out = from * figures.stopCount + to;
  const into = to * figures.stopCount + from;
  figures.meters[out] = meters;
  figures.metersInto[into] = meters;
  figures.leastSeconds[out] = leastSeconds * ROUND_DOWN;
  figures.leastSecondsInto[into] = leastSeconds * ROUND_DOWN;
}
