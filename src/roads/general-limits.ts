/** The speed limits that hold for a car where no sign says otherwise. A lorry's own is its `maxSpeedKmh`. */

export const LIMIT_ZONES = ["urban", "rural", "trunk", "motorway"] as const;
export type LimitZone = (typeof LIMIT_ZONES)[number];

/** For a country that is not listed. */
const COMMON_KMH: number[] = [50, 90, 100, 120];

/** In the order of `LIMIT_ZONES`. Where states differ it is the commonest, and on German motorways the advised speed. */
const LIMITS_KMH: Record<string, number[]> = {
  AT: [50, 100, 100, 130],
  AU: [50, 100, 100, 110],
  BE: [50, 70, 120, 120],
  BR: [40, 80, 100, 110],
  CA: [50, 80, 90, 100],
  CH: [50, 80, 100, 120],
  CZ: [50, 90, 110, 130],
  DE: [50, 100, 100, 130],
  DK: [50, 80, 80, 130],
  ES: [50, 90, 90, 120],
  FI: [50, 80, 80, 120],
  FR: [50, 80, 110, 130],
  GB: [48, 97, 113, 113],
  HU: [50, 90, 110, 130],
  IE: [50, 80, 100, 120],
  IT: [50, 90, 110, 130],
  LU: [50, 90, 90, 130],
  MC: [50, 50, 50, 50],
  NL: [50, 80, 100, 130],
  NO: [50, 80, 80, 110],
  NZ: [50, 100, 100, 100],
  PL: [50, 90, 120, 140],
  PT: [50, 90, 100, 120],
  RO: [50, 90, 100, 130],
  RU: [60, 90, 90, 110],
  SE: [50, 70, 90, 110],
  SK: [50, 90, 90, 130],
  UA: [50, 90, 110, 130],
  US: [40, 89, 89, 105],
  ZA: [60, 100, 100, 120],
};

/** `country` may name a state too, as in `DE-BY`. */
export function generalLimitKmh(country: string, zone: LimitZone): number {
  return (LIMITS_KMH[country.slice(0, 2).toUpperCase()] ?? COMMON_KMH)[LIMIT_ZONES.indexOf(zone)];
}
