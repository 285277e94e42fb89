import { windowAt } from "../../evaluation/breaks/vehicle-break.js";
import { NOTICEABLE_SECONDS } from "../../evaluation/rules/rule.js";
import { pausesServing } from "../../model/breaks.js";
import { type CheckedProblem, findStop, lateness, workTimesOf } from "../../model/checked-problem.js";
import { FIRST_PART } from "../../model/driving-hours.js";
import { InputError } from "../../model/errors.js";
import type { Period, PlanStop } from "../../model/plan.js";
import { isCustomerStop } from "../../model/plan-stops.js";
import { kindAndId } from "../../model/stop-text.js";
import { HOUR } from "../../model/time.js";
import type { RoadSource } from "../../roads/road-source.js";
import { ExactEvaluator, type TimedRoute } from "../timing/exact-evaluator.js";
import { openTravelSource } from "../travel-source/open.js";
import type { Workers } from "../workers/pool.js";
import { breaksLeft, pausesFrom, restDuring } from "./owed-breaks.js";
import type { RouteProgress } from "./route-progress.js";

/** Fixes the stop that each vehicle is driving to, at the time that the latest speeds give. */
export async function withArrivals(
  problem: CheckedProblem,
  routes: RouteProgress[],
  now: number,
  workers: Workers,
  roads: RoadSource | undefined,
  warnings: string[],
): Promise<RouteProgress[]> {
  const driving = routes.filter(({ isDriving }) => isDriving);
  if (driving.length === 0) return routes;
  const legs = driving.map((progress) => {
    const { vehicleType, fixed, ahead } = progress;
    const last = fixed[fixed.length - 1];
    return {
      vehicleType,
      stops: [findStop(problem, last), findStop(problem, ahead[0])],
      start: last.departure,
      underWay: { plannedArrival: ahead[0].arrival, pauses: pausesOnLeg(problem, progress) },
    };
  });
  const unbuffered = { ...problem, bufferSeconds: 0 };
  const timed = await new ExactEvaluator(
    unbuffered,
    await openTravelSource(problem, roads, workers, { extraStarts: 0, waitsOvernight: true }),
    workers,
  ).time(legs);
  return routes.map((progress) =>
    progress.isDriving ? arrive(problem, progress, timed[driving.indexOf(progress)], now, warnings) : progress,
  );
}

/**
 * A pause for the driving hours moves with the departure. The vehicle's own breaks keep to the clock: as they were
 * planned or else at the last moment, if it is still driving then.
 */
function pausesOnLeg(
  problem: CheckedProblem,
  { vehicleType, fixed, ahead, plannedDeparture }: RouteProgress,
): Period[] {
  const { departure } = fixed[fixed.length - 1];
  const planned = ahead[0].leg?.breaks ?? [];
  const left = breaksLeft(problem.vehicleTypes[vehicleType], fixed);
  const serving = pausesServing(left, planned);
  const delay = departure - plannedDeparture;
  const wanted = [
    ...planned
      .filter((pause) => !serving.includes(pause))
      .map(({ start, end }) => ({ start: start + delay, end: end + delay })),
    ...left.flatMap(({ windows, seconds }, at) => {
      const closes = windows[windows.length - 1][1];
      return closes < departure ? [] : (serving[at] ?? { start: closes, end: closes + seconds });
    }),
  ];
  let free = departure;
  return wanted
    .sort((a, b) => a.start - b.start)
    .map(({ start, end }) => {
      const pause = start >= free ? { start, end } : { start: free, end: free + end - start };
      free = pause.end;
      return pause;
    });
}

function arrive(
  problem: CheckedProblem,
  progress: RouteProgress,
  { route }: TimedRoute,
  now: number,
  warnings: string[],
): RouteProgress {
  const [planned, ...ahead] = progress.ahead;
  const { arrival, leg } = route.stops[1];
  if (arrival === Infinity)
    throw new InputError(
      `No road leads ${progress.vehicle} on to "${planned.id}". Report it as still at its last stop`,
    );
  const isUnloaded = !isCustomerStop(planned);
  const moved = { ...progress, ahead, plannedDeparture: planned.departure, isDriving: false, isUnloaded };
  // A vehicle that is on schedule keeps the breaks that were planned at that stop.
  if (!isUnloaded && Math.abs(arrival - planned.arrival) < NOTICEABLE_SECONDS && planned.departure >= now)
    return { ...moved, fixed: [...progress.fixed, { ...planned, leg }] };

  const { breaks, late, ...kept } = planned;
  const reached = { ...kept, arrival, leg };
  const next = isUnloaded
    ? { ...reached, start: arrival, departure: Math.max(now, arrival), load: planned.load.map(() => 0) }
    : served(problem, progress, reached, now);
  const { windows } = problem.stops[findStop(problem, planned)];
  const lateSeconds = lateness(windows, next.start);
  if (lateSeconds > NOTICEABLE_SECONDS) {
    const [from, until] = [next.start, next.start - lateSeconds].map((time) => problem.calendar.format(time));
    const limit = isUnloaded ? "the depot closes" : "the window closes";
    warnings.push(
      `${progress.vehicle} is on its way to ${kindAndId(planned)} and will be late: arrival is ${from}, ${limit} at ${until}`,
    );
  }
  return { ...moved, fixed: [...progress.fixed, next] };
}

/** The times at a customer who is reached off schedule. A break that cannot wait until the work is done comes first. */
function served(
  problem: CheckedProblem,
  { vehicleType, fixed }: RouteProgress,
  reached: PlanStop,
  now: number,
): PlanStop {
  const type = problem.vehicleTypes[vehicleType];
  const stop = problem.stops[findStop(problem, reached)];
  const { arrival, setupSeconds = 0 } = reached;
  const seconds = setupSeconds + workTimesOf(stop, type.crew).serviceSeconds;
  const startFrom = (ready: number): number =>
    Math.max(ready, stop.windows.find(([, closes]) => ready <= closes + NOTICEABLE_SECONDS)?.[0] ?? 0);
  const urgent = breaksLeft(type, [...fixed, reached]).filter(
    (pause) => !windowAt(pause, Math.max(now, startFrom(arrival) + seconds)),
  );
  const own = pausesFrom(urgent, arrival, Infinity);
  const start = startFrom(own.at(-1)?.end ?? arrival);
  const rests = type.driver !== undefined && own.length === 0 && start - arrival >= FIRST_PART;
  const breaks = rests ? [{ start: arrival, end: start }] : own;
  const lateSeconds = stop.soft ? lateness(stop.soft.windows, start) : 0;
  return {
    ...reached,
    start,
    departure: Math.max(now, start + seconds),
    ...(breaks.length > 0 && { breaks }),
    ...(stop.soft &&
      lateSeconds > NOTICEABLE_SECONDS && {
        late: { seconds: lateSeconds, cost: (stop.soft.costPerHour * lateSeconds) / HOUR },
      }),
  };
}

/** A driver who is back at the depot rests there until now, or until the end of a break that was planned before loading. */
export function withRest(problem: CheckedProblem, route: RouteProgress, now: number): RouteProgress {
  const { fixed, isUnloaded, vehicleType } = route;
  if (!isUnloaded || fixed.length === 1) return route;
  const type = problem.vehicleTypes[vehicleType];
  const { breaks: planned = [], ...stop } = fixed[fixed.length - 1];
  const end = Math.max(
    now,
    stop.arrival,
    ...planned.filter((pause) => pause.end <= stop.start).map((pause) => pause.end),
  );
  const breaks = restDuring(type, breaksLeft(type, fixed.with(-1, stop)), { start: stop.arrival, end });
  return { ...route, fixed: fixed.with(-1, { ...stop, ...(breaks.length > 0 && { breaks }) }) };
}
