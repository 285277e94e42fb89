/** When a situation record holds. */
import type { Locale } from "../../model/locale.js";
import { joinOverlapping, withoutSpans } from "../../model/spans.js";
import { Calendar, clockOffsetAt, DAY, parseInstant, type Span } from "../../model/time.js";
import { OPEN_END } from "../../traffic/situation.js";
import { giveWay } from "../give-way.js";
import type { XmlElement } from "../xml-tree.js";

/** A period that recurs is written out for this long from the publication. */
const RECURRING_DAYS: number = 366;
const WEEKDAYS: string[] = ["sunday", "monday", "tuesday", "wednesday", "thursday", "friday", "saturday"];
const UNREAD_RULES: string[] = ["applicableWeek", "applicableMonth", "recurringSpecialDay", "applicableCalenderWeek"];

/**
 * In seconds since 1970. Undefined if a time or a rule in it cannot be read: a guess could close a road that is open.
 * `count` is told of periods before they are written out.
 */
export async function periodsOf(
  validity: XmlElement | undefined,
  publishedAt: number,
  locale: Locale,
  count: (periods: number) => void,
): Promise<Span[] | undefined> {
  if (!validity || validity.all(...UNREAD_RULES).length > 0) return undefined;
  const timeOf = (element: XmlElement, name: string, otherwise: number): number => {
    const text = element.textOf(name);
    return text === undefined ? otherwise : (parseInstant(text, locale.timeZone) ?? Number.NaN);
  };
  // "Active" overrules the times: the record holds now.
  const isActive = validity.textOf("validityStatus") === "active";
  const start = timeOf(validity, "overallStartTime", isActive ? publishedAt : Number.NaN);
  const end = timeOf(validity, "overallEndTime", OPEN_END);
  const spansOf = async (periods: XmlElement[]): Promise<Span[]> => {
    const found: Span[] = [];
    for (const period of periods) {
      const [from, to] = [timeOf(period, "startOfPeriod", start), timeOf(period, "endOfPeriod", end)];
      found.push(
        ...(await recurrences(period, [Math.max(from, start), Math.min(to, end)], publishedAt, locale, count)),
      );
      await giveWay();
    }
    return found;
  };
  const valid = validity.all("validPeriod");
  const spans: Span[] = valid.length > 0 ? await spansOf(valid) : [[start, end]];
  const exceptions = await spansOf(validity.all("exceptionPeriod"));
  if ([start, end, ...spans.flat(), ...exceptions.flat()].some(Number.isNaN)) return undefined;
  if (isActive && publishedAt < start) spans.push([publishedAt, start]);
  if (validity.textOf("overrunning") === "true" || (isActive && end <= publishedAt)) spans.push([end, OPEN_END]);
  return joinOverlapping(spans.filter(([from, to]) => from < to)).flatMap((span) =>
    withoutSpans(
      [span],
      exceptions.filter(([from, to]) => from < span[1] && to > span[0]),
    ),
  );
}

/** The parts of a span that fall on a period's days of the week and hours of the day. */
async function recurrences(
  period: XmlElement,
  [from, to]: Span,
  publishedAt: number,
  locale: Locale,
  count: (periods: number) => void,
): Promise<Span[]> {
  const [weekdays, hours] = [period.texts("applicableDay"), period.all("recurringTimePeriodOfDay")];
  count(1);
  if (weekdays.length + hours.length === 0 || Number.isNaN(from + to)) return [[from, to]];
  const dayOf = (time: number): number => Math.floor((time + clockOffsetAt(time, locale.timeZone)) / DAY);
  const dateOf = (day: number): Date => new Date(1000 * DAY * day);
  const momentOn = (day: number, time: string | undefined): number => {
    const date = dateOf(day).toISOString().slice(0, 10);
    if (time === undefined) return new Calendar(date, locale).epochSeconds;
    return parseInstant(`${date}T${time}`, locale.timeZone) ?? Number.NaN;
  };
  const spans: Span[] = [];
  const lastDay = dayOf(Math.min(to, Math.max(from, publishedAt) + RECURRING_DAYS * DAY));
  for (let day = dayOf(Math.max(from, publishedAt - DAY)) - 1; day <= lastDay; day++) {
    if (weekdays.length > 0 && !weekdays.includes(WEEKDAYS[dateOf(day).getUTCDay()])) continue;
    count(hours.length || 1);
    for (const hour of hours.length > 0 ? hours : [undefined]) {
      const [opens, ends] = [momentOn(day, hour?.textOf("startTimeOfPeriod")), hour?.textOf("endTimeOfPeriod")];
      // Night works end on the next day.
      const closes = momentOn(momentOn(day, ends) > opens ? day : day + 1, ends);
      spans.push([Math.max(from, opens), Math.min(to, closes)]);
      await giveWay();
    }
  }
  return spans.filter(([opens, closes]) => !(opens >= closes));
}
