/** Checks a plan against its problem, rule by rule. It shares no code with Spits. Times in the problem are numbers. */
import { replayLeg, replayMatrix } from "./reference.js";

const SLACK = 1e-4;
const list = (amount, size) => (Array.isArray(amount) ? amount : Array(size).fill(amount ?? 0));
const total = (values) => values.reduce((a, b) => a + b, 0);

/** Returns what is wrong, as sentences. With `since`, what happened up to then is taken as it is. */
export function faultsOf(problem, plan, world?, since = -Infinity) {
  const faults = [];
  const listed = [
    ...plan.routes.flatMap(({ stops }) => stops.filter(({ kind }) => kind === "order")),
    ...plan.unassigned,
  ].map(({ id }) => id);
  if (
    listed.toSorted().join() !==
    problem.orders
      .map(({ id }) => String(id))
      .sort()
      .join()
  )
    faults.push("not every order is listed once");
  for (const type of problem.vehicles) {
    if (plan.routes.filter(({ vehicleType }) => vehicleType === type.id).length > (type.count ?? Infinity))
      faults.push(`too many of ${type.id}`);
  }
  const costs = plan.routes.map((route) =>
    checkRoute(problem, route, world, since, (ok, what) => ok || faults.push(`${route.vehicle}: ${what}`)),
  );
  if (Math.abs(total(costs) - plan.summary.cost) > SLACK)
    faults.push(`the cost is ${total(costs)}, not ${plan.summary.cost}`);
  if (plan.violations.length > 0) faults.push("it has violations");
  return faults;
}

function checkRoute(problem, { vehicleType, stops, summary, brokenDown }, world, since, need) {
  const type = problem.vehicles.find(({ id }) => id === vehicleType);
  const siteOf = ({ kind, id }) =>
    (kind === "depot" ? problem.depots : problem.orders).find((site) => String(site.id) === id);
  const home = String(type.depot ?? problem.depots[0].id);
  const last = stops.length - 1;
  const sums = { meters: 0, charges: 0 };
  for (const [position, stop] of stops.entries()) {
    const site = siteOf(stop);
    const isEnd = position === last && !brokenDown;
    if (position > 0) {
      const before = stops[position - 1];
      const driven = world
        ? replayLeg(world, stop.leg.links, before.location, stop.location, before.departure, {
            date: problem.date,
            maxSpeedKmh: type.maxSpeedKmh,
          })
        : replayMatrix(problem.travel, siteOf(before).location.index, site.location.index, before.departure);
      need(
        stop.arrival <= since || Math.abs(driven.time - stop.arrival) < SLACK,
        `${stop.id} is reached at ${driven.time}, not ${stop.arrival}`,
      );
      need(
        Math.abs(driven.meters - stop.leg.distanceMeters) < 0.01 &&
          Math.abs(driven.toll - (stop.leg.toll ?? 0)) < SLACK,
        `the leg to ${stop.id} is misstated`,
      );
      sums.meters += driven.meters;
      sums.charges += driven.toll;
    }
    const passesEmpty = since > 0 && stop.kind === "depot" && stop.load.every((amount) => amount === 0);
    const service = isEnd || passesEmpty ? 0 : (site.serviceSeconds ?? site.loadSeconds ?? 0);
    need(
      stop.arrival <= stop.start + SLACK && (stop.start + service <= stop.departure + SLACK || stop.departure <= since),
      `the times at ${stop.id} do not add up`,
    );
    for (const { start, end } of stop.breaks ?? []) {
      need(
        start >= stop.arrival - SLACK &&
          end <= stop.departure + SLACK &&
          (end <= stop.start + SLACK || start >= stop.start + service - SLACK),
        "a break overlaps",
      );
    }
    const windows = site.windows ?? [site.window ?? [0, Infinity]];
    const [, closes] = windows.findLast(([opens]) => opens <= stop.start + SLACK || isEnd) ?? [0, -Infinity];
    need(stop.start <= closes + (site.maxLateSeconds ?? 0) + SLACK, `${stop.id} is served outside its windows`);
    sums.charges += (Math.max(0, stop.start - closes) * (site.lateCostPerHour ?? 0)) / 3600;
    need(
      (site.skills ?? []).every((skill) => type.skills?.includes(skill)),
      `it lacks a skill for ${stop.id}`,
    );
    need(
      stop.kind === "order" ? position > 0 && !isEnd : stop.id === (isEnd ? String(type.endDepot ?? home) : home),
      `${stop.id} is out of place`,
    );
  }
  const duration = Math.max(0, stops[last].arrival - stops[0].departure);
  const [from, to] = type.shift ?? [0, Infinity];
  need(stops[0].start >= from - SLACK && stops[last].arrival <= to + SLACK, "it leaves its shift");
  need(
    duration <= (type.maxDurationSeconds ?? Infinity) + SLACK && Math.abs(duration - summary.durationSeconds) < SLACK,
    "its duration is wrong",
  );
  need(
    stops.slice(0, last).filter(({ kind }) => kind === "depot").length <= (type.maxTrips ?? 1),
    "it makes too many trips",
  );
  checkLoads(type, stops, siteOf, since, need);
  if (type.drivingRules) checkDriving(stops, need);
  const { fixed = 0, perHour = 0, perKm = 0 } = type.costs ?? {};
  return fixed + (perHour * duration) / 3600 + (perKm * sums.meters) / 1000 + sums.charges;
}

function checkLoads({ capacity = Infinity }, stops, siteOf, since, need) {
  const size = stops[0].load.length;
  for (let dimension = 0; dimension < size; dimension++) {
    let load = 0;
    for (const [position, stop] of stops.entries()) {
      const amount = (visit, key) => list(siteOf(visit)[key], size)[dimension];
      const trip = stops.slice(
        position + 1,
        stops.findIndex(({ kind }, at) => at > position && kind === "depot"),
      );
      if (stop.kind === "order") load += amount(stop, "pickup") - amount(stop, "delivery");
      // What was loaded before a replan may include the goods of orders that were cancelled or dropped since.
      else load = stop.start <= since ? stop.load[dimension] : total(trip.map((visit) => amount(visit, "delivery")));
      need(
        load >= -SLACK &&
          load <= list(capacity, size)[dimension] + SLACK &&
          Math.abs(load - stop.load[dimension]) < SLACK,
        `the load after ${stop.id} is ${load}`,
      );
    }
  }
}

function checkDriving(stops, need) {
  let [stint, day, hasQuarter] = [0, 0, false];
  for (const [position, stop] of stops.entries()) {
    const driven = position > 0 ? stop.arrival - stops[position - 1].departure : 0;
    [stint, day] = [stint + driven, day + driven];
    need(stint <= 16200 + SLACK && day <= 32400 + SLACK, `it drives too long before ${stop.id}`);
    for (const { start, end } of stop.breaks ?? []) {
      if (end - start >= (hasQuarter ? 1800 : 2700) - SLACK) [stint, hasQuarter] = [0, false];
      else hasQuarter ||= end - start >= 900 - SLACK;
    }
  }
}
