import type { Period } from "../../model/plan.js";
import type { Rates } from "../../roads/cheapest-path.js";
import type { Driving } from "../../roads/driving.js";
import { drive, tollAlong } from "../../roads/path-finder.js";
import type { Piece } from "../../roads/place.js";
import { sum } from "../../util/arrays.js";
import { driveWithPauses, pathWithPauses } from "./path-with-pauses.js";
import type { ExactItinerary, ExactTravel, TimedLeg } from "./timetable.js";

/** A path over many links has too many breakpoints to list, so departures from a depot are tried at these steps. */
const STEP_SECONDS: number = 900;

/** The itinerary with one path for each leg, whenever it is driven. With `rates`, a leg is charged for its length and its tolls. */
export function alongPaths(
  itinerary: ExactItinerary,
  driving: Driving,
  paths: Piece[][],
  rates?: Rates,
): ExactItinerary {
  const { stops, vehicle } = itinerary;
  const meters = paths.map((pieces) => sum(pieces.map((piece) => piece.meters)));
  return {
    ...itinerary,
    // A route may drive between the same two places twice by different paths, so each position is a location of its own.
    locations: stops.map((_, position) => position),
    travel: new FixedPaths(driving, paths, (leg) => leg === 0 || stops[leg] === vehicle.depot),
    surcharges:
      rates &&
      ((leg, _, departure) =>
        rates.costPerMeter * meters[leg] + (rates.countsTolls ? tollAlong(driving, paths[leg], departure) : 0)),
  };
}

/** What a path takes if all of it is driven between two moments, in which no speed changes. */
interface SteadyDrive {
  from: number;
  until: number;
  seconds: number;
}

const NEVER_DRIVEN: SteadyDrive = { from: Infinity, until: Infinity, seconds: 0 };

class FixedPaths implements ExactTravel {
  private readonly driving: Driving;
  private readonly paths: Piece[][];
  private readonly leavesDepot: (leg: number) => boolean;
  /** By leg. A search for the best start drives each hundreds of times. */
  private readonly latest: SteadyDrive[] = [];

  constructor(driving: Driving, paths: Piece[][], leavesDepot: (leg: number) => boolean) {
    this.driving = driving;
    this.paths = paths;
    this.leavesDepot = leavesDepot;
  }

  arrival(leg: number, _: number, departure: number): number {
    if (departure === Infinity) return departure;
    const { from, until, seconds } = this.latest[leg] ?? NEVER_DRIVEN;
    if (from <= departure && departure + seconds <= until) return departure + seconds;
    const arrival = drive(this.driving, this.paths[leg], departure);
    const [steadyFrom, steadyUntil] = this.driving.steadyAround(this.paths[leg], departure);
    if (arrival <= steadyUntil)
      this.latest[leg] = { from: steadyFrom, until: steadyUntil, seconds: arrival - departure };
    return arrival;
  }

  latestDeparture(leg: number, _: number, arrival: number): number {
    if (!Number.isFinite(arrival)) return arrival;
    return this.paths[leg].reduceRight((exit, { arc, meters }) => this.driving.entry(arc, exit, meters), arrival);
  }

  nextBreakpoint(leg: number, _: number, departure: number): number {
    return this.leavesDepot(leg) ? STEP_SECONDS * (Math.floor(departure / STEP_SECONDS) + 1) : Infinity;
  }

  arrivalWithPauses(leg: number, _: number, departure: number, pauses: readonly Period[]): number {
    return driveWithPauses(this.driving, this.paths[leg], departure, pauses).arrival;
  }

  describe(leg: number, _: number, departure: number, pauses: readonly Period[]): TimedLeg {
    return pathWithPauses(this.driving, this.paths[leg], departure, pauses);
  }
}
