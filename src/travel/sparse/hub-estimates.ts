import { sharedArray } from "../../util/shared-memory.js";
import type { LegBounds } from "../travel-times.js";

/** The data behind `HubEstimates`, in shared memory. Only this file knows its layout. */
export interface HubData {
  /** By hub: its location, in the table that the hubs were chosen for. */
  hubs: Int32Array;
  /** By location: its nearest hub. */
  hubOf: Int32Array;
  /** By location, then by hub: the way to it and from it, in free flow. */
  spokes: Float32Array;
  /** By hub, then by hub: the way between them in free flow, and the least that the samples of that leg give. */
  trunks: Float32Array;
}

const SECONDS_TO: number = 0;
const METERS_TO: number = 1;
const SECONDS_FROM: number = 2;
const METERS_FROM: number = 3;
const FREE_SECONDS: number = 0;
const FREE_METERS: number = 1;
const SAMPLED_SECONDS: number = 2;
const SAMPLED_METERS: number = 3;
const FIGURES: number = 4;

/** The search would seek out the legs that are estimated too short, so each estimate errs on the slow side by this much. */
const CAUTION: { share: number; seconds: number } = { share: 0.03, seconds: 20 };

export function emptyHubs(hubs: Int32Array, locationCount: number): HubData {
  return {
    hubs,
    hubOf: sharedArray(Int32Array, locationCount),
    spokes: sharedArray(Float32Array, FIGURES * locationCount * hubs.length),
    trunks: sharedArray(Float32Array, FIGURES * hubs.length ** 2),
  };
}

export function hubBytes(hubCount: number, locationCount: number): number {
  return FIGURES * Float32Array.BYTES_PER_ELEMENT * hubCount * (locationCount + hubCount);
}

/**
 * Estimates a long leg from the trunk: the leg between the hubs nearest to its two ends. It adds what it takes longer to
 * leave from the true start, and what it takes longer to end at the true end. In free flow that is exact wherever those
 * ways have a junction in common, as most long ones do. The trunk lends the leg its delays.
 */
export class HubEstimates {
  private readonly hubs: Int32Array;
  private readonly hubCount: number;
  private readonly hubOf: Int32Array;
  private readonly spokes: Float32Array;
  private readonly trunks: Float32Array;

  constructor({ hubs, hubOf, spokes, trunks }: HubData) {
    this.hubs = hubs;
    this.hubCount = hubs.length;
    this.hubOf = hubOf;
    this.spokes = spokes;
    this.trunks = trunks;
  }

  /** The trunks are the first legs of a table. */
  trunkOf(from: number, to: number): number {
    return this.hubOf[from] * this.hubCount + this.hubOf[to];
  }

  leastSeconds(from: number, to: number): number {
    const seconds = this.estimate(from, to, SECONDS_TO, FREE_SECONDS);
    return seconds + CAUTION.share * seconds + CAUTION.seconds;
  }

  meters(from: number, to: number): number {
    return (1 + CAUTION.share) * this.estimate(from, to, METERS_TO, FREE_METERS);
  }

  /** What the leg takes longer than its trunk, at any departure. It may be negative. */
  extraSeconds(from: number, to: number): number {
    return this.leastSeconds(from, to) - this.trunks[FIGURES * this.trunkOf(from, to) + SAMPLED_SECONDS];
  }

  setSpoke(location: number, hub: number, isFromHub: boolean, seconds: number, meters: number): void {
    const at = FIGURES * (location * this.hubCount + hub);
    this.spokes[at + (isFromHub ? SECONDS_FROM : SECONDS_TO)] = seconds;
    this.spokes[at + (isFromHub ? METERS_FROM : METERS_TO)] = meters;
  }

  /** Once the spokes from that hub are set. */
  setTrunk(fromHub: number, toHub: number, meters: number, leastSeconds: number): void {
    const spoke = FIGURES * (this.hubs[toHub] * this.hubCount + fromHub);
    const at = FIGURES * (fromHub * this.hubCount + toHub);
    this.trunks[at + FREE_SECONDS] = this.spokes[spoke + SECONDS_FROM];
    this.trunks[at + FREE_METERS] = this.spokes[spoke + METERS_FROM];
    this.trunks[at + SAMPLED_SECONDS] = leastSeconds;
    this.trunks[at + SAMPLED_METERS] = meters;
  }

  /** Takes over the same hubs' figures from another table. By location, `earlierOf` has its number there, if that is not negative. */
  copyFrom(earlier: HubData, earlierOf: number[]): void {
    const width = FIGURES * this.hubCount;
    this.trunks.set(earlier.trunks);
    for (const [location, known] of earlierOf.entries()) {
      if (known < 0) continue;
      this.spokes.set(earlier.spokes.subarray(known * width, (known + 1) * width), location * width);
      this.hubOf[location] = earlier.hubOf[known];
    }
  }

  /** Gives a location the best spokes that lead by way of any of these others. */
  setSpokesBy(location: number, others: number[], bounds: LegBounds): void {
    const { spokes, hubCount } = this;
    for (const isFromHub of [true, false]) {
      const [secondsAt, metersAt] = isFromHub ? [SECONDS_FROM, METERS_FROM] : [SECONDS_TO, METERS_TO];
      const least = new Float64Array(hubCount).fill(Infinity);
      for (const other of others) {
        const [from, to] = isFromHub ? [other, location] : [location, other];
        const [seconds, meters] = [bounds.seconds(from, to), bounds.meters(from, to)];
        for (let hub = 0, at = FIGURES * other * hubCount; hub < hubCount; hub++, at += FIGURES) {
          if (seconds + spokes[at + secondsAt] >= least[hub]) continue;
          least[hub] = seconds + spokes[at + secondsAt];
          this.setSpoke(location, hub, isFromHub, least[hub], meters + spokes[at + metersAt]);
        }
      }
    }
  }

  /** Once all spokes are set. */
  chooseHubOf(location: number): void {
    let least = Infinity;
    for (let hub = 0, at = FIGURES * location * this.hubCount; hub < this.hubCount; hub++, at += FIGURES) {
      const seconds = this.spokes[at + SECONDS_TO] + this.spokes[at + SECONDS_FROM];
      if (seconds >= least) continue;
      least = seconds;
      this.hubOf[location] = hub;
    }
  }

  private estimate(from: number, to: number, towards: number, free: number): number {
    const { hubCount, spokes, trunks } = this;
    const fromHub = this.hubOf[from];
    const toHub = this.hubOf[to];
    const trunk = FIGURES * (fromHub * hubCount + toHub) + free;
    const leaving = spokes[FIGURES * (from * hubCount + toHub) + towards];
    const arriving = spokes[FIGURES * (to * hubCount + fromHub) + towards + SECONDS_FROM - SECONDS_TO];
    const estimate = trunks[trunk + SAMPLED_SECONDS - FREE_SECONDS] + leaving + arriving - 2 * trunks[trunk];
    // Where the ways have nothing in common, the sum may come to next to nothing.
    const floor = (leaving < arriving ? leaving : arriving) / 2;
    return estimate > floor ? estimate : floor;
  }
}
