import type { RouteEvaluator } from "../../evaluation/evaluate-route.js";
import type { Period } from "../../model/plan.js";
import { openTravel, type TravelTable } from "../../travel/travel-table.js";
import { arrivalWithPauses } from "../../travel/travel-times.js";
import type { Starts } from "./schedule.js";
import { scheduleOf } from "./schedule.js";
import type { TimedLeg } from "./timetable.js";
import {
  type ExactItinerary,
  type ExactTravel,
  type LegUnderWay,
  type Timetable,
  type Timing,
  timetableOf,
  timetableUnderWay,
} from "./timetable.js";

export interface MatrixConditions {
  kind: "matrix";
  table: TravelTable;
  /** A leg that takes longer than this cannot be driven. */
  horizon: number;
}

/** On a matrix the search's own table is exact, and each leg has one way. */
export class MatrixTiming implements Timing {
  readonly fastest: ExactTravel;
  private readonly evaluator: RouteEvaluator;

  constructor(evaluator: RouteEvaluator, { table, horizon }: MatrixConditions) {
    const travel = openTravel(table);
    this.evaluator = evaluator;
    const describe = (from: number, to: number, departure: number, pauses: readonly Period[]): TimedLeg => {
      const arrival = arrivalWithPauses(travel, from, to, departure, pauses);
      // Distances come straight from the user's matrix when the plan is written.
      return { arrival: arrival - departure > horizon ? Infinity : arrival, distanceMeters: 0 };
    };
    this.fastest = Object.assign(travel, { describe });
  }

  shortestStart(itinerary: ExactItinerary, latest: number): number {
    return this.evaluator.shortest(itinerary, latest).start;
  }

  refine(itinerary: ExactItinerary, plain: Timetable, starts: Starts): Timetable {
    return this.evaluator.needsLabels(itinerary)
      ? timetableOf(itinerary, scheduleOf(this.evaluator, itinerary, starts).last)
      : plain;
  }

  continueLeg(itinerary: ExactItinerary, plain: Timetable, { pauses }: LegUnderWay): Timetable {
    return timetableUnderWay(itinerary, plain.departures[0], pauses);
  }
}
