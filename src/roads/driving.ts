import { LIMITS } from "../model/limits.js";
import { type Calendar, DAY, type Span } from "../model/time.js";
import type { VehicleProfile } from "../model/vehicle-profile.js";
import type { RoadGraph } from "./graph.js";
import { LiveCursor } from "./live-speeds.js";
import type { ProfileTable, RoadNetwork } from "./network.js";
import { OFF_PEAK } from "./profile.js";
import { spansInForce } from "./rules/rule-hours.js";
import { ZoneCursor } from "./zone-cursor.js";

const KMH_PER_METER_PER_SECOND: number = 3.6;
/** A path towards an early arrival may start on the days before the date. */
const DAYS_BEFORE: number = 3;

/**
 * How long arcs take on one date, for a vehicle with one top speed. A vehicle changes speed at a zone border, wherever
 * on the link it is, and waits before a link that it cannot clear before it closes, for a closure or
 * by its hours. So leaving later never arrives earlier. Times are seconds elapsed since the date began.
 */
export class Driving {
  readonly graph: RoadGraph;
  readonly maxSpeedKmh: number;
  readonly speedFactor: number;
  /** By arc, sorted by start. */
  readonly closures: Map<number, Span[]> = new Map();
  /** Prices per kilometre, if the network has any. */
  readonly tariff: ZoneCursor | undefined;
  readonly live: LiveCursor | undefined;
  private readonly speeds: ProfileTable;
  private readonly zones: ZoneCursor;
  private readonly arcMaxKmh: Float64Array | undefined;

  constructor(
    { graph, speeds, tolls, closures, live }: RoadNetwork,
    calendar: Calendar,
    { maxSpeedKmh, speedFactor = 1 }: VehicleProfile,
    /** A road that its hours have closed at this moment, or close later, does not open again. */
    lastOpening: number = LIMITS.roadHorizonSeconds,
  ) {
    this.graph = graph;
    this.tariff = tolls && new ZoneCursor(tolls, calendar);
    this.live = live && new LiveCursor(live, graph, calendar);
    this.maxSpeedKmh = maxSpeedKmh;
    this.speedFactor = speedFactor;
    this.speeds = speeds;
    this.zones = new ZoneCursor(speeds, calendar);
    this.arcMaxKmh = graph.access?.arcMaxKmh;
    for (const { closed, arcs } of graph.access?.hours ?? []) {
      const spans = spansInForce(closed, calendar, -DAYS_BEFORE, Math.ceil(lastOpening / DAY) + 2).map(
        ([start, end]): Span => [start, end > lastOpening ? Infinity : end],
      );
      if (spans.length > 0) for (const arc of arcs) this.closures.set(arc, spans);
    }
    const secondZero = calendar.epochSeconds;
    for (const { arc, start, end } of closures) {
      const spans: Span[] = [...(this.closures.get(arc) ?? []), [start - secondZero, end - secondZero]];
      this.closures.set(
        arc,
        spans.sort((a, b) => a[0] - b[0]),
      );
    }
  }

  /** When a vehicle that is ready at `entry` has driven `meters` of the arc. It is Infinity if that stays closed. */
  exit(arc: number, entry: number, meters: number): number {
    if (this.closures.size === 0) return this.openExit(arc, entry, meters);
    if (entry === Infinity) return entry;
    let exit = this.openExit(arc, entry, meters);
    let ready = entry;
    for (const [start, end] of this.closures.get(arc) ?? NEVER_CLOSED) {
      if (exit <= start + ROUNDING_SECONDS) break;
      if (end === Infinity) return end;
      if (ready >= end) continue;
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
    const kmh = this.kmhIn(arc, this.zones.valueAt(arc, time));
    return this.speedOn(arc, this.live === undefined ? kmh : this.live.kmhAt(arc, time, kmh));
  }

  /** The highest of its week. */
  topSpeedOn(arc: number): number {
    const { firstZone, zoneValues } = this.speeds;
    const profile = this.profileOf(arc);
    let top = 0;
    for (let zone = firstZone[profile]; zone < firstZone[profile + 1]; zone++)
      top = Math.max(top, this.speedOn(arc, this.kmhIn(arc, zoneValues[zone])));
    return top;
  }

  /** The number of an arc's speed profile. It is 0 if the arc has its off-peak speed all week. */
  profileOf(arc: number): number {
    return this.speeds.arcProfile[arc];
  }

  private kmhIn(arc: number, zoneKmh: number): number {
    return zoneKmh === OFF_PEAK ? this.graph.arcOffPeakKmh[arc] : zoneKmh;
  }

  /** This vehicle's metres per second, where the traffic drives at `kmh`. */
  private speedOn(arc: number, kmh: number): number {
    const top = this.arcMaxKmh === undefined ? this.maxSpeedKmh : Math.min(this.maxSpeedKmh, this.arcMaxKmh[arc]);
    return (this.speedFactor * (kmh < top ? kmh : top)) / KMH_PER_METER_PER_SECOND;
  }

  /** The first moment after `time` at which the arc's speed may change. */
  nextBorder(arc: number, time: number): number {
    this.zones.valueAt(arc, time);
    return this.endOfSpeed(arc, time);
  }

  /** Of the speed that has just been looked up for this arc and moment. */
  private startOfSpeed(arc: number, time: number): number {
    const start = this.zones.startOfZone(arc);
    return this.live === undefined ? start : Math.max(start, this.live.startOfStep(arc, time));
  }

  private endOfSpeed(arc: number, time: number): number {
    const end = this.zones.endOfZone(arc);
    return this.live === undefined ? end : Math.min(end, this.live.endOfStep(arc, time));
  }

  /** The span around a moment in which none of these arcs changes its speed. It is empty if any of them ever closes. */
  steadyAround(pieces: { arc: number }[], time: number): Span {
    let [from, until] = [-Infinity, Infinity];
    for (const { arc } of pieces) {
      if (this.closures.size > 0 && this.closures.has(arc)) return [Infinity, -Infinity];
      until = Math.min(until, this.nextBorder(arc, time));
      from = Math.max(from, this.startOfSpeed(arc, time));
    }
    return [from, until];
  }

  /** What the `meters` of the arc cost that end at `exit`: each metre at the price of the moment that it is driven. */
  toll(arc: number, exit: number, meters: number): number {
    const { tariff } = this;
    if (!tariff?.hasProfile(arc) || exit === Infinity) return 0;
    let toll = 0;
    for (let time = this.openEntry(arc, exit, meters), left = meters; left > 0; ) {
      const until = Math.min(this.nextBorder(arc, time), tariff.nextBorder(arc, time));
      const stretch = Math.min(left, (until - time) * this.speedAt(arc, time));
      toll += (stretch * tariff.valueAt(arc, time)) / 1000;
      left -= stretch;
      time = until;
    }
    return toll;
  }

  isClosed(arc: number, time: number): boolean {
    return this.closures.get(arc)?.some(([start, end]) => start <= time && time < end) ?? false;
  }

  private openExit(arc: number, entry: number, meters: number): number {
    let time = entry;
    let left = meters;
    for (;;) {
      const speed = this.speedAt(arc, time);
      const exit = time + left / speed;
      const border = this.endOfSpeed(arc, time);
      if (exit <= border) return exit;
      left -= (border - time) * speed;
      time = border;
    }
  }

  private openEntry(arc: number, exit: number, meters: number): number {
    let time = exit;
    let left = meters;
    for (;;) {
      // Borders fall on whole seconds, so this finds the zone that ends at `time` if one does.
      const before = Math.ceil(time) - 0.5;
      const speed = this.speedAt(arc, before);
      const entry = time - left / speed;
      const border = this.startOfSpeed(arc, before);
      if (entry >= border) return entry;
      left -= (time - border) * speed;
      time = border;
    }
  }
}

const NEVER_CLOSED: Span[] = [];
/** A vehicle that was timed backward to clear a link just as it closes must also clear it when driven forward. */
const ROUNDING_SECONDS: number = 1e-7;

/** The traffic itself as the weekly profiles have it: no live speeds, no closures and no vehicle's own limit. */
export function usualTraffic(network: RoadNetwork, calendar: Calendar): Driving {
  return new Driving({ ...network, live: undefined, closures: [] }, calendar, { maxSpeedKmh: Infinity });
}
