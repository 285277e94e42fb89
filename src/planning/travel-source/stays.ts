/** When a problem's vehicles may be at its locations. That decides whether a street with delivery hours can be used. */
import type { CheckedProblem, VehicleType } from "../../model/checked-problem.js";
import { joinOverlapping } from "../../model/spans.js";
import { DAY, type Span } from "../../model/time.js";
import type { Stay } from "./placing.js";

/**
 * When the day's work is over. A road that opens again after this is not worth waiting for. Where nothing ends the day,
 * that is the first midnight that lies half a day after the last window or shift begins.
 */
export function endOfWork({ stops, requests, vehicleTypes, calendar }: CheckedProblem): number {
  const spans = [...stops.flatMap(({ windows }) => windows), ...vehicleTypes.map(({ shift }) => shift)];
  const latest = (times: number[]): number => times.reduce((a, b) => Math.max(a, b), 0);
  const lastOpening = latest([...spans.map(([opens]) => opens), ...requests.map(({ release }) => release)]);
  const midnight = calendar.elapsedAt(DAY * (Math.floor(lastOpening / DAY) + 1));
  return latest([midnight, lastOpening + DAY / 2, ...spans.map(([, closes]) => closes).filter(Number.isFinite)]);
}

/** By location, for these vehicle types together. */
export function staysOf(problem: CheckedProblem, types: VehicleType[]): Stay[][] {
  const { stops, locations } = problem;
  const end = endOfWork(problem);
  const shifts = joinOverlapping(
    types.map(({ shift, depot, endDepot, state }): Span => {
      const from = state?.trip?.departure ?? Math.max(shift[0], stops[depot].windows[0][0]);
      return [from, Math.min(shift[1], stops[endDepot].windows[0][1], end)];
    }),
  );
  const departures = new Map(types.map(({ state }) => [state?.trip?.origin, state?.trip?.departure]));
  const stays = locations.map((): Stay[] => []);
  for (const [stop, { kind, location, windows, setupSeconds, serviceSeconds }] of stops.entries()) {
    const departure = departures.get(stop);
    if (departure !== undefined) stays[location].push({ windows: [[departure, departure]], seconds: 0 });
    if (kind === "origin") continue;
    const atWork = windows
      .flatMap(([opens, closes]) => shifts.map(([from, to]): Span => [Math.max(opens, from), Math.min(closes, to)]))
      .filter(([from, to]) => from <= to);
    // Vehicles come and go at a depot for as long as they work.
    if (kind === "depot")
      stays[location].push(...atWork.map(([from, to]): Stay => ({ windows: [[from, from]], seconds: to - from })));
    else stays[location].push({ windows: atWork, seconds: setupSeconds + serviceSeconds });
  }
  return stays;
}
