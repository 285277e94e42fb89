import { checkProblem } from "../model/check-problem.js";
import type { CheckedProblem } from "../model/checked-problem.js";
import { isOnRoads } from "../model/checked-problem.js";
import { DUTCH, isSameLocale } from "../model/locale.js";
import type { Plan } from "../model/plan.js";
import type { RoadSource } from "../roads/road-source.js";

/**
 * A problem is checked before its roads are read, so that a fault shows at once. This finds its addresses, and reads its
 * times again on the network's clock. It starts from the problem's input, so it comes before any other change.
 */
export async function localProblem(problem: CheckedProblem, roads: RoadSource | undefined): Promise<CheckedProblem> {
  if (!isOnRoads(problem) || !roads) return problem;
  const { locale, findAddresses } = await roads();
  const texts = problem.locations.flatMap((location) => ("fault" in location ? location.address : []));
  if (texts.length === 0 && isSameLocale(locale, problem.calendar.locale)) return problem;
  const found = texts.length > 0 ? await findAddresses(texts) : [];
  const findings = new Map([...problem.findings, ...texts.map((text, at) => [text, found[at]] as const)]);
  return checkProblem(problem.input, { locale, findings });
}

/** What a plan says of its date, its place and its amounts. */
export function settingOf({
  calendar: { startsAt, locale },
  input: { units },
}: CheckedProblem): Pick<Plan, "startsAt" | "locale" | "units"> {
  return { startsAt, ...(!isSameLocale(locale, DUTCH) && { locale }), ...(units && { units }) };
}
