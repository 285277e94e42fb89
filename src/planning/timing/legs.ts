import type { Leg } from "../../model/plan.js";
import { BestStart } from "../../solver/routes/best-start.js";
import type { Windows } from "../../solver/routes/windows.js";
import { openTravel, type TravelTable } from "../../travel/travel-table.js";
import type { TravelTimes } from "../../travel/travel-times.js";

export interface TimedLeg extends Leg {
  /** Infinity if no road leads there. */
  arrival: number;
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
}

export interface MatrixTerrain {
  kind: "matrix";
  table: TravelTable;
}

export class MatrixLegs implements Legs {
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
}
