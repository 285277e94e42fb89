/** Seeded delivery days on matrices. They need no outside data, and one seed always gives one day. */
import type { Objective, Order, Problem, Vehicle } from "../../src/index.js";
import { range, sum } from "../../src/util/arrays.js";
import { Random, seedOf } from "../../src/util/random.js";
import { between, HOUR, region } from "./region.js";
import { type VehicleSize, vehicleOf } from "./vehicles.js";

/** A Thursday. */
export const DATE: string = "2026-12-17";

/** What sets one day apart from another. */
export interface Traits {
  orderCount: number;
  objective: Objective;
  sideKm: number;
  hasRushHours: boolean;
  /** The share of the orders that may come at any time from 08:00 to 18:00. */
  allDayShare: number;
  /** The share of the orders that hand goods in. */
  pickupShare: number;
  sizes: VehicleSize[];
  /** The rules of every vehicle type. */
  rules: Pick<Vehicle, "maxTrips" | "drivingRules" | "maxDurationSeconds">;
}

/** Half of all days are planned for cost. */
const OBJECTIVES: Objective[] = [
  ...Array<Objective>(4).fill("cost"),
  "vehicles-then-duration",
  "vehicles-then-distance",
  "duration",
  "distance",
];

export function randomTraits(random: Random): Traits {
  return {
    orderCount: between(random, 30, 300),
    objective: random.pick(OBJECTIVES),
    sideKm: between(random, 30, 110),
    hasRushHours: random.chance(0.4),
    allDayShare: random.pick([0.1, 0.33, 0.33, 0.7]),
    pickupShare: random.pick([0, 0, 0, 0.15]),
    sizes: random.pick<VehicleSize[]>([["van"], ["van"], ["lorry"], ["lorry"], ["van", "lorry"]]),
    rules: {
      ...(random.chance(0.3) && { maxTrips: between(random, 2, 3) }),
      ...(random.chance(0.25) && { drivingRules: "eu" }),
      ...(random.chance(0.4) && { maxDurationSeconds: HOUR * between(random, 9, 11) }),
    },
  };
}

/** A day from one depot with as many vehicles as needed. The seed picks each trait that is not given. */
export function ordinaryDay(seed: number, given: Partial<Traits> = {}): Problem {
  const random = new Random(seedOf(`ordinary ${seed}`));
  const traits = { ...randomTraits(random), ...given };
  return {
    date: DATE,
    objective: traits.objective,
    depots: [{ id: "depot", location: { index: 0 }, window: [5 * HOUR, 21 * HOUR], loadSeconds: 1200 }],
    vehicles: traits.sizes.map((size) => ({ ...vehicleOf(random, size), ...traits.rules })),
    orders: range(1, traits.orderCount + 1).map((index) => orderAt(random, index, traits)),
    travel: region(random, traits.orderCount, traits.sideKm, traits.hasRushHours).travel,
  };
}

/** Most orders are small, and the largest fills up to three quarters of a van. */
function orderAt(random: Random, index: number, { allDayShare, pickupShare }: Traits): Order {
  const amount = 5 + Math.floor(145 * random.fraction() ** 2);
  return {
    id: String(index),
    location: { index },
    ...(random.chance(pickupShare) ? { pickup: amount } : { delivery: amount }),
    serviceSeconds: 240 + 5 * amount,
    windows: random.chance(allDayShare) ? [[8 * HOUR, 18 * HOUR]] : narrowWindows(random),
  };
}

/** One, two or four hours; or else early or late in the day, but not in between. */
function narrowWindows(random: Random): [number, number][] {
  if (random.chance(0.1))
    return [
      [8 * HOUR, 10 * HOUR],
      [15 * HOUR, 17 * HOUR],
    ];
  const hours = random.pick([1, 2, 2, 4, 4]);
  const opens = between(random, 8, 18 - hours);
  return [[HOUR * opens, HOUR * (opens + hours)]];
}

/** What the orders deliver in all. Each has one kind of load. */
export function loadOf({ orders }: Problem): number {
  return sum(orders.map(({ delivery }) => Number(delivery)));
}

/** The same day with one type of lorry, so small that the load fills `count` of them to within half a percent. */
export function packedInto(day: Problem, count: number): Problem {
  return { ...day, vehicles: [{ id: "lorry", capacity: Math.ceil((1.002 * loadOf(day)) / count) }] };
}

/** Vehicles come first, and the load fills one for every 16 orders. */
export function packedDay(seed: number, orderCount: number): Problem {
  const day = ordinaryDay(seed, {
    orderCount,
    objective: "vehicles-then-duration",
    sideKm: 60,
    allDayShare: 0.33,
    pickupShare: 0,
  });
  return packedInto(day, Math.ceil(orderCount / 16));
}

/** Vans and lorries in a region so large that driving hours bind. Vans may make a second trip. */
export function mixedFleetDay(seed: number, orderCount: number): Problem {
  const day = ordinaryDay(seed, {
    orderCount,
    objective: "cost",
    sideKm: 120,
    sizes: ["van", "lorry"],
    rules: { drivingRules: "eu" },
  });
  const [van, lorry] = day.vehicles;
  return { ...day, vehicles: [{ ...van, maxTrips: 2 }, lorry] };
}
