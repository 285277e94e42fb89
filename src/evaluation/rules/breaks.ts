import { pausesServing } from "../../model/breaks.js";
import type { VehicleBreak } from "../../model/checked-problem.js";
import { breaksOf, endOf, secondsIn } from "../../model/plan-stops.js";
import { type Calendar, formatClock } from "../../model/time.js";
import { sum } from "../../util/arrays.js";
import { isOwed } from "../breaks/vehicle-break.js";
import { evenOnItsOwn, judgeLimit, NOTICEABLE_SECONDS, type Rule } from "./rule.js";

/** A vehicle takes each of its own breaks that its route owes. They are placed in `../breaks`, and the search keeps `BreakBounds`. */
export const BREAKS: Rule = {
  constraintFor({ breaks, maxDurationSeconds }) {
    if (breaks.length === 0) return undefined;
    const seconds = sum(breaks.map((pause) => pause.seconds));
    const limitsLoad = breaks.some(({ maxLoad }) => maxLoad);
    return {
      holds: () => true,
      judge(_, { durationSeconds, uncertainty }) {
        const isShort = judgeLimit(durationSeconds + seconds, maxDurationSeconds, uncertainty) === "yes";
        return isShort && !limitsLoad && uncertainty < Infinity ? "yes" : "unsure";
      },
    };
  },

  violations({ problem: { calendar }, vehicle: { breaks }, route }) {
    const { stops } = route;
    const [start, end] = [stops[0].departure + NOTICEABLE_SECONDS, endOf(route) - NOTICEABLE_SECONDS];
    const owed = breaks.filter((pause) => isOwed(pause, start, end));
    const taken = pausesServing(owed, breaksOf(stops));
    return owed.flatMap((pause, at) => {
      if (taken[at]) return [];
      const closes = pause.windows[pause.windows.length - 1][1];
      const position = Math.max(
        0,
        stops.findLastIndex(({ arrival }) => arrival <= closes),
      );
      return {
        position,
        code: "break",
        amount: pause.seconds,
        message: `there is no room for ${breakText(pause, calendar)}`,
      };
    });
  },

  explain: evenOnItsOwn("break"),

  explainLateness({ position, amount, message }, { problem, vehicle: { breaks }, route: { stops, summary } }) {
    const earlier = breaksOf(stops).filter(({ start }) => start < stops[position].start);
    const taken = pausesServing(breaks, earlier);
    const own = breaks.filter((_, at) => taken[at]);
    if (own.length === 0 || amount > secondsIn(earlier) + summary.waitingSeconds + NOTICEABLE_SECONDS) return undefined;
    return { reason: "break", message: `with ${breakText(own[0], problem.calendar)}, ${message}`, shortfall: amount };
  },
};

export function breakText({ seconds, windows }: VehicleBreak, calendar: Calendar): string {
  const [from, to] = [windows[0][0], windows[windows.length - 1][1]].map((time) => calendar.format(time));
  return `the break of ${formatClock(seconds)} that starts from ${from} to ${to}`;
}
