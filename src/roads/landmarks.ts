import { DEFAULT_MAX_SPEED_KMH } from "../model/day.js";
import { sharedArray } from "../model/shared-memory.js";
import { range } from "../model/sorted.js";
import { Reach } from "./components.js";
import type { RoadGraph } from "./graph.js";
import type { RoadNetwork } from "./network.js";
import { OFF_PEAK } from "./profile.js";
import { Tree } from "./tree.js";

/**
 * The least seconds from and to a few junctions on the rim of the map. By the triangle inequality they bound the time
 * between any two junctions from below, which steers a search towards its goal (Goldberg and Harrelson, 2005).
 */
export interface Landmarks {
  /** At `junction * COLUMNS + column`. Times to a landmark are negated, so that every column bounds in the same way. */
  seconds: Float32Array;
}

const LANDMARKS: number = 16;
const COLUMNS: number = 2 * LANDMARKS;
/** The columns that one search consults: those with the best bound between its two ends. */
const ACTIVE_COLUMNS: number = 6;
/** Stands in for Infinity, whose differences are not numbers. */
const UNREACHABLE: number = 1e5;
/** More than single precision can be off by. */
const ROUNDING_SECONDS: number = 0.02;

export interface LandmarkWork {
  network: RoadNetwork;
  landmarks: Landmarks;
  /** This call does every `parts`th column. */
  part: number;
  parts: number;
}

export function emptyLandmarks({ junctionCount }: RoadGraph): Landmarks {
  return { seconds: sharedArray(Float32Array, junctionCount * COLUMNS) };
}

export function landmarkBytes({ junctionCount }: RoadGraph): number {
  return junctionCount * COLUMNS * Float32Array.BYTES_PER_ELEMENT;
}

export function fillLandmarks({ network, landmarks, part, parts }: LandmarkWork): void {
  const { graph } = network;
  const arcSeconds = leastArcSeconds(network);
  const rim = rimJunctions(graph);
  const tree = new Tree(graph);
  for (let column = part; column < COLUMNS; column += parts) {
    const sign = column % 2 === 0 ? 1 : -1;
    tree.begin(arcSeconds, sign > 0);
    tree.addRoot(rim[column >> 1], 0);
    tree.growAll();
    for (let junction = 0; junction < graph.junctionCount; junction++) {
      landmarks.seconds[junction * COLUMNS + column] = sign * Math.min(UNREACHABLE, tree.seconds[junction]);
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
  private readonly seconds: Float32Array | undefined;
  /** A faster vehicle than the landmarks were measured for may need that much less. */
  private readonly scale: number;
  private readonly columns: Int32Array = new Int32Array(ACTIVE_COLUMNS);
  private readonly atGoal: Float64Array = new Float64Array(ACTIVE_COLUMNS);
  private sign: number = 1;

  constructor(landmarks: Landmarks | undefined, maxSpeedKmh: number) {
    this.seconds = landmarks?.seconds;
    this.scale = Math.min(1, DEFAULT_MAX_SPEED_KMH / maxSpeedKmh);
  }

  /** `sign` is 1 for a search forward in time and -1 for one backward. It ends at any of the `goals`. */
  aim(start: number, goals: number[], sign: number): void {
    const { seconds } = this;
    if (!seconds) return;
    this.sign = sign;
    const atGoal = range(0, COLUMNS).map((column) =>
      Math.min(...goals.map((goal) => sign * seconds[goal * COLUMNS + column])),
    );
    const boundOf = (column: number): number => atGoal[column] - sign * seconds[start * COLUMNS + column];
    const best = range(0, COLUMNS).sort((a, b) => boundOf(b) - boundOf(a));
    for (let active = 0; active < ACTIVE_COLUMNS; active++) {
      this.columns[active] = best[active];
      this.atGoal[active] = atGoal[best[active]] - ROUNDING_SECONDS;
    }
  }

  secondsLeft(junction: number): number {
    const { seconds, columns, atGoal, sign } = this;
    if (!seconds) return 0;
    let bound = 0;
    for (let active = 0; active < ACTIVE_COLUMNS; active++) {
      const candidate = atGoal[active] - sign * seconds[junction * COLUMNS + columns[active]];
      if (candidate > bound) bound = candidate;
    }
    return bound * this.scale;
  }
}
