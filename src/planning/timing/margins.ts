import { NOTICEABLE_SECONDS, type TimedRouteView } from "../../evaluation/rules/rule.js";

/** By position: how long before its window closes the driver is ready to begin. It is Infinity at a depot. */
export function marginsOf({ problem, stops, route }: TimedRouteView): number[] {
  return route.stops.map(({ arrival, start, breaks = [] }, position) => {
    const { request, windows } = problem.stops[stops[position]];
    if (request === undefined) return Infinity;
    const [, closes] = windows.findLast(([opens]) => opens <= start + NOTICEABLE_SECONDS) ?? windows[0];
    return closes - (breaks.findLast(({ end }) => end <= start)?.end ?? arrival);
  });
}

/** The ids of the stops that have less than the problem's buffer. */
export function shortOfBuffer(timed: TimedRouteView): string[] {
  const { problem, route } = timed;
  if (problem.bufferSeconds === 0) return [];
  const margins = marginsOf(timed);
  return route.stops.filter((_, at) => margins[at] < problem.bufferSeconds - NOTICEABLE_SECONDS).map(({ id }) => id);
}
