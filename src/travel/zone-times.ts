import type { Period } from "../model/plan.js";
import type { TravelTimes } from "./travel-times.js";

/** For each pair of locations, the duration of the whole trip at the speed of each time zone. */
export interface ZoneTable {
  kind: "zones";
  locationCount: number;
  /** Ascending. The first zone also covers all earlier times, and the last never ends. */
  zoneStarts: Float64Array;
  /** At `(from * locationCount + to) * zoneCount + zone`. */
  seconds: Float64Array;
}

/**
 * A trip that crosses a zone border does its remaining fraction at the next zone's rate
 * (Ichoua, Gendreau and Potvin, 2003).
 */
export class ZoneTimes implements TravelTimes {
  private readonly locationCount: number;
  private readonly zoneCount: number;
  private readonly seconds: Float64Array;
  /** Zone `z` runs from `borders[z]` to `borders[z + 1]`; the outer two are infinite. */
  private readonly borders: Float64Array;
  /** The zone at the start of each of many equal steps of time, to find a zone without a search. */
  private readonly zoneAtStep: Uint16Array = new Uint16Array(1024);
  private readonly stepsPerSecond: number;

  constructor({ locationCount, zoneStarts, seconds }: ZoneTable) {
    this.locationCount = locationCount;
    this.zoneCount = zoneStarts.length;
    this.seconds = seconds;
    this.borders = Float64Array.from([-Infinity, ...zoneStarts.subarray(1), Infinity]);
    this.stepsPerSecond = (this.zoneAtStep.length - 1) / zoneStarts[this.zoneCount - 1];
    for (let step = 1, zone = 0; step < this.zoneAtStep.length; step++) {
      while (this.borders[zone + 1] * this.stepsPerSecond < step) zone++;
      this.zoneAtStep[step] = zone;
    }
  }

  arrival(from: number, to: number, departure: number): number {
    const { borders, seconds } = this;
    const pair = (from * this.locationCount + to) * this.zoneCount;
    let zone = this.zoneAt(departure);
    let arrival = departure + seconds[pair + zone];
    while (arrival > borders[zone + 1]) {
      const remainingFraction = (arrival - borders[zone + 1]) / seconds[pair + zone];
      zone++;
      arrival = borders[zone] + remainingFraction * seconds[pair + zone];
    }
    return arrival;
  }

  latestDeparture(from: number, to: number, arrival: number): number {
    const { borders, seconds } = this;
    const pair = (from * this.locationCount + to) * this.zoneCount;
    let zone = this.zoneAt(arrival);
    let departure = arrival - seconds[pair + zone];
    while (departure < borders[zone]) {
      const remainingFraction = (borders[zone] - departure) / seconds[pair + zone];
      zone--;
      departure = borders[zone + 1] - remainingFraction * seconds[pair + zone];
    }
    return departure;
  }

  arrivalWithPauses(from: number, to: number, departure: number, pauses: readonly Period[]): number {
    const { borders, seconds } = this;
    const pair = (from * this.locationCount + to) * this.zoneCount;
    let time = departure;
    let shareLeft = 1;
    for (let next = 0; ; ) {
      const zone = this.zoneAt(time);
      const pause: Period | undefined = pauses[next];
      const until = Math.min(borders[zone + 1], pause?.start ?? Infinity);
      const arrival = time + shareLeft * seconds[pair + zone];
      if (!pause && arrival <= until) return arrival;
      if (until > time) shareLeft = Math.max(0, shareLeft - (until - time) / seconds[pair + zone]);
      time = until === pause?.start ? pauses[next++].end : until;
    }
  }

  /** The slope changes where the departure meets a border, and where the arrival does. */
  nextBreakpoint(from: number, to: number, departure: number): number {
    const departureBorder = this.borders[this.zoneAt(departure) + 1];
    for (let zone = this.zoneAt(this.arrival(from, to, departure)) + 1; zone < this.zoneCount; zone++) {
      const breakpoint = this.latestDeparture(from, to, this.borders[zone]);
      if (breakpoint > departure) return Math.min(breakpoint, departureBorder);
    }
    return departureBorder;
  }

  private zoneAt(time: number): number {
    const step = time * this.stepsPerSecond;
    if (step > this.zoneAtStep.length) return this.zoneCount - 1;
    let zone = step > 1 ? this.zoneAtStep[(step - 1) | 0] : 0;
    while (this.borders[zone + 1] <= time) zone++;
    return zone;
  }
}

/** A table with a single zone. */
export class ConstantTimes implements TravelTimes {
  private readonly locationCount: number;
  private readonly seconds: Float64Array;

  constructor({ locationCount, seconds }: ZoneTable) {
    this.locationCount = locationCount;
    this.seconds = seconds;
  }

  arrival(from: number, to: number, departure: number): number {
    return departure + this.seconds[from * this.locationCount + to];
  }

  latestDeparture(from: number, to: number, arrival: number): number {
    return arrival - this.seconds[from * this.locationCount + to];
  }

  nextBreakpoint(): number {
    return Infinity;
  }
}
