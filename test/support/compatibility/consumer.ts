/** A program that hands the library's results back to it. It is compiled, and never run. Add to it, and change nothing. */
import {
  evaluate,
  fastestPath,
  InputError,
  loadNetwork,
  type Plan,
  type Problem,
  plan,
  readProblem,
  replan,
} from "spits";

export async function planTheDay(): Promise<unknown> {
  const network = await loadNetwork("links.csv", { speeds: "speeds.csv", warn: console.warn });
  const problem: Problem = await readProblem("day.json", { capacity: 10 });
  const interim: Plan[] = [];
  try {
    const first = await plan(
      { ...problem, orders: problem.orders.slice(1) },
      { network, signal: AbortSignal.timeout(1000), onPlan: (better) => interim.push(better) },
    );
    await plan(problem, { network, from: first, onProgress: ({ best }) => console.log(best?.value) });
    await evaluate(problem, first, { network, start: "best" });
    const second = await replan(problem, first, { now: "09:00", newOrders: [problem.orders[0]] }, { network });
    const from = second.routes[0].stops[0].location ?? problem.depots[0].location;
    return await fastestPath(network, {
      from,
      to: problem.orders[0].location,
      depart: second.routes[0].stops[0].departure,
    });
  } catch (error) {
    return error instanceof InputError ? error.faults.map(({ path, message }) => path + message) : error;
  }
}
