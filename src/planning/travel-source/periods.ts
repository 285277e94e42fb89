/**
 * A table has room for about one day of traffic. So in a problem of several days, each vehicle gets the table for its own
 * day, and days with the same traffic share one.
 */

import { vehicleDataOf } from "../../evaluation/problem-data.js";
import type { CheckedProblem } from "../../model/checked-problem.js";
import { kindOfDay } from "../../model/holidays.js";
import { type Calendar, DAY, type Span } from "../../model/time.js";
import type { ProfileTable, RoadNetwork } from "../../roads/network.js";
import { spansInForce } from "../../roads/rules/rule-hours.js";
import { floorIndex, range } from "../../util/arrays.js";

/** When one vehicle type may be on the road. */
export interface Period {
  span: Span;
  /** When its first day begins. */
  midnight: number;
  /** Periods with the same key have the same traffic, from their midnights on. */
  key: string;
}

/** A period that is longer than this is not cut out of the whole. */
const LONGEST_PERIOD: number = 2 * DAY;

/** When vehicles may usefully be on the road. Where nothing ends the day, it is taken to last 24 hours. */
export function horizonOf(problem: CheckedProblem, longestTripSeconds: number): Span {
  const vehicles = vehicleDataOf(problem);
  const visits = problem.stops.filter(({ request }) => request !== undefined);
  const opens = visits.map(({ windows }) => windows[0][0]);
  const ends = visits.map(
    ({ windows, setupSeconds, serviceSeconds }) => windows[windows.length - 1][1] + setupSeconds + serviceSeconds,
  );
  const departures = vehicles.map((vehicle) => vehicle.earliestDeparture);
  const from = Math.max(Math.min(...departures), visits.length > 0 ? Math.min(...opens) - longestTripSeconds : 0);
  const until = Math.min(
    Math.max(...vehicles.map((vehicle) => vehicle.latestReturn)),
    Math.max(...ends) + longestTripSeconds,
  );
  const lastStart = Math.max(from, ...opens, ...departures, ...problem.requests.map(({ release }) => release));
  return [from, Math.max(from + 1, until < Infinity ? until : lastStart + DAY + longestTripSeconds)];
}

export function wholePeriod(horizon: Span): Period {
  return { span: horizon, midnight: 0, key: "whole" };
}

/** By vehicle type. `networks` are those of the kinds of vehicle. */
export function periodsOf(
  problem: CheckedProblem,
  network: RoadNetwork,
  networks: RoadNetwork[],
  horizon: Span,
): Period[] {
  const { calendar } = problem;
  const isLong = horizon[1] - horizon[0] > LONGEST_PERIOD;
  const weekdays = range(0, isLong ? 7 : 0).map((weekday) =>
    [network.speeds, network.tolls].map((table) => table && hashOfDay(table, weekday)).join(),
  );
  const keyOfDay = (day: number): string => {
    const [from, until] = [day, day + 1].map((each) => calendar.epochSeconds + midnightOf(calendar, each));
    const isUnique =
      until - from !== DAY ||
      (network.live !== undefined && network.live.span[0] < until && from < network.live.span[1]) ||
      network.closures.some(({ start, end }) => [start, end].some((time) => from < time && time < until));
    const closed = network.closures.flatMap(({ start, end }, at) => (start <= from && end >= until ? [at] : []));
    const hours = networks
      .flatMap(({ graph }) => graph.access?.hours ?? [])
      .map((each) =>
        spansInForce(each.closed, calendar, day, day + 1)
          .flat()
          .map((time) => time - midnightOf(calendar, day)),
      );
    const kind = kindOfDay(calendar.dayNumber + day, calendar.locale.country);
    return isUnique ? `day ${day}` : `${weekdays[kind]} ${closed} ${hours.join(" ")}`;
  };
  const keys = range(0, isLong ? Math.ceil(horizon[1] / DAY) + 2 : 0).map(keyOfDay);
  return vehicleDataOf(problem).map(({ earliestDeparture, latestReturn }) => {
    const from = Math.min(horizon[1], Math.max(horizon[0], earliestDeparture));
    const until = Math.max(from + 1, Math.min(horizon[1], latestReturn));
    if (!isLong || until - from > LONGEST_PERIOD) return wholePeriod(horizon);
    const [first, last] = [from, until - 1].map((time) => Math.floor((time + calendar.spanAt(time).shift) / DAY));
    return { span: [from, until], midnight: midnightOf(calendar, first), key: keys.slice(first, last + 1).join(";") };
  });
}

function midnightOf(calendar: Calendar, day: number): number {
  return calendar.elapsed(`${24 * day}:00`);
}

/** Two days that differ and have one hash would only cost the search some accuracy. */
function hashOfDay({ firstZone, zoneStarts, zoneValues }: ProfileTable, weekday: number): number {
  const midnight = weekday * DAY;
  let hash = 0;
  for (let profile = 0; profile + 1 < firstZone.length; profile++) {
    const end = firstZone[profile + 1];
    for (
      let zone = floorIndex(zoneStarts, midnight, firstZone[profile], end);
      zone < end && zoneStarts[zone] < midnight + DAY;
      zone++
    ) {
      hash = Math.imul(hash, 31) + Math.max(0, zoneStarts[zone] - midnight);
      hash = Math.imul(hash, 31) + Math.round(1000 * zoneValues[zone]);
    }
  }
  return hash;
}
