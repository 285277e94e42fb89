/**
 * A benchmark instance in its own units, read without any of Spits' code so that the recheck is independent.
 * The depots are the first nodes.
 */
export interface Benchmark {
  name: string;
  capacity: number;
  vehicles: number;
  /** For a fleet whose vehicles differ, in the order of the file. They take the place of the two above. */
  kinds?: VehicleKind[];
  /** 1 if absent. */
  depotCount?: number;
  demands: number[];
  serviceTimes: number[];
  windows: [number, number][];
  /** By node, where the instance has them. A pickup names its delivery, and any other node has 0 there. */
  releases?: number[];
  prizes?: number[];
  deliveries?: number[];
  /** Whether a route may pass its depot to load again. */
  reloads?: boolean;
  distances: number[][];
  zoneStarts: number[];
  speed(from: number, to: number, zone: number): number;
}

export interface VehicleKind {
  count: number;
  capacity: number;
  depot: number;
  fixedCost: number;
  distanceCost: number;
  maxDuration?: number;
  /** The nodes that it may serve. All if absent. */
  allowed?: number[];
}

export function euclidean(points: number[][]): number[][] {
  return points.map(([x, y]) => points.map(([toX, toY]) => Math.sqrt((x - toX) ** 2 + (y - toY) ** 2)));
}
