/** Refuses a benchmark that is too large, before its matrices are made. */
import { InputError } from "../../model/errors.js";
import { LIMITS } from "../../model/limits.js";

/** A travel time takes 8 bytes in the problem and 8 in the planner's table, so this many take a gigabyte. */
const MOST_TRAVEL_TIMES: number = 2 ** 26;

export function checkOrderCount(orderCount: number, name: string): void {
  if (orderCount <= LIMITS.orders) return;
  throw new InputError(
    `Spits plans at most ${LIMITS.orders} orders at once, not ${orderCount} of ${name}. Use --first ${LIMITS.orders} or less`,
  );
}

export function checkZoneCount(zoneCount: number, nodeCount: number, name: string): void {
  const mostZones = Math.floor(MOST_TRAVEL_TIMES / nodeCount ** 2);
  if (zoneCount <= mostZones) return;
  if (mostZones === 0)
    throw new InputError(
      `The ${nodeCount} places of ${name} need over a gigabyte as a matrix. Keep fewer with --first`,
    );
  throw new InputError(
    `${zoneCount} speeds for the ${nodeCount} places of ${name} need over a gigabyte of travel times. ` +
      `Give --speed-profile at most ${mostZones} speeds, or keep fewer orders with --first`,
  );
}
