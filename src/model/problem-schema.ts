import { z } from "zod";
import { hasAddress } from "./address.js";
import type { Fleet } from "./fleet.js";
import { LIMITS } from "./limits.js";
import { listOf } from "./list-schema.js";
import { type Plane, ROUNDINGS } from "./plane.js";
import type {
  Amount,
  Break,
  Depot,
  Id,
  Location,
  Lock,
  Matrix,
  Options,
  Order,
  Problem,
  RequestTerms,
  Shipment,
  StopLocation,
  Vehicle,
  Visit,
  Window,
  WorkTimes,
} from "./problem.js";
import { ALGORITHMS, LOCK_KINDS, OBJECTIVES, PRIORITY_RULES } from "./problem.js";
import { CLOCK_PATTERN, parseInstant, type Time } from "./time.js";
import { closedObject } from "./validation.js";
import { VEHICLE_CLASSES, type VehicleBody } from "./vehicle-profile.js";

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
  .meta({ id: "Time", description: '"HH:MM" or "HH:MM:SS" on the local clock, or seconds since the date began' });

/** A date and time, as seconds since 1970. */
export function instantSchemaIn(timeZone: string): z.ZodType<number> {
  return z
    .string()
    .transform((text) => parseInstant(text, timeZone))
    .pipe(z.number("expected a date and time such as 2026-12-17T08:00, with an offset or on the network's clock"));
}

export const dateSchema: z.ZodType<string> = z.iso
  .date({ error: "expected a date as YYYY-MM-DD", abort: true })
  .refine((date) => date >= "1970" && date < "2200", "expected a year from 1970 to 2199");

export const windowSchema: z.ZodType<Window> = z.tuple(
  [timeSchema, timeSchema],
  'expected a window: [from, to], such as ["08:00", "12:00"]',
);

const amount: z.ZodType<Amount> = z.union(
  [quantity, listOf(quantity).min(1).max(LIMITS.dimensions)],
  "expected a number, or a list with a number per dimension",
);

const POSITION = {
  x: z.number().min(-1e7).max(1e7).optional(),
  y: z.number().min(-1e7).max(1e7).optional(),
  lon: z.number().min(-180).max(180, "is no longitude: give metres as x and y").optional(),
  lat: z.number().min(-90).max(90, "is no latitude: give metres as x and y").optional(),
  junction: idSchema.optional(),
  index: z.int().min(0).optional(),
} as const;

export const addressPart: z.ZodString = z.string().max(LIMITS.addressCharacters);

function formOf(location: object): string {
  return Object.entries(location)
    .flatMap(([key, value]) => (key in POSITION && value !== undefined ? key : []))
    .sort()
    .join();
}

export const locationSchema: z.ZodType<Location> = closedObject(POSITION).refine(
  (location) => LOCATION_FORMS.includes(formOf(location)),
  "expected {x, y}, {lon, lat}, {junction} or {index}",
) as z.ZodType<Location>;

export const stopLocationSchema: z.ZodType<StopLocation> = closedObject({
  ...POSITION,
  address: addressPart.optional(),
  street: addressPart.optional(),
  houseNumber: z.union([addressPart, z.int().min(0)]).optional(),
  postcode: addressPart.optional(),
  town: addressPart.optional(),
})
  .refine(
    (location) => LOCATION_FORMS.includes(formOf(location)) || (formOf(location) === "" && hasAddress(location)),
    "expected {x, y}, {lon, lat}, {address}, {postcode, houseNumber, street, town}, {junction} or {index}",
  )
  .meta({
    id: "Location",
    description:
      "{x, y} in the network's coordinate system, {lon, lat}, {address}, any of {postcode, houseNumber, street, town}, {junction} or, with a matrix, {index}. Beside coordinates, an address is for the driver",
  });

const skills: z.ZodType<string[]> = listOf(z.string().min(1), LIMITS.skills);

const depot: z.ZodType<Depot> = closedObject({
  id: idSchema,
  name: z.string().optional(),
  location: stopLocationSchema,
  window: windowSchema.optional(),
  loadSeconds: quantity.optional(),
  fixedCost: quantity.optional(),
  data: z.unknown().optional(),
}).meta({ id: "Depot" });

type ShapeOf<T> = { [Key in keyof Required<T>]: z.ZodType<T[Key]> };

const label: z.ZodString = z.string().min(1, "cannot be empty").max(200);

const WORK_TIMES: ShapeOf<WorkTimes> = {
  serviceSeconds: quantity.optional(),
  setupSeconds: quantity
    .optional()
    .describe("Comes before the service, unless the previous stop has the same location"),
};

const VISIT: ShapeOf<Visit> = {
  name: z.string().optional(),
  location: stopLocationSchema,
  notes: z.string().optional().describe("For the driver"),
  ...WORK_TIMES,
  windows: listOf(windowSchema).max(LIMITS.windowsPerOrder).optional(),
  byCrew: z.record(label, closedObject(WORK_TIMES)).optional().describe("Other times for the vehicles of a crew"),
};

const REQUEST_TERMS: ShapeOf<RequestTerms> = {
  id: idSchema,
  skills: skills.optional(),
  priority: z.number().optional(),
  skipCost: quantity.optional().describe("Under the objective cost, it may be left out at this price"),
  data: z.unknown().optional(),
};

/** The store knows a retry by a digest of the parsed request, so keys that were released keep their order. */
export const orderSchema: z.ZodType<Order> = closedObject({
  id: REQUEST_TERMS.id,
  name: VISIT.name,
  location: VISIT.location,
  notes: VISIT.notes,
  delivery: amount.optional(),
  pickup: amount.optional(),
  ...WORK_TIMES,
  windows: VISIT.windows,
  byCrew: VISIT.byCrew,
  skills: REQUEST_TERMS.skills,
  priority: REQUEST_TERMS.priority,
  skipCost: REQUEST_TERMS.skipCost,
  data: REQUEST_TERMS.data,
  maxLateSeconds: quantity.optional(),
  lateCostPerHour: quantity.optional(),
  release: timeSchema.optional().describe("The loading of its trip starts no earlier"),
  maySplit: z.boolean().optional().describe("If no vehicle holds it, it is served in the fewest parts that fit"),
}).meta({ id: "Order" });

const visit: z.ZodType<Visit> = closedObject(VISIT).meta({ id: "Visit" });

export const shipmentSchema: z.ZodType<Shipment> = closedObject({
  ...REQUEST_TERMS,
  amount: amount.optional(),
  pickup: visit,
  delivery: visit,
}).meta({ id: "Shipment", description: "One vehicle does both stops in one trip, the pickup first" });

const lock: z.ZodType<Lock> = closedObject({
  vehicle: idSchema.describe("A vehicle's name as a plan gives it, or the id of a type for its first vehicle"),
  ids: listOf(idSchema).max(2 * LIMITS.orders),
  keep: z.enum(LOCK_KINDS).optional().describe("sequence keeps their order too, and route also adds nothing"),
}).meta({ id: "Lock" });

const vehicleBreak: z.ZodType<Break> = closedObject({
  windows: listOf(windowSchema).min(1, "needs a window in which the break starts").max(LIMITS.windowsPerOrder),
  seconds: quantity,
  required: z.boolean().optional().describe("Every route owes it, and not only one that spans its windows"),
  maxLoad: amount.optional(),
}).meta({ id: "Break" });

export const VEHICLE_BODY: ShapeOf<VehicleBody> = {
  class: z.enum(VEHICLE_CLASSES).optional().describe("Which signs on the road apply to it. A lorry if left out"),
  heightMeters: z.number().positive().max(10, "is too high for metres").optional(),
  widthMeters: z.number().positive().max(10, "is too wide for metres").optional(),
  lengthMeters: z.number().positive().max(100, "is too long for metres").optional(),
  weightKg: z.number().min(100, "is too light for kilograms").max(1e6).optional(),
  axleLoadKg: z.number().min(100, "is too light for kilograms").max(1e6).optional(),
};

export const vehicleSchema: z.ZodType<Vehicle> = closedObject({
  id: idSchema,
  capacity: amount.optional(),
  count: z.int().min(0).optional(),
  names: listOf(label).max(10_000).optional().describe("What its vehicles are called in a plan"),
  depot: idSchema.optional(),
  endDepot: idSchema.optional(),
  openStart: z.boolean().optional().describe("The route starts at its first stop"),
  openEnd: z.boolean().optional().describe("The route ends on leaving its last stop"),
  shift: windowSchema.optional(),
  breaks: listOf(vehicleBreak).max(LIMITS.breaksPerVehicle).optional(),
  maxTrips: z.int().min(1).optional(),
  maxStops: z.int().min(0).optional(),
  maxDurationSeconds: quantity.optional(),
  maxDrivingSeconds: quantity.optional(),
  maxDistanceMeters: quantity.optional(),
  maxSpeedKmh: z.number().min(1).max(300).optional(),
  speedFactor: z.number().min(0.01).max(5).optional().describe("Multiplies every speed"),
  matrix: label.optional().describe("The name of one of the problem's matrices"),
  crew: label.optional().describe("Picks the times in a stop's byCrew"),
  skills: skills.optional(),
  costs: closedObject({
    fixed: quantity.optional(),
    perHour: quantity.optional(),
    perDrivingHour: quantity.optional(),
    perServiceHour: quantity.optional(),
    perKm: quantity.optional(),
  }).optional(),
  drivingRules: z.literal("eu").optional(),
  ...VEHICLE_BODY,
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

const MOST_ZONES: number = LIMITS.zonesPerDay * LIMITS.days;
const zoneStarts: z.ZodType<Time[]> = listOf(timeSchema).min(1).max(MOST_ZONES);

const matrix: z.ZodType<Matrix> = closedObject({
  kind: z.literal("matrix"),
  zoneStarts,
  durations: listOf(listOf(matrixRow)),
  distances: listOf(matrixRow).optional(),
  tolls: listOf(numberRow).optional(),
}).meta({ id: "Matrix" });

const kilometres: z.ZodType<number> = z.number().min(-1e8).max(1e8);

const plane: z.ZodType<Plane> = closedObject({
  points: listOf(z.tuple([kilometres, kilometres]))
    .max(2 * (LIMITS.orders + LIMITS.depots))
    .describe("x and y in kilometres. A location's index counts these from 0"),
  rounding: z.enum(ROUNDINGS).optional().describe("What is done to the kilometres of a leg"),
  zoneStarts,
  speedsKmh: listOf(z.number().min(1e-6).max(LARGEST)).max(MOST_ZONES).describe("By zone"),
}).meta({ id: "Plane" });

export const optionsSchema: z.ZodType<Options> = closedObject({
  timeLimitSeconds: z.number().positive().max(LIMITS.timeLimitSeconds).optional(),
  iterations: z.int().min(0).optional(),
  seed: z.int().optional(),
  threads: z.int().min(1).max(LIMITS.threads).optional(),
  algorithm: z.enum(ALGORITHMS).optional(),
}).meta({ id: "Options" });

function list<T>(item: z.ZodType<T>, least: number, most: number, noun: string): z.ZodType<T[]> {
  return listOf(item)
    .max(most, `Spits plans at most ${most} ${noun} at once. Split the day`)
    .min(least, "needs at least one entry");
}

export const unitsSchema: z.ZodType<string[]> = listOf(z.string().max(200))
  .max(LIMITS.dimensions)
  .describe("What each dimension of an amount counts, such as kg or pallets");

export const fleetSchema: z.ZodType<Fleet> = closedObject({
  depots: list(depot, 0, LIMITS.depots, "depots").optional(),
  vehicles: list(vehicleSchema, 1, LIMITS.vehicleTypes, "vehicle types"),
  units: unitsSchema.optional(),
}).meta({ id: "Fleet" });

export const problemSchema: z.ZodType<Problem> = closedObject({
  date: dateSchema.optional(),
  depots: list(depot, 0, LIMITS.depots, "depots"),
  vehicles: list(vehicleSchema, 1, LIMITS.vehicleTypes, "vehicle types"),
  orders: list(orderSchema, 0, LIMITS.orders, "orders").default([]),
  shipments: list(shipmentSchema, 0, LIMITS.orders, "shipments").optional(),
  locks: list(lock, 0, LIMITS.orders, "locks").optional(),
  objective: z.enum(OBJECTIVES).optional(),
  priorities: z
    .enum(PRIORITY_RULES)
    .optional()
    .describe("Whether a higher priority outweighs all lower ones, or their sum counts"),
  bufferSeconds: quantity
    .optional()
    .describe("Plan to arrive this long before each window closes, where that costs no order its place"),
  units: unitsSchema.optional(),
  travel: matrix.optional(),
  matrices: z.record(label, matrix).optional(),
  plane: plane.optional(),
  options: optionsSchema.optional(),
}).meta({ id: "Problem" });
