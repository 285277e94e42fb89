import { z } from "zod";
import type { Plan, Sequences } from "./plan.js";
import { planRouteSchema, revisionsSchema, unassignedSchema } from "./plan-schema.js";
import type { Problem } from "./problem.js";
import type { Time } from "./time.js";
import type { Update } from "./update-input.js";

/** Any work that ends in a plan, as plain data that can wait in a queue. */
export interface PlanRequest {
  problem: Problem;
  /** An earlier plan to start from. */
  from?: Sequences;
  /** For a replan. The problem has the update's orders already. */
  replan?: { earlier: EarlierPlan; update: Update };
  /** For an edit of a day that has begun: the moment before which nothing can change. */
  now?: Time;
  /** What reading the problem's file came across. The plan repeats it. */
  warnings?: string[];
  /** Plan on average speeds, and give that plan as it is driven through the real traffic. */
  ignoresTraffic?: boolean;
}

/** All that a replan needs of the plan before it. */
export type EarlierPlan = Pick<Plan, "routes" | "unassigned" | "revisions"> & { startsAt?: string };

export const earlierPlanSchema: z.ZodType<EarlierPlan> = z.object({
  startsAt: z.string().optional(),
  routes: z.array(planRouteSchema),
  unassigned: z.array(unassignedSchema),
  revisions: revisionsSchema.optional(),
});
