import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { NotFoundError } from "../../model/errors.js";
import { suggestion, texts } from "../../model/validation.js";
import { type JobRun, RUN_STATUSES, TRIGGERS } from "../../store/jobs.js";
import { type Endpoint, endpoint } from "../endpoint.js";
import type { JobStatus } from "../jobs/scheduler.js";
import { JOB_NAMES, type JobName } from "../jobs/settings.js";
import { PAGE_QUERY, pageOf, pageSchema } from "../pages.js";
import { WAIT_QUERY } from "./plans.js";

const runSchema: z.ZodType<JobRun> = z
  .object({
    ...texts("id", "startedAt"),
    trigger: z.enum(TRIGGERS),
    status: z.enum(RUN_STATUSES),
    endedAt: z.string().nullable(),
    message: z.string().nullable(),
  })
  .meta({ id: "JobRun" });

const jobSchema: z.ZodType<JobStatus> = z
  .object({
    name: z.enum(JOB_NAMES),
    schedule: z.string().nullable(),
    nextRunAt: z.string().nullable(),
    runs: z.array(runSchema),
  })
  .meta({ id: "Job" });

function jobNamed(id: string): JobName {
  const name = JOB_NAMES.find((known) => known === id);
  if (!name) throw new NotFoundError(`There is no job "${id}". ${suggestion(id, [...JOB_NAMES])}`);
  return name;
}

export const JOB_ENDPOINTS: Endpoint[] = [
  endpoint({
    method: "get",
    path: "/v1/jobs",
    name: "listJobs",
    summary: "The cron jobs, each with its latest runs and its latest failures",
    access: "planning",
    query: PAGE_QUERY,
    responses: { 200: [pageSchema(jobSchema)] },
    handle: async ({ scheduler, query }) =>
      pageOf(await Promise.all(JOB_NAMES.map((name) => scheduler.status(name))), query),
  }),
  endpoint({
    method: "get",
    path: "/v1/jobs/{id}",
    name: "getJob",
    summary: "One of them: feeds, inbox, refresh or prune",
    access: "planning",
    responses: { 200: [jobSchema] },
    handle: ({ scheduler, id }) => scheduler.status(jobNamed(id)),
  }),
  endpoint({
    method: "post",
    path: "/v1/jobs/{id}/runs",
    name: "startJob",
    summary: "Start a job now. The answer is 200 if it ended within the wait, and 202 otherwise",
    access: "full",
    query: WAIT_QUERY,
    responses: { 200: [runSchema], 202: [runSchema] },
    handle: async ({ scheduler, id, query, response, gone }) => {
      const { id: runId, ended } = await scheduler.begin(jobNamed(id), "request");
      await Promise.race([ended, sleep(1000 * query.wait, undefined, { signal: gone }).catch(() => undefined)]);
      const run = (await scheduler.status(jobNamed(id))).runs.find((each) => each.id === runId);
      if (run?.status === "running") response.status(202);
      return run;
    },
  }),
];
