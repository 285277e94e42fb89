import { z } from "zod";
import { type Fault, throwIfFaults } from "./errors.js";
import { LIMITS } from "./limits.js";
import { listOf } from "./list-schema.js";
import type { Id, Options, Order, Problem, Shipment, StopLocation } from "./problem.js";
import { idSchema, optionsSchema, orderSchema, shipmentSchema, timeSchema } from "./problem-schema.js";
import type { Time } from "./time.js";
import { closedObject } from "./validation.js";

/** How far one vehicle is. What it leaves out is taken to have gone as planned. */
export interface VehicleReport {
  vehicle: string;
  /** The last stop that it has reached: an order's id, or a position in its route, where 0 is its first stop. */
  lastServed?: Id;
  /** For the id of a shipment: which of its stops. */
  lastKind?: "pickup" | "delivery";
  lastStop?: number;
  /** When it left that stop. Without this it is still there. */
  leftAt?: Time;
  brokenDown?: boolean;
}

/** What has happened since a plan was made. */
export interface Update<Where = StopLocation> {
  now: Time;
  vehicles?: VehicleReport[];
  newOrders?: Order<Where>[];
  newShipments?: Shipment[];
  /** Of orders and of shipments. */
  cancelledOrders?: Id[];
  /** What moving an order to another vehicle must save, in seconds of driving. */
  leastGainSeconds?: number;
  options?: Options;
}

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
