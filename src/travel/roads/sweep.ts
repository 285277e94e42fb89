import { MinQueue } from "../../roads/queue.js";
import { type Core, exitOf, UNREACHABLE_SECONDS } from "./core.js";
import { type Corridor, NONE } from "./corridor.js";

/**
 * Fastest times through a corridor for all departures at once. Each node holds an arrival per departure, and is scanned
 * again for those that improve. That happens seldom, so the queue is paid for once rather than once per departure.
 */
export class Sweep {
  private readonly core: Core;
  private readonly corridor: Corridor;
  private readonly departures: Float64Array;
  private readonly distanceSample: number;
  private readonly sampleCount: number;
  private readonly queue: MinQueue = new MinQueue();
  /** At `node * sampleCount + sample`, by the corridor's nodes. */
  private arrivals: Float64Array = new Float64Array(0);
  private isDirty: Uint8Array = new Uint8Array(0);
  private readonly meters: Float64Array;
  /** By node: its key while it waits to be scanned, else Infinity. */
  private readonly waitingAt: Float64Array;
  private readonly departureZones: Int32Array;
  /** The samples that have improved at the node being scanned: which they are, when they are there, in which zone, and until when that lasts. */
  private readonly samples: Int32Array;
  private readonly entries: Float64Array;
  private readonly zones: Int32Array;
  private readonly zoneEnds: Float64Array;

  /** The paths of the `distanceSample` give the distances. */
  constructor(core: Core, corridor: Corridor, departures: Float64Array, distanceSample: number) {
    this.core = core;
    this.corridor = corridor;
    this.departures = departures;
    this.distanceSample = distanceSample;
    this.sampleCount = departures.length;
    this.meters = new Float64Array(core.graph.junctionCount);
    this.waitingAt = new Float64Array(core.graph.junctionCount).fill(Infinity);
    this.departureZones = Int32Array.from(departures, (time) => core.borders.findIndex((border) => time < border));
    this.samples = new Int32Array(this.sampleCount);
    this.entries = new Float64Array(this.sampleCount);
    this.zones = new Int32Array(this.sampleCount);
    this.zoneEnds = new Float64Array(this.sampleCount);
  }

  /** `start` and all other nodes here are the corridor's. */
  runFrom(start: number): void {
    const { queue, waitingAt, sampleCount } = this;
    const { nodeCount } = this.corridor;
    if (this.arrivals.length < nodeCount * sampleCount) {
      this.arrivals = new Float64Array(Math.min(2 * nodeCount, this.meters.length) * sampleCount);
      this.isDirty = new Uint8Array(this.arrivals.length);
    }
    this.arrivals.fill(Infinity, 0, nodeCount * sampleCount).set(this.departures, start * sampleCount);
    this.isDirty.fill(1, start * sampleCount, (start + 1) * sampleCount);
    this.meters.fill(0, 0, nodeCount);
    for (this.scan(start); queue.size > 0; ) {
      const node = queue.pop();
      if (waitingAt[node] === Infinity) continue;
      waitingAt[node] = Infinity;
      this.scan(node);
    }
  }

  metersTo(node: number): number {
    return node === NONE ? 0 : this.meters[node];
  }

  /** Writes the seconds to a node for each departure, from `first` on, and returns the least of them. */
  writeSeconds(node: number, target: Float32Array, first: number): number {
    const { arrivals, departures, sampleCount } = this;
    let least = UNREACHABLE_SECONDS;
    for (let sample = 0; sample < sampleCount; sample++) {
      const seconds = node === NONE ? Infinity : arrivals[node * sampleCount + sample] - departures[sample];
      target[first + sample] = seconds < UNREACHABLE_SECONDS ? seconds : UNREACHABLE_SECONDS;
      if (seconds < least) least = seconds;
    }
    return least;
  }

  private scan(node: number): void {
    const { arrivals, sampleCount, waitingAt } = this;
    const { lastEdge, edgeBefore, nodeOf } = this.corridor;
    const count = this.gatherDirty(node);
    for (let edge = lastEdge[node]; edge !== NONE; edge = edgeBefore[edge]) {
      const head = nodeOf[this.core.graph.arcHead[edge]];
      const at = head * sampleCount + this.distanceSample;
      const before = arrivals[at];
      if (!this.relax(edge, head, count)) continue;
      if (arrivals[at] < before) this.meters[head] = this.meters[node] + this.core.edgeMeters[edge];
      if (arrivals[at] < waitingAt[head]) {
        waitingAt[head] = arrivals[at];
        this.queue.push(head, arrivals[at]);
      }
    }
  }

  /** Lists the samples that have improved at a node since it was last scanned, and returns how many they are. */
  private gatherDirty(node: number): number {
    const { arrivals, isDirty, sampleCount, departureZones, samples, entries, zones, zoneEnds } = this;
    const { borders } = this.core;
    let count = 0;
    for (let sample = 0, at = node * sampleCount; sample < sampleCount; sample++, at++) {
      if (isDirty[at] === 0) continue;
      isDirty[at] = 0;
      const entry = arrivals[at];
      let zone = departureZones[sample];
      while (entry >= borders[zone]) zone++;
      samples[count] = sample;
      entries[count] = entry;
      zones[count] = zone;
      zoneEnds[count++] = borders[zone];
    }
    return count;
  }

  /** Returns whether the edge improves any arrival at its head. Nearly all the time of a sweep goes here. */
  private relax(edge: number, head: number, count: number): boolean {
    const { core, arrivals, isDirty, samples, entries, zones, zoneEnds } = this;
    const { edgeSeconds } = core;
    const row = edge * core.borders.length;
    const to = head * this.sampleCount;
    let improves = false;
    for (let index = 0; index < count; index++) {
      const at = to + samples[index];
      const entry = entries[index];
      let exit = entry + edgeSeconds[row + zones[index]];
      if (exit > zoneEnds[index]) exit = exitOf(core, edge, zones[index], entry);
      if (exit < arrivals[at]) {
        arrivals[at] = exit;
        isDirty[at] = 1;
        improves = true;
      }
    }
    return improves;
  }
}
