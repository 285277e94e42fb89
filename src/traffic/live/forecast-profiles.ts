/** Writes live speeds into weekly profiles, for whoever has only a speeds file. */
import { kindOfDay } from "../../model/holidays.js";
import { LIMITS } from "../../model/limits.js";
import { Calendar, DAY, dateAt } from "../../model/time.js";
import { Driving, usualTraffic } from "../../roads/driving.js";
import { directedLinkOf, NO_ARC, type RoadGraph } from "../../roads/graph.js";
import { LIVE_STEP_SECONDS, NO_ROW } from "../../roads/live-speeds.js";
import { profileTableOf } from "../../roads/network.js";
import { OFF_PEAK, type Profile, type ProfilesByLink, profileOf, type Zone, zonesOf } from "../../roads/profile.js";
import { range } from "../../util/arrays.js";
import { liveSpeedsOf } from "./forecast.js";
import type { RecentSpeeds } from "./recent-speeds.js";

/**
 * The usual speeds, with those that are expected from `at` on in place of that weekday's. `changed` counts the links
 * that differ.
 */
export function forecastProfiles(
  graph: RoadGraph,
  usual: ProfilesByLink,
  recent: RecentSpeeds,
  at: number,
): { speeds: ProfilesByLink; changed: number } {
  const network = { key: "", graph, speeds: profileTableOf(graph, usual), closures: [] };
  const live = liveSpeedsOf(network, recent);
  const calendar = new Calendar(dateAt(at, graph.locale.timeZone), graph.locale);
  const plain = usualTraffic(network, calendar);
  const corrected = new Driving({ ...network, live }, calendar, { maxSpeedKmh: Infinity });
  const [from, until] = [at - (at % LIVE_STEP_SECONDS), live.span[1]].map((time) => time - calendar.epochSeconds);
  const [speeds, changed] = [new Map(usual), new Set<string>()];
  for (const [way, row] of live.wayRow.entries()) {
    const arc = graph.arcOfWay[way];
    if (row === NO_ROW || arc === NO_ARC) continue;
    const zones: Zone[] = [];
    for (let time = from; time < until; time = corrected.nextBorder(arc, time)) {
      const [before, value] = [plain, corrected].map((driving) => Math.round(36 * driving.speedAt(arc, time)) / 10);
      if (value !== before) zones.push({ ...onTheClock(calendar, time, corrected.nextBorder(arc, time)), value });
    }
    if (zones.length === 0) continue;
    const { linkId, direction } = directedLinkOf(graph, arc);
    const own = speeds.get(linkId)?.[direction];
    const profile = profileOf([...(own ? zonesOf(own) : []), ...zones]);
    speeds.set(linkId, { ...speeds.get(linkId), [direction]: withinLimit(profile, graph.arcOffPeakKmh[arc]) });
    changed.add(linkId);
  }
  return { speeds, changed: changed.size };
}

function onTheClock(calendar: Calendar, from: number, until: number): Omit<Zone, "value"> {
  const clock = from + calendar.spanAt(from).shift;
  const weekday = kindOfDay(calendar.dayNumber + Math.floor(clock / DAY), calendar.locale.country);
  return { days: 1 << weekday, start: clock % DAY, end: (clock % DAY) + until - from };
}

/** While a day has more zones than a file may give it, the zone that is most like the one before gives way to that. */
function withinLimit({ starts, values }: Profile, offPeakKmh: number): Profile {
  const kmh = (zone: number): number => (values[zone] === OFF_PEAK ? offPeakKmh : values[zone]);
  const difference = (zone: number): number => Math.abs(Math.log(kmh(zone) / kmh(zone - 1)));
  for (const day of range(0, 7))
    for (;;) {
      const inside = range(1, starts.length).filter(
        (zone) => starts[zone] > day * DAY && starts[zone] < (day + 1) * DAY,
      );
      if (inside.length < LIMITS.zonesPerDay) break;
      const least = inside.reduce((a, b) => (difference(b) < difference(a) ? b : a));
      for (const list of [starts, values]) list.splice(least, 1);
    }
  return { starts, values };
}
