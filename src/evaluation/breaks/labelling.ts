import type { VehicleBreak } from "../../model/checked-problem.js";
import { LONGEST_DAY, LONGEST_STINT, RESTED } from "../../model/driving-hours.js";
import type { Itinerary } from "../itinerary.js";
import { TIME_TOLERANCE } from "../windows.js";
import { copyOf, dominates, isWithinLimits, type Label, NO_PAUSES, scoreOf } from "./label.js";
import { PauseOptions } from "./pause-options.js";
import { isOwed, windowAt } from "./vehicle-break.js";

/** Past this many at one stop, only the most promising go on. */
const MOST_LABELS: number = 16;
/** What a second past any limit weighs in a schedule that must be made although it breaks a rule. */
const BREACH_COST_PER_SECOND: number = 1e6;

/** `strict` gives no schedule that breaks a rule, `lenient` the one that breaks least, `unruled` takes no breaks. */
export type Strictness = "strict" | "lenient" | "unruled";

/** Drives an itinerary from a given start and places its breaks. For `isGreedy`, see `PauseOptions`. */
export function placeBreaks(
  itinerary: Itinerary,
  start: number,
  strictness: Strictness,
  isGreedy: boolean = false,
): Label | undefined {
  const { driver, breaks } = itinerary.vehicle;
  const run = (countsHours: boolean): Label | undefined =>
    new Labelling(itinerary, strictness, countsHours, isGreedy).from(start);
  if (!driver || strictness === "unruled") return run(false);
  if (breaks.length === 0) return run(true);
  // Many routes drive too little for the driving hours to matter, and those are far sooner done without them.
  const simple = run(false);
  return simple && simple.driver.driven > LONGEST_STINT ? run(true) : simple;
}

/** Keeps at each stop the labels that no other dominates. */
class Labelling {
  private readonly itinerary: Itinerary;
  private readonly breaks: VehicleBreak[];
  private readonly options: PauseOptions;
  private readonly countsHours: boolean;
  private readonly isLenient: boolean;

  constructor(itinerary: Itinerary, strictness: Strictness, countsHours: boolean, isGreedy: boolean) {
    this.itinerary = itinerary;
    this.breaks = strictness === "unruled" ? [] : itinerary.vehicle.breaks;
    this.options = new PauseOptions(itinerary, this.breaks, countsHours, isGreedy);
    this.countsHours = countsHours;
    this.isLenient = strictness === "lenient";
  }

  from(start: number): Label | undefined {
    const { vehicle, size, startsUntil } = this.itinerary;
    const first: Label = {
      start,
      departure: start,
      pauses: NO_PAUSES,
      driver: vehicle.driver ?? RESTED,
      nextBreak: this.options.nextOwed(0, start),
      roadsidePauses: 0,
      charges: 0,
      waited: 0,
      slack: startsUntil - start,
      previous: undefined,
    };
    let labels: Label[] = [];
    // A day begins with its first departure, so only a vehicle that has begun can pause before it leaves.
    if (vehicle.state?.isInUse) this.options.atStop(0, "after", first, labels);
    else labels.push(first);
    for (let position = 1; position < size && labels.length > 0; position++) {
      const next: Label[] = [];
      for (const label of labels) this.extend(position, label, next);
      labels = next.length > MOST_LABELS ? mostPromising(next) : next;
    }
    const isShort = (label: Label): boolean => isWithinLimits(vehicle, label, Math.min(label.waited, label.slack));
    let best: Label | undefined;
    for (const label of labels.some(isShort) ? labels.filter(isShort) : labels)
      if (!best || scoreOf(vehicle, label) < scoreOf(vehicle, best)) best = label;
    return best;
  }

  private extend(position: number, previous: Label, labels: Label[]): void {
    const { options, itinerary } = this;
    const { locations, surcharges, size } = itinerary;
    const toll = surcharges?.(locations[position - 1], locations[position], previous.departure) ?? 0;
    const arrivals: Label[] = [];
    const ready: Label[] = [];
    const done: Label[] = [];
    options.alongLeg(position, previous, arrivals);
    for (const arrival of arrivals) {
      const kept = this.withoutOverdueBreaks(arrival);
      if (kept) options.atStop(position, "before", kept, ready);
    }
    for (const label of ready) {
      const served = position === size - 1 ? this.end(label, toll) : this.serve(position, label, toll);
      if (served && position === size - 1) labels.push(served);
      else if (served) options.atStop(position, "after", served, done);
    }
    for (const label of done) keepUnlessDominated(labels, label, this.countsHours);
  }

  private serve(position: number, label: Label, toll: number): Label | undefined {
    const { windows, rows } = this.itinerary;
    const row = rows[position];
    const ready = label.departure;
    const begins = windows.serviceStart(row, ready);
    const room = windows.closeFor(row, ready) - ready;
    const breach = this.breachCost(label, -room);
    if (breach === Infinity) return undefined;
    const served = copyOf(label);
    served.departure = begins + windows.serviceSeconds[row];
    served.charges += toll + windows.lateCost(row, begins) + breach;
    served.waited += begins - ready;
    served.slack = Math.min(label.slack, label.waited + room);
    return this.withoutOverdueBreaks(served);
  }

  private end(label: Label, toll: number): Label | undefined {
    const { start, departure: end, waited } = label;
    let endsBy = this.itinerary.vehicle.latestReturn;
    let breach = this.breachCost(label, end - endsBy);
    for (const left of this.breaks.slice(label.nextBreak)) {
      if (isOwed(left, start, end)) breach += this.costOfMissing(left);
      else if (isOwed(left, start, Infinity)) endsBy = Math.min(endsBy, left.ifEndsAfter);
    }
    if (breach === Infinity) return undefined;
    const last = copyOf(label);
    last.charges += toll + breach;
    last.slack = Math.min(label.slack, waited + endsBy - end);
    return last;
  }

  /** A break whose last window has closed is missed. */
  private withoutOverdueBreaks(label: Label): Label | undefined {
    const next: VehicleBreak | undefined = this.breaks[label.nextBreak];
    if (!next || windowAt(next, label.departure)) return label;
    if (!this.isLenient) return undefined;
    const nextBreak = this.options.nextOwed(label.nextBreak + 1, label.start);
    return this.withoutOverdueBreaks({ ...label, nextBreak, charges: label.charges + this.costOfMissing(next) });
  }

  /** For being this late, or for having driven too long in the day. */
  private breachCost({ driver }: Label, lateSeconds: number): number {
    const excess = this.countsHours ? Math.max(lateSeconds, driver.driven - LONGEST_DAY) : lateSeconds;
    if (excess <= TIME_TOLERANCE) return 0;
    return this.isLenient ? BREACH_COST_PER_SECOND * excess : Infinity;
  }

  /** A driver takes a break even if that makes every stop late by its length. */
  private costOfMissing({ seconds }: VehicleBreak): number {
    return this.isLenient ? BREACH_COST_PER_SECOND * (seconds + 1) * this.itinerary.size : Infinity;
  }
}

function keepUnlessDominated(labels: Label[], label: Label, countsHours: boolean): void {
  for (const other of labels) if (dominates(other, label, countsHours)) return;
  let kept = 0;
  for (const other of labels) if (!dominates(label, other, countsHours)) labels[kept++] = other;
  labels.length = kept;
  labels.push(label);
}

/** The earliest. For each number of breaks taken, also the earliest and the one whose driver is most rested. */
function mostPromising(labels: Label[]): Label[] {
  labels.sort((a, b) => a.departure - b.departure);
  const kept = new Set(labels.slice(0, MOST_LABELS - 1));
  for (const taken of new Set(labels.map(({ nextBreak }) => nextBreak))) {
    const alike = labels.filter(({ nextBreak }) => nextBreak === taken);
    kept.add(alike[0]).add(alike.reduce((a, b) => (b.driver.stint < a.driver.stint ? b : a)));
  }
  return [...kept];
}
