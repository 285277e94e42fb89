import { z } from "zod";
import { LIMITS } from "./limits.js";
import type { Amount, Depot, Id, Location, Matrix, Options, Order, Problem, Vehicle, Window } from "./problem.js";
import { ALGORITHMS, OBJECTIVES } from "./problem.js";
import { CLOCK_PATTERN, type Time } from "./time.js";
import { closedObject } from "./validation.js";

/** Keeps sums of times, amounts and costs well within the precision of a double. */
const LARGEST: number = 1e12;
const TIME_HELP: string = 'expected a time: "HH:MM", "HH:MM:SS" or a number of seconds';
const LOCATION_FORMS: string[] = ["x,y", "lat,lon", "junction", "index"];

const quantity: z.ZodNumber = z.number().min(0, "cannot be negative").max(LARGEST);

export const idSchema: z.ZodType<Id> = z.union(
  [z.string().min(1, "cannot be empty").max(200), z.number()],
  "expected an id: a text or a number",
);

export const timeSchema: z.ZodType<Time> = z
  .union([z.string().regex(CLOCK_PATTERN, TIME_HELP), quantity], TIME_HELP)
  .meta({ id: "Time", description: '"HH:MM" or "HH:MM:SS" on the Dutch clock, or seconds since the date began' });

export const dateSchema: z.ZodType<string> = z.iso
  .date({ error: "expected a date as YYYY-MM-DD", abort: true })
  .refine((date) => date >= "1970" && date < "2200", "expected a year from 1970 to 2199");

const windowSchema: z.ZodType<Window> = z.tuple(
  [timeSchema, timeSchema],
  'expected a window: [from, to], such as ["08:00", "12:00"]',
);

const amount: z.ZodType<Amount> = z.union(
  [quantity, z.array(quantity).min(1).max(LIMITS.dimensions)],
  "expected a number, or a list with a number per dimension",
);

export const locationSchema: z.ZodType<Location> = closedObject({
  x: z.number().min(-1e7).max(1e7).optional(),
  y: z.number().min(-1e7).max(1e7).optional(),
  lon: z.number().min(-180).max(180, "is no longitude: give RD metres as x and y").optional(),
  lat: z.number().min(-90).max(90, "is no latitude: give RD metres as x and y").optional(),
  junction: idSchema.optional(),
  index: z.int().min(0).optional(),
})
  .refine(
    (location) => LOCATION_FORMS.includes(Object.keys(location).sort().join()),
    "expected {x, y}, {lon, lat}, {junction} or {index}",
  )
  .meta({
    id: "Location",
    description: "{x, y} in RD, {lon, lat}, {junction} or, with a matrix, {index}",
  }) as z.ZodType<Location>;

const skills: z.ZodType<string[]> = z.array(z.string().min(1));

const depot: z.ZodType<Depot> = closedObject({
  id: idSchema,
  name: z.string().optional(),
  location: locationSchema,
  window: windowSchema.optional(),
  loadSeconds: quantity.optional(),
  fixedCost: quantity.optional(),
  data: z.unknown().optional(),
}).meta({ id: "Depot" });

export const orderSchema: z.ZodType<Order> = closedObject({
  id: idSchema,
  name: z.string().optional(),
  location: locationSchema,
  delivery: amount.optional(),
  pickup: amount.optional(),
  serviceSeconds: quantity.optional(),
  windows: z.array(windowSchema).max(LIMITS.windowsPerOrder).optional(),
  skills: skills.optional(),
  priority: z.number().optional(),
  data: z.unknown().optional(),
  maxLateSeconds: quantity.optional(),
  lateCostPerHour: quantity.optional(),
}).meta({ id: "Order" });

const vehicle: z.ZodType<Vehicle> = closedObject({
  id: idSchema,
  capacity: amount.optional(),
  count: z.int().min(0).optional(),
  depot: idSchema.optional(),
  endDepot: idSchema.optional(),
  shift: windowSchema.optional(),
  maxTrips: z.int().min(1).optional(),
  maxDurationSeconds: quantity.optional(),
  maxSpeedKmh: z.number().min(1).max(300).optional(),
  skills: skills.optional(),
  costs: closedObject({
    fixed: quantity.optional(),
    perHour: quantity.optional(),
    perKm: quantity.optional(),
  }).optional(),
  drivingRules: z.literal("eu").optional(),
}).meta({ id: "Vehicle" });

/** One loop per row and one fault at most: a matrix may hold millions of numbers. */
function rowOf(isCell: (value: unknown) => boolean, expected: string): z.ZodType<number[]> {
  return z.custom<number[]>().superRefine((row, context) => {
    if (!Array.isArray(row)) return context.addIssue("expected a list of numbers");
    const bad = row.findIndex((value) => !isCell(value));
    if (bad >= 0) context.addIssue({ code: "custom", path: [bad], message: `expected ${expected}` });
  });
}

function isQuantity(value: unknown): boolean {
  return typeof value === "number" && value >= 0 && value <= LARGEST;
}

export const numberRow: z.ZodType<number[]> = rowOf(isQuantity, "a number from 0 to 1e12").meta({
  type: "array",
  items: { type: "number", minimum: 0, maximum: LARGEST },
});

/** "No way" is null in JSON and Infinity in memory, which JSON writes as null again. */
const matrixRow: z.ZodType<number[]> = rowOf(
  (value) => isQuantity(value) || value === null || value === Infinity,
  "a number from 0 to 1e12, or null for no way",
)
  .overwrite((row) =>
    Array.isArray(row) && row.some((cell) => cell === null) ? row.map((cell) => cell ?? Infinity) : row,
  )
  .meta({
    type: "array",
    items: { type: ["number", "null"], minimum: 0, maximum: LARGEST, description: "null means no way" },
  });

const matrix: z.ZodType<Matrix> = closedObject({
  kind: z.literal("matrix"),
  zoneStarts: z
    .array(timeSchema)
    .min(1)
    .max(LIMITS.zonesPerDay * 7),
  durations: z.array(z.array(matrixRow)),
  distances: z.array(matrixRow).optional(),
}).meta({ id: "Matrix" });

export const optionsSchema: z.ZodType<Options> = closedObject({
  timeLimitSeconds: z.number().positive().max(LIMITS.timeLimitSeconds).optional(),
  iterations: z.int().min(0).optional(),
  seed: z.int().optional(),
  threads: z.int().min(1).max(LIMITS.threads).optional(),
  algorithm: z.enum(ALGORITHMS).optional(),
}).meta({ id: "Options" });

/** The length is checked first, so that a list past its limit is refused without reading it. */
function list<T>(item: z.ZodType<T>, least: number, most: number, noun: string): z.ZodType<T[]> {
  const refuseIfLong = (value: unknown, context: z.RefinementCtx): unknown => {
    if (Array.isArray(value) && value.length > most)
      context.addIssue(`Spits plans at most ${most} ${noun} at once. Split the day`);
    return value;
  };
  return z.preprocess(refuseIfLong, z.array(item).min(least, "needs at least one entry").max(most));
}

export const problemSchema: z.ZodType<Problem> = closedObject({
  date: dateSchema.optional(),
  depots: list(depot, 1, LIMITS.depots, "depots"),
  vehicles: list(vehicle, 1, LIMITS.vehicleTypes, "vehicle types"),
  orders: list(orderSchema, 0, LIMITS.orders, "orders"),
  objective: z.enum(OBJECTIVES).optional(),
  travel: matrix.optional(),
  options: optionsSchema.optional(),
}).meta({ id: "Problem" });
