/** Ways to give a generated day more freedom. Every plan of the day stays possible, at the same price. */
import type { Order, Plan, Problem } from "../../src/index.js";
import { range } from "../../src/util/arrays.js";
import { Random, seedOf } from "../../src/util/random.js";
import { putsVehiclesFirst } from "../objective.js";
import { between } from "./region.js";
import { type VehicleSize, vehicleOf } from "./vehicles.js";

/** Vans beside lorries, lorries beside vans, or a size in between beside both. They have the same rules. */
export function withVehicleType(day: Problem, seed: number): Problem {
  const random = new Random(seedOf(`type ${seed}`));
  const sizes: VehicleSize[] = ["van", "lorry"];
  const size = sizes.find((each) => day.vehicles.every(({ id }) => id !== each)) ?? "truck";
  const added = { ...day.vehicles[0], count: undefined, ...vehicleOf(random, size) };
  return { ...day, vehicles: random.shuffle([...day.vehicles, added]) };
}

/**
 * The day to raise a count on. It limits the vehicle type that `plan` uses most to the number used or, on half of the
 * days that may be able to spare one, to one less.
 */
export function withBindingCount(day: Problem, plan: Plan, seed: number): Problem {
  const used = day.vehicles.map(({ id }) => plan.routes.filter(({ vehicleType }) => vehicleType === id).length);
  const most = Math.max(...used);
  const maySpareOne = most > 1 && (day.vehicles.length > 1 || !putsVehiclesFirst(day));
  const count = maySpareOne && new Random(seedOf(`binding ${seed}`)).chance(0.5) ? most - 1 : most;
  return { ...day, vehicles: day.vehicles.map((type, at) => (at === used.indexOf(most) ? { ...type, count } : type)) };
}

/** One to three more of each vehicle type that has a count. */
export function withRaisedCount(day: Problem, seed: number): Problem {
  const more = new Random(seedOf(`count ${seed}`)).pick([1, 1, 2, 3]);
  return {
    ...day,
    vehicles: day.vehicles.map((type) => (type.count === undefined ? type : { ...type, count: type.count + more })),
  };
}

/**
 * Lets service start late at a price, for a day whose objective is cost. An order with two windows stays as it is:
 * a vehicle that just missed the first would have to start late, and could no longer wait for the second.
 */
export function withSoftWindows(day: Problem, seed: number): Problem {
  const random = new Random(seedOf(`soft ${seed}`));
  const lateness = { maxLateSeconds: 60 * random.pick([10, 30, 60, 120]), lateCostPerHour: random.pick([20, 60, 300]) };
  return {
    ...day,
    orders: day.orders.map((order) => (order.windows?.length === 1 ? { ...order, ...lateness } : order)),
  };
}

/** Cuts a third of the orders into two to four parcels at the same location, and one in fifty into up to twenty. */
export function withParcels(day: Problem, seed: number): Problem {
  const random = new Random(seedOf(`parcels ${seed}`));
  const sharesService = random.chance(0.5);
  const parcelCount = (): number => {
    if (random.chance(0.02)) return between(random, 10, 20);
    return random.chance(1 / 3) ? between(random, 2, 4) : 1;
  };
  return { ...day, orders: day.orders.flatMap((order) => parcelsOf(order, parcelCount(), sharesService)) };
}

/**
 * Served in a row, the parcels take as long as the order and fit wherever it did. Either the last one takes all the
 * service time, or they share it and the windows of each shift by the service of those before it.
 */
function parcelsOf(order: Order, wanted: number, sharesService: boolean): Order[] {
  const direction = order.pickup === undefined ? "delivery" : "pickup";
  const [amount, service] = [Number(order[direction]), order.serviceSeconds ?? 0];
  const count = Math.min(wanted, amount);
  if (count < 2) return [order];
  const amountBefore = (parcel: number): number => Math.floor((amount * parcel) / count);
  const serviceBefore = (parcel: number): number =>
    sharesService || parcel === count ? Math.floor((service * parcel) / count) : 0;
  return range(0, count).map((parcel) => ({
    ...order,
    id: `${order.id}.${parcel + 1}`,
    [direction]: amountBefore(parcel + 1) - amountBefore(parcel),
    serviceSeconds: serviceBefore(parcel + 1) - serviceBefore(parcel),
    windows: order.windows?.map(([opens, closes]) => [
      Number(opens) + serviceBefore(parcel),
      Number(closes) + serviceBefore(parcel),
    ]),
  }));
}
