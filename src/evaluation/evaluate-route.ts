import { BestSchedule, type Effort } from "./best-schedule.js";
import type { Label } from "./breaks/label.js";
import { placeBreaks } from "./breaks/labelling.js";
import { DepartureTime } from "./departure-time.js";
import type { Itinerary } from "./itinerary.js";

/** When a route leaves, when it is back, and what it pays for tolls and lateness. */
export type Schedule = Pick<Label, "start" | "departure" | "charges">;

/**
 * Works out when a sequence of stops is best driven. The search calls it on its travel tables, and exact timing on
 * the roads. Its answers depend on the itinerary alone.
 */
export class RouteEvaluator {
  private readonly departureTime: DepartureTime = new DepartureTime();
  private readonly schedules: Record<Effort, BestSchedule> = {
    greedy: new BestSchedule("greedy"),
    thorough: new BestSchedule("thorough"),
  };

  /** Whether breaks, lateness, tolls or a limit on driving can make the best schedule another than the shortest drive. */
  needsLabels({ vehicle, surcharges, windows }: Pick<Itinerary, "vehicle" | "surcharges" | "windows">): boolean {
    return (
      vehicle.driver !== undefined ||
      vehicle.breaks.length > 0 ||
      vehicle.maxDrivingSeconds < Infinity ||
      windows.pricesLateness ||
      surcharges !== undefined
    );
  }

  /** The start that makes the route shortest, without breaks. `latestStart` is the last one that is on time. */
  shortest(itinerary: Itinerary, latestStart: number): Schedule {
    const { departureTime } = this;
    departureTime.find(itinerary, latestStart);
    return { start: departureTime.start, departure: departureTime.end, charges: 0 };
  }

  /** The start and the breaks that cost least, or undefined if no schedule keeps every rule of time. */
  cheapest(itinerary: Itinerary, latestStart: number, effort: Effort): Label | undefined {
    return this.schedules[effort].find(itinerary, latestStart);
  }

  /** Nearly the cheapest, at a fraction of the work, given a start that was good for a route much like this one. */
  estimate(itinerary: Itinerary, start: number): Label | undefined {
    return this.schedules.greedy.guess(itinerary, start);
  }

  /** The breaks that cost least for a start that is given, or undefined if no schedule keeps every rule of time. */
  cheapestFrom(itinerary: Itinerary, start: number): Label | undefined {
    return this.schedules.thorough.from(itinerary, start);
  }

  /** For a route that has to be timed although it breaks a rule: the breaks that break them least. */
  leastBroken(itinerary: Itinerary, start: number): Label {
    return placeBreaks(itinerary, start, "lenient") as Label;
  }
}
