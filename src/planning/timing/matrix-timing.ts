import type { RouteEvaluator } from "../../evaluation/evaluate-route.js";
import { openTravel, type TravelTable } from "../../travel/travel-table.js";
import { scheduleOf } from "./schedule.js";
import { type ExactItinerary, type ExactTravel, type Timetable, type Timing, timetableOf } from "./timetable.js";

export interface MatrixConditions {
  kind: "matrix";
  table: TravelTable;
}

/** On a matrix the search's own table is exact, and each leg has one way. */
export class MatrixTiming implements Timing {
  readonly fastest: ExactTravel;
  private readonly evaluator: RouteEvaluator;

  constructor(evaluator: RouteEvaluator, { table }: MatrixConditions) {
    const travel = openTravel(table);
    this.evaluator = evaluator;
    this.fastest = Object.assign(travel, {
      // Distances come straight from the user's matrix when the plan is written.
      describe: (from: number, to: number, departure: number) => ({
        arrival: travel.arrival(from, to, departure),
        distanceMeters: 0,
      }),
    });
  }

  shortestStart(itinerary: ExactItinerary, latest: number): number {
    return this.evaluator.shortest(itinerary, latest).start;
  }

  refine(itinerary: ExactItinerary, plain: Timetable, isStartFree: boolean): Timetable {
    if (!this.evaluator.needsLabels(itinerary)) return plain;
    const { last } = scheduleOf(this.evaluator, itinerary, plain.departures[0], isStartFree ? Infinity : undefined);
    return timetableOf(itinerary, last);
  }
}
