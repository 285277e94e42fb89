import { THIS_THREAD } from "../../src/planning/workers/pool.js";
import { Guides } from "../../src/roads/hierarchy/guides.js";

export async function wholeOf(network) {
  const snapshot = await network.roads();
  return snapshot.pull(snapshot.extent);
}

export const guideOf = (network, date, maxSpeedKmh, run = THIS_THREAD.run) =>
  new Guides(network.graph, run).guideFor({ network, date, profile: { maxSpeedKmh } });

/** Workers on this thread that note the name of each step. `before` is called ahead of each. */
export function watchedWorkers(before = () => undefined) {
  const steps = [];
  const run = (name, input) => {
    steps.push(name);
    before(name, input);
    return THIS_THREAD.run(name, input);
  };
  return { threads: 1, run, steps };
}
