import type { Span } from "../model/day.js";
import { floorIndex } from "../model/sorted.js";
import { type Calendar, WEEK } from "../model/time.js";
import type { RoadGraph } from "./graph.js";
import type { RoadNetwork, SpeedTable } from "./network.js";
import { OFF_PEAK } from "./speed-profile.js";

const KMH_PER_METER_PER_SECOND: number = 3.6;

/**
 * How long arcs take on one date, for a vehicle with one top speed. A vehicle changes speed at a zone border, wherever
 * on the link it is, and waits before a link that it cannot clear before it closes. So leaving later never arrives
 * earlier. Times are seconds elapsed since the date began.
 */
export class Driving {
  readonly graph: RoadGraph;
  readonly maxSpeedKmh: number;
  /** By arc, sorted by start. */
  readonly closures: Map<number, Span[]> = new Map();
  private readonly speeds: SpeedTable;
  private readonly calendar: Calendar;
  /** By profile: the zone that was last looked up. A search moves steadily through time, so it is mostly right. */
  private readonly zoneFrom: Float64Array;
  private readonly zoneUntil: Float64Array;
  private readonly zoneKmh: Float64Array;

  constructor({ graph, speeds, closures }: RoadNetwork, calendar: Calendar, maxSpeedKmh: number) {
    this.graph = graph;
    this.speeds = speeds;
    this.calendar = calendar;
    this.maxSpeedKmh = maxSpeedKmh;
    const profiles = speeds.firstZone.length - 1;
    this.zoneFrom = new Float64Array(profiles);
    this.zoneUntil = new Float64Array(profiles);
    this.zoneKmh = new Float64Array(profiles);
    const secondZero = calendar.epochSeconds;
    for (const { arc, start, end } of closures.toSorted((a, b) => a.start - b.start)) {
      this.closures.set(arc, [...(this.closures.get(arc) ?? []), [start - secondZero, end - secondZero]]);
    }
  }

  /** When a vehicle that is ready at `entry` has driven `meters` of the arc. */
  exit(arc: number, entry: number, meters: number): number {
    let exit = this.openExit(arc, entry, meters);
    if (this.closures.size === 0) return exit;
    let ready = entry;
    for (const [start, end] of this.closures.get(arc) ?? NEVER_CLOSED) {
      if (ready >= end || exit <= start + ROUNDING_SECONDS) continue;
      ready = end;
      exit = this.openExit(arc, ready, meters);
    }
    return exit;
  }

  /** The inverse: the last entry that has driven `meters` of the arc by `exit`. */
  entry(arc: number, exit: number, meters: number): number {
    const entry = this.openEntry(arc, exit, meters);
    if (this.closures.size === 0) return entry;
    for (const [start, end] of this.closures.get(arc) ?? NEVER_CLOSED) {
      if (entry < end - ROUNDING_SECONDS && exit > start) return this.entry(arc, start, meters);
    }
    return entry;
  }

  /** Metres per second at a moment, closures aside. */
  speedAt(arc: number, time: number): number {
    const profile = this.speeds.arcProfile[arc];
    if (!(this.zoneFrom[profile] <= time && time < this.zoneUntil[profile])) this.lookUp(profile, time);
    return this.speedInZone(arc, profile);
  }

  /** The first moment after `time` at which the arc's speed may change. */
  nextBorder(arc: number, time: number): number {
    this.speedAt(arc, time);
    return this.zoneUntil[this.speeds.arcProfile[arc]];
  }

  isClosed(arc: number, time: number): boolean {
    return this.closures.get(arc)?.some(([start, end]) => start <= time && time < end) ?? false;
  }

  private openExit(arc: number, entry: number, meters: number): number {
    const profile = this.speeds.arcProfile[arc];
    let time = entry;
    let left = meters;
    for (;;) {
      const speed = this.speedAt(arc, time);
      const exit = time + left / speed;
      const border = this.zoneUntil[profile];
      if (exit <= border) return exit;
      left -= (border - time) * speed;
      time = border;
    }
  }

  private openEntry(arc: number, exit: number, meters: number): number {
    const profile = this.speeds.arcProfile[arc];
    let time = exit;
    let left = meters;
    for (;;) {
      // Borders fall on whole seconds, so this finds the zone that ends at `time` if one does.
      const speed = this.speedAt(arc, Math.ceil(time) - 0.5);
      const entry = time - left / speed;
      const border = this.zoneFrom[profile];
      if (entry >= border) return entry;
      left -= (time - border) * speed;
      time = border;
    }
  }

  private speedInZone(arc: number, profile: number): number {
    const zoneKmh = this.zoneKmh[profile];
    const kmh = zoneKmh === OFF_PEAK ? this.graph.arcOffPeakKmh[arc] : zoneKmh;
    return (kmh < this.maxSpeedKmh ? kmh : this.maxSpeedKmh) / KMH_PER_METER_PER_SECOND;
  }

  /** A zone ends at its border on the clock, or where the clock itself is changed. */
  private lookUp(profile: number, time: number): void {
    const { firstZone, zoneStarts, zoneKmh } = this.speeds;
    const end = firstZone[profile + 1];
    if (end - firstZone[profile] === 1) {
      this.zoneFrom[profile] = -Infinity;
      this.zoneUntil[profile] = Infinity;
      this.zoneKmh[profile] = zoneKmh[end - 1];
      return;
    }
    const second = Math.floor(time);
    const span = this.calendar.spanAt(second);
    const ofWeek = (((second + span.shift + this.calendar.weekOffset) % WEEK) + WEEK) % WEEK;
    const zone = floorIndex(zoneStarts, ofWeek, firstZone[profile], end);
    this.zoneFrom[profile] = Math.max(span.from, second - ofWeek + zoneStarts[zone]);
    this.zoneUntil[profile] = Math.min(span.until, second - ofWeek + (zone + 1 < end ? zoneStarts[zone + 1] : WEEK));
    this.zoneKmh[profile] = zoneKmh[zone];
  }
}

const NEVER_CLOSED: Span[] = [];
/** A vehicle that was timed backward to clear a link just as it closes must also clear it when driven forward. */
const ROUNDING_SECONDS: number = 1e-7;
