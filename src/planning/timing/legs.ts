import type { Leg } from "../../model/plan.js";
import type { VehicleSpec } from "../../solver/instance.js";
import { BestStart } from "../../solver/routes/best-start.js";
import type { Pause } from "../../solver/routes/schedule.js";
import type { Windows } from "../../solver/routes/windows.js";
import { openTravel, type TravelTable } from "../../travel/travel-table.js";
import type { TravelTimes } from "../../travel/travel-times.js";

export interface TimedLeg extends Leg {
  /** Infinity if no road leads there. */
  arrival: number;
}

/** A route with exact times. `legs[p]` leaves position `p` at `departures[p]`. */
export interface Timetable {
  stops: number[];
  departures: number[];
  legs: TimedLeg[];
  /** By position, where there may be breaks. */
  pauses?: Pause[];
}

/** One way to drive a leg, at any time. */
export interface Way {
  arrival(departure: number): number;
  latestDeparture(arrival: number): number;
  nextBreakpoint(departure: number): number;
  /** What it costs apart from its time, where ways differ in that. */
  price?(departure: number): number;
  describe(departure: number): TimedLeg;
}

/** The starts from which a route is on time, and those that are worth a look first. */
export interface StartRange {
  earliest: number;
  latest: number;
  hint?: number;
}

/** Exact travel between stops: what a plan's times are made of. */
export interface Legs {
  drive(from: number, to: number, departure: number): TimedLeg;
  latestDeparture(from: number, to: number, arrival: number): number;
  /** The first departure that makes the route shortest. */
  bestStart(stops: number[], windows: Windows, range: StartRange): number;
  /** No start after this one can be better than some start before it. */
  lastUsefulStart(stops: number[], windows: Windows, earliest: number): number;
  /** The fastest way at this departure and, if that is another, the cheapest. */
  ways(from: number, to: number, departure: number): Way[];
  /** Whether a leg is the same way at every departure. */
  readonly hasOneWay: boolean;
}

/** The last start that is on time everywhere, without breaks. */
export function latestStartOf(
  stops: number[],
  travel: Pick<Legs, "latestDeparture">,
  windows: Windows,
  vehicle: VehicleSpec,
): number {
  let time = vehicle.latestReturn;
  for (let position = stops.length - 2; position > 0; position--) {
    time = windows.latestArrival(stops[position], travel.latestDeparture(stops[position], stops[position + 1], time));
  }
  return Math.min(vehicle.latestDeparture, travel.latestDeparture(stops[0], stops[1], time));
}

export interface MatrixTerrain {
  kind: "matrix";
  table: TravelTable;
}

export class MatrixLegs implements Legs {
  readonly hasOneWay: boolean = true;
  private readonly travel: TravelTimes;

  constructor({ table }: MatrixTerrain) {
    this.travel = openTravel(table);
  }

  /** Distances come straight from the user's matrix when the plan is written. */
  drive(from: number, to: number, departure: number): TimedLeg {
    return { arrival: this.travel.arrival(from, to, departure), distanceMeters: 0 };
  }

  latestDeparture(from: number, to: number, arrival: number): number {
    return this.travel.latestDeparture(from, to, arrival);
  }

  bestStart(stops: number[], windows: Windows, { earliest, latest }: StartRange): number {
    const best = new BestStart(windows);
    best.find(this.travel, Int32Array.from(stops), stops.length, earliest, latest);
    return best.start;
  }

  lastUsefulStart(): number {
    return Infinity;
  }

  ways(from: number, to: number): Way[] {
    const { travel } = this;
    return [
      {
        arrival: (departure) => travel.arrival(from, to, departure),
        latestDeparture: (arrival) => travel.latestDeparture(from, to, arrival),
        nextBreakpoint: (departure) => travel.nextBreakpoint(from, to, departure),
        describe: (departure) => this.drive(from, to, departure),
      },
    ];
  }
}
