import type { Vehicle } from "../../src/index.js";
import type { Random } from "../../src/util/random.js";
import { between } from "./region.js";

export type VehicleSize = "van" | "truck" | "lorry";

/** The range of each size's capacity, and its usual costs. A larger vehicle is dearer, but less so per unit of load. */
const SIZES: Record<VehicleSize, { capacity: [number, number]; fixed: number; perHour: number; perKm: number }> = {
  van: { capacity: [200, 500], fixed: 60, perHour: 30, perKm: 0.25 },
  truck: { capacity: [550, 850], fixed: 100, perHour: 34, perKm: 0.45 },
  lorry: { capacity: [900, 2200], fixed: 150, perHour: 38, perKm: 0.7 },
};

/** A vehicle type whose id is its size. There are as many as needed. */
export function vehicleOf(random: Random, size: VehicleSize): Vehicle {
  const { capacity, fixed, perHour, perKm } = SIZES[size];
  const varied = (cost: number): number => Math.round(cost * between(random, 75, 125)) / 100;
  return {
    id: size,
    capacity: between(random, ...capacity),
    costs: { fixed: varied(fixed), perHour: varied(perHour), perKm: varied(perKm) },
  };
}
