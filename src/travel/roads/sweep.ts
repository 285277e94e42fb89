import { MinQueue } from "../../roads/queue.js";
import type { SampledTable } from "../sampled-times.js";
import { setFigures } from "../travel-table.js";
import type { PairFigures } from "../travel-times.js";
import { type Core, exitOf } from "./core.js";

/** The travel time between stops that no road joins: past every deadline, yet a number to calculate with. */
export const UNREACHABLE_SECONDS: number = 1e7;

export interface SweepWork {
  core: Core;
  table: SampledTable & PairFigures;
  /** The stops whose rows this call fills. */
  sources: number[];
  /** The sample whose paths give the distances. */
  distanceSample: number;
}

export function sweepRows(work: SweepWork): void {
  const sweep = new Sweep(work);
  for (const source of work.sources) sweep.fillRow(source);
}

/**
 * Fastest times from one stop for all departures at once. Each node holds an arrival per departure, and is scanned
 * again if any of them improves. That happens seldom, so the queue is paid for once rather than once per departure.
 */
class Sweep {
  private readonly core: Core;
  private readonly table: SampledTable & PairFigures;
  private readonly distanceSample: number;
  private readonly sampleCount: number;
  private readonly queue: MinQueue = new MinQueue();
  /** At `node * sampleCount + sample`. */
  private readonly arrivals: Float64Array;
  private readonly meters: Float64Array;
  /** By node: its key while it waits to be scanned, else Infinity. */
  private readonly waitingAt: Float64Array;
  /** By sample: the zone of the departure, and of the arrival at the node being scanned. */
  private readonly departureZones: Int32Array;
  private readonly zones: Int32Array;

  constructor({ core, table, distanceSample }: SweepWork) {
    this.core = core;
    this.table = table;
    this.distanceSample = distanceSample;
    this.sampleCount = table.departures.length;
    this.arrivals = new Float64Array(core.nodeCount * this.sampleCount);
    this.meters = new Float64Array(core.nodeCount);
    this.waitingAt = new Float64Array(core.nodeCount).fill(Infinity);
    this.departureZones = Int32Array.from(table.departures, (time) =>
      core.borders.findIndex((border) => time < border),
    );
    this.zones = new Int32Array(this.sampleCount);
  }

  fillRow(source: number): void {
    const { queue, arrivals, waitingAt, sampleCount, table } = this;
    arrivals.fill(Infinity);
    arrivals.set(table.departures, source * sampleCount);
    this.meters.fill(0);
    for (this.scan(source); queue.size > 0; ) {
      const node = queue.pop();
      if (waitingAt[node] === Infinity) continue;
      waitingAt[node] = Infinity;
      this.scan(node);
    }
    for (let stop = 0; stop < table.stopCount; stop++) {
      const pair = (source * table.stopCount + stop) * sampleCount;
      let least = UNREACHABLE_SECONDS;
      for (let sample = 0; sample < sampleCount; sample++) {
        const seconds = arrivals[stop * sampleCount + sample] - table.departures[sample];
        table.seconds[pair + sample] = seconds < UNREACHABLE_SECONDS ? seconds : UNREACHABLE_SECONDS;
        if (seconds < least) least = seconds;
      }
      setFigures(table, source, stop, this.meters[stop], least);
    }
  }

  private scan(node: number): void {
    const { arrivals, zones, sampleCount, waitingAt } = this;
    const { firstEdge, edgeHead, borders } = this.core;
    for (let sample = 0; sample < sampleCount; sample++) {
      let zone = this.departureZones[sample];
      while (arrivals[node * sampleCount + sample] >= borders[zone]) zone++;
      zones[sample] = zone;
    }
    for (let edge = firstEdge[node]; edge < firstEdge[node + 1]; edge++) {
      const head = edgeHead[edge];
      const at = head * sampleCount + this.distanceSample;
      const before = arrivals[at];
      if (!this.relax(node, edge)) continue;
      if (arrivals[at] < before) this.meters[head] = this.meters[node] + this.core.edgeMeters[edge];
      if (arrivals[at] < waitingAt[head]) {
        waitingAt[head] = arrivals[at];
        this.queue.push(head, arrivals[at]);
      }
    }
  }

  /** Returns whether the edge improves any arrival at its head. */
  private relax(node: number, edge: number): boolean {
    const { core, arrivals, zones, sampleCount } = this;
    const from = node * sampleCount;
    const to = this.core.edgeHead[edge] * sampleCount;
    let improves = false;
    for (let sample = 0; sample < sampleCount; sample++) {
      const arrival = exitOf(core, edge, zones[sample], arrivals[from + sample]);
      if (arrival < arrivals[to + sample] - NO_GAIN_SECONDS) {
        arrivals[to + sample] = arrival;
        improves = true;
      }
    }
    return improves;
  }
}

/** Two ways that differ by rounding alone must not send a node round again. */
const NO_GAIN_SECONDS: number = 1e-3;
