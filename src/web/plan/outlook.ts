/** How the open plan is expected to go from here, on its own day or once the planner says that it has begun. */
import { keyOf } from "../../model/checked-problem.js";
import type { Cause, ExpectedStop, Outlook } from "../../model/outlook.js";
import type { PlanRoute } from "../../model/plan.js";
import { isCustomerStop } from "../../model/plan-stops.js";
import type { Time } from "../../model/time.js";
import { get, withQuery } from "../api.js";
import { clockOn, today } from "../clock.js";
import { settled, useLatest, useLoaded, useTicks } from "../hooks.js";
import { duration, t } from "../language.js";
import type { Present } from "./present.js";

const POLL_SECONDS: number = 20;
/** Timing a whole plan must not get in the way of the next edit. */
const PAUSE_MILLISECONDS: number = 1000;

/** `reports` counts those of the drivers. */
export function useOutlook(
  id: string | undefined,
  date: string,
  present: Present,
  reports: number,
): Outlook | undefined {
  const followsClock = !present.isGiven && date === today();
  const isWanted = id !== undefined && (followsClock || present.hasBegun);
  const now = isWanted && !followsClock ? clockText(date, present.now) : undefined;
  const load = async (signal: AbortSignal): Promise<Outlook> => {
    await settled(PAUSE_MILLISECONDS, signal);
    return get<Outlook>(withQuery(`plans/${id}/outlook`, { now }));
  };
  const loaded = useLoaded(isWanted && load, [id, isWanted, now, reports, useTicks(POLL_SECONDS)]);
  return useLatest(loaded.value, isWanted && id);
}

function clockText(date: string, time: Time): string {
  return typeof time === "number" ? clockOn(date, time) : time;
}

export function expectedAt(
  outlook: Outlook | undefined,
  { vehicle, stops }: PlanRoute,
  position: number,
): ExpectedStop | undefined {
  const expected = outlook?.routes.find((route) => route.vehicle === vehicle)?.stops;
  const stop = stops[position];
  return isCustomerStop(stop) ? expected?.find((each) => keyOf(each) === keyOf(stop)) : expected?.[position];
}

/** Such as "12 min late: a jam on A13". */
export function lateText({ seconds, cause }: Required<ExpectedStop>["late"]): string {
  const how =
    seconds === null
      ? t("cannot be reached", "onbereikbaar")
      : `${duration(Math.max(60, seconds))} ${t("late", "te laat")}`;
  return `${how}: ${causeText(cause)}`;
}

function causeText({ kind, road }: Cause): string {
  const where = road ? ` ${t("on", "op")} ${road}` : "";
  return {
    jam: t("a jam", "file") + where,
    closure: t("a closure", "een afsluiting") + where,
    driver: t("the driver is behind", "de chauffeur loopt achter"),
    speeds: t("the roads are slower than planned", "de wegen zijn trager dan gepland"),
    planned: t("it was planned so", "zo gepland"),
  }[kind];
}
