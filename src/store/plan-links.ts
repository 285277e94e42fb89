import { randomUUID } from "node:crypto";
import type { Plan } from "../model/plan.js";
import { directedLinkIn } from "../roads/link.js";
import { groupBy } from "../util/arrays.js";
import { batchesOf } from "./batches.js";
import type { Lease } from "./lease.js";

const BATCH: number = 5000;

/**
 * Marks the links that stored plans drive on in revisions other than these, so that a prune leaves them and the plans
 * keep their maps. Returns the mark. It is another each time, so the links of a plan that is deleted go with the next prune.
 */
export async function markLinksOfPlans(lease: Lease, kept: number[]): Promise<string> {
  const mark = randomUUID();
  const idsByRevision = new Map<number, Set<string>>();
  for (const { id } of await lease.query<{ id: string }>("plans/on-other-revisions", { kept })) {
    const [row] = await lease.query<{ plan: string | null }>("plans/get", { id });
    const { routes = [], revisions }: Partial<Plan> = JSON.parse(row?.plan ?? "{}");
    const legs = routes.flatMap(({ stops }) => stops.flatMap(({ leg }) => leg ?? []));
    for (const [revision = 0, own] of groupBy(legs, (leg) => leg.networkRevision ?? revisions?.network)) {
      const ids = idsByRevision.get(revision) ?? new Set();
      for (const label of own.flatMap(({ links = [] }) => links)) ids.add(directedLinkIn(label).linkId);
      if (!kept.includes(revision)) idsByRevision.set(revision, ids);
    }
  }
  for (const [revision, all] of idsByRevision)
    for (const ids of batchesOf(all, BATCH)) await lease.query("network/keep-for-plans", { revision, ids, mark });
  return mark;
}
