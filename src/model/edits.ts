/** What a planner does to a plan by hand. docs/editing.md describes each. */
import { z } from "zod";
import { LIMITS } from "./limits.js";
import { listOf } from "./list-schema.js";
import type { Violation } from "./plan.js";
import { type Id, LOCK_KINDS, type Lock, type Order, type Shipment, type Window } from "./problem.js";
import { idSchema, orderSchema, shipmentSchema, timeSchema, windowSchema } from "./problem-schema.js";
import type { Time } from "./time.js";
import { closedObject } from "./validation.js";

/** Where a stop goes. Without a position it goes to the best place on that vehicle, and without a vehicle to the best of all. */
export interface Destination {
  /** A vehicle's name, or the id of a type for one of its vehicles that is not in use. */
  vehicle?: string;
  /** The index that it gets among the route's stops. */
  position?: number;
  /** For a shipment: the same for its delivery. `position` is then that of its pickup. */
  deliveryPosition?: number;
  /** Whether the vehicle first goes back to its depot. `position` is then that of this visit to the depot. */
  newTrip?: boolean;
}

/** One stop of an order or a shipment. */
export interface StopChoice {
  id: Id;
  /** For a shipment that stays on its vehicle: the stop that moves. By default both do. */
  kind?: "pickup" | "delivery";
  /** For an order that is split. */
  part?: number;
}

export interface OrderOrShipment {
  order?: Order;
  shipment?: Shipment;
}

export type PlanEdit =
  | ({ type: "move" } & StopChoice & Destination)
  | { type: "unassign"; id: Id }
  | ({ type: "add" } & OrderOrShipment & Destination)
  | ({ type: "change" } & OrderOrShipment)
  | { type: "cancel"; id: Id }
  | { type: "lock"; vehicle: string; ids?: Id[]; keep?: Lock["keep"] }
  | { type: "unlock"; vehicle?: string; ids?: Id[] };

export interface Edits {
  edits: PlanEdit[];
  /** For a day that has begun: what lies before this stays as it is. */
  now?: Time;
}

/** Asks where a new order or shipment fits, or one that the plan has. */
export interface InsertionRequest extends OrderOrShipment, Partial<Omit<StopChoice, "kind">> {
  /** To try in place of its own, or of its delivery's. */
  windows?: Window[];
  vehicle?: string;
  limit?: number;
  now?: Time;
}

/** A place for an order, timed exactly. Its first four keys are those that a move takes. */
export interface Insertion extends Destination {
  vehicle: string;
  position: number;
  isNewVehicle: boolean;
  /** Whether it breaks no rule that the route kept before. */
  fits: boolean;
  /** When the vehicle reaches the order, or the delivery of a shipment, and when the service starts. */
  arrival: number;
  start: number;
  /** The index of the window in which that is. */
  window?: number;
  extraSeconds: number;
  extraDrivingSeconds: number;
  extraMeters: number;
  extraCost: number;
  violations: Violation[];
}

export interface Insertions {
  /** Those that fit, the best first. If none does, those that come nearest. */
  places: Insertion[];
  /** For each window: whether it fits in that one, and its best place there. */
  windows: { window: Window; fits: boolean; place?: Insertion }[];
  /** Why it has no place at all. */
  reason?: string;
}

const MOST_EDITS: number = 100;
const MOST_WINDOWS: number = 24;
export const MOST_PLACES: number = 20;

const vehicle: z.ZodString = z.string().min(1).max(300);
const ids: z.ZodType<Id[]> = listOf(idSchema).max(2 * LIMITS.orders);
const part: z.ZodType<number | undefined> = z.int().min(1).optional();
const DESTINATION = {
  vehicle: vehicle.optional(),
  position: z.int().min(0).optional().describe("The index that it gets among the route's stops"),
  deliveryPosition: z.int().min(0).optional(),
  newTrip: z.boolean().optional(),
} as const;
const REQUEST = { order: orderSchema.optional(), shipment: shipmentSchema.optional() } as const;
const now: z.ZodType<Time | undefined> = timeSchema.optional().describe("What lies before this stays as it is");

const editSchema: z.ZodType<PlanEdit> = z
  .discriminatedUnion(
    "type",
    [
      closedObject({
        type: z.literal("move"),
        id: idSchema,
        kind: z.enum(["pickup", "delivery"]).optional(),
        part,
        ...DESTINATION,
      }),
      closedObject({ type: z.literal("unassign"), id: idSchema }),
      closedObject({ type: z.literal("add"), ...REQUEST, ...DESTINATION }),
      closedObject({ type: z.literal("change"), ...REQUEST }),
      closedObject({ type: z.literal("cancel"), id: idSchema }),
      closedObject({ type: z.literal("lock"), vehicle, ids: ids.optional(), keep: z.enum(LOCK_KINDS).optional() }),
      closedObject({ type: z.literal("unlock"), vehicle: vehicle.optional(), ids: ids.optional() }),
    ],
    "expected a type: move, unassign, add, change, cancel, lock or unlock",
  )
  .refine(
    (edit) => (edit.type !== "add" && edit.type !== "change") || !edit.order !== !edit.shipment,
    "give either order or shipment",
  )
  .refine(
    (edit) => !("position" in edit) || edit.position === undefined || edit.vehicle !== undefined,
    "position needs a vehicle",
  )
  .meta({ id: "PlanEdit" });

export const editsSchema: z.ZodType<Edits> = closedObject({ edits: listOf(editSchema).min(1).max(MOST_EDITS), now });

export const insertionRequestSchema: z.ZodType<InsertionRequest> = closedObject({
  ...REQUEST,
  id: idSchema.optional().describe("Of an order or a shipment that the plan has"),
  part,
  windows: listOf(windowSchema).max(MOST_WINDOWS).optional().describe("To try in place of its own"),
  vehicle: vehicle.optional().describe("Only places on this vehicle"),
  limit: z.int().min(1).max(MOST_PLACES).optional().describe("The most places to give. 5 if left out"),
  now,
}).refine(
  ({ order, shipment, id }) => [order, shipment, id].filter((given) => given !== undefined).length === 1,
  "give one of order, shipment and id",
);
