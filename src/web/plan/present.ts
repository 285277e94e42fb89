/** How far the open day is. Once it has begun, what lies before the present stays as it is. */
import { useLayoutEffect, useState } from "preact/hooks";
import { endOf } from "../../model/plan-stops.js";
import type { Time } from "../../model/time.js";
import type { DispatchJson } from "../../service/endpoints/drivers.js";
import type { PlanRecord } from "../../store/plans.js";

export interface Present {
  /** What the planner typed. By default it is the clock on the day itself, and never before the last report. */
  now: Time;
  /** Whether the planner typed it. */
  isGiven: boolean;
  hasBegun: boolean;
  /** Whether a report or a replan shows that it has begun, whatever the planner says. */
  isCertain: boolean;
  /** What an edit gives as its `now`. Without it, the server goes by the day's reports and replans. */
  editsFrom?: Time;
  change(change: Said): void;
}

interface Said {
  now?: Time;
  hasBegun?: boolean;
}

export function usePresent(record: PlanRecord | undefined, { planId, reports }: DispatchJson, line: unknown): Present {
  const [said, setSaid] = useState<Said>({});
  useLayoutEffect(() => setSaid({}), [line]);
  const { routes = [], startsAt = "" } = record?.plan ?? {};
  const first = routes.length > 0 ? Math.min(...routes.map(({ stops }) => stops[0].arrival)) : 0;
  const clock = Math.floor((Date.now() - Date.parse(startsAt)) / 1000);
  const isToday = clock >= first && clock < Math.max(24 * 3600, ...routes.map(endOf));
  const now = said.now ?? Math.ceil(Math.max(isToday ? clock : first, ...reports.map(({ at }) => at)));
  const isCertain = reports.length > 0 || record?.kind === "replan";
  const hasBegun = isCertain || (said.hasBegun ?? (isToday && planId !== null));
  return {
    now,
    isGiven: said.now !== undefined,
    hasBegun,
    isCertain,
    editsFrom: hasBegun && (said.now !== undefined || isToday || !isCertain) ? now : undefined,
    change: (change) => setSaid({ ...said, ...change }),
  };
}
