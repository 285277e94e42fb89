/** The rules of Regulation (EC) 561/2006 that bear on one day: articles 6(1) and 7. */
import type { PlanStop } from "./plan.js";
import { HOUR } from "./time.js";

export const LONGEST_STINT: number = 4.5 * HOUR;
export const LONGEST_DAY: number = 9 * HOUR;
export const WHOLE_BREAK: number = 45 * 60;
export const FIRST_PART: number = 15 * 60;
export const SECOND_PART: number = 30 * 60;

/** Where a driver stands under the rules. */
export interface Driver {
  /** Seconds of driving since the last whole break, and all day. */
  stint: number;
  driven: number;
  /** Whether the first part of a split break has been taken in this stint. */
  hasFirstPart: boolean;
}

export const RESTED: Driver = { stint: 0, driven: 0, hasFirstPart: false };

export function afterDriving({ stint, driven, hasFirstPart }: Driver, seconds: number): Driver {
  return { stint: stint + seconds, driven: driven + seconds, hasFirstPart };
}

/** How long a break must be to end the stint. */
export function breakNeeded({ hasFirstPart }: Driver): number {
  return hasFirstPart ? SECOND_PART : WHOLE_BREAK;
}

export function afterBreak(driver: Driver, seconds: number): Driver {
  const { stint, driven } = driver;
  // A break that is read back from two clock times may fall short in the last bit.
  const length = seconds + 1e-6;
  if (length >= breakNeeded(driver)) return { stint: 0, driven, hasFirstPart: false };
  return length >= FIRST_PART ? { stint, driven, hasFirstPart: true } : driver;
}

/** The driver's hours at each stop of a route, and the longest stint on the leg there. */
export function driversAlong(first: Driver, stops: PlanStop[]): { longestStint: number; onLeaving: Driver }[] {
  let driver = first;
  return stops.map(({ arrival, leg, breaks = [] }, position) => {
    let time = stops[position - 1]?.departure ?? arrival;
    let longestStint = 0;
    for (const { start, end } of [...((position > 0 && leg?.breaks) || []), { start: arrival, end: arrival }]) {
      driver = afterDriving(driver, start - time);
      longestStint = Math.max(longestStint, driver.stint);
      [driver, time] = [afterBreak(driver, end - start), end];
    }
    for (const { start, end } of breaks) driver = afterBreak(driver, end - start);
    return { longestStint, onLeaving: driver };
  });
}
