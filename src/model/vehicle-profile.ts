/** All about a vehicle that decides which path it takes and how long that takes. */
export interface VehicleProfile {
  maxSpeedKmh: number;
}

/** The legal limit for lorries in the Netherlands. */
export const DEFAULT_MAX_SPEED_KMH: number = 80;

/** Vehicles whose profiles have the same key share their paths and travel tables. */
export function profileKey({ maxSpeedKmh }: VehicleProfile): string {
  return String(maxSpeedKmh);
}
