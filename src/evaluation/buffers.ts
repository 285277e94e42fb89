/** A buffer is kept by planning as if each customer's windows closed that much sooner. */
import type { Span } from "../model/time.js";
import { range } from "../util/arrays.js";
import { sharedCopy } from "../util/shared-memory.js";
import { NO_REQUEST, type StopData } from "./problem-data.js";

/** A window may then close before it opens: the vehicle must be there by the one moment, and waits for the other. */
export function withBuffers(stops: StopData, secondsAt: (stop: number) => number): StopData {
  const { count, request, firstWindow } = stops;
  const windowCloses = sharedCopy(Float64Array, stops.windowCloses);
  for (let stop = 0; stop < count; stop++) {
    for (let window = firstWindow[stop]; request[stop] !== NO_REQUEST && window < firstWindow[stop + 1]; window++)
      windowCloses[window] -= secondsAt(stop);
  }
  const softWindows = stops.softWindows.map(
    (soft, stop) => soft && { ...soft, windows: shortened(soft.windows, secondsAt(stop)) },
  );
  return { ...stops, windowCloses, softWindows };
}

/** The true windows, where time taken from a buffer costs as lateness does. An order that has a price for that keeps its own. */
export function withPricedBuffers(stops: StopData, seconds: number, costPerHour: number): StopData {
  const { request, firstWindow, windowOpens, windowCloses } = stops;
  const softWindows = range(0, stops.count).map((stop) => {
    if (request[stop] === NO_REQUEST) return undefined;
    const hard = range(firstWindow[stop], firstWindow[stop + 1]).map((at): Span => [windowOpens[at], windowCloses[at]]);
    const own = stops.softWindows[stop];
    const soft = own?.costPerHour ? own : { windows: hard, costPerHour };
    return { ...soft, windows: shortened(soft.windows, seconds) };
  });
  return { ...stops, softWindows };
}

function shortened(windows: Span[], seconds: number): Span[] {
  return windows.map(([opens, closes]) => [opens, Math.max(opens, closes - seconds)]);
}
