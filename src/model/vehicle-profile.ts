/** All about a vehicle that decides which path it takes and how long that takes. */
export interface VehicleProfile {
  maxSpeedKmh: number;
  /** Multiplies every speed, the top speed too. It is 1 if absent. */
  speedFactor?: number;
  /** The name of its matrix, if that is not the problem's `travel`. */
  matrix?: string;
}

/** The legal limit for lorries in the Netherlands. */
export const DEFAULT_MAX_SPEED_KMH: number = 80;

/** Vehicles whose profiles have the same key share their paths and travel tables on roads. */
export function profileKey({ maxSpeedKmh, speedFactor = 1 }: VehicleProfile): string {
  return `${maxSpeedKmh} ${speedFactor}`;
}

export function topSpeedKmh({ maxSpeedKmh, speedFactor = 1 }: VehicleProfile): number {
  return maxSpeedKmh * speedFactor;
}
