import type { Day, Stop, VehicleType } from "../../model/day.js";
import { afterBreak, afterDriving, type Driver, LONGEST_DAY, LONGEST_STINT } from "../../model/driving-hours.js";
import type { PlanRoute, PlanStop, Violation, ViolationCode } from "../../model/plan.js";
import { formatClock } from "../../model/time.js";
import { exceeds } from "../../solver/routes/load-profile.js";

/** Less than this is rounding. */
export const NOTICEABLE_SECONDS: number = 1e-6;

export interface Breach extends Omit<Violation, "vehicle" | "stop"> {
  position: number;
}

type Report = (code: ViolationCode, amount: number, message: string) => void;

/** The rules that one timed route breaks, in the order of its stops. `stops` are the day's own, by position. */
export function breachesOf(day: Day, type: VehicleType, route: PlanRoute, stops: Stop[]): Breach[] {
  const breaches: Breach[] = [];
  const last = stops.length - 1;
  const drivers = type.driver && driversAlong(type.driver, route.stops);
  for (const [position, visit] of route.stops.entries()) {
    const report: Report = (code, amount, message) => breaches.push({ position, code, amount, message });
    checkTimes(
      day,
      type,
      stops[position],
      visit,
      position === 0 ? "first" : position === last ? "last" : "between",
      report,
    );
    checkLoad(type, visit, report);
    const lacking = stops[position].skills.filter((skill) => !type.skills.includes(skill));
    if (lacking.length > 0) report("skills", lacking.length, `it needs ${lacking.join(", ")}, which ${type.id} lacks`);
    const depot =
      day.stops[position === last ? type.endDepot : position === 0 ? (type.trip?.origin ?? type.depot) : type.depot];
    if (visit.kind === "depot" && visit.id !== depot.id)
      report("depot", 1, `${type.id} belongs at depot ${depot.id} here`);
    if (drivers) checkDriving(drivers[position].onArrival, position === last, report);
    if (position === last) checkWhole(type, route, report);
  }
  return breaches;
}

function checkTimes(
  { calendar }: Day,
  type: VehicleType,
  stop: Stop,
  visit: PlanStop,
  place: "first" | "between" | "last",
  report: Report,
): void {
  const clock = (time: number): string => calendar.format(time);
  const closes = stop.windows[stop.windows.length - 1][1];
  if (place === "first") {
    const opens = Math.max(stop.windows[0][0], type.shift[0]);
    const early = opens - visit.start;
    if (early > NOTICEABLE_SECONDS)
      report("early", early, `loading starts at ${clock(visit.start)}, but cannot before ${clock(opens)}`);
  }
  const endsWithShift = place === "last" && type.shift[1] < closes;
  const deadline = endsWithShift ? type.shift[1] : closes;
  const late = visit.start - deadline;
  if (late <= NOTICEABLE_SECONDS) return;
  const limit = endsWithShift
    ? "the shift ends"
    : stop.kind === "depot"
      ? "the depot closes"
      : stop.soft
        ? "the lateness allowed ends"
        : "the window closes";
  report("late", late, `arrival is ${clock(visit.start)}, ${limit} at ${clock(deadline)}`);
}

/** The driver's hours at each stop of a route. */
export function driversAlong(first: Driver, stops: PlanStop[]): { onArrival: Driver; onLeaving: Driver }[] {
  let onLeaving = first;
  return stops.map(({ arrival, breaks = [] }, position) => {
    const onArrival = position > 0 ? afterDriving(onLeaving, arrival - stops[position - 1].departure) : first;
    onLeaving = breaks.reduce((driver, { start, end }) => afterBreak(driver, end - start), onArrival);
    return { onArrival, onLeaving };
  });
}

function checkDriving({ stint, driven }: Driver, isLast: boolean, report: Report): void {
  if (stint - LONGEST_STINT > NOTICEABLE_SECONDS) {
    report(
      "driving",
      stint - LONGEST_STINT,
      `it takes ${formatClock(stint)} of driving without a break, the most is ${formatClock(LONGEST_STINT)}`,
    );
  }
  if (isLast && driven - LONGEST_DAY > NOTICEABLE_SECONDS) {
    report(
      "driving",
      driven - LONGEST_DAY,
      `it takes ${formatClock(driven)} of driving, the most in a day is ${formatClock(LONGEST_DAY)}`,
    );
  }
}

function checkLoad({ capacity }: VehicleType, { load }: PlanStop, report: Report): void {
  for (const [dimension, amount] of load.entries()) {
    if (!exceeds(amount, capacity[dimension])) continue;
    const which = load.length > 1 ? ` in dimension ${dimension + 1}` : "";
    report(
      "capacity",
      amount - capacity[dimension],
      `the load is ${amount}${which}, the capacity is ${capacity[dimension]}`,
    );
  }
}

function checkWhole({ maxTrips, maxDurationSeconds }: VehicleType, { summary }: PlanRoute, report: Report): void {
  const { trips, durationSeconds } = summary;
  if (trips > maxTrips) report("trips", trips - maxTrips, `the route has ${trips} trips, maxTrips is ${maxTrips}`);
  const over = durationSeconds - maxDurationSeconds;
  if (over > NOTICEABLE_SECONDS) {
    report(
      "duration",
      over,
      `the route takes ${formatClock(durationSeconds)}, the longest allowed is ${formatClock(maxDurationSeconds)}`,
    );
  }
}
