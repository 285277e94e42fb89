import { z } from "zod";
import { type Fault, throwIfFaults } from "./errors.js";
import { LIMITS } from "./limits.js";
import { listOf } from "./list-schema.js";
import type { Id, Problem } from "./problem.js";
import { idSchema, optionsSchema, orderSchema, shipmentSchema, timeSchema } from "./problem-schema.js";
import type { Update, VehicleReport } from "./update-input.js";
import { closedObject } from "./validation.js";

export const BAD_UPDATE: string = "The update does not fit the plan";

const reportSchema: z.ZodType<VehicleReport> = closedObject({
  vehicle: z.string(),
  lastServed: idSchema.optional(),
  lastKind: z.enum(["pickup", "delivery"]).optional(),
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
  vehicles: listOf(reportSchema, LIMITS.orders).optional(),
  newOrders: listOf(orderSchema).max(LIMITS.orders).optional(),
  newShipments: listOf(shipmentSchema).max(LIMITS.orders).optional(),
  cancelledOrders: listOf(idSchema, LIMITS.orders).optional(),
  leastGainSeconds: z.number().min(0).max(1e9).optional(),
  options: optionsSchema.optional(),
}).meta({ id: "Update" });

/** The problem with the update's orders. The first plan's limits were for a whole day, so they do not carry over. */
export function updatedProblem(problem: Problem, update: Update): Problem {
  const { newOrders = [], newShipments = [], cancelledOrders = [] } = update;
  const { orders, shipments = [], locks, options: { seed, threads } = {} } = problem;
  const known = new Set([...orders, ...shipments].map(({ id }) => String(id)));
  const cancelled = new Set(cancelledOrders.map(String));
  const stays = (id: Id): boolean => !cancelled.has(String(id));
  const repeated = (list: string, added: { id: Id }[]): Fault[] =>
    added.flatMap(({ id }, at) =>
      known.has(String(id)) && stays(id)
        ? {
            path: `${list}[${at}].id`,
            message: `there is an order "${id}" already. Use another id, or cancel that one`,
          }
        : [],
    );
  throwIfFaults(BAD_UPDATE, [
    ...cancelledOrders.flatMap((id, at) =>
      known.has(String(id)) ? [] : [{ path: `cancelledOrders[${at}]`, message: `the problem has no order "${id}"` }],
    ),
    ...repeated("newOrders", newOrders),
    ...repeated("newShipments", newShipments),
  ]);
  return {
    ...problem,
    orders: [...orders.filter(({ id }) => stays(id)), ...newOrders],
    ...(shipments.length + newShipments.length > 0 && {
      shipments: [...shipments.filter(({ id }) => stays(id)), ...newShipments],
    }),
    ...(locks && { locks: locks.map((lock) => ({ ...lock, ids: lock.ids.filter(stays) })) }),
    options: { seed, threads, ...update.options },
  };
}
