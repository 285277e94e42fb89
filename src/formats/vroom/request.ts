/** VROOM's request format. A key that Spits cannot honour is refused by name. */
import { z } from "zod";
import { LIMITS } from "../../model/limits.js";
import { numberRow } from "../../model/problem-schema.js";
import { closedObject } from "../../model/validation.js";

type Pair = [number, number];

export interface VroomJob {
  id: number;
  description?: string;
  location?: Pair;
  location_index?: number;
  service?: number;
  amount?: number[];
  delivery?: number[];
  pickup?: number[];
  skills?: number[];
  priority?: number;
  time_windows?: Pair[];
}

export interface VroomVehicle {
  id: number;
  profile?: string;
  description?: string;
  start?: Pair;
  start_index?: number;
  end?: Pair;
  end_index?: number;
  capacity?: number[];
  skills?: number[];
  time_window?: Pair;
  costs?: { fixed?: number; per_hour?: number; per_km?: number };
}

export interface VroomRequest {
  jobs: VroomJob[];
  vehicles: VroomVehicle[];
  matrix?: number[][];
  matrices?: Record<string, { durations?: number[][]; distances?: number[][] }>;
  /** As vroom-express takes them: geometry, threads, exploration level, limit in seconds. */
  options?: { g?: boolean; t?: number; x?: number; l?: number };
}

/** Clients send many keys with the value that changes nothing, and those pass. */
function unsupported(...neutral: unknown[]): z.ZodOptional<z.ZodUnknown> {
  const changesNothing = (value: unknown): boolean =>
    neutral.some((same) => JSON.stringify(same) === JSON.stringify(value));
  return z
    .unknown()
    .refine(changesNothing, "Spits does not support this key. Remove it")
    .describe("Not supported")
    .optional();
}

const whole: z.ZodNumber = z.int().min(0);
const wholes: z.ZodOptional<z.ZodArray<z.ZodNumber>> = z.array(whole).optional();
const lonLat: z.ZodType<Pair> = z.tuple([z.number().min(-180).max(180), z.number().min(-90).max(90)]);
const span: z.ZodType<Pair> = z.tuple([whole, whole]).refine(([start, end]) => start <= end, "ends before it starts");

const job: z.ZodType<VroomJob> = closedObject({
  id: whole,
  description: z.string().optional(),
  location: lonLat.optional(),
  location_index: whole.optional(),
  service: whole.optional(),
  amount: wholes,
  delivery: wholes,
  pickup: wholes,
  skills: wholes,
  priority: whole.max(100).optional(),
  time_windows: z.array(span).optional(),
  setup: unsupported(0),
  setup_per_type: unsupported({}),
  service_per_type: unsupported({}),
});

const vehicle: z.ZodType<VroomVehicle> = closedObject({
  id: whole,
  profile: z.string().optional(),
  description: z.string().optional(),
  start: lonLat.optional(),
  start_index: whole.optional(),
  end: lonLat.optional(),
  end_index: whole.optional(),
  capacity: wholes,
  skills: wholes,
  time_window: span.optional(),
  costs: closedObject({
    fixed: whole.optional(),
    per_hour: whole.optional(),
    per_km: whole.optional(),
    per_task_hour: unsupported(0),
  }).optional(),
  type: z.string().optional(),
  breaks: unsupported([]),
  steps: unsupported([]),
  speed_factor: unsupported(1),
  max_tasks: unsupported(),
  max_travel_time: unsupported(),
  max_distance: unsupported(),
});

const matrix: z.ZodOptional<z.ZodType<number[][]>> = z.array(numberRow).optional();

export const vroomRequestSchema: z.ZodType<VroomRequest> = closedObject({
  jobs: z.array(job).max(LIMITS.orders).default([]),
  vehicles: z.array(vehicle).min(1).max(10_000),
  shipments: unsupported([]),
  matrix,
  matrices: z
    .record(z.string(), closedObject({ durations: matrix, distances: matrix, costs: unsupported() }))
    .optional(),
  options: closedObject({
    g: z.boolean().optional(),
    t: z.int().min(1).max(LIMITS.threads).optional(),
    x: whole.max(5).optional(),
    l: z.number().positive().max(LIMITS.timeLimitSeconds).optional(),
    c: unsupported(false),
  }).optional(),
}).meta({ id: "VroomRequest" });
