import { joinOverlapping, withoutSpans } from "../../model/spans.js";
import { type Calendar, DAY, type Span } from "../../model/time.js";
import { range } from "../../util/arrays.js";
import { parseOpeningHours, timesOn } from "./opening-hours.js";

/** When a rule holds, in the words of `opening_hours`. With neither key, it always does. */
export interface RuleHours {
  during?: string;
  except?: string[];
}

export function isTimed({ during, except = [] }: RuleHours): boolean {
  return during !== undefined || except.length > 0;
}

/** When any of these rules holds, on the calendar's days from `first` up to `end`. The date itself is day 0. */
export function spansInForce(rules: RuleHours[], calendar: Calendar, first: number, end: number): Span[] {
  const spansOf = (text: string): Span[] => {
    const hours = parseOpeningHours(text) ?? [];
    // The day before may run on past midnight.
    return range(first - 1, end).flatMap((day) =>
      timesOn(hours, calendar.dayNumber + day, calendar.locale.country).map(
        (times) => times.map((clock) => calendar.elapsedAt(day * DAY + clock)) as Span,
      ),
    );
  };
  const [from, until] = [first, end].map((day) => calendar.elapsedAt(day * DAY));
  const outside: Span[] = [
    [-Infinity, from],
    [until, Infinity],
  ];
  return joinOverlapping(
    rules.flatMap(({ during, except = [] }) =>
      withoutSpans(during === undefined ? [[from, until]] : spansOf(during), [...outside, ...except.flatMap(spansOf)]),
    ),
  );
}
