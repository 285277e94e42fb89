import type { CheckedProblem } from "../../model/checked-problem.js";
import { TooLargeError } from "../../model/errors.js";
import { LIMITS } from "../../model/limits.js";
import { profileKey } from "../../model/vehicle-profile.js";
import { mostSamples } from "../../travel/roads/departures.js";
import { tableBytes } from "../../travel/travel-table.js";

/** Throws if the travel tables would not fit the budget. On roads, `tableCount` is by default one per vehicle profile. */
export function checkTableMemory(
  { locations, matrix, vehicleTypes }: CheckedProblem,
  tableCount?: number,
  hasTolls: boolean = false,
): void {
  const count = locations.length;
  const tables = matrix ? 1 : (tableCount ?? new Set(vehicleTypes.map(({ profile }) => profileKey(profile))).size);
  const bytes = matrix
    ? tableBytes("zones", count, matrix.zoneStarts.length)
    : tables * tableBytes("samples", count, mostSamples(count) * (hasTolls ? 2 : 1));
  if (bytes <= LIMITS.tableBytes) return;
  const [needed, most] = [bytes, LIMITS.tableBytes].map((amount) => (amount / 1e9).toFixed(1));
  const fault = matrix
    ? {
        path: "travel.zoneStarts",
        message: `${count} locations in ${matrix.zoneStarts.length} zones. Use fewer zones, or split the day`,
      }
    : {
        path: "vehicles",
        message: `${count} locations in ${tables} tables. Give more vehicle types the same maxSpeedKmh${hasTolls ? " and costs" : ""}, or split the day`,
      };
  throw new TooLargeError(`The travel times would take ${needed} GB, and the limit is ${most} GB`, [fault]);
}
