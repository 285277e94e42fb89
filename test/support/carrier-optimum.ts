/**
 * The optimum of a tiny problem from `carrierOnMatrix` with one zone, by trying every sequence, reload and start, and
 * every pause at every quarter of an hour. It shares no code with Spits.
 */
import { costOfTimes } from "./quarter-schedule.js";

const sum = (values) => values.reduce((a, b) => a + b, 0);

/** What the objective compares, from the most important on: what is left out, vehicles or the longest route, and the sum. */
export function carrierOptimum(problem, bufferSeconds = 0) {
  const requests = requestsOf(problem);
  const fleet = fleetOf(problem);
  const options = fleet.map((vehicle) => [...cheapestRoutes(problem, vehicle, requests, bufferSeconds)]);
  let best = null;
  const deal = (at, taken, values) => {
    if (at === fleet.length) {
      const rank = rankOf(
        problem,
        requests.filter((_, bit) => !(taken & (1 << bit))),
        values,
      );
      if (!best || compareRanks(rank, best) < 0) best = rank;
      return;
    }
    deal(at + 1, taken, values);
    for (const [set, value] of options[at]) if (!(set & taken)) deal(at + 1, taken | set, [...values, value]);
  };
  deal(0, 0, []);
  return best;
}

/** The same figures for a plan. */
export function rankOfPlan(problem, { routes, unassigned }) {
  const left = requestsOf(problem).filter(({ id, part }) =>
    unassigned.some((entry) => entry.id === id && (entry.parts?.includes(part) ?? true)),
  );
  const key =
    problem.objective === "cost"
      ? "cost"
      : problem.objective.endsWith("distance")
        ? "distanceMeters"
        : "durationSeconds";
  return rankOf(
    problem,
    left,
    routes.map(({ summary }) => summary[key]),
  );
}

export function compareRanks(a, b) {
  return a.map((figure, at) => figure - b[at]).find((difference) => Math.abs(difference) > 1e-3) ?? 0;
}

function rankOf({ objective, priorities }, left, values) {
  const isOptional = ({ skipCost, lock }) => objective === "cost" && skipCost !== undefined && !lock;
  const missed = left.filter((request) => !isOptional(request));
  const byPriority = (some) => [1, 0].map((level) => some.filter(({ priority }) => priority === level).length);
  const locked = missed.filter(({ lock }) => lock);
  return [
    locked.length,
    ...(priorities === "summed"
      ? [sum(missed.map(({ priority }) => priority)), sum(missed.map(({ stops }) => stops.length))]
      : byPriority(missed)),
    objective === "longest-route" ? Math.max(0, ...values) : objective.startsWith("vehicles") ? values.length : 0,
    sum(values) + sum(left.filter(isOptional).map(({ skipCost }) => skipCost)),
  ];
}

const NOTHING = [0, 0];

/** An order that may be split is two full loads. */
function requestsOf({ orders, shipments, locks = [] }) {
  const halved = (amount) => amount.map((each) => each / 2);
  const all = [
    ...orders.flatMap((order) =>
      order.maySplit
        ? [1, 2].map((part) => ({
            ...order,
            part,
            skipCost: order.skipCost && order.skipCost / 2,
            stops: [{ ...order, delivery: halved(order.delivery) }],
          }))
        : { ...order, stops: [order] },
    ),
    ...shipments.map(({ id, amount, pickup, delivery, ...terms }) => ({
      ...terms,
      id,
      stops: [
        { ...pickup, id, pickup: amount, delivery: NOTHING, opens: 1 },
        { ...delivery, id, pickup: NOTHING, delivery: amount, opens: -1 },
      ],
    })),
  ];
  return all.map((request) => ({ ...request, lock: locks.find(({ ids }) => ids.includes(request.id)) }));
}

function fleetOf({ vehicles, locks = [] }) {
  return vehicles.flatMap((type) =>
    Array.from({ length: type.count }, (_, at) => {
      const name = type.names?.[at] ?? `${type.id}-${at + 1}`;
      return { ...type, lock: locks.find(({ vehicle }) => vehicle === name || (vehicle === type.id && at === 0)) };
    }),
  );
}

/** By set of requests, as bits. */
function cheapestRoutes(problem, vehicle, requests, bufferSeconds) {
  const bySet = new Map();
  const admits = ({ skills = [], lock }) =>
    skills.every((skill) => vehicle.skills?.includes(skill)) &&
    (lock ? lock === vehicle.lock : vehicle.lock?.keep !== "route");
  const extend = (trips, set) => {
    const [visited, trip] = [trips.flat(), trips.at(-1)];
    if (trip.length > 0 && sum(trip.map(({ opens = 0 }) => opens)) === 0) {
      const value = keepsSequence(vehicle, visited)
        ? routeValue(problem, vehicle, trips, bufferSeconds, bySet.get(set) ?? Infinity)
        : Infinity;
      if (value < Infinity) bySet.set(set, value);
      if (trips.length < vehicle.maxTrips) extend([...trips, []], set);
    }
    if (visited.length === vehicle.maxStops) return;
    for (const [bit, request] of requests.entries()) {
      const next = request.stops.find((stop) => !visited.includes(stop));
      if (next && admits(request)) extend([...trips.slice(0, -1), [...trip, next]], set | (1 << bit));
    }
  };
  extend([[]], 0);
  return bySet;
}

function keepsSequence({ lock }, stops) {
  if (!lock?.keep) return true;
  const places = stops.map(({ id, opens }) =>
    opens === -1 ? lock.ids.indexOf(id, lock.ids.indexOf(id) + 1) : lock.ids.indexOf(id),
  );
  return places.filter((place) => place >= 0).every((place, at, all) => at === 0 || place > all[at - 1]);
}

/** Infinity unless it is below `toBeat`. */
function routeValue(problem, vehicle, trips, bufferSeconds, toBeat) {
  const { objective, depots } = problem;
  const {
    durations: [seconds],
    distances,
    tolls,
  } = problem.matrices[vehicle.matrix] ?? problem.travel;
  const depot = (id) => {
    const { location, window, loadSeconds } = depots.find((each) => each.id === id);
    return { location, windows: [window], serviceSeconds: loadSeconds, isDepot: true };
  };
  const open = { windows: [[0, Infinity]], serviceSeconds: 0, isDepot: true };
  const visits = [];
  for (const [at, trip] of trips.entries()) {
    let load = NOTHING.map((_, dimension) => sum(trip.map(({ delivery, opens }) => (opens ? 0 : delivery[dimension]))));
    const release = Math.max(...trip.map((stop) => stop.release ?? 0));
    visits.push({ ...(at === 0 && vehicle.openStart ? open : depot(vehicle.depot)), release, load });
    for (const stop of trip) {
      load = load.map((amount, dimension) => amount + stop.pickup[dimension] - stop.delivery[dimension]);
      visits.push({ ...stop, ...stop.byCrew?.[vehicle.crew], release: 0, bufferSeconds, load });
    }
  }
  if (visits.some(({ load }) => load.some((amount, dimension) => amount > vehicle.capacity[dimension])))
    return Infinity;
  visits.push(vehicle.openEnd ? open : depot(vehicle.endDepot ?? vehicle.depot));
  const timed = visits.map((visit, at) => {
    const [from, to] = [visits[at - 1], visit].map((each) => each?.location?.index);
    const setup = from === to ? 0 : (visit.setupSeconds ?? 0);
    const of = (matrix) => matrix?.[from]?.[to] ?? 0;
    return {
      ...visit,
      work: setup + visit.serviceSeconds,
      leg: of(seconds) / (vehicle.speedFactor ?? 1),
      meters: of(distances),
      toll: of(tolls),
    };
  });
  const [driving, meters, toll] = ["leg", "meters", "toll"].map((key) => sum(timed.map((visit) => visit[key])));
  if (driving > (vehicle.maxDrivingSeconds ?? Infinity) || meters > (vehicle.maxDistanceMeters ?? Infinity))
    return Infinity;
  const { fixed, perHour, perKm, perDrivingHour = 0, perServiceHour = 0 } = vehicle.costs;
  const work = sum(timed.map((visit) => (visit.isDepot ? 0 : visit.work)));
  const [untimed, prices] =
    objective === "cost"
      ? [
          fixed + toll + (perKm * meters) / 1000 + (perDrivingHour * driving + perServiceHour * work) / 3600,
          { second: perHour / 3600, lateness: 1 },
        ]
      : objective.endsWith("distance")
        ? [meters, { second: 0, lateness: 0 }]
        : [0, { second: 1, lateness: 0 }];
  return untimed + costOfTimes(vehicle, timed, prices, toBeat - untimed);
}
