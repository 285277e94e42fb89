const DAY_MILLISECONDS: number = 86_400_000;
export const SUNDAY: number = 6;

/** Days since 1970. */
function dayNumber(year: number, month: number, day: number): number {
  return Date.UTC(year, month - 1, day) / DAY_MILLISECONDS;
}

/** Monday is 0. */
function weekdayOf(day: number): number {
  return (((day + 3) % 7) + 7) % 7;
}

/** The Sunday after the ecclesiastical full moon of spring, in the Gregorian calendar. */
function easter(year: number): number {
  const [cycle, century] = [year % 19, Math.floor(year / 100)];
  const age = (19 * cycle + 15 + century - Math.floor(century / 4) - Math.floor((8 * century + 13) / 25)) % 30;
  const fullMoon = dayNumber(year, 3, 21) + age - Number(age === 29 || (age === 28 && cycle > 10));
  return fullMoon + 7 - ((weekdayOf(fullMoon) + 1) % 7);
}

/** The Dutch public holidays on which most people are off. Liberation Day is one in every fifth year. */
function holidaysOf(year: number): number[] {
  const royal = dayNumber(year, 4, year < 2014 ? 30 : 27);
  return [
    dayNumber(year, 1, 1),
    ...[1, 39, 50].map((days) => easter(year) + days),
    royal - Number(weekdayOf(royal) === SUNDAY),
    ...(year % 5 === 0 ? [dayNumber(year, 5, 5)] : []),
    dayNumber(year, 12, 25),
    dayNumber(year, 12, 26),
  ];
}

const kinds: Map<number, number> = new Map();

/** The weekday whose traffic a day has, with Monday for 0: its own, or Sunday on a holiday. `day` counts from 1970. */
export function kindOfDay(day: number): number {
  let kind = kinds.get(day);
  if (kind === undefined) {
    kind = holidaysOf(new Date(day * DAY_MILLISECONDS).getUTCFullYear()).includes(day) ? SUNDAY : weekdayOf(day);
    kinds.set(day, kind);
  }
  return kind;
}
