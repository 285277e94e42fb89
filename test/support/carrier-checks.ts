/** One seeded trial of each kind on problems that mix all rules. Each returns what is wrong. The tests run a few, and a benchmark many. */
import { evaluate, plan, replan } from "../../src/index.js";
import { checkProblem } from "../../src/model/check-problem.js";
import { planProblem } from "../../src/planning/plan.js";
import { THIS_THREAD } from "../../src/planning/workers/pool.js";
import { carrierOptimum, compareRanks, rankOfPlan } from "./carrier-optimum.js";
import { carrierDay, carrierOnMatrix } from "./carriers.js";
import { faultsOf } from "./checker.js";
import { paramsWith } from "./instances.js";

const options = { iterations: 200, threads: 1 };

/** A plan is valid, and an evaluation of it finds the same routes with the same violations. */
export async function faultsInPlanning(die, onRoads) {
  const { problem, world, network } = await carrierDay(die, die.between(3, 24), onRoads);
  const result = await plan({ ...problem, options }, { network });
  const evaluated = await evaluate(problem, result, { network, start: "keep" });
  const brokenIn = ({ violations }) => [...new Set(violations.map(({ vehicle }) => vehicle))].join();
  return [
    ...faultsOf(problem, result, world),
    ...faultsOf(problem, evaluated, world).map((fault) => `as evaluated, ${fault}`),
    ...(brokenIn(evaluated) === brokenIn(result) ? [] : ["an evaluation finds other violations"]),
  ];
}

/** A replan with new orders and shipments is valid, leaves the past alone, and keeps goods on their vehicle. */
export async function faultsInReplanning(die, onRoads) {
  const { problem: whole, world, network } = await carrierDay(die, die.between(8, 20), onRoads);
  const isNew = ({ id }, at) => at % 4 === 3 && !whole.locks?.[0].ids.includes(id);
  const [orders, shipments] = [whole.orders, whole.shipments].map((all) => all.filter((each, at) => !isNew(each, at)));
  const problem = { ...whole, orders, shipments, options };
  const before = await plan(problem, { network });
  // What a lock broke in the past cannot be told from what a replan breaks.
  if (before.violations.length > 0) return [];
  const now = die.between(1, 45_000);
  const update = { now, newOrders: whole.orders.filter(isNew), newShipments: whole.shipments.filter(isNew), options };
  const after = await replan(problem, before, update, { network });
  const faults = faultsOf(whole, after, world, now);
  for (const old of before.routes.filter(({ stops }) => stops[0].start <= now)) {
    const { stops = [] } = after.routes.find(({ vehicle }) => vehicle === old.vehicle) ?? {};
    const settled = old.stops.filter((_, at) => at === 0 || old.stops[at - 1].departure <= now);
    if (!settled.every(({ id, arrival }, at) => stops[at]?.id === id && Math.abs(stops[at].arrival - arrival) < 1e-3))
      faults.push(`the past of ${old.vehicle} has changed`);
    for (const { id } of settled.filter(({ kind }) => kind === "pickup"))
      if (!stops.some((stop) => stop.kind === "delivery" && stop.id === id))
        faults.push(`${id} is not delivered by ${old.vehicle}`);
  }
  return faults;
}

/**
 * A tiny problem gets its optimum: from the enumeration, or from the search with the enumeration switched off.
 * Undefined where the optimum is not known, because a lock breaks a rule or a buffer cannot be kept everywhere.
 */
export async function faultsAgainstOptimum(die, stopCount, by) {
  const drawn = carrierOnMatrix(die, stopCount, 1, die.pick([3, 8]));
  // A buffer moves the moment from which lateness costs, which a plan's own figures do not show.
  const orders = drawn.bufferSeconds
    ? drawn.orders.map(({ maxLateSeconds, lateCostPerHour, ...order }) => order)
    : drawn.orders;
  const problem = { ...drawn, orders, options: { iterations: 3000 } };
  const optimum = carrierOptimum(problem, problem.bufferSeconds);
  const hasOptional = [...orders, ...problem.shipments].some(({ skipCost }) => skipCost !== undefined);
  if (optimum[0] > 0 || (problem.bufferSeconds && (hasOptional || optimum[1] + optimum[2] > 0))) return undefined;
  const params = paramsWith({ enumerationLimit: by === "search" ? 0 : Infinity });
  const result = await planProblem(checkProblem(problem), THIS_THREAD, undefined, {}, params);
  const rank = rankOfPlan(problem, result);
  return [
    ...faultsOf(problem, result),
    ...(compareRanks(rank, optimum) === 0 ? [] : [`it comes to ${rank}, and the optimum is ${optimum}`]),
  ];
}
