import { get, withQuery } from "../api.js";
import { today } from "../clock.js";
import { useLatest, useLoaded, useTicks } from "../hooks.js";

export interface Congestion {
  quarters: number[];
  /** Whose speeds the date has, from 0 for Monday. */
  weekday: number;
  /** Of the newest live speeds, in seconds since the date began. */
  measuredAt?: number;
}

const POLL_SECONDS: number = 60;

/** How busy the roads are through a date. Today's follows the live speeds. */
export function useCongestion(hasRoads: boolean, date: string): Congestion | undefined {
  const ticks = useTicks(POLL_SECONDS);
  const load = (): Promise<Congestion> => get(withQuery("speeds/congestion", { date }));
  return useLatest(useLoaded(hasRoads && load, [hasRoads, date, date === today() && ticks]).value, date);
}
