import { DEFAULT_MAX_SPEED_KMH } from "../model/vehicle-profile.js";
import { range } from "../util/arrays.js";
import { sharedArray } from "../util/shared-memory.js";
import { Reach } from "./components.js";
import { THROUGH, waysOut } from "./dead-ends.js";
import type { Driving } from "./driving.js";
import type { RoadGraph } from "./graph.js";
import type { RoadNetwork } from "./network.js";
import { OFF_PEAK } from "./profile.js";
import { Tree } from "./tree.js";

/**
 * The least seconds from and to a few junctions on the rim of the map. By the triangle inequality they bound the time
 * between any two junctions from below, which steers a search towards its goal (Goldberg and Harrelson, 2005).
 */
export interface Landmarks {
  /** At `junction * COLUMNS + column`. Times to a landmark are mirrored, so that every column bounds in the same way. */
  seconds: Uint16Array;
  /** By junction: see `waysOut`. */
  wayOut: Int32Array;
}

const LANDMARKS: number = 16;
const COLUMNS: number = 2 * LANDMARKS;
/** The columns that one search consults: those with the best bound between its two ends. */
const ACTIVE_COLUMNS: number = 12;
/** Whole seconds in two bytes put a junction's columns in one cache line. Longer times are cut off at this. */
const FURTHEST: number = 2 ** 16 - 1;
const ROUNDING_SECONDS: number = 1.02;

export interface LandmarkWork {
  network: RoadNetwork;
  landmarks: Landmarks;
  /** This call does every `parts`th column. */
  part: number;
  parts: number;
}

export function emptyLandmarks(graph: RoadGraph): Landmarks {
  return { seconds: sharedArray(Uint16Array, graph.junctionCount * COLUMNS), wayOut: waysOut(graph) };
}

export function landmarkBytes({ junctionCount }: RoadGraph): number {
  return junctionCount * (COLUMNS * Uint16Array.BYTES_PER_ELEMENT + Int32Array.BYTES_PER_ELEMENT);
}

export function fillLandmarks({ network, landmarks, part, parts }: LandmarkWork): void {
  const { graph } = network;
  const arcSeconds = leastArcSeconds(network);
  const rim = rimJunctions(graph);
  const tree = new Tree(graph);
  for (let column = part; column < COLUMNS; column += parts) {
    const isFrom = column % 2 === 0;
    tree.begin(arcSeconds, isFrom);
    tree.addRoot(rim[column >> 1], 0);
    tree.growAll();
    for (let junction = 0; junction < graph.junctionCount; junction++) {
      const seconds = Math.min(FURTHEST, Math.floor(tree.seconds[junction]));
      landmarks.seconds[junction * COLUMNS + column] = isFrom ? seconds : FURTHEST - seconds;
    }
  }
}

/** Each arc at the highest speed of its week, for a vehicle with the default top speed. */
function leastArcSeconds({ graph, speeds }: RoadNetwork): Float32Array {
  const zonesOf = (profile: number): Float64Array =>
    speeds.zoneValues.subarray(speeds.firstZone[profile], speeds.firstZone[profile + 1]);
  const profiles = range(0, speeds.firstZone.length - 1);
  const highest = profiles.map((profile) => Math.max(...zonesOf(profile)));
  const hasOffPeak = profiles.map((profile) => zonesOf(profile).includes(OFF_PEAK));
  return Float32Array.from(graph.arcMeters, (meters, arc) => {
    const profile = speeds.arcProfile[arc];
    const kmh = Math.max(highest[profile], hasOffPeak[profile] ? graph.arcOffPeakKmh[arc] : 0);
    return (3.6 * meters) / Math.min(kmh, DEFAULT_MAX_SPEED_KMH);
  });
}

/** In each of some equal sectors around the middle of the map, the furthest junction of the main network. */
function rimJunctions({ junctionPoints, junctionCount, reach, extent }: RoadGraph): number[] {
  const rim = new Array<number>(LANDMARKS).fill(Math.max(0, reach.indexOf(Reach.main)));
  const furthest = new Float64Array(LANDMARKS);
  for (let junction = 0; junction < junctionCount; junction++) {
    const east = junctionPoints[2 * junction] - (extent.minX + extent.maxX) / 2;
    const north = junctionPoints[2 * junction + 1] - (extent.minY + extent.maxY) / 2;
    const sector = Math.floor((Math.atan2(north, east) / (2 * Math.PI) + 0.5) * LANDMARKS) % LANDMARKS;
    if (reach[junction] !== Reach.main || east ** 2 + north ** 2 <= furthest[sector]) continue;
    furthest[sector] = east ** 2 + north ** 2;
    rim[sector] = junction;
  }
  return rim;
}

/** A lower bound on the seconds between any junction and the goal of one search. Without landmarks it is 0. */
export class Guide {
  private readonly seconds: Uint16Array;
  private readonly wayOut: Int32Array;
  /** The junctions from the goal out of its dead end. */
  private readonly approach: Set<number> = new Set();
  /** The landmarks are those of the roads, so in a vehicle's graph each junction goes by its original. */
  private readonly junctionOf: Int32Array | undefined;
  /** A faster vehicle than the landmarks were measured for may need that much less. */
  private readonly scale: number;
  private readonly columns: Int32Array = new Int32Array(ACTIVE_COLUMNS);
  private readonly atGoal: Int32Array = new Int32Array(ACTIVE_COLUMNS);
  private sign: number = 1;

  constructor(landmarks: Landmarks | undefined, { graph, maxSpeedKmh, speedFactor }: Driving) {
    this.junctionOf = graph.access?.junctionOf;
    this.seconds = landmarks?.seconds ?? new Uint16Array(0);
    this.wayOut = landmarks?.wayOut ?? new Int32Array(0);
    this.scale = Math.min(1, DEFAULT_MAX_SPEED_KMH / maxSpeedKmh) / speedFactor;
  }

  /** `sign` is 1 for a search forward in time and -1 for one backward. It ends at any of the `goals`. */
  aim(from: number, ends: number[], sign: number): void {
    const { seconds } = this;
    if (seconds.length === 0) return;
    const [start, ...goals] = [from, ...ends].map((junction) => this.original(junction));
    this.approach.clear();
    for (const goal of goals) for (let at = goal; at !== THROUGH; at = this.wayOut[at]) this.approach.add(at);
    this.sign = sign;
    const atGoal = range(0, COLUMNS).map((column) =>
      Math.min(...goals.map((goal) => sign * seconds[goal * COLUMNS + column])),
    );
    const boundOf = (column: number): number => atGoal[column] - sign * seconds[start * COLUMNS + column];
    const best = range(0, COLUMNS).sort((a, b) => boundOf(b) - boundOf(a));
    for (let active = 0; active < ACTIVE_COLUMNS; active++) {
      this.columns[active] = best[active];
      this.atGoal[active] = atGoal[best[active]];
    }
  }

  secondsLeft(junction: number): number {
    const { seconds, columns, atGoal, sign } = this;
    if (seconds.length === 0) return 0;
    const row = this.original(junction) * COLUMNS;
    let bound = 0;
    for (let active = 0; active < ACTIVE_COLUMNS; active++) {
      const candidate = atGoal[active] - sign * seconds[row + columns[active]];
      if (candidate > bound) bound = candidate;
    }
    return bound > ROUNDING_SECONDS ? (bound - ROUNDING_SECONDS) * this.scale : 0;
  }

  /** Whether a step leads into a dead end that does not hold the goal. */
  isAstray(from: number, to: number): boolean {
    if (this.wayOut.length === 0) return false;
    const next = this.original(to);
    return this.wayOut[next] === this.original(from) && !this.approach.has(next);
  }

  private original(junction: number): number {
    return this.junctionOf === undefined ? junction : this.junctionOf[junction];
  }
}
