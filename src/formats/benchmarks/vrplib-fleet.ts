import { LIMITS } from "../../model/limits.js";
import type { BenchmarkVehicle } from "./benchmark.js";
import type { Dialect } from "./vrplib-dialects.js";
import type { VrplibFile } from "./vrplib-file.js";
import { VEHICLE_SECTIONS } from "./vrplib-keywords.js";

/** Looks something up for a vehicle, by its position in the file. */
type PerVehicle<T> = (vehicle: number) => T;

/** The file's vehicles in the order that it has them, with identical ones merged. `depots` are node numbers. */
export function fleetOf(file: VrplibFile, dialect: Dialect, depots: number[]): BenchmarkVehicle[] {
  const vehicleAt = vehiclesOf(file, dialect, depots);
  const count = file.count("VEHICLES");
  if (!VEHICLE_SECTIONS.some((section) => file.has(section))) return [{ ...vehicleAt(0), count }];
  if (!count) file.fail("VEHICLES", "VEHICLES must be 1 or more in a file that lists its vehicles");

  const groups = new Map<string, BenchmarkVehicle & { count: number }>();
  for (let position = 0; position < count; position++) {
    const vehicle = vehicleAt(position);
    const key = JSON.stringify(vehicle);
    const group = groups.get(key) ?? { ...vehicle, count: 0 };
    group.count++;
    groups.set(key, group);
    if (groups.size > LIMITS.vehicleTypes)
      file.fail("VEHICLES", `Spits plans at most ${LIMITS.vehicleTypes} vehicle types. Make more vehicles alike`);
  }
  return [...groups.values()];
}

function vehiclesOf(file: VrplibFile, dialect: Dialect, depots: number[]): PerVehicle<BenchmarkVehicle> {
  const capacity =
    valuesOf(file, "CAPACITY") ?? file.fail("CAPACITY", "CAPACITY is missing. Add it, or a CAPACITY_SECTION");
  const maxMinutes = valuesOf(file, "VEHICLES_MAX_DURATION");
  const maxKilometres = valuesOf(file, "VEHICLES_MAX_DISTANCE");
  const maxLength = maxLengthOf(file);
  const depot = depotsOf(file, depots);
  const maxTrips = tripsOf(file, depot);
  const costs = costsOf(file, dialect);
  const allowedOrders = allowedOrdersOf(file);
  return (vehicle) => ({
    capacity: capacity(vehicle),
    depot: depots.length > 1 ? depot(vehicle) : undefined,
    maxMinutes: maxMinutes?.(vehicle),
    maxKilometres: maxKilometres?.(vehicle),
    maxLength,
    maxTrips: maxTrips?.(vehicle),
    costs: costs?.(vehicle),
    allowedOrders: allowedOrders?.[vehicle],
  });
}

/** What a field gives for all vehicles, or the section of the same name for each. */
function valuesOf(file: VrplibFile, field: string): PerVehicle<number> | undefined {
  const [shared, own] = [file.quantity(field), file.column(`${field}_SECTION`, "VEHICLES")];
  if (own && shared !== undefined) file.fail(field, `the file has both ${field} and ${field}_SECTION. Keep one`);
  if (own) return (vehicle) => own[vehicle];
  return shared === undefined ? undefined : () => shared;
}

function maxLengthOf(file: VrplibFile): number | undefined {
  if (file.has("DISTANCE") && file.has("TIME_WINDOW_SECTION"))
    file.fail(
      "DISTANCE",
      "DISTANCE is not supported with windows. Use VEHICLES_MAX_DURATION, which counts waiting too",
    );
  // No route fits in a length of 0, so that stands for no limit.
  return file.quantity("DISTANCE") || undefined;
}

function depotsOf(file: VrplibFile, depots: number[]): PerVehicle<number> {
  const rows = file.rows("VEHICLES_DEPOT_SECTION", "VEHICLES", 1);
  if (!rows && depots.length > 1)
    file.fail("DEPOT_SECTION", "with several depots, add a VEHICLES_DEPOT_SECTION that gives each vehicle its own");
  const stray = rows?.find(({ values }) => !depots.includes(values[0]));
  if (stray) file.text.fail(`node ${stray.values[0]} is not a depot. Use one from DEPOT_SECTION`, stray.line);
  return (vehicle) => rows?.[vehicle].values[0] ?? depots[0];
}

/** A vehicle reloads only if it has a depot for that, and then any number of times unless the file sets a limit. */
function tripsOf(file: VrplibFile, depot: PerVehicle<number>): PerVehicle<number> | undefined {
  const rows = file.rows("VEHICLES_RELOAD_DEPOT_SECTION", "VEHICLES");
  const maxReloads = valuesOf(file, "VEHICLES_MAX_RELOADS");
  if (!rows) return undefined;
  return (vehicle) => {
    const { line, values } = rows[vehicle];
    if (values.some((node) => node !== depot(vehicle)))
      file.text.fail(`a vehicle can reload only at its own depot. List node ${depot(vehicle)} alone`, line);
    return values.length === 0 ? 1 : 1 + Math.floor(maxReloads?.(vehicle) ?? Infinity);
  };
}

function costsOf(file: VrplibFile, dialect: Dialect): PerVehicle<BenchmarkVehicle["costs"]> | undefined {
  const [fixed, perKm] = [valuesOf(file, "VEHICLES_FIXED_COST"), valuesOf(file, "VEHICLES_UNIT_DISTANCE_COST")];
  if (!fixed && !perKm && dialect.objective !== "cost" && !file.has("PRIZE_SECTION")) return undefined;
  const { costDivisor = 1 } = dialect;
  return (vehicle) => ({
    fixed: (fixed?.(vehicle) ?? 0) / costDivisor,
    perKm: (perKm?.(vehicle) ?? 1) / costDivisor,
  });
}

/** Sorted, so that two vehicles with the same orders are seen to be identical. */
function allowedOrdersOf(file: VrplibFile): number[][] | undefined {
  const size = file.count("DIMENSION") ?? 0;
  return file.rows("VEHICLES_ALLOWED_CLIENTS_SECTION", "VEHICLES")?.map(({ line, values }) => {
    const stray = values.find((node) => !Number.isInteger(node) || node < 1 || node > size);
    if (stray !== undefined) file.text.fail(`there is no node ${stray}. Use the numbers 1 to ${size}`, line);
    return [...new Set(values)].sort((a, b) => a - b);
  });
}
