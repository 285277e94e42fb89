/** Days with too many places for a table of all legs. */
import { checkProblem } from "../../src/model/check-problem.js";
import { openTravelSource } from "../../src/planning/travel-source/open.js";
import { THIS_THREAD } from "../../src/planning/workers/pool.js";
import { networkOf, randomWorld, times } from "./generate.js";

/** On a link, so that no two are alike. */
export function streetIn({ junctions, links }, { pick, fraction }) {
  const { from, to } = pick(links);
  const [a, b, share] = [junctions[from], junctions[to], fraction()];
  return { x: a.x + share * (b.x - a.x), y: a.y + share * (b.y - a.y) };
}

export function ordersIn(world, die, count, prefix = "o") {
  return times(count, (at) => {
    const opens = 3600 * die.between(7, 12);
    const location = streetIn(world, die);
    return {
      id: prefix + at,
      location,
      delivery: die.between(1, 9),
      serviceSeconds: 120,
      windows: [[opens, opens + 9000]],
    };
  });
}

export async function largeDay(die, count, { vehicle = {}, withTolls = false, ...more } = {}) {
  const world = randomWorld(die, { size: 14, spacing: 900, withTolls });
  const problem = {
    date: "2026-12-17",
    depots: [{ id: "depot", location: { junction: "7_7" }, window: [5 * 3600, 18 * 3600] }],
    vehicles: [{ id: "truck", capacity: 100, ...vehicle }],
    orders: ordersIn(world, die, count),
    ...more,
  };
  return { world, problem, network: await networkOf(world) };
}

export async function preparedFor(problem, network, { workers = THIS_THREAD, deadline = undefined } = {}) {
  const day = checkProblem(problem);
  const source = await openTravelSource(day, network.roads, workers, { extraStarts: 0 });
  return { day, conditions: source.conditionsFor(0), table: (await source.prepareTables(deadline)).tables[0] };
}
