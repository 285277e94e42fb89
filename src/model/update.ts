import { z } from "zod";
import { throwIfFaults } from "./errors.js";
import { LIMITS } from "./limits.js";
import type { Id, Options, Order, Problem } from "./problem.js";
import { idSchema, optionsSchema, orderSchema, timeSchema } from "./problem-schema.js";
import type { Time } from "./time.js";
import { closedObject } from "./validation.js";

/** How far one vehicle is. What it leaves out is taken to have gone as planned. */
export interface VehicleReport {
  vehicle: string;
  /** The last stop that it has reached: an order's id, or a position in its route, where 0 is its first depot. */
  lastServed?: Id;
  lastStop?: number;
  /** When it left that stop. Without this it is still there. */
  leftAt?: Time;
  brokenDown?: boolean;
}

/** What has happened since a plan was made. */
export interface Update {
  now: Time;
  vehicles?: VehicleReport[];
  newOrders?: Order[];
  cancelledOrders?: Id[];
  /** What moving an order to another vehicle must save, in seconds of driving. */
  leastGainSeconds?: number;
  options?: Options;
}

export const BAD_UPDATE: string = "The update does not fit the plan";

const reportSchema: z.ZodType<VehicleReport> = closedObject({
  vehicle: z.string(),
  lastServed: idSchema.optional(),
  lastStop: z.int().min(0).optional(),
  leftAt: timeSchema.optional(),
  brokenDown: z.boolean().optional(),
})
  .refine(
    ({ lastServed, lastStop }) => lastServed === undefined || lastStop === undefined,
    "give lastServed or lastStop, not both",
  )
  .refine(
    ({ lastServed, lastStop, leftAt }) => leftAt === undefined || (lastServed ?? lastStop) !== undefined,
    "leftAt needs lastServed or lastStop",
  );

export const updateSchema: z.ZodType<Update> = closedObject({
  now: timeSchema,
  vehicles: z.array(reportSchema).optional(),
  newOrders: z.array(orderSchema).max(LIMITS.orders).optional(),
  cancelledOrders: z.array(idSchema).optional(),
  leastGainSeconds: z.number().min(0).max(1e9).optional(),
  options: optionsSchema.optional(),
}).meta({ id: "Update" });

/** The problem with the update's orders. The first plan's limits were for a whole day, so they do not carry over. */
export function updatedProblem(problem: Problem, { newOrders = [], cancelledOrders = [], options }: Update): Problem {
  const [known, cancelled] = [problem.orders.map(({ id }) => String(id)), cancelledOrders.map(String)].map(
    (ids) => new Set(ids),
  );
  throwIfFaults(BAD_UPDATE, [
    ...cancelledOrders.flatMap((id, at) =>
      known.has(String(id)) ? [] : [{ path: `cancelledOrders[${at}]`, message: `the problem has no order "${id}"` }],
    ),
    ...newOrders.flatMap(({ id }, at) =>
      known.has(String(id)) && !cancelled.has(String(id))
        ? [
            {
              path: `newOrders[${at}].id`,
              message: `there is an order "${id}" already. Use another id, or cancel that one`,
            },
          ]
        : [],
    ),
  ]);
  const { seed, threads } = problem.options ?? {};
  return {
    ...problem,
    orders: [...problem.orders.filter(({ id }) => !cancelled.has(String(id))), ...newOrders],
    options: { seed, threads, ...options },
  };
}
