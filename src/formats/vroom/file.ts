import type { Lock, Problem } from "../../model/problem.js";
import type { Translation } from "./problem.js";
import { Scheduler } from "./schedule.js";

/** A request to VROOM as a problem in Spits' terms. In plan mode, each vehicle's steps are a locked route. */
export function problemOfVroomRequest(
  translation: Translation,
  name: string,
  warn: (message: string) => void,
): Problem {
  const { problem, request, warnings } = translation;
  const routes = new Scheduler(translation).givenRoutes();
  for (const warning of warnings) warn(`${name}: ${warning}`);
  if (!request.options?.c) {
    if (routes.length > 0)
      warn(`${name}: the vehicles' steps are only a start for the search, and are not used. Use --from for that`);
    return problem;
  }
  const locks = routes.map(
    ({ vehicle = "", stops }): Lock => ({ vehicle, ids: stops.map(({ id }) => id), keep: "route" }),
  );
  warn(
    `${name}: the vehicles' steps are locked, and the other tasks are planned. For VROOM's own plan mode, use POST /v1/vroom`,
  );
  return { ...problem, locks };
}
