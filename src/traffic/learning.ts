import { DAY } from "../model/time.js";
import { OFF_PEAK, type Profile, profileOf, type Zone } from "../roads/profile.js";
import { floorIndex, range, sum } from "../util/arrays.js";
import { type Aggregate, QUARTERS, weightAt } from "./aggregate.js";
import { QUARTER } from "./readings.js";

/** What a link is taken to do where nothing was measured. */
export interface Prior {
  offPeakKmh: number;
  profile?: Profile;
}

/** A site's sums, and by how much its speeds are to be multiplied. */
export interface Evidence extends Pick<Aggregate, "days" | "newest"> {
  stretch: number;
}

/** As how many readings the other working days count, and the prior in its turn among those. */
const OTHER_DAYS_WEIGHT: number = 3;
const PRIOR_WEIGHT: number = 1;
/** Crawling that is rarer than this in a quarter of an hour counts as at most this many times the usual travel time. */
const RARE_SHARE: number = 0.12;
const MOST_FOR_RARE: number = 3;
/** Quarters are joined into one zone for as long as their travel times stay within this ratio. */
const LIKE_RATIO: number = 1.08;
const WORKING_DAYS: number[] = range(0, 5);

/** Readings as of the newest, and the sum of their hours per kilometre. */
interface Cell {
  weight: number;
  hours: number;
}

/** A week of speeds from mean travel times. A quarter that nothing bears on keeps the prior. */
export function learnProfile(evidence: Evidence[], prior: Prior): Profile {
  const cells = range(0, 7).map((weekday) => cellsOf(evidence, weekday));
  const zones = cells.flatMap((own, weekday) => {
    const others = WORKING_DAYS.includes(weekday)
      ? cells.filter((_, day) => day !== weekday && WORKING_DAYS.includes(day))
      : [];
    const paces = own.map(({ weight, hours }, quarter) => {
      const priorPace = 1 / priorKmh(prior, weekday * DAY + quarter * QUARTER);
      const otherWeight = sum(others.map((day) => day[quarter].weight));
      if (weight + otherWeight === 0) return undefined;
      const expected =
        (sum(others.map((day) => day[quarter].hours)) + PRIOR_WEIGHT * priorPace) / (otherWeight + PRIOR_WEIGHT);
      const leaning = otherWeight > 0 ? OTHER_DAYS_WEIGHT : PRIOR_WEIGHT;
      return (hours + leaning * expected) / (weight + leaning);
    });
    return joinedZones(paces, weekday);
  });
  return profileOf([...priorZones(prior), ...zones]);
}

function cellsOf(evidence: Evidence[], weekday: number): Cell[] {
  const unit = weightAt(Math.max(...evidence.map(({ newest }) => newest)));
  const [flowing, crawling] = [false, true].map((isCrawl) => {
    const cells = range(0, QUARTERS).map(() => ({ weight: 0, hours: 0 }));
    for (const { days, stretch } of evidence) {
      const sums = days.find((day) => day.weekday === weekday && day.isCrawl === isCrawl);
      for (let quarter = 0; sums && quarter < QUARTERS; quarter++) {
        cells[quarter].weight += sums.weights[quarter] / unit;
        cells[quarter].hours += sums.paces[quarter] / unit / stretch;
      }
    }
    return cells;
  });
  return flowing.map(({ weight, hours }, quarter) => {
    const crawl = crawling[quarter];
    const isRare = crawl.weight < RARE_SHARE * (weight + crawl.weight);
    return {
      weight: weight + crawl.weight,
      hours: hours + (isRare ? Math.min(crawl.hours, (MOST_FOR_RARE * crawl.weight * hours) / weight) : crawl.hours),
    };
  });
}

function priorKmh({ profile, offPeakKmh }: Prior, secondOfWeek: number): number {
  const kmh = profile ? profile.values[floorIndex(profile.starts, secondOfWeek)] : OFF_PEAK;
  return kmh === OFF_PEAK ? offPeakKmh : kmh;
}

function priorZones({ profile }: Prior): Zone[] {
  return (
    profile?.starts.map((start, zone) => ({
      days: 1,
      start,
      end: profile.starts[zone + 1] ?? 7 * DAY,
      value: profile.values[zone],
    })) ?? []
  );
}

function joinedZones(paces: (number | undefined)[], weekday: number): Zone[] {
  const zones: Zone[] = [];
  for (let first = 0; first < QUARTERS; ) {
    const joined: number[] = [];
    for (let pace = paces[first]; pace !== undefined; pace = paces[first + joined.length]) {
      if (Math.max(pace, ...joined) > LIKE_RATIO * Math.min(pace, ...joined)) break;
      joined.push(pace);
    }
    const value = Math.round((10 * joined.length) / sum(joined)) / 10;
    if (joined.length > 0)
      zones.push({ days: 1 << weekday, start: first * QUARTER, end: (first + joined.length) * QUARTER, value });
    first += Math.max(1, joined.length);
  }
  return zones;
}
