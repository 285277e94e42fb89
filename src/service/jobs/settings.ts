import { join, resolve } from "node:path";
import cron from "node-cron";
import { z } from "zod";
import { commaList, readEnvironment, whole } from "../../settings.js";

export const JOB_NAMES = ["feeds", "inbox", "refresh", "prune", "watch"] as const;
export type JobName = (typeof JOB_NAMES)[number];

export interface JobSettings {
  /** Cron expressions on the clock of the network that the server starts with. A job without one runs only on request. */
  schedules: Record<JobName, string | undefined>;
  feeds: string[];
  feedTimeoutSeconds: number;
  inbox: string;
  keptSpeedRevisions: number;
  /** 0 keeps plans until they are deleted. */
  keptPlanDays: number;
}

function schedule(usual: string): z.ZodType<string | undefined> {
  return z
    .string()
    .default(usual)
    .refine((text) => text === "off" || cron.validate(text), `expected a cron expression such as "${usual}", or off`)
    .transform((text) => (text === "off" ? undefined : text));
}

export function readJobSettings(dataDir: string, environment: NodeJS.ProcessEnv = process.env): JobSettings {
  const schema = z.object({
    SPITS_FEEDS: commaList(
      z.url({ protocol: /^https?$/, error: "expected addresses that start with http:// or https://" }),
    ),
    SPITS_FEED_TIMEOUT_SECONDS: whole(1, 3600, 50),
    SPITS_INBOX_DIR: z.string().default(join(dataDir, "inbox")),
    SPITS_KEEP_SPEED_REVISIONS: whole(1, 10_000, 48),
    SPITS_KEEP_PLAN_DAYS: whole(0, 36_500, 0),
    SPITS_CRON_FEEDS: schedule("* * * * *"),
    SPITS_CRON_INBOX: schedule("* * * * *"),
    SPITS_CRON_REFRESH: schedule("5 * * * *"),
    SPITS_CRON_PRUNE: schedule("30 3 * * *"),
    SPITS_CRON_WATCH: schedule("* * * * *"),
  });
  const set = readEnvironment(schema, environment);
  return {
    schedules: {
      feeds: set.SPITS_FEEDS.length > 0 ? set.SPITS_CRON_FEEDS : undefined,
      inbox: set.SPITS_CRON_INBOX,
      refresh: set.SPITS_CRON_REFRESH,
      prune: set.SPITS_CRON_PRUNE,
      watch: set.SPITS_CRON_WATCH,
    },
    feeds: set.SPITS_FEEDS,
    feedTimeoutSeconds: set.SPITS_FEED_TIMEOUT_SECONDS,
    inbox: resolve(set.SPITS_INBOX_DIR),
    keptSpeedRevisions: set.SPITS_KEEP_SPEED_REVISIONS,
    keptPlanDays: set.SPITS_KEEP_PLAN_DAYS,
  };
}
