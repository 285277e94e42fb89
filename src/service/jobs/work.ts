import { counted } from "../../formats/text-table.js";
import { DAY, dateAt } from "../../model/time.js";
import type { JobRun } from "../../store/jobs.js";
import type { Store } from "../../store/store.js";
import { inBackground } from "../background/in-background.js";
import type { DayWatch } from "../day-watch.js";
import { pollFeeds } from "./feeds.js";
import { emptyInbox, pruneInbox } from "./inbox.js";
import type { JobName, JobSettings } from "./settings.js";

/** What the server lends its jobs. */
export interface JobMeans {
  store: Store;
  settings: JobSettings;
  dayWatch: DayWatch;
}

/** What each job does. It returns a line for the record of its run, or throws. */
export const WORK: Record<JobName, (means: JobMeans, trigger: JobRun["trigger"]) => Promise<string>> = {
  feeds: ({ store, settings }, trigger) => pollFeeds(store, settings, trigger === "request"),
  inbox: ({ store, settings }) => emptyInbox(store, settings.inbox),
  watch: ({ dayWatch }) => dayWatch.renewAll(),
  refresh: async ({ store }) => {
    if ((await store.sites.totals()).measurements === 0) return "There are no measurements yet";
    const { revision, added, changed, removed } = await inBackground(store, "refreshSpeeds", undefined);
    return `Revision ${revision} of the speeds is in use: ${counted(added + changed + removed, "link")} changed`;
  },
  prune: async ({ store, settings: { inbox, keptSpeedRevisions, keptPlanDays } }) => {
    const plans = keptPlanDays > 0 ? await prunePlans(store, keptPlanDays) : 0;
    const revisions = await store.revisions.prune("speeds", keptSpeedRevisions);
    const [records, files] = [await store.measurements.prune(), await pruneInbox(inbox)];
    const closures = await store.closures.prune();
    await store.situations.prune();
    await store.database.prune();
    return `Deleted ${counted(plans, "old plan")}, ${counted(revisions.length, "speed revision")}, ${counted(closures, "past closure")}, ${counted(records, "record")} of seen readings and ${counted(files, "ingested file")}`;
  },
};

/** A plan is old once both its making and its date lie further back than this. */
async function prunePlans(store: Store, keptDays: number): Promise<number> {
  const before = Math.floor(Date.now() / 1000) - keptDays * DAY;
  return store.plans.prune(before, dateAt(before, (await store.revisions.locale()).timeZone));
}
