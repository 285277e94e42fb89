import { emptyLandmarks } from "../../roads/landmarks.js";
import type { RoadNetwork } from "../../roads/network.js";
import { range } from "../../util/arrays.js";
import type { Workers } from "../workers/pool.js";

/** On fewer junctions, a plain search is over before landmarks would pay. */
const FEWEST_JUNCTIONS: number = 5000;

const guided: WeakMap<RoadNetwork, Promise<RoadNetwork>> = new WeakMap();

/**
 * The same network with landmarks, which are worked out once for as long as the network is in use. They serve every
 * vehicle's network too, since a rule never makes a path faster.
 */
export async function withLandmarks(network: RoadNetwork, workers: Workers): Promise<RoadNetwork> {
  if (network.graph.junctionCount < FEWEST_JUNCTIONS) return network;
  if (!guided.has(network)) guided.set(network, addLandmarks(network, workers));
  try {
    return await (guided.get(network) as Promise<RoadNetwork>);
  } catch (error) {
    guided.delete(network);
    throw error;
  }
}

async function addLandmarks(network: RoadNetwork, { run, threads }: Workers): Promise<RoadNetwork> {
  const landmarks = emptyLandmarks(network.graph);
  await Promise.all(
    range(0, threads).map((part) => run("fillLandmarks", { network, landmarks, part, parts: threads })),
  );
  return { ...network, landmarks };
}
