import { checkProblem } from "../model/check-problem.js";
import type { CheckedProblem } from "../model/checked-problem.js";
import { DUTCH, isSameLocale } from "../model/locale.js";
import type { Plan } from "../model/plan.js";
import type { RoadSource } from "../roads/road-source.js";

/**
 * A problem is checked before its roads are read, so that a fault shows at once. This reads its times again on the
 * network's clock, if that is another. It starts from the problem's input, so it comes before any other change.
 */
export async function onLocalClock(problem: CheckedProblem, roads: RoadSource | undefined): Promise<CheckedProblem> {
  if (problem.matrix || !roads) return problem;
  const { locale } = await roads();
  return isSameLocale(locale, problem.calendar.locale) ? problem : checkProblem(problem.input, { locale });
}

/** What a plan says of its date and place. */
export function whenAndWhere({ calendar: { startsAt, locale } }: CheckedProblem): Pick<Plan, "startsAt" | "locale"> {
  return { startsAt, ...(!isSameLocale(locale, DUTCH) && { locale }) };
}
