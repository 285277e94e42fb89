import type { VehicleSpec } from "../../solver/instance.js";
import { BestSchedule } from "../../solver/routes/best-schedule.js";
import { type Course, scoreOf, type Visit, visitsOf } from "../../solver/routes/schedule.js";
import type { Windows } from "../../solver/routes/windows.js";
import { type Legs, latestStartOf, type Timetable, type Way } from "./legs.js";

/** The ways depend on the departures and the departures on the ways, so the choice is made this often. */
const ROUNDS: number = 2;

/** A choice of ways with its schedule. */
interface Option {
  ways: Way[];
  last: Visit;
  score: number;
}

/** Gives a route its breaks, and trades its tolls and lateness against its time. */
export class ScheduledRoute {
  private readonly windows: Windows;
  private readonly vehicle: VehicleSpec;
  private readonly legs: Legs;
  private readonly best: BestSchedule;

  constructor(windows: Windows, vehicle: VehicleSpec, legs: Legs) {
    this.windows = windows;
    this.vehicle = vehicle;
    this.legs = legs;
    this.best = new BestSchedule(windows);
  }

  /** `plain` is the route on fastest paths without breaks. Unless its start is free, it keeps that. */
  time(plain: Timetable, isStartFree: boolean): Timetable {
    const { stops } = plain;
    let timetable = plain;
    let best: Option | undefined;
    for (let round = 0; round < (this.legs.hasOneWay ? 1 : ROUNDS); round++) {
      const choices = timetable.departures.map((departure, leg) =>
        this.legs.ways(stops[leg], stops[leg + 1], departure),
      );
      const option = this.choose(choices, (ways) => this.schedule(stops, ways, plain.departures[0], isStartFree));
      if (best && option.score >= best.score) break;
      best = option;
      const visits = visitsOf(option.last);
      const departures = visits.slice(0, -1).map((visit) => visit.departure);
      const legs = option.ways.map((way, leg) => way.describe(departures[leg]));
      timetable = { stops, departures, legs, pauses: visits.map((visit) => visit.pause) };
    }
    return timetable;
  }

  /** The cheapest ways throughout if that is best, and then one leg at a time the other way. */
  private choose(choices: Way[][], schedule: (ways: Way[]) => Option): Option {
    const open = [...choices.keys()].filter((leg) => choices[leg].length > 1);
    let best = schedule(choices.map((ways) => ways[0]));
    const attempt = (ways: Way[]): void => {
      const option = schedule(ways);
      if (option.score < best.score) best = option;
    };
    if (open.length > 1) attempt(choices.map((ways) => ways[ways.length - 1]));
    for (const leg of open) attempt(best.ways.with(leg, choices[leg].find((way) => way !== best.ways[leg]) as Way));
    return best;
  }

  /** A schedule that breaks a rule ranks below every one that does not. */
  private schedule(stops: number[], ways: Way[], start: number, isStartFree: boolean): Option {
    const { vehicle, windows } = this;
    const { scheduler } = this.best;
    const course = courseOf(vehicle, stops, ways);
    const latest = Math.min(
      latestStartOf(stops, course.travel, windows, vehicle),
      this.legs.lastUsefulStart(stops, windows, start),
    );
    const sound = isStartFree ? this.best.find(course, latest) : scheduler.from(course, start, "strict");
    const last = sound ?? (scheduler.from(course, start, "lenient") as Visit);
    return { ways, last, score: scoreOf(vehicle, last) + (sound ? 0 : UNSOUND) };
  }
}

const UNSOUND: number = 1e15;

/** No route has the same leg twice, so a pair of stops names one. */
function courseOf(vehicle: VehicleSpec, stops: number[], ways: Way[]): Course {
  const pairOf = (from: number, to: number): number => from * vehicle.isSkilledFor.length + to;
  const byPair = new Map(ways.map((way, leg) => [pairOf(stops[leg], stops[leg + 1]), way]));
  const wayOf = (from: number, to: number): Way => byPair.get(pairOf(from, to)) as Way;
  return {
    vehicle,
    stops: Int32Array.from(stops),
    size: stops.length,
    travel: {
      arrival: (from, to, departure) => wayOf(from, to).arrival(departure),
      latestDeparture: (from, to, arrival) => wayOf(from, to).latestDeparture(arrival),
      nextBreakpoint: (from, to, departure) => wayOf(from, to).nextBreakpoint(departure),
    },
    surcharges: ways[0].price && ((from, to, departure) => wayOf(from, to).price?.(departure) ?? 0),
  };
}
