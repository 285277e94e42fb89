import { type Readings, SLOWEST_KMH } from "../readings.js";
import { isPlaced, type MatchedSite } from "../site.js";
import { FADE_MINUTES } from "./fading.js";

/** The minutes that are kept of each site: all that can still have an effect. */
export const MINUTES_KEPT: number = FADE_MINUTES;
export const NOT_MEASURED: number = 0;
export const UNITS_PER_KMH: number = 10;

/** What the sites measured in the last minutes. */
export interface RecentSpeeds {
  /** The start of the newest minute, in seconds since 1970. */
  newest: number;
  sites: MatchedSite[];
  /** By site, then by minute up to the newest, in tenths of km/h. */
  speeds: Uint16Array;
}

export type SiteReadings = MatchedSite & { readings: Readings };

/** A site's speeds in km/h, by minutes since 1970. */
export type SiteMinutes = MatchedSite & { byMinute: Map<number, number> };

/** The recent speeds with the readings added that count at `until`. Undefined if none does. */
export function withReadings(
  earlier: RecentSpeeds | undefined,
  news: SiteReadings[],
  until: number,
): RecentSpeeds | undefined {
  const fresh = minutesThatCount(news, until);
  return fresh.length > 0 ? withMinutes(earlier, fresh) : undefined;
}

/** Of the sites that are on a link. Readings after `until`, and those that have faded by then, play no part. */
export function minutesThatCount(news: SiteReadings[], until: number): SiteMinutes[] {
  return news
    .filter(({ match }) => isPlaced(match))
    .map(({ id, match, readings }) => ({ id, match, byMinute: speedsByMinute(readings, until) }))
    .filter(({ byMinute }) => byMinute.size > 0);
}

export function withMinutes(earlier: RecentSpeeds | undefined, fresh: SiteMinutes[]): RecentSpeeds {
  const last = fresh.reduce((most, { byMinute }) => Math.max(most, ...byMinute.keys()), (earlier?.newest ?? 0) / 60);

  const rows = new Map(earlier ? rowsLeftOf(earlier, last - earlier.newest / 60) : []);
  for (const { id, match, byMinute } of fresh) {
    const speeds = new Uint16Array(MINUTES_KEPT);
    speeds.set(rows.get(id)?.speeds ?? []);
    for (const [minute, kmh] of byMinute)
      if (last - minute < MINUTES_KEPT) speeds[MINUTES_KEPT - 1 - (last - minute)] = Math.round(UNITS_PER_KMH * kmh);
    rows.set(id, { site: { id, match }, speeds });
  }
  return recentSpeedsOf(60 * last, [...rows.values()]);
}

/** Only the sites that pass a test. */
export function keepingSites(recent: RecentSpeeds, isKept: (site: MatchedSite) => boolean): RecentSpeeds {
  const rows = rowsLeftOf(recent, 0).map(([, row]) => row);
  return recentSpeedsOf(
    recent.newest,
    rows.filter(({ site }) => isKept(site)),
  );
}

interface Row {
  site: MatchedSite;
  speeds: Uint16Array;
}

function recentSpeedsOf(newest: number, rows: Row[]): RecentSpeeds {
  const speeds = new Uint16Array(rows.length * MINUTES_KEPT);
  for (const [at, row] of rows.entries()) speeds.set(row.speeds, at * MINUTES_KEPT);
  return { newest, sites: rows.map(({ site }) => site), speeds };
}

/** By id: the sites that still have a speed once so many of the oldest minutes are dropped. */
function rowsLeftOf({ sites, speeds }: RecentSpeeds, dropped: number): [string, Row][] {
  return sites
    .map((site, at): [string, Row] => [
      site.id,
      { site, speeds: speeds.subarray(at * MINUTES_KEPT + dropped, (at + 1) * MINUTES_KEPT) },
    ])
    .filter(([, row]) => row.speeds.some((speed) => speed !== NOT_MEASURED));
}

/** By minutes since 1970: the speed of the mean travel time. */
function speedsByMinute(readings: Readings, until: number): Map<number, number> {
  const sums = new Map<number, { weight: number; hours: number }>();
  for (const { time, minutes, speedKmh, weight } of readings)
    for (let start = time; start < time + 60 * minutes && start <= until; start += 60) {
      if (start <= until - 60 * MINUTES_KEPT) continue;
      const minute = Math.floor(start / 60);
      const sum = sums.get(minute) ?? { weight: 0, hours: 0 };
      sum.weight += weight / minutes;
      sum.hours += weight / minutes / Math.max(SLOWEST_KMH, speedKmh);
      sums.set(minute, sum);
    }
  return new Map([...sums].map(([minute, { weight, hours }]) => [minute, weight / hours]));
}
