import type { Plan, PlanStop } from "../model/plan.js";
import { calendarOf } from "../model/time.js";
import { labelOf } from "../roads/link.js";
import type { StoredClosure } from "../store/closures.js";
import type { Store } from "../store/store.js";
import { type ClosureJson, closureJson } from "./closures.js";

/** A closure that a plan did not know of, on the leg to one of its stops while that is being driven. */
export interface ClosureOnPlan {
  closure: ClosureJson;
  vehicle: string;
  /** The position and the id of the stop that the leg leads to. */
  position: number;
  stop: string;
}

/** `plannedAt` is in seconds since 1970. A plan has waited for, or gone round, the closures from before then. */
export async function closuresOnPlan(store: Store, plan: Plan, plannedAt: number): Promise<ClosureOnPlan[]> {
  const { epochSeconds, locale } = calendarOf(plan);
  const byRevision = new Map<number, StoredClosure[]>();
  const closuresOn = async ({ leg }: PlanStop): Promise<StoredClosure[]> => {
    const revision = leg?.networkRevision ?? plan.revisions?.network;
    if (revision === undefined || !leg?.links) return [];
    if (!byRevision.has(revision))
      byRevision.set(
        revision,
        (await store.closures.list(revision)).filter(({ addedAt }) => (addedAt ?? 0) >= plannedAt),
      );
    return (
      byRevision.get(revision)?.filter(({ links }) => links.some((link) => leg.links?.includes(labelOf(link)))) ?? []
    );
  };
  const found: ClosureOnPlan[] = [];
  for (const { vehicle, stops } of plan.routes)
    for (const [position, stop] of stops.entries())
      for (const closure of await closuresOn(stop))
        if (closure.start < epochSeconds + stop.arrival && epochSeconds + stops[position - 1].departure < closure.end)
          found.push({ closure: closureJson(closure, locale.timeZone), vehicle, position, stop: stop.id });
  return found;
}
