/** The part of the independent checker that looks at one route. */
import { replayLeg, replayMatrix } from "./reference.js";

export const SLACK = 1e-4;
export const list = (amount, size) => (Array.isArray(amount) ? amount : Array(size).fill(amount ?? 0));
export const total = (values) => values.reduce((a, b) => a + b, 0);
const lengthOf = (pauses = []) => total(pauses.map(({ start, end }) => end - start));

/** `holds` is told whether the route states its facts rightly, and `keeps` whether it keeps each rule. Returns its cost. */
export function checkRoute(problem, route, world, since, holds, keeps) {
  const { vehicleType, stops, summary, brokenDown } = route;
  const type = problem.vehicles.find(({ id }) => id === vehicleType);
  const sites = stops.map((stop) => siteOf(problem, stop));
  const last = stops.length - 1;
  const leaves = type.openStart ? stops[0].arrival : stops[0].departure;
  const ends = brokenDown ? stops[last].arrival : stops[last].departure;
  const sums = { meters: 0, charges: 0, driving: 0, work: 0 };
  const context = { problem, type, route, sites, world, since, holds, keeps, sums };
  for (const position of stops.keys()) {
    if (position > 0) checkLeg(context, position);
    checkStop(context, position);
  }
  const duration = Math.max(0, ends - leaves);
  const [from, to] = type.shift ?? [0, Infinity];
  const trips = stops.slice(0, last).filter(({ kind }) => kind === "depot").length + Number(type.openStart ?? 0);
  holds(
    Math.abs(duration - summary.durationSeconds) < SLACK && Math.abs(sums.driving - summary.drivingSeconds) < SLACK,
    "its totals are wrong",
  );
  keeps(stops[0].arrival >= from - SLACK && ends <= to + SLACK, "it leaves its shift");
  keeps(duration <= (type.maxDurationSeconds ?? Infinity) + SLACK, "it lasts too long");
  keeps(trips <= (type.maxTrips ?? 1), "it makes too many trips");
  keeps(stops.filter(({ kind }) => kind !== "depot").length <= (type.maxStops ?? Infinity), "it makes too many stops");
  keeps(sums.meters <= (type.maxDistanceMeters ?? Infinity) + 0.1, "it goes too far");
  keeps(sums.driving <= (type.maxDrivingSeconds ?? Infinity) + SLACK, "it is driven for too long");
  checkTrips(context);
  if (!brokenDown) checkBreaks(context, leaves, ends);
  if (type.drivingRules) checkDriving(context);
  const { fixed = 0, perHour = 0, perDrivingHour = 0, perServiceHour = 0, perKm = 0 } = type.costs ?? {};
  return (
    fixed +
    (perHour * duration + perDrivingHour * sums.driving + perServiceHour * sums.work) / 3600 +
    (perKm * sums.meters) / 1000 +
    sums.charges
  );
}

/** A shipment's stop, and a part of an order, in the form of an order. */
function siteOf({ depots, orders, shipments }, { kind, id, part }) {
  const site = (kind === "depot" ? depots : kind === "order" ? orders : shipments).find(
    (each) => String(each.id) === id,
  );
  if (kind === "pickup" || kind === "delivery") return { skills: site.skills, ...site[kind], [kind]: site.amount };
  return { ...site, ...part };
}

function checkLeg({ problem, type, route: { stops }, sites, world, since, holds, sums }, position) {
  const [before, stop] = [stops[position - 1], stops[position]];
  const { breaks: pauses = [] } = stop.leg;
  const conditions = { date: problem.date, maxSpeedKmh: type.maxSpeedKmh, speedFactor: type.speedFactor, pauses };
  const matrix = type.matrix ? problem.matrices[type.matrix] : problem.travel;
  const driven = world
    ? replayLeg(world, stop.leg.links, before.location, stop.location, before.departure, conditions)
    : replayMatrix(
        matrix,
        sites[position - 1].location.index,
        sites[position].location.index,
        before.departure,
        conditions,
      );
  const isPast = stop.arrival <= since;
  holds(
    isPast || Math.abs(driven.time - stop.arrival) < SLACK,
    `${stop.id} is reached at ${driven.time}, not ${stop.arrival}`,
  );
  holds(
    Math.abs(driven.meters - stop.leg.distanceMeters) < 0.01 && Math.abs(driven.toll - (stop.leg.toll ?? 0)) < SLACK,
    `the leg to ${stop.id} is misstated`,
  );
  holds(
    pauses.every(
      ({ start, end }, at) => start >= (pauses[at - 1]?.end ?? before.departure) - SLACK && end <= stop.arrival + SLACK,
    ),
    `a break lies outside the leg to ${stop.id}`,
  );
  sums.meters += driven.meters;
  sums.charges += driven.toll;
  sums.driving += stop.arrival - before.departure - lengthOf(pauses);
}

function checkStop({ problem, type, route: { stops, brokenDown }, sites, since, holds, keeps, sums }, position) {
  const [stop, site] = [stops[position], sites[position]];
  const isDepot = stop.kind === "depot";
  const isEnd = position === stops.length - 1 && !brokenDown && !type.openEnd;
  const { setupSeconds = 0, serviceSeconds = 0 } = { ...site, ...site.byCrew?.[type.crew] };
  const setup = JSON.stringify(sites[position - 1]?.location) === JSON.stringify(site.location) ? 0 : setupSeconds;
  const passesEmpty = since > 0 && stop.load.every((amount) => amount === 0);
  const work = isDepot ? (isEnd || passesEmpty ? 0 : (site.loadSeconds ?? 0)) : setup + serviceSeconds;
  sums.work += isDepot ? 0 : work;
  holds((stop.setupSeconds ?? 0) === setup && stop.notes === site.notes, `${stop.id} is misstated`);
  holds(
    stop.arrival <= stop.start + SLACK && (stop.start + work <= stop.departure + SLACK || stop.departure <= since),
    `the times at ${stop.id} do not add up`,
  );
  for (const [at, { start, end }] of (stop.breaks ?? []).entries()) {
    holds(
      start >= (stop.breaks[at - 1]?.end ?? stop.arrival) - SLACK &&
        end <= stop.departure + SLACK &&
        (end <= stop.start + SLACK || start >= stop.start + work - SLACK),
      `a break overlaps at ${stop.id}`,
    );
  }
  const windows = site.windows ?? [site.window ?? [0, Infinity]];
  const [, closes] = windows.findLast(([opens]) => opens <= stop.start + SLACK || isEnd) ?? [0, -Infinity];
  keeps(stop.start <= closes + (site.maxLateSeconds ?? 0) + SLACK, `${stop.id} is served outside its windows`);
  sums.charges += (Math.max(0, stop.start - closes) * (site.lateCostPerHour ?? 0)) / 3600;
  keeps(
    (site.skills ?? []).every((skill) => type.skills?.includes(skill)),
    `it lacks a skill for ${stop.id}`,
  );
  const home = String(type.depot ?? problem.depots[0]?.id);
  const isOpen = (position === 0 && type.openStart) || (position === stops.length - 1 && type.openEnd && !brokenDown);
  holds(
    isDepot
      ? (!isOpen || since > 0) && stop.id === (isEnd ? String(type.endDepot ?? home) : home)
      : (position > 0 || type.openStart) && !isEnd,
    `${stop.id} is out of place`,
  );
}

/** Loads, shipments and releases. */
function checkTrips({ type, route: { stops, brokenDown }, sites, since, holds, keeps }) {
  const size = stops[0].load.length;
  const amount = (position, key) => list(sites[position][key], size);
  const tripFrom = (first) => {
    const end = stops.findIndex(({ kind }, at) => at >= first && kind === "depot");
    return [...stops.keys()].slice(first, end < 0 ? undefined : end);
  };
  const loadedFor = (trip) =>
    list(0, size).map((_, dimension) =>
      total(trip.map((at) => (stops[at].kind === "order" ? amount(at, "delivery")[dimension] : 0))),
    );
  const change = (load, position, sign) =>
    load.map(
      (each, dimension) =>
        each + sign * (amount(position, "pickup")[dimension] - amount(position, "delivery")[dimension]),
    );
  const fits = (load) =>
    load.every((each, dimension) => each <= list(type.capacity ?? Infinity, size)[dimension] + SLACK);

  // What was loaded before a replan may include the goods of orders that were cancelled or dropped since.
  let loadedAt = stops[0].arrival;
  let load = loadedAt <= since ? change(stops[0].load, 0, -1) : loadedFor(tripFrom(0));
  keeps(!type.openStart || fits(load), "it starts overloaded");
  let onBoard = [];
  for (const [position, stop] of stops.entries()) {
    if (stop.kind === "depot") {
      holds(since > 0 || onBoard.length === 0, `it brings ${onBoard} to a depot`);
      [load, loadedAt, onBoard] = [stop.start <= since ? stop.load : loadedFor(tripFrom(position + 1)), stop.start, []];
    } else load = change(load, position, 1);
    holds(
      load.every((each, dimension) => each >= -SLACK && Math.abs(each - stop.load[dimension]) < SLACK),
      `the load after ${stop.id} is ${load}`,
    );
    keeps(fits(load), `it is overloaded after ${stop.id}`);
    keeps(loadedAt >= (sites[position].release ?? 0) - SLACK, `${stop.id} is loaded before its release`);
    holds(stop.kind !== "delivery" || onBoard.includes(stop.id), `${stop.id} is not on board`);
    onBoard = stop.kind === "pickup" ? [...onBoard, stop.id] : onBoard.filter((id) => id !== stop.id);
  }
  holds(brokenDown || since > 0 || onBoard.length === 0, `it keeps ${onBoard}`);
}

function checkBreaks({ type, route: { stops }, sites, since, keeps }, leaves, ends) {
  const size = stops[0].load.length;
  const loadBefore = (position) =>
    stops[position - 1]?.load ??
    stops[0].load.map((each, at) => each + list(sites[0].delivery, size)[at] - list(sites[0].pickup, size)[at]);
  // A vehicle that stood at its depot when the day was replanned had been unloaded.
  const waitsWith = (position) =>
    stops[position].kind === "depot" && stops[position].arrival <= since ? list(0, size) : loadBefore(position);
  const pauses = stops.flatMap(({ leg, breaks = [], start: begins, load }, position) => [
    ...(leg?.breaks ?? []).map((pause) => ({ ...pause, load: loadBefore(position) })),
    ...breaks.map((pause) => ({ ...pause, load: pause.end <= begins + SLACK ? waitsWith(position) : load })),
  ]);
  const closesOf = ({ windows }) => windows.at(-1)[1];
  for (const { windows, seconds, required, maxLoad } of (type.breaks ?? []).toSorted(
    (a, b) => closesOf(a) - closesOf(b),
  )) {
    if (!required && !(leaves < windows[0][0] - SLACK && ends > windows.at(-1)[1] + SLACK)) continue;
    const at = pauses.findIndex(
      ({ start, end, load }) =>
        end - start >= seconds - SLACK &&
        windows.some(([opens, closes]) => opens - SLACK <= start && start <= closes + SLACK) &&
        load.every((each, dimension) => each <= list(maxLoad ?? Infinity, size)[dimension] + SLACK),
    );
    keeps(at >= 0, `it misses the break from ${windows[0][0]}`);
    if (at >= 0) pauses.splice(at, 1);
  }
}

function checkDriving({ route: { stops }, keeps }) {
  let [stint, day, hasQuarter] = [0, 0, false];
  const rest = ({ start, end }) => {
    if (end - start >= (hasQuarter ? 1800 : 2700) - SLACK) [stint, hasQuarter] = [0, false];
    else hasQuarter ||= end - start >= 900 - SLACK;
  };
  for (const [position, stop] of stops.entries()) {
    let time = stops[position - 1]?.departure ?? stop.arrival;
    for (const pause of [...(stop.leg?.breaks ?? []), { start: stop.arrival, end: stop.arrival }]) {
      [stint, day, time] = [stint + pause.start - time, day + pause.start - time, pause.end];
      keeps(stint <= 16200 + SLACK && day <= 32400 + SLACK, `it drives too long before ${stop.id}`);
      rest(pause);
    }
    for (const pause of stop.breaks ?? []) rest(pause);
  }
}
