/** Checks a plan against its problem, rule by rule. It shares no code with Spits. Times in the problem are numbers. */
import { checkRoute, list, SLACK, total } from "./route-checker.js";

/** Returns what is wrong, as sentences. With `since`, what happened up to then is taken as it is. */
export function faultsOf(given, plan, world?, since = -Infinity) {
  const problem = { ...given, orders: given.orders ?? [], shipments: given.shipments ?? [], locks: given.locks ?? [] };
  const faults = [];
  const need = (ok, what) => ok || faults.push(what);
  checkListed(problem, plan, since, need);
  checkFleet(problem, plan, need);
  const lockedIds = checkLocks(problem, plan, need);
  const costs = plan.routes.map((route) => {
    const own = [];
    const broken = [];
    const cost = checkRoute(
      problem,
      route,
      world,
      since,
      (ok, what) => ok || own.push(what),
      (ok, what) => ok || broken.push(what),
    );
    const isReported = plan.violations.some(({ vehicle }) => vehicle === route.vehicle);
    // Only a lock may break a rule, and then the plan must say so.
    need(!isReported || broken.length > 0, `${route.vehicle} has a violation that is none`);
    need(!isReported || lockedIds.has(route.vehicle), `${route.vehicle} has a violation and no lock`);
    faults.push(...[...own, ...(isReported ? [] : broken)].map((what) => `${route.vehicle}: ${what}`));
    return cost;
  });
  const cost = total(costs) + skipCostsOf(problem, plan, since, need);
  need(Math.abs(cost - plan.summary.cost) < SLACK, `the cost is ${cost}, not ${plan.summary.cost}`);
  return faults;
}

const visitsTo = ({ routes }, id) =>
  routes.flatMap(({ stops }) => stops.filter((stop) => stop.kind !== "depot" && stop.id === String(id)));

function checkListed({ orders, shipments }, plan, since, need) {
  const ids = [...orders, ...shipments].map(({ id }) => String(id));
  const all = [...plan.routes.flatMap(({ stops }) => stops.filter(({ kind }) => kind !== "depot")), ...plan.unassigned];
  need(
    all.every(({ id }) => ids.includes(id)),
    "it lists an unknown order",
  );
  const leftOut = (id) => plan.unassigned.filter((entry) => entry.id === String(id));
  for (const { id } of shipments) {
    const kinds = visitsTo(plan, id)
      .map(({ kind }) => kind)
      .join();
    const isStuck = since > 0 && kinds === "pickup" && leftOut(id).length === 1;
    need(
      isStuck || (kinds === "pickup,delivery" ? 0 : kinds === "" && 1) === leftOut(id).length,
      `${id} is not listed once`,
    );
  }
  for (const order of orders) {
    const visits = visitsTo(plan, order.id);
    const missing = leftOut(order.id).flatMap(({ parts = [] }) => parts);
    if (visits.some(({ part }) => part) || missing.length > 0) checkParts(order, visits, missing, need);
    else need(visits.length + leftOut(order.id).length === 1, `${order.id} is not listed once`);
  }
}

function checkParts(order, visits, missing, need) {
  const numbers = [...visits.map(({ part }) => part?.number), ...missing];
  need(
    order.maySplit && numbers.length > 1 && new Set(numbers).size === numbers.length,
    `the parts of ${order.id} are misnumbered`,
  );
  for (const key of visits.length > 0 ? ["delivery", "pickup"] : []) {
    for (const [dimension, whole] of list(order[key], visits[0].load.length).entries()) {
      const served = total(visits.map(({ part }) => part[key][dimension]));
      need(
        served < whole + SLACK && (missing.length > 0 || served > whole - SLACK),
        `the parts of ${order.id} do not add up`,
      );
    }
  }
}

const nameOf = ({ id, names = [] }, number) => names[number - 1] ?? `${id}-${number}`;

function checkFleet({ vehicles }, { routes }, need) {
  need(new Set(routes.map(({ vehicle }) => vehicle)).size === routes.length, "two routes have one name");
  for (const type of vehicles) {
    const own = routes.filter(({ vehicleType }) => vehicleType === type.id);
    const count = type.count ?? type.names?.length ?? Infinity;
    need(own.length <= count, `too many of ${type.id}`);
    const names = Array.from({ length: Math.min(count, 5000) }, (_, at) => nameOf(type, at + 1));
    need(
      own.every(({ vehicle }) => names.includes(vehicle)),
      `a vehicle of ${type.id} has a strange name`,
    );
  }
}

/** Returns the ids that are locked, by vehicle. */
function checkLocks({ locks, vehicles }, plan, need) {
  const byVehicle = new Map();
  const nameIn = ({ vehicle }) => {
    const type = vehicles.find(({ id }) => id === vehicle);
    return type ? nameOf(type, 1) : vehicle;
  };
  for (const lock of locks) byVehicle.set(nameIn(lock), [...(byVehicle.get(nameIn(lock)) ?? []), ...lock.ids]);
  for (const lock of locks) {
    const { ids, keep = "vehicle" } = lock;
    const route = plan.routes.find(({ vehicle }) => vehicle === nameIn(lock));
    if (route?.brokenDown) continue;
    const stops = route?.stops.filter(({ kind }) => kind !== "depot") ?? [];
    for (const id of ids) {
      const isWhole =
        !plan.unassigned.some((entry) => entry.id === id) && visitsTo(plan, id).every((stop) => stops.includes(stop));
      need(isWhole, `${id} is not on ${lock.vehicle}`);
    }
    const twice = (id) => ids.indexOf(id) !== ids.lastIndexOf(id);
    const listed = stops.filter(
      ({ id, kind, part }) => ids.includes(id) && (kind !== "delivery" || twice(id)) && (part?.number ?? 1) === 1,
    );
    need(keep === "vehicle" || listed.map(({ id }) => id).join() === ids.join(), `${lock.vehicle} leaves its sequence`);
    need(
      keep !== "route" || stops.every(({ id }) => byVehicle.get(nameIn(lock)).includes(id)),
      `something was added to ${lock.vehicle}`,
    );
  }
  return byVehicle;
}

function skipCostsOf({ objective, orders, shipments }, plan, since, need) {
  return total(
    plan.unassigned.map(({ id, parts, reason, skipCost = 0 }) => {
      const { skipCost: whole } = [...orders, ...shipments].find((request) => String(request.id) === id) ?? {};
      const price = objective === "cost" ? (whole ?? 0) : 0;
      need(reason !== "cost" || (objective === "cost" && whole !== undefined), `${id} has no skipCost`);
      // Goods on board are no longer optional.
      need(
        parts ? skipCost <= price + SLACK : skipCost === price || (since > 0 && skipCost === 0),
        `the skipCost of ${id} is misstated`,
      );
      return skipCost;
    }),
  );
}
