import { excerpt } from "../refusals.js";

/** How much a DATEX II file may hold. The server works on a record without a pause, so these keep each one short. */
export const DATEX_LIMITS = {
  /** Sites, their measurements of one minute, or situations. NDW's largest file has about 100,000. */
  records: 500_000,
  /** These are for one record. */
  elements: 50_000,
  points: 10_000,
  indices: 2000,
  /** Those that recur count once for each day. */
  periods: 2000,
  /** For all records of a file together. */
  allPeriods: 1e6,
} as const;

/** A record passes a limit. The file's reader adds its name. */
export class RecordTooLarge extends Error {
  readonly most: number;

  constructor(id: string, most: number, things: string) {
    super(`${things}, at the record "${excerpt(id)}"`);
    this.most = most;
  }
}

/** Throws if a record has too many of these. */
export function checkCount(id: string, things: "points" | "indices" | "periods", count: number): void {
  if (count > DATEX_LIMITS[things]) throw new RecordTooLarge(id, DATEX_LIMITS[things], things);
}

/** The numbers of a `posList`. Of a list that is too long it gives just enough to be refused. */
export function numbersOfPoints(text: string, dimensions: number = 2): number[] {
  return text.split(/\s+/, dimensions * (DATEX_LIMITS.points + 1)).map(Number);
}
