/** Days that are built around a plan, so that their fleet is known to suffice. */
import type { Order, Problem, Sequences } from "../../src/index.js";
import { floorIndex, range, sum } from "../../src/util/arrays.js";
import { Random, seedOf } from "../../src/util/random.js";
import { DATE, randomTraits } from "./days.js";
import { between, HOUR, type Region, region } from "./region.js";
import { vehicleOf } from "./vehicles.js";

export interface PlantedDay {
  problem: Problem;
  /** A plan that serves every order, with every vehicle. */
  planted: Sequences;
}

/**
 * The planted routes fill 97 to 100% of their vehicles. Most windows are half an hour to two hours around the planted
 * arrivals, and the depot closes as the last route returns.
 */
export function plantedDay(seed: number, orderCount?: number): PlantedDay {
  const random = new Random(seedOf(`planted ${seed}`));
  const traits = randomTraits(random);
  const area = region(random, orderCount ?? traits.orderCount, traits.sideKm, traits.hasRushHours);
  const routes = plantRoutes(random, area);
  const types = traits.sizes.slice(0, routes.length).map((size) => vehicleOf(random, size));
  const typeOf = (route: number): number => route % types.length;
  const driven = routes.map((route, at) => ordersAlong(random, area, route, Number(types[typeOf(at)].capacity)));
  const closes = Math.ceil(Math.max(...driven.map(({ returns }) => returns)));
  const depot = { kind: "depot", id: "depot" } as const;
  return {
    problem: {
      date: DATE,
      objective: traits.objective,
      depots: [{ id: depot.id, location: { index: 0 }, window: [6 * HOUR, closes] }],
      vehicles: types.map((type, at) => ({ ...type, count: routes.filter((_, route) => typeOf(route) === at).length })),
      // In the order of their places, which gives nothing of the routes away.
      orders: driven.flatMap(({ orders }) => orders).sort((a, b) => Number(a.id) - Number(b.id)),
      travel: area.travel,
    },
    planted: {
      routes: routes.map((route, at) => ({
        vehicleType: types[typeOf(at)].id,
        stops: [depot, ...route.map((index) => ({ kind: "order" as const, id: String(index) })), depot],
      })),
    },
  };
}

/** Cuts the places into overlapping sectors around the depot, and visits each sector's by nearest neighbour. */
function plantRoutes(random: Random, { points, travel: { distances } }: Region): number[][] {
  const [[depotX, depotY]] = points;
  const angles = points.map(([x, y]) => Math.atan2(y - depotY, x - depotX) + 0.5 * random.fraction());
  const places = range(1, points.length).sort((a, b) => angles[a] - angles[b]);
  const routeCount = Math.ceil(places.length / between(random, 6, 18));
  const border = (route: number): number => Math.round((route * places.length) / routeCount);
  return range(0, routeCount).map((at) => {
    const left = places.slice(border(at), border(at + 1));
    const route: number[] = [];
    while (left.length > 0) {
      const from = distances[route.at(-1) ?? 0];
      route.push(...left.sort((a, b) => from[a] - from[b]).splice(0, 1));
    }
    return route;
  });
}

/** Drives a route, and gives each place an order that fits it. */
function ordersAlong(
  random: Random,
  { travel }: Region,
  route: number[],
  capacity: number,
): { orders: Order[]; returns: number } {
  const amounts = shareOut(random, Math.ceil((capacity * between(random, 97, 100)) / 100), route.length);
  let time = between(random, 6 * HOUR, 8 * HOUR);
  const orders = route.map((index, at): Order => {
    const arrives = arrival(travel, route[at - 1] ?? 0, index, time);
    const width = HOUR * random.pick([0.5, 1, 1, 2, 2, 6]);
    const opens = Math.floor(arrives - (width - 1) * random.fraction());
    const serviceSeconds = 60 * between(random, 4, 15);
    time = arrives + serviceSeconds;
    return {
      id: String(index),
      location: { index },
      delivery: amounts[at],
      serviceSeconds,
      windows: [[opens, opens + width]],
    };
  });
  return { orders, returns: arrival(travel, route[route.length - 1], 0, time) };
}

/** Uneven whole numbers of at least 1 that add up to `total`. */
function shareOut(random: Random, total: number, count: number): number[] {
  const weights = range(0, count).map(() => 0.1 + random.fraction() ** 2);
  const shares = weights.map((weight) => 1 + Math.floor(((total - count) * weight) / sum(weights)));
  shares[0] += total - sum(shares);
  return shares;
}

/** A leg that crosses a border does its remaining fraction at the next zone's rate. */
function arrival({ zoneStarts, durations }: Region["travel"], from: number, to: number, departure: number): number {
  let [time, fractionLeft] = [departure, 1];
  for (let zone = floorIndex(zoneStarts, departure); ; zone++) {
    const [whole, border] = [durations[zone][from][to], zoneStarts[zone + 1] ?? Infinity];
    if (time + fractionLeft * whole <= border) return time + fractionLeft * whole;
    fractionLeft -= (border - time) / whole;
    time = border;
  }
}
