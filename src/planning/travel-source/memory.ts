import type { CheckedProblem } from "../../model/checked-problem.js";
import { TooLargeError } from "../../model/errors.js";
import { LIMITS } from "../../model/limits.js";
import { profileKey } from "../../model/vehicle-profile.js";
import { roadTableBytes } from "../../travel/roads/prepare.js";
import { denseTableBytes } from "../../travel/travel-table.js";

/** Throws if the travel tables would not fit the budget. By default there is one per vehicle profile. */
export function checkTableMemory(
  { locations, plane, matrix, matrices, vehicleTypes }: CheckedProblem,
  tableCount?: number,
  hasTolls: boolean = false,
): void {
  if (plane) return;
  const count = locations.length;
  const keys = vehicleTypes.map(({ profile }) =>
    matrix ? `${profile.matrix} ${profile.speedFactor ?? 1}` : profileKey(profile),
  );
  const tables = tableCount ?? new Set(keys).size;
  const zones = Math.max(...[matrix, ...matrices.values()].map((each) => each?.zoneStarts.length ?? 0));
  const bytes =
    tables *
    (matrix ? denseTableBytes(count, zones * Float64Array.BYTES_PER_ELEMENT) : roadTableBytes(count, hasTolls));
  if (bytes <= LIMITS.tableBytes) return;
  const [needed, most] = [bytes, LIMITS.tableBytes].map((amount) => (amount / 1e9).toFixed(1));
  const fault =
    matrix && tables === 1
      ? {
          path: "travel.zoneStarts",
          message: `${count} locations in ${zones} zones. Use fewer zones, or split the day`,
        }
      : {
          path: "vehicles",
          message: `${count} locations in ${tables} tables. Give more vehicle types the same ${matrix ? "matrix" : "maxSpeedKmh, class, size"} and speedFactor${hasTolls ? " and costs" : ""}, or split the day`,
        };
  throw new TooLargeError(`The travel times would take ${needed} GB, and the limit is ${most} GB`, [fault]);
}
