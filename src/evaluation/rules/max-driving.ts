import { formatClock } from "../../model/time.js";
import { TIME_TOLERANCE } from "../windows.js";
import { evenOnItsOwn, judgeLimit, NOTICEABLE_SECONDS, type Rule } from "./rule.js";

/** A vehicle is driven for at most `maxDrivingSeconds` in its day. */
export const MAX_DRIVING: Rule = {
  constraintFor({ maxDrivingSeconds }) {
    if (maxDrivingSeconds === Infinity) return undefined;
    const limit = maxDrivingSeconds + TIME_TOLERANCE;
    return {
      holds: ({ isExact, drivingSeconds }) => !isExact || drivingSeconds <= limit,
      judge: (_, { drivingSeconds, uncertainty }) => judgeLimit(drivingSeconds, limit, uncertainty),
    };
  },

  violations({ vehicle: { maxDrivingSeconds }, route: { summary, stops } }) {
    const amount = summary.drivingSeconds - maxDrivingSeconds;
    if (!(amount > NOTICEABLE_SECONDS)) return [];
    const message = `the route has ${formatClock(summary.drivingSeconds)} of driving, the most allowed is ${formatClock(maxDrivingSeconds)}`;
    return [{ position: stops.length - 1, code: "driving-time", amount, message }];
  },

  explain: evenOnItsOwn("driving-time"),
};
