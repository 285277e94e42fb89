/** Turns the measurements of the last minutes into live speeds. */
import { Calendar, dateAt, type Span } from "../../model/time.js";
import { usualTraffic } from "../../roads/driving.js";
import { LIVE_STEP_SECONDS, type LiveSpeeds, NO_ROW } from "../../roads/live-speeds.js";
import type { RoadNetwork } from "../../roads/network.js";
import { sharedArray, sharedCopy } from "../../util/shared-memory.js";
import { sitesByArc } from "../coverage.js";
import { FADE_MINUTES, faded } from "./fading.js";
import { MINUTES_KEPT, NOT_MEASURED, type RecentSpeeds, UNITS_PER_KMH } from "./recent-speeds.js";

/** A road's state is that of its last six measured minutes, in which a minute counts half after every two more. */
const MINUTE_WEIGHTS: number[] = [0, 1, 2, 3, 4, 5].map((minutes) => 2 ** (-minutes / 2));
const STEP_MINUTES: number = LIVE_STEP_SECONDS / 60;

/** From the oldest minute that is kept until the newest has faded, in whole steps. */
export function liveSpanOf(newest: number): Span {
  const [from, until] = [newest - 60 * (MINUTES_KEPT - 1), newest + 60 * FADE_MINUTES];
  return [
    LIVE_STEP_SECONDS * Math.floor(from / LIVE_STEP_SECONDS),
    LIVE_STEP_SECONDS * Math.ceil(until / LIVE_STEP_SECONDS),
  ];
}

/** A site speaks for the same links here as it does in learning. */
export function liveSpeedsOf(network: RoadNetwork, recent: RecentSpeeds): LiveSpeeds {
  const { graph } = network;
  const span = liveSpanOf(recent.newest);
  const calendar = new Calendar(dateAt(span[0], graph.locale.timeZone), graph.locale);
  const usual = usualTraffic(network, calendar);

  const wayRow = sharedArray(Int32Array, graph.arcOfWay.length).fill(NO_ROW);
  const rows = new Map<string, { number: number; arc: number; sites: number[] }>();
  const numbered = recent.sites.map((site, number) => ({ ...site, number }));
  for (const [arc, sources] of sitesByArc(graph, numbered)) {
    const sites = sources.map(({ number }) => number);
    const key = `${sites} ${usual.profileOf(arc)} ${graph.arcOffPeakKmh[arc]}`;
    const row = rows.get(key) ?? { number: rows.size, arc, sites };
    rows.set(key, row);
    wayRow[graph.arcWay[arc]] = row.number;
  }

  const steps = (span[1] - span[0]) / LIVE_STEP_SECONDS;
  const oldest = recent.newest - 60 * (MINUTES_KEPT - 1);
  const factors = sharedArray(Float32Array, rows.size * steps);
  const [measuredPaces, usualPaces] = [new Float64Array(MINUTES_KEPT), new Float64Array(MINUTES_KEPT)];
  for (const { number, arc, sites } of rows.values()) {
    for (let minute = 0; minute < MINUTES_KEPT; minute++) {
      measuredPaces[minute] = paceIn(recent, sites, minute);
      if (measuredPaces[minute] === NOT_MEASURED) continue;
      usualPaces[minute] = 1 / (3.6 * usual.speedAt(arc, oldest + 60 * minute - calendar.epochSeconds));
    }
    fillFactors(
      factors.subarray(number * steps, (number + 1) * steps),
      (span[0] - oldest) / 60,
      measuredPaces,
      usualPaces,
    );
  }
  const topKmh = [...rows.values()].map(({ arc }) => 3.6 * usual.topSpeedOn(arc));
  return {
    span,
    measuredAt: recent.newest,
    wayRow,
    factors,
    topKmh: sharedCopy(Float64Array, topKmh),
  };
}

/** Hours per kilometre: the mean of those of these sites that measured that minute. */
function paceIn({ sites: all, speeds }: RecentSpeeds, sites: number[], minute: number): number {
  let [count, hours] = [0, 0];
  for (const site of sites) {
    const speed = speeds[site * MINUTES_KEPT + minute];
    if (speed === NOT_MEASURED) continue;
    hours += UNITS_PER_KMH / speed / (all[site].match.stretch ?? 1);
    count++;
  }
  return count > 0 ? hours / count : NOT_MEASURED;
}

/** Each step gets what is left, at its middle, of the last measurement before its end. Step 0 begins at `firstMinute`. */
function fillFactors(factors: Float32Array, firstMinute: number, measured: Float64Array, usual: Float64Array): void {
  let [latest, ratio] = [-Infinity, 1];
  for (let step = 0; step < factors.length; step++) {
    const start = firstMinute + step * STEP_MINUTES;
    let last = Math.min(start + STEP_MINUTES, MINUTES_KEPT) - 1;
    while (last >= Math.max(0, start) && measured[last] === NOT_MEASURED) last--;
    if (last >= Math.max(0, start)) [latest, ratio] = [last, ratioUpTo(last, measured, usual)];
    factors[step] = faded(ratio, start + (STEP_MINUTES - 1) / 2 - latest);
  }
}

function ratioUpTo(last: number, measured: Float64Array, usual: Float64Array): number {
  let [taken, usuallyTaken] = [0, 0];
  for (let back = 0; back < MINUTE_WEIGHTS.length && back <= last; back++) {
    if (measured[last - back] === NOT_MEASURED) continue;
    taken += MINUTE_WEIGHTS[back] * measured[last - back];
    usuallyTaken += MINUTE_WEIGHTS[back] * usual[last - back];
  }
  return taken / usuallyTaken;
}
