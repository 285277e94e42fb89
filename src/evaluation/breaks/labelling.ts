import {
  afterBreak,
  afterDriving,
  type Driver,
  FIRST_PART,
  LONGEST_DAY,
  LONGEST_STINT,
  RESTED,
  SECOND_PART,
  WHOLE_BREAK,
} from "../../model/driving-hours.js";
import type { Itinerary } from "../itinerary.js";
import { TIME_TOLERANCE, type TimeWindows } from "../rules/time-windows.js";
import type { Label, Pause } from "./label.js";
import { dominates, NO_PAUSE, scoreOf } from "./label.js";

const UNRULED: Pause[] = [NO_PAUSE];
/** A break before the service only gains where it fills a wait. */
const WITHOUT_WAIT: Pause[] = [NO_PAUSE, [0, WHOLE_BREAK], [0, FIRST_PART]];
const WITH_WAIT: Pause[] = [...WITHOUT_WAIT, [WHOLE_BREAK, 0], [FIRST_PART, 0], [FIRST_PART, SECOND_PART]];
const SECOND_WITHOUT_WAIT: Pause[] = [NO_PAUSE, [0, SECOND_PART]];
const SECOND_WITH_WAIT: Pause[] = [...SECOND_WITHOUT_WAIT, [SECOND_PART, 0]];

/** Past this many at one stop, only the most promising go on. */
const MOST_LABELS: number = 16;
/** What a second past any limit weighs in a schedule that must be made although it breaks a rule. */
const BREACH_COST_PER_SECOND: number = 1e6;
/** `strict` gives no schedule that breaks a rule, `lenient` the one that breaks least, `unruled` ignores driving hours. */
export type Strictness = "strict" | "lenient" | "unruled";

/** Drives an itinerary from a given start and places its breaks, keeping at each stop the labels that no other dominates. */
export class Labelling {
  private readonly windows: TimeWindows;

  constructor(windows: TimeWindows) {
    this.windows = windows;
  }

  from(itinerary: Itinerary, start: number, strictness: Strictness): Label | undefined {
    const { vehicle, size } = itinerary;
    const isRuled = vehicle.driver !== undefined && strictness !== "unruled";
    const driver = vehicle.driver ?? RESTED;
    let labels: Label[] = (isRuled && driver.stint > 0 ? pausesFor(driver, false) : UNRULED).map((pause) => ({
      start,
      departure: start + pause[1],
      pause,
      driver: afterBreak(driver, pause[1]),
      charges: 0,
      waited: 0,
      slack: vehicle.latestDeparture - start,
    }));
    for (let position = 1; position < size && labels.length > 0; position++) {
      const next: Label[] = [];
      for (const label of labels) this.extend(itinerary, position, label, isRuled, strictness === "lenient", next);
      labels = next.length > MOST_LABELS ? mostPromising(next) : next;
    }
    let best: Label | undefined;
    for (const label of labels) if (!best || scoreOf(vehicle, label) < scoreOf(vehicle, best)) best = label;
    return best;
  }

  private extend(
    itinerary: Itinerary,
    position: number,
    previous: Label,
    isRuled: boolean,
    isLenient: boolean,
    labels: Label[],
  ): void {
    const { windows } = this;
    const from = itinerary.locations[position - 1];
    const to = itinerary.locations[position];
    const stop = itinerary.stops[position];
    const arrival = itinerary.travel.arrival(from, to, previous.departure);
    const driver = afterDriving(previous.driver, arrival - previous.departure);
    const overdriven = isRuled
      ? Math.max(0, driver.stint - LONGEST_STINT) + Math.max(0, driver.driven - LONGEST_DAY)
      : 0;
    const tolls = previous.charges + (itinerary.surcharges?.(from, to, previous.departure) ?? 0);
    const isLast = position === itinerary.size - 1;

    for (const pause of isRuled && !isLast
      ? pausesFor(driver, windows.serviceStart(stop, arrival) > arrival)
      : UNRULED) {
      const ready = arrival + pause[0];
      const begins = isLast ? ready : windows.serviceStart(stop, ready);
      const closes = isLast ? itinerary.vehicle.latestReturn : windows.closeFor(stop, ready);
      const excess = Math.max(overdriven, begins - closes);
      if (!(excess <= TIME_TOLERANCE || isLenient)) continue;
      const waited = previous.waited + begins - ready;
      keepUnlessDominated(labels, {
        start: previous.start,
        departure: isLast ? arrival : begins + windows.serviceSeconds[stop] + pause[1],
        pause,
        driver: pause === NO_PAUSE ? driver : afterBreak(afterBreak(driver, pause[0]), pause[1]),
        charges:
          tolls + windows.lateCost(stop, begins) + (excess > TIME_TOLERANCE ? BREACH_COST_PER_SECOND * excess : 0),
        waited,
        slack: Math.min(previous.slack, waited + closes - begins),
        previous,
      });
    }
  }
}

function pausesFor({ hasFirstPart }: Driver, mustWait: boolean): Pause[] {
  if (hasFirstPart) return mustWait ? SECOND_WITH_WAIT : SECOND_WITHOUT_WAIT;
  return mustWait ? WITH_WAIT : WITHOUT_WAIT;
}

function keepUnlessDominated(labels: Label[], label: Label): void {
  for (const other of labels) if (dominates(other, label)) return;
  let kept = 0;
  for (const other of labels) if (!dominates(label, other)) labels[kept++] = other;
  labels.length = kept;
  labels.push(label);
}

/** The earliest, and the one whose driver is most rested. */
function mostPromising(labels: Label[]): Label[] {
  const freshest = labels.reduce((a, b) => (b.driver.stint < a.driver.stint ? b : a));
  const earliest = labels.sort((a, b) => a.departure - b.departure).slice(0, MOST_LABELS - 1);
  return earliest.includes(freshest) ? earliest : [...earliest, freshest];
}
