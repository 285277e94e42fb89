export const VEHICLE_CLASSES = ["lorry", "van"] as const;
export type VehicleClass = (typeof VEHICLE_CLASSES)[number];

/** What roads have limits on. A size that is not given is under every limit. */
export interface VehicleSize {
  heightMeters?: number;
  widthMeters?: number;
  lengthMeters?: number;
  weightKg?: number;
  axleLoadKg?: number;
}

/** All about a vehicle that decides which roads are open to it. */
export interface VehicleBody extends VehicleSize {
  /** A lorry if absent. */
  class?: VehicleClass;
}

export function bodyOf(vehicle: VehicleBody): VehicleBody {
  const { heightMeters, widthMeters, lengthMeters, weightKg, axleLoadKg } = vehicle;
  return { class: vehicle.class, heightMeters, widthMeters, lengthMeters, weightKg, axleLoadKg };
}

/** All about a vehicle that decides which path it takes and how long that takes. */
export interface VehicleProfile extends VehicleBody {
  maxSpeedKmh: number;
  /** Multiplies every speed, the top speed too. It is 1 if absent. */
  speedFactor?: number;
  /** The name of its matrix, if that is not the problem's `travel`. */
  matrix?: string;
}

/** The legal limit for lorries in the Netherlands. */
export const DEFAULT_MAX_SPEED_KMH: number = 80;

/** Vehicles share their paths and travel tables if their profiles have the same key, and the same roads are open to them. */
export function profileKey({ maxSpeedKmh, speedFactor = 1 }: VehicleProfile): string {
  return `${maxSpeedKmh} ${speedFactor}`;
}

export function topSpeedKmh({ maxSpeedKmh, speedFactor = 1 }: VehicleProfile): number {
  return maxSpeedKmh * speedFactor;
}
