import type { Findings, Stop } from "../checked-problem.js";
import { type Fault, InputError } from "../errors.js";
import { LIMITS } from "../limits.js";
import { DUTCH, type Locale } from "../locale.js";
import { LocationList } from "../location-list.js";
import type { Amount, Id, Problem, StopLocation, Window } from "../problem.js";
import { joinOverlapping } from "../spans.js";
import { Calendar, type Span, type Time, today } from "../time.js";
import { placeOf } from "./stop-location.js";

/** Enough for a few in every order. */
const MOST_FAULTS: number = 5 * LIMITS.orders;

/** Reads the values of one problem into their checked form, and gathers what is wrong with them. */
export class FieldReader {
  readonly calendar: Calendar;
  readonly dimensions: number;
  readonly locations: LocationList = new LocationList();
  readonly faults: Fault[] = [];
  private readonly problem: Problem;
  private readonly subject: string;
  private readonly findings: Findings;

  constructor(problem: Problem, locale: Locale, findings: Findings, subject: string) {
    this.subject = subject;
    this.problem = problem;
    this.findings = findings;
    this.calendar = new Calendar(
      problem.date ?? today(locale.timeZone),
      problem.travel || problem.plane ? DUTCH : locale,
    );
    const amounts = [
      ...problem.vehicles.map((vehicle) => vehicle.capacity),
      ...problem.orders.flatMap((order) => [order.delivery, order.pickup]),
      ...(problem.shipments ?? []).map((shipment) => shipment.amount),
    ];
    const first = amounts.find((amount) => amount !== undefined && amount !== 0);
    this.dimensions = Array.isArray(first) ? first.length : first === undefined ? problem.units?.length || 1 : 1;
  }

  fault(path: string, message: string): void {
    if (this.faults.length >= MOST_FAULTS) this.giveUp(path, message);
    this.faults.push({ path, message });
  }

  /** For a fault after which checking on would take too long. */
  giveUp(path: string, message: string): never {
    throw new InputError(`${this.subject} is not valid`, [...this.faults, { path, message }]);
  }

  /** No two entries of these lists together may have one id. */
  checkUnique(...lists: ("depots" | "vehicles" | "orders" | "shipments")[]): void {
    const firstUse = new Map<string, string>();
    for (const list of lists) {
      const entries: { id: Id }[] = this.problem[list] ?? [];
      for (const [index, { id }] of entries.entries()) {
        const earlier = firstUse.get(String(id));
        if (earlier === undefined) firstUse.set(String(id), `${list}[${index}]`);
        else this.fault(`${list}[${index}].id`, `"${id}" is also the id of ${earlier}. Make the ids unique`);
      }
    }
  }

  time(time: Time, path: string): number {
    return this.withinHorizon(this.calendar.elapsed(time), path, "lies");
  }

  span(window: Window | undefined, path: string): Span {
    if (!window) return [0, Infinity];
    const [from, to] = window.map((time: Time) => this.calendar.elapsed(time));
    if (to < from)
      this.fault(
        path,
        `ends at ${window[1]}, before it starts at ${window[0]}. For the next day use "24:00" and later`,
      );
    return [from, this.withinHorizon(to, path, "ends")];
  }

  /** Sorted and apart. No windows at all mean any time. */
  spans(windows: Window[] | undefined, path: string): Span[] {
    const given = windows?.length ? windows : [undefined];
    return joinOverlapping(given.map((window, at) => this.span(window, `${path}[${at}]`)));
  }

  amount(amount: Amount, path: string): number[] {
    if (amount === 0 || amount === Infinity) return new Array<number>(this.dimensions).fill(amount);
    const values = Array.isArray(amount) ? amount : [amount];
    if (values.length !== this.dimensions)
      this.fault(
        path,
        `has ${values.length} dimensions where other amounts have ${this.dimensions}. Give all the same`,
      );
    return values;
  }

  /** `path` is that of what has the location. */
  place(given: StopLocation, path: string): Pick<Stop, "location" | "address"> {
    const { location, address } = placeOf(given, this.findings);
    const { travel, plane } = this.problem;
    const size = plane ? plane.points.length : travel?.durations[0]?.length;
    if (!("index" in location)) {
      if (travel || plane)
        this.fault(`${path}.location`, `with a ${plane ? "plane" : "travel matrix"}, a location is {index}`);
    } else if (!travel && !plane) {
      this.fault(
        `${path}.location`,
        "{index} needs a travel matrix. On roads use {x, y}, {lon, lat}, {address} or {junction}",
      );
    } else if (size !== undefined && location.index >= size) {
      this.fault(
        `${path}.location.index`,
        `${plane ? `the plane has ${size} points` : `the matrix has ${size} rows`}, counted from 0`,
      );
    }
    return { location: this.locations.add(location), address };
  }

  private withinHorizon(time: number, path: string, verb: string): number {
    if (!this.problem.travel && !this.problem.plane && time > LIMITS.roadHorizonSeconds)
      this.fault(
        path,
        `${verb} more than ${LIMITS.days} days after the date began. A number counts seconds since that midnight`,
      );
    return time;
  }
}
