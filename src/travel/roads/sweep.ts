import { MinQueue } from "../../roads/queue.js";
import type { LowerBoundTable } from "../lower-bounds.js";
import { LowerBounds } from "../lower-bounds.js";
import type { SampledTable } from "../sampled-times.js";
import { type Core, exitOf, UNREACHABLE_SECONDS } from "./core.js";
import { Corridor } from "./corridor.js";

export interface SweepWork {
  core: Core;
  table: SampledTable & LowerBoundTable;
  /** The locations whose rows this call fills. */
  sources: number[];
  /** The sample whose paths give the distances. */
  distanceSample: number;
}

export function sweepRows(work: SweepWork): void {
  const sweep = new Sweep(work);
  for (const source of work.sources) sweep.fillRow(source);
}

/**
 * Fastest times from one location for all departures at once. Each node holds an arrival per departure, and is scanned
 * again for those that improve. That happens seldom, so the queue is paid for once rather than once per departure.
 */
class Sweep {
  private readonly core: Core;
  private readonly table: SampledTable & LowerBoundTable;
  private readonly bounds: LowerBounds;
  private readonly distanceSample: number;
  private readonly sampleCount: number;
  private readonly corridor: Corridor;
  private readonly queue: MinQueue = new MinQueue();
  /** At `node * sampleCount + sample`. */
  private readonly arrivals: Float64Array;
  private readonly isDirty: Uint8Array;
  private readonly meters: Float64Array;
  /** By node: its key while it waits to be scanned, else Infinity. */
  private readonly waitingAt: Float64Array;
  private readonly departureZones: Int32Array;
  /** The samples that have improved at the node being scanned: which they are, when they are there, in which zone, and until when that lasts. */
  private readonly samples: Int32Array;
  private readonly entries: Float64Array;
  private readonly zones: Int32Array;
  private readonly zoneEnds: Float64Array;

  constructor({ core, table, distanceSample }: SweepWork) {
    this.core = core;
    this.table = table;
    this.bounds = new LowerBounds(table);
    this.distanceSample = distanceSample;
    this.sampleCount = table.departures.length;
    this.corridor = new Corridor(core, table.locationCount);
    this.arrivals = new Float64Array(core.nodeCount * this.sampleCount);
    this.isDirty = new Uint8Array(this.arrivals.length);
    this.meters = new Float64Array(core.nodeCount);
    this.waitingAt = new Float64Array(core.nodeCount).fill(Infinity);
    this.departureZones = Int32Array.from(table.departures, (time) =>
      core.borders.findIndex((border) => time < border),
    );
    this.samples = new Int32Array(this.sampleCount);
    this.entries = new Float64Array(this.sampleCount);
    this.zones = new Int32Array(this.sampleCount);
    this.zoneEnds = new Float64Array(this.sampleCount);
  }

  fillRow(source: number): void {
    const { queue, arrivals, waitingAt, sampleCount, table } = this;
    const start = this.core.firstSource + source;
    this.corridor.layFrom(start);
    arrivals.fill(Infinity);
    arrivals.set(table.departures, start * sampleCount);
    this.isDirty.fill(1, start * sampleCount, (start + 1) * sampleCount);
    this.meters.fill(0);
    for (this.scan(start); queue.size > 0; ) {
      const node = queue.pop();
      if (waitingAt[node] === Infinity) continue;
      waitingAt[node] = Infinity;
      this.scan(node);
    }
    for (let location = 0; location < table.locationCount; location++) {
      const pair = (source * table.locationCount + location) * sampleCount;
      let least = UNREACHABLE_SECONDS;
      for (let sample = 0; sample < sampleCount; sample++) {
        const seconds = arrivals[location * sampleCount + sample] - table.departures[sample];
        table.seconds[pair + sample] = seconds < UNREACHABLE_SECONDS ? seconds : UNREACHABLE_SECONDS;
        if (seconds < least) least = seconds;
      }
      this.bounds.set(source, location, this.meters[location], least);
    }
  }

  private scan(node: number): void {
    const { arrivals, sampleCount, waitingAt } = this;
    const { firstEdge, edgeHead } = this.core;
    const count = this.gatherDirty(node);
    for (let edge = firstEdge[node]; edge < firstEdge[node + 1]; edge++) {
      if (this.corridor.hasEdge[edge] === 0) continue;
      const head = edgeHead[edge];
      const at = head * sampleCount + this.distanceSample;
      const before = arrivals[at];
      if (!this.relax(edge, count)) continue;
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
  private relax(edge: number, count: number): boolean {
    const { core, arrivals, isDirty, samples, entries, zones, zoneEnds } = this;
    const { edgeSeconds } = core;
    const row = edge * core.borders.length;
    const to = core.edgeHead[edge] * this.sampleCount;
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
