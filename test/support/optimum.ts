/** The optimum of a tiny problem, by trying everything. It shares no code with Spits. */
const QUARTER = 900;
const BREAKS = [
  [0, 0],
  [0, 1],
  [0, 2],
  [0, 3],
  [1, 0],
  [2, 0],
  [3, 0],
  [1, 2],
];

function* sequencesOf(items, sequence = []) {
  if (sequence.length > 0) yield sequence;
  for (const item of items)
    yield* sequencesOf(
      items.filter((other) => other !== item),
      [...sequence, item],
    );
}

/** The best over all ways to deal orders out to vehicles, as [orders left out per priority, vehicles, value]. */
export function optimumOf({ orders, vehicles, objective }, routeValue) {
  const priorities = [...new Set(orders.map(({ priority = 0 }) => priority))].sort((a, b) => b - a);
  const cheapest = vehicles.map((type) => {
    const bySet = new Map();
    for (const sequence of sequencesOf(orders)) {
      const set = sequence.reduce((bits, order) => bits | (1 << orders.indexOf(order)), 0);
      bySet.set(set, Math.min(bySet.get(set) ?? Infinity, routeValue(type, sequence)));
    }
    return [...bySet].filter(([, value]) => value < Infinity);
  });
  let best = null;
  const deal = (type, spare, taken, least, routes, value) => {
    if (type === vehicles.length) {
      const left = priorities.map(
        (level) => orders.filter(({ priority = 0 }, bit) => priority === level && !(taken & (1 << bit))).length,
      );
      const rank = [...left, objective.startsWith("vehicles") ? routes : 0, value];
      if (!best || rank.map((number, at) => number - best[at]).find((difference) => difference !== 0) < 0) best = rank;
      return;
    }
    deal(type + 1, vehicles[type + 1]?.count ?? Infinity, taken, 0, routes, value);
    for (const [set, more] of spare > 0 ? cheapest[type] : [])
      if (set > least && !(set & taken)) deal(type, spare - 1, taken | set, set, routes + 1, value + more);
  };
  deal(0, vehicles[0].count ?? Infinity, 0, 0, 0, 0);
  return { unassigned: best.slice(0, -2).reduce((a, b) => a + b, 0), vehicles: best.at(-2), value: best.at(-1) };
}

/** The least cost of a sequence under every rule, where speeds are constant and all times are whole quarters. */
export function costUnderAllRules(problem, type, sequence) {
  const depotOf = (id) => problem.depots.find((depot) => depot.id === id);
  const [home, end] = [depotOf(type.depot), depotOf(type.endDepot ?? type.depot)];
  if (!sequence.every(({ skills = [] }) => skills.every((skill) => type.skills?.includes(skill)))) return Infinity;
  let best = Infinity;
  for (let reloads = 0; reloads < 2 ** (sequence.length - 1); reloads++) {
    const trips = [[]];
    for (const [at, order] of sequence.entries()) {
      trips.at(-1).push(order);
      if (reloads & (1 << at)) trips.push([]);
    }
    if (trips.length > (type.maxTrips ?? 1) || !trips.every((trip) => fits(type, trip))) continue;
    const sites = [...trips.flatMap((trip) => [home, ...trip]), end];
    for (let loading = Math.max(home.window[0], type.shift?.[0] ?? 0); loading <= home.window[1]; loading += QUARTER) {
      best = Math.min(best, costFrom(problem.travel, type, sites, loading + home.loadSeconds));
    }
  }
  return best;
}

function fits({ capacity }, trip) {
  return capacity.every((most, dimension) =>
    [...trip, undefined].every(
      (_, at) =>
        trip.reduce((load, order, index) => load + (index < at ? order.pickup : order.delivery)[dimension], 0) <= most,
    ),
  );
}

function costFrom({ durations: [seconds], distances }, type, sites, start) {
  let states = [{ time: start, stint: 0, hasQuarter: false, late: 0 }];
  let [driven, meters] = [0, 0];
  for (let at = 1; at < sites.length; at++) {
    const [site, from, isEnd] = [sites[at], sites[at - 1].location.index, at === sites.length - 1];
    const leg = seconds[from][site.location.index];
    [driven, meters] = [driven + leg, meters + distances[from][site.location.index]];
    const next = new Map();
    for (const state of states) {
      if (type.drivingRules && (state.stint + leg > 18 * QUARTER || driven > 36 * QUARTER)) continue;
      for (const pause of type.drivingRules && !isEnd ? BREAKS : [[0, 0]]) {
        const ready = state.time + leg + QUARTER * pause[0];
        const window = (site.windows ?? [site.window]).find(
          ([, closes]) => ready <= closes + (site.maxLateSeconds ?? 0),
        );
        if (!window) continue;
        const begins = isEnd ? ready : Math.max(ready, window[0]);
        const due = (site.windows ?? [window]).findLast(([opens]) => opens <= begins)?.[1] ?? Infinity;
        const after = {
          ...state,
          stint: state.stint + leg,
          time: begins + (isEnd ? 0 : (site.serviceSeconds ?? site.loadSeconds)) + QUARTER * pause[1],
        };
        after.late += (Math.max(0, begins - due) * (site.lateCostPerHour ?? 0)) / 3600;
        for (const quarters of pause) {
          if (quarters >= (after.hasQuarter ? 2 : 3)) Object.assign(after, { stint: 0, hasQuarter: false });
          else after.hasQuarter ||= quarters > 0;
        }
        next.set(Object.values(after).join(), after);
      }
    }
    states = [...next.values()];
  }
  const { fixed, perHour, perKm } = type.costs;
  const inTime = states.filter(
    ({ time }) => time <= (type.shift?.[1] ?? Infinity) && time - start <= (type.maxDurationSeconds ?? Infinity),
  );
  return Math.min(
    ...inTime.map(({ time, late }) => fixed + (perHour * (time - start)) / 3600 + (perKm * meters) / 1000 + late),
  );
}
