/** The request format of VROOM 1.15. */
import { z } from "zod";
import { LIMITS } from "../../model/limits.js";
import { listOf } from "../../model/list-schema.js";
import { numberRow } from "../../model/problem-schema.js";

export type Pair = [number, number];

/** A job, or one of the two stops of a shipment. */
export interface VroomTask {
  id: number;
  description?: string;
  location?: Pair;
  location_index?: number;
  setup?: number;
  service?: number;
  setup_per_type?: Record<string, number>;
  service_per_type?: Record<string, number>;
  time_windows?: Pair[];
}

export interface VroomTerms {
  amount?: number[];
  skills?: number[];
  priority?: number;
}

export interface VroomJob extends VroomTask, VroomTerms {
  delivery?: number[];
  pickup?: number[];
}

export interface VroomShipment extends VroomTerms {
  pickup: VroomTask;
  delivery: VroomTask;
}

export interface VroomBreak {
  id: number;
  description?: string;
  time_windows?: Pair[];
  service?: number;
  max_load?: number[];
}

export const STEP_TYPES = ["start", "job", "pickup", "delivery", "break", "end"] as const;

export interface VroomStep {
  type: (typeof STEP_TYPES)[number];
  id?: number;
  service_at?: number;
  service_after?: number;
  service_before?: number;
}

export interface VroomVehicle {
  id: number;
  profile?: string;
  description?: string;
  type?: string;
  start?: Pair;
  start_index?: number;
  end?: Pair;
  end_index?: number;
  capacity?: number[];
  skills?: number[];
  time_window?: Pair;
  costs?: { fixed?: number; per_hour?: number; per_task_hour?: number; per_km?: number };
  breaks?: VroomBreak[];
  steps?: VroomStep[];
  speed_factor?: number;
  max_tasks?: number;
  max_travel_time?: number;
  max_distance?: number;
}

export type VroomMatrices = Partial<Record<"durations" | "distances" | "costs", number[][]>>;

export interface VroomRequest {
  jobs: VroomJob[];
  shipments: VroomShipment[];
  vehicles: VroomVehicle[];
  matrix?: number[][];
  matrices?: Record<string, VroomMatrices>;
  /** As vroom-express takes them: plan mode, geometry, threads, exploration level, limit in seconds. */
  options?: { c?: boolean; g?: boolean; t?: number; x?: number; l?: number };
}

export const DEFAULT_PROFILE: string = "car";
export const DEFAULT_PER_HOUR: number = 3600;

const whole: z.ZodNumber = z.int().min(0);
const optionalWhole: z.ZodOptional<z.ZodNumber> = whole.optional();
const wholes: z.ZodOptional<z.ZodArray<z.ZodNumber>> = listOf(whole, LIMITS.skills).optional();
const text: z.ZodOptional<z.ZodString> = z.string().optional();
const lonLat: z.ZodType<Pair> = z.tuple([z.number().min(-180).max(180), z.number().min(-90).max(90)]);
const span: z.ZodType<Pair> = z.tuple([whole, whole]).refine(([start, end]) => start <= end, "ends before it starts");
const matrix: z.ZodOptional<z.ZodType<number[][]>> = listOf(numberRow).optional();

const TASK = {
  id: whole,
  description: text,
  location: lonLat.optional(),
  location_index: optionalWhole,
  setup: optionalWhole,
  service: optionalWhole,
  setup_per_type: z.record(z.string(), whole).optional(),
  service_per_type: z.record(z.string(), whole).optional(),
  time_windows: listOf(span).optional(),
} as const;
const TERMS = { amount: wholes, skills: wholes, priority: whole.max(100).optional() } as const;

// Each object lets unknown keys through, as VROOM does. `unknown-keys.ts` then looks at those.
const job: z.ZodType<VroomJob> = z.looseObject({ ...TASK, ...TERMS, delivery: wholes, pickup: wholes });
const task: z.ZodType<VroomTask> = z.looseObject(TASK);
const shipment: z.ZodType<VroomShipment> = z.looseObject({ ...TERMS, pickup: task, delivery: task });

const vehicleBreak: z.ZodType<VroomBreak> = z.looseObject({
  id: whole,
  description: text,
  time_windows: listOf(span).optional(),
  service: optionalWhole,
  max_load: wholes,
});

const step: z.ZodType<VroomStep> = z.looseObject({
  type: z.enum(STEP_TYPES),
  id: optionalWhole,
  service_at: optionalWhole,
  service_after: optionalWhole,
  service_before: optionalWhole,
});

const vehicle: z.ZodType<VroomVehicle> = z.looseObject({
  id: whole,
  profile: text,
  description: text,
  type: text,
  start: lonLat.optional(),
  start_index: optionalWhole,
  end: lonLat.optional(),
  end_index: optionalWhole,
  capacity: wholes,
  skills: wholes,
  time_window: span.optional(),
  costs: z
    .looseObject({ fixed: optionalWhole, per_hour: optionalWhole, per_task_hour: optionalWhole, per_km: optionalWhole })
    .optional(),
  breaks: listOf(vehicleBreak).max(LIMITS.breaksPerVehicle).optional(),
  steps: listOf(step)
    .max(2 * LIMITS.orders + LIMITS.breaksPerVehicle + 2)
    .optional(),
  speed_factor: z.number().min(0.01).max(5).optional(),
  max_tasks: optionalWhole,
  max_travel_time: optionalWhole,
  max_distance: optionalWhole,
});

export const vroomRequestSchema: z.ZodType<VroomRequest> = z
  .looseObject({
    jobs: listOf(job).max(LIMITS.orders).default([]),
    shipments: listOf(shipment).max(LIMITS.orders).default([]),
    vehicles: listOf(vehicle).min(1).max(10_000),
    matrix,
    matrices: z.record(z.string(), z.looseObject({ durations: matrix, distances: matrix, costs: matrix })).optional(),
    options: z
      .looseObject({
        c: z.boolean().optional().describe("Plan mode: time the vehicles' steps, and report what they break"),
        g: z.boolean().optional(),
        t: z.int().min(1).max(LIMITS.threads).optional(),
        x: whole.max(5).optional(),
        l: z.number().positive().max(LIMITS.timeLimitSeconds).optional(),
      })
      .optional(),
  })
  .meta({ id: "VroomRequest" });

/** Whether some JSON is meant as a request to VROOM, and not as a problem in Spits' own terms. */
export function isVroomRequest(json: unknown): boolean {
  if (typeof json !== "object" || json === null || "depots" in json || "orders" in json) return false;
  // One of Spits' own shipments has an id, and in VROOM's only its two stops have one.
  const shipments = listOf(z.object({ pickup: z.object({ id: z.number() }) })).min(1);
  return "jobs" in json || z.object({ shipments }).safeParse(json).success;
}
