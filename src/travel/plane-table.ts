import type { Period } from "../model/plan.js";
import { type Plane, type Rounding, straightKilometres } from "../model/plane.js";
import { HOUR } from "../model/time.js";
import { floorIndex } from "../util/arrays.js";
import { sharedCopy } from "../util/shared-memory.js";
import type { LegBounds, TravelTimes } from "./travel-times.js";

/** Travel in straight lines. Each leg is worked out when it is asked for, so the table holds only the points. */
export interface PlaneTable {
  kind: "plane";
  locationCount: number;
  /** x and y of location `l` at `2l` and `2l + 1`, in kilometres. */
  points: Float64Array;
  /** The location that lies at no distance from any other, or -1. */
  nowhere: number;
  rounding: Rounding | undefined;
  /** Ascending. The first zone also covers all earlier times, and the last never ends. */
  zoneStarts: Float64Array;
  secondsPerKilometre: Float64Array;
}

/** Location `l` is the plane's point `indices[l]`. Index -1 lies at no distance from any. */
export function tableFromPlane(
  { points, rounding, zoneStarts, speedsKmh }: Plane & { zoneStarts: number[] },
  indices: number[],
  speedFactor: number,
): PlaneTable {
  const zones = [...speedsKmh.keys()].filter((zone) => speedsKmh[zone] !== speedsKmh[zone - 1]);
  const shared = (values: number[]): Float64Array => sharedCopy(Float64Array, values);
  return {
    kind: "plane",
    locationCount: indices.length,
    points: shared(indices.flatMap((index) => points[index] ?? [0, 0])),
    nowhere: indices.indexOf(-1),
    rounding,
    zoneStarts: shared(zones.map((zone) => zoneStarts[zone])),
    secondsPerKilometre: shared(zones.map((zone) => HOUR / (speedFactor * speedsKmh[zone]))),
  };
}

/** A plane's travel times and its bounds. A vehicle changes speed at a zone border, wherever it is. */
export class PlaneTravel implements TravelTimes, LegBounds {
  private readonly points: Float64Array;
  private readonly nowhere: number;
  private readonly rounding: Rounding | undefined;
  /** Zone `z` runs from `borders[z]` to `borders[z + 1]`; the outer two are infinite. */
  private readonly borders: Float64Array;
  private readonly paces: Float64Array;
  private readonly leastPace: number;
  private readonly isConstant: boolean;

  constructor({ points, nowhere, rounding, zoneStarts, secondsPerKilometre }: PlaneTable) {
    this.points = points;
    this.nowhere = nowhere;
    this.rounding = rounding;
    this.borders = Float64Array.from([-Infinity, ...zoneStarts.subarray(1), Infinity]);
    this.paces = secondsPerKilometre;
    this.leastPace = Math.min(...secondsPerKilometre);
    this.isConstant = zoneStarts.length === 1;
  }

  arrival(from: number, to: number, departure: number): number {
    if (this.isConstant) return departure + this.seconds(from, to);
    return this.drive(this.kilometres(from, to), departure, 1);
  }

  latestDeparture(from: number, to: number, arrival: number): number {
    if (this.isConstant) return arrival - this.seconds(from, to);
    return this.drive(this.kilometres(from, to), arrival, -1);
  }

  /** The slope changes where the departure meets a border, and where the arrival does. */
  nextBreakpoint(from: number, to: number, departure: number): number {
    const { borders, paces } = this;
    const departureBorder = borders[this.zoneAt(departure) + 1];
    for (let zone = this.zoneAt(this.arrival(from, to, departure)) + 1; zone < paces.length; zone++) {
      const breakpoint = this.latestDeparture(from, to, borders[zone]);
      if (breakpoint > departure) return Math.min(breakpoint, departureBorder);
    }
    return departureBorder;
  }

  arrivalWithPauses(from: number, to: number, departure: number, pauses: readonly Period[]): number {
    let [time, left] = [departure, this.kilometres(from, to)];
    for (const { start, end } of pauses) {
      for (let zone = this.zoneAt(time); time < start; zone++) {
        const until = Math.min(start, this.borders[zone + 1]);
        left = Math.max(0, left - (until - time) / this.paces[zone]);
        time = until;
      }
      time = end;
    }
    return this.drive(left, time, 1);
  }

  meters(from: number, to: number): number {
    return 1000 * this.kilometres(from, to);
  }

  seconds(from: number, to: number): number {
    return this.leastPace * this.kilometres(from, to);
  }

  metersInto(to: number, from: number): number {
    return this.meters(from, to);
  }

  secondsInto(to: number, from: number): number {
    return this.seconds(from, to);
  }

  private kilometres(from: number, to: number): number {
    const { points, nowhere } = this;
    if (from === nowhere || to === nowhere) return 0;
    return straightKilometres(
      points[2 * from] - points[2 * to],
      points[2 * from + 1] - points[2 * to + 1],
      this.rounding,
    );
  }

  /** When so many kilometres are done, forward in time or, with a `sign` of -1, backward. */
  private drive(kilometres: number, time: number, sign: number): number {
    const { borders, paces } = this;
    if (!Number.isFinite(time)) return time;
    for (let zone = this.zoneAt(time), at = time, left = kilometres; ; zone += sign) {
      const border = borders[sign > 0 ? zone + 1 : zone];
      const room = (sign * (border - at)) / paces[zone];
      if (left <= room) return at + sign * left * paces[zone];
      left -= room;
      at = border;
    }
  }

  private zoneAt(time: number): number {
    return floorIndex(this.borders, time, 0, this.paces.length);
  }
}
