/** How the rest of a plan is expected to go. Times are seconds elapsed since the plan's `startsAt`. */

import type { Revisions, StopKind } from "./plan.js";
import type { VehicleReport } from "./update-input.js";

export const CAUSE_KINDS = ["jam", "closure", "driver", "speeds", "planned"] as const;

/** What a delay is mostly due to. */
export interface Cause {
  /** `speeds` are usual speeds that differ from the plan's, and `planned` is lateness that the plan already had. */
  kind: (typeof CAUSE_KINDS)[number];
  /** Of a jam or a closure: the worst link, and the number or name of its road if it has one. */
  linkId?: string;
  road?: string;
}

export const STOP_STATES = ["reported", "passed", "ahead"] as const;

export interface ExpectedStop {
  kind: StopKind;
  id: string;
  part?: { number: number };
  /** `passed` is by the expected times alone: its driver has not reported it. */
  state: (typeof STOP_STATES)[number];
  plannedArrival: number;
  /** These are null if no open road leads there. */
  arrival: number | null;
  start: number | null;
  departure: number | null;
  /** Why it is behind its plan, if it is. */
  cause?: Cause;
  /** Set on a stop ahead that will start after its window, or end the route after its shift. */
  late?: { seconds: number | null; cause: Cause };
}

export interface ExpectedRoute {
  vehicle: string;
  /** As in the plan, but a stop that the driver passed by comes after those that are done. */
  stops: ExpectedStop[];
}

export interface Outlook {
  now: number;
  revisions?: Revisions;
  lateStops: number;
  routes: ExpectedRoute[];
  /** The body of a replan that starts from where the vehicles are expected to be. */
  update: { now: number; vehicles: VehicleReport[] };
}
