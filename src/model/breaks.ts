import type { VehicleBreak } from "./checked-problem.js";
import type { Period } from "./plan.js";

/** A time that is read back from a plan may be off in its last bits. */
const ROUNDING_SECONDS: number = 1e-6;

/** For each of a vehicle's breaks, the pause that serves it, if any. No pause serves two. */
export function pausesServing(breaks: VehicleBreak[], pauses: Period[]): (Period | undefined)[] {
  let first = 0;
  return breaks.map(({ windows, seconds }) => {
    const at = pauses.findIndex(
      ({ start, end }, index) =>
        index >= first &&
        end - start >= seconds - ROUNDING_SECONDS &&
        windows.some(([opens, closes]) => opens - ROUNDING_SECONDS <= start && start <= closes + ROUNDING_SECONDS),
    );
    if (at >= 0) first = at + 1;
    return pauses[at];
  });
}
