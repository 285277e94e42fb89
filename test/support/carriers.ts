/** Problems that add the rules of a carrier's day to those of `mixedProblem`. */
import { mixedProblem, networkOf, placeIn, randomMatrix, randomWorld, times } from "./generate.js";

/** It has `stopCount` stops, at `placeCount` places of which the first two are depots. All times are whole quarters of an hour. */
export function carrierProblem(die, stopCount, placeCount, locationOf) {
  const { between, chance, pick } = die;
  const quarters = (least, most) => 900 * between(least, most);
  const maybe = (share, value) => (chance(share) ? value : undefined);
  const places = times(placeCount, locationOf);
  // Each problem draws how often it uses each rule, so that some have none of it and some much.
  const [shipments, setups, releases, skips, crews] = times(5, () => pick([0, 0.3, 0.7]));
  const mixed = mixedProblem(die, stopCount, (index) => (index < 2 ? places[index] : pick(places)));
  const visitOf = ({ location, serviceSeconds, windows }) => ({
    location,
    serviceSeconds,
    windows: chance(0.3) ? [[windows[0][0], quarters(50, 70)]] : windows,
    setupSeconds: maybe(setups, quarters(1, 2)),
    byCrew: maybe(crews, {
      two: { serviceSeconds: quarters(0, 3), ...(chance(0.5) && { setupSeconds: quarters(0, 1) }) },
    }),
    notes: maybe(0.2, "ring twice"),
  });
  const problem = { ...mixed, orders: [], shipments: [] };
  for (let at = 0; at < stopCount; at++) {
    const order = mixed.orders[at];
    const skipCost = maybe(skips, 10 * between(0, 25));
    if (at + 1 < stopCount && chance(shipments)) {
      const [pickup, delivery] = [order, mixed.orders[++at]]
        .sort((a, b) => a.windows[0][0] - b.windows[0][0])
        .map(visitOf);
      const { skills, priority } = order;
      problem.shipments.push({
        id: `s${at}`,
        amount: [between(0, 7), between(0, 7)],
        skills,
        priority,
        skipCost,
        pickup,
        delivery,
      });
    } else problem.orders.push({ ...order, ...visitOf(order), skipCost, release: maybe(releases, quarters(0, 24)) });
  }
  problem.vehicles = mixed.vehicles.map((vehicle) => {
    const openEnd = maybe(0.25, true);
    return {
      ...vehicle,
      names: maybe(
        0.3,
        times(between(1, vehicle.count), (at) => `${vehicle.id} driver ${at}`),
      ),
      openStart: maybe(0.2, true),
      openEnd,
      endDepot: openEnd ? undefined : vehicle.endDepot,
      breaks: maybe(0.55, breaksOf(die)),
      maxStops: maybe(0.25, between(1, 6)),
      maxDistanceMeters: maybe(0.25, 15_000 * between(8, 30)),
      maxDrivingSeconds: maybe(0.25, quarters(8, 30)),
      speedFactor: maybe(0.15, 0.5),
      crew: maybe(0.5, "two"),
      costs: { ...vehicle.costs, perDrivingHour: maybe(0.2, 12), perServiceHour: maybe(0.2, 8) },
    };
  });
  if (chance(0.25)) addBulkOrder(problem, die);
  return {
    ...problem,
    locks: maybe(0.3, locksOf(problem, die)),
    objective: pick(["cost", "cost", "cost", "longest-route", "duration", "vehicles-then-distance"]),
    priorities: maybe(0.25, "summed"),
    bufferSeconds: maybe(0.2, quarters(1, 3)),
  };
}

function breaksOf({ between, chance }) {
  const required = chance(0.25) || undefined;
  let time = 900 * between(10, 30);
  return times(chance(0.3) ? 2 : 1, () => ({
    windows: times(chance(0.2) ? 2 : 1, () => {
      const opens = time + 900 * between(1, 6);
      time = opens + 900 * between(0, 6);
      return [opens, time];
    }),
    seconds: 900 * between(1, 4),
    required,
    maxLoad: chance(0.15) ? [between(2, 10), between(2, 10)] : undefined,
  }));
}

/** Two full loads for the only vehicle type that may take them, in place of two orders. */
function addBulkOrder({ orders, vehicles }, { pick }) {
  if (orders.length < 2) return;
  const vehicle = pick(vehicles);
  vehicle.skills = [...(vehicle.skills ?? []), "bulk"];
  orders.pop();
  Object.assign(orders[0], {
    skills: ["bulk"],
    delivery: vehicle.capacity.map((most) => 2 * most),
    pickup: [0, 0],
    maySplit: true,
  });
}

function locksOf({ orders, shipments, vehicles }, { between, chance, pick }) {
  const type = pick(vehicles);
  const number = between(1, type.count);
  const opensOf = (request) => (request.windows ?? request.pickup.windows)[0][0];
  const chosen = [...orders.filter(({ maySplit }) => !maySplit), ...shipments]
    .filter((_request, _at, all) => chance(2 / all.length))
    .sort((a, b) => opensOf(a) - opensOf(b));
  const ids = [
    ...chosen.map(({ id }) => id),
    ...chosen.filter(({ amount }) => amount && chance(0.5)).map(({ id }) => id),
  ];
  const name = type.names?.[number - 1] ?? `${type.id}-${number}`;
  return [{ vehicle: chance(0.2) ? type.id : name, ids, keep: pick([undefined, "sequence", "route"]) }];
}

/** Some vehicles have a matrix of their own, with tolls. */
export function carrierOnMatrix(die, stopCount, zones, reach = 3) {
  const placeCount = 2 + Math.ceil(0.7 * stopCount);
  const problem = carrierProblem(die, stopCount, placeCount, (index) => ({ index }));
  const [travel, other] = times(2, () => randomMatrix(die, placeCount, zones, reach));
  const tolls = other.distances.map((row) => row.map((meters) => (meters > 0 ? die.between(0, 20) : 0)));
  const vehicles = problem.vehicles.map((vehicle) => ({ ...vehicle, matrix: die.chance(0.2) ? "other" : undefined }));
  return { ...problem, vehicles, travel, matrices: { other: { ...other, tolls } } };
}

/** On a matrix, or on roads with their `world` and its `network`. */
export async function carrierDay(die, stopCount, onRoads) {
  if (!onRoads) return { problem: carrierOnMatrix(die, stopCount, die.pick([1, 6]), die.pick([3, 6])) };
  const world = randomWorld(die, { spacing: die.pick([15_000, 30_000]), withTolls: die.chance(0.3) });
  const problem = carrierProblem(die, stopCount, 2 + Math.ceil(0.7 * stopCount), () => placeIn(world, die));
  return { problem, world, network: await networkOf(world) };
}
