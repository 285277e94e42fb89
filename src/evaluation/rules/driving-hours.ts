import { driversAlong, LONGEST_DAY, LONGEST_STINT } from "../../model/driving-hours.js";
import { formatClock } from "../../model/time.js";
import { evenOnItsOwn, judgeLimit, NOTICEABLE_SECONDS, type RouteViolation, type Rule } from "./rule.js";

/** A driver takes breaks in time, and drives only so long in a day. The breaks are placed in `../breaks`. */
export const DRIVING_HOURS: Rule = {
  constraintFor({ driver }) {
    if (!driver) return undefined;
    return {
      // A route whose breaks cannot be placed gets no schedule, so there is nothing left to check afterwards.
      holds: () => true,
      judge(_, { drivingSeconds, uncertainty }) {
        const inADay = judgeLimit(driver.driven + drivingSeconds, LONGEST_DAY + NOTICEABLE_SECONDS, uncertainty);
        const needsNoBreak = judgeLimit(driver.stint + drivingSeconds, LONGEST_STINT, uncertainty) === "yes";
        return inADay === "no" || needsNoBreak ? inADay : "unsure";
      },
    };
  },

  violations({ vehicle: { driver }, route: { stops } }) {
    if (!driver) return [];
    const hours = driversAlong(driver, stops);
    const last = hours.length - 1;
    return [
      ...hours.flatMap(({ longestStint }, position) =>
        over(position, longestStint, LONGEST_STINT, " without a break, the most"),
      ),
      ...over(last, hours[last].onLeaving.driven, LONGEST_DAY, ", the most in a day"),
    ];
  },

  explain: evenOnItsOwn("driving"),
};

function over(position: number, seconds: number, limit: number, wording: string): RouteViolation[] {
  if (!(seconds - limit > NOTICEABLE_SECONDS)) return [];
  const message = `it takes ${formatClock(seconds)} of driving${wording} is ${formatClock(limit)}`;
  return [{ position, code: "driving", amount: seconds - limit, message }];
}
