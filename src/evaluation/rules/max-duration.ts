import { formatClock } from "../../model/time.js";
import { TIME_TOLERANCE } from "../windows.js";
import { evenOnItsOwn, judgeLimit, NOTICEABLE_SECONDS, type Rule } from "./rule.js";

/** A route lasts at most `maxDurationSeconds`, from its first departure to its end. */
export const MAX_DURATION: Rule = {
  constraintFor({ maxDurationSeconds }) {
    if (maxDurationSeconds === Infinity) return undefined;
    const limit = maxDurationSeconds + TIME_TOLERANCE;
    return {
      holds: ({ isExact, durationSeconds }) => !isExact || durationSeconds <= limit,
      judge: (_, { durationSeconds, uncertainty }) => judgeLimit(durationSeconds, limit, uncertainty),
    };
  },

  violations({ vehicle: { maxDurationSeconds }, route: { summary, stops } }) {
    const amount = summary.durationSeconds - maxDurationSeconds;
    if (!(amount > NOTICEABLE_SECONDS)) return [];
    const message = `the route takes ${formatClock(summary.durationSeconds)}, the longest allowed is ${formatClock(maxDurationSeconds)}`;
    return [{ position: stops.length - 1, code: "duration", amount, message }];
  },

  explain: evenOnItsOwn("duration"),
};
