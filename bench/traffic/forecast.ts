import { Calendar } from "../../src/model/time.js";
import { Driving } from "../../src/roads/driving.js";
import { arcOf } from "../../src/roads/graph.js";
import { profileTableOf } from "../../src/roads/network.js";
import type { ProfilesByLink } from "../../src/roads/profile.js";
import { liveSpeedsOf } from "../../src/traffic/live/forecast.js";
import { type RecentSpeeds, type SiteReadings, withReadings } from "../../src/traffic/live/recent-speeds.js";
import { Readings } from "../../src/traffic/readings.js";
import { linkSiteId } from "../../src/traffic/site.js";
import { range, sum } from "../../src/util/arrays.js";
import { markdownTable, mean, percent } from "../table.js";
import { Amsterdam, FIRST_TEST_DAY, type Moment, PRIOR_KMH, usualKmh } from "./amsterdam-data.js";

/** The data has every second minute, so a quarter of an hour lies between two of these. */
const MINUTES_AHEAD: number[] = [6, 14, 16, 30, 46, 60, 70, 90];
const FITTED_MINUTES: number[] = [6, 16, 30, 46, 60];
/** Each fortnight is predicted with what was learned before it. */
const FITTED_FORTNIGHTS: string[] = ["2019-09-16", "2019-09-30", FIRST_TEST_DAY];

/** Fits the powers of the fading to the first six weeks, and then feeds the two unseen ones to the live speeds. */
export async function forecast(data: string): Promise<void> {
  const city = new Amsterdam(data);
  await fit(city);
  const [graph, { learned }] = [await city.graphWith(), await city.learn(FIRST_TEST_DAY)];
  const network = { key: "", graph, speeds: profileTableOf(graph, learned), closures: [] };
  const arcs = city.lengths.map((_, link) => arcOf(graph, { linkId: String(link), direction: "forward" }));
  const moments = city.workingDays(FIRST_TEST_DAY);
  const errors = MINUTES_AHEAD.map(() => ({ usual: [] as number[], live: [] as number[] }));
  let recent: RecentSpeeds | undefined;
  for (const [at, moment] of moments.entries()) {
    const calendar = new Calendar(moment.time.slice(0, 10));
    const now = calendar.epochSeconds + moment.second;
    recent = withReadings(recent, deliveryOf(moment, now), now) ?? recent;
    const live = recent && liveSpeedsOf(network, recent);
    const driving = new Driving({ ...network, live }, calendar, { maxSpeedKmh: Infinity });
    for (const [index, minutes] of MINUTES_AHEAD.entries()) {
      const later = laterThan(moments, at, minutes);
      if (!later) continue;
      errors[index].usual.push(...city.errorAt(later, (link) => usualKmh(learned, link, later)));
      errors[index].live.push(...city.errorAt(later, (link) => 3.6 * driving.speedAt(arcs[link], later.second)));
    }
  }
  const inPercent = (shares: number[]): string => `${(100 * mean(shares)).toFixed(2)}%`;
  console.log(
    markdownTable([
      ["minutes ahead", ...MINUTES_AHEAD],
      ["the weekly profile", ...errors.map(({ usual }) => inPercent(usual))],
      ["with live speeds", ...errors.map(({ live }) => inPercent(live))],
    ]),
  );
}

/** Undefined if that falls outside the hours that were measured. */
function laterThan(moments: Moment[], at: number, minutes: number): Moment | undefined {
  const later = moments[at + minutes / 2];
  return later?.second === moments[at].second + 60 * minutes ? later : undefined;
}

function deliveryOf({ speeds }: Moment, time: number): SiteReadings[] {
  return speeds.map((speedKmh, number) => {
    const [link, readings] = [{ linkId: String(number), direction: "forward" as const }, new Readings()];
    if (speedKmh > 0) readings.add({ time, minutes: 1, speedKmh, weight: 1 });
    return { id: linkSiteId(link), match: { status: "matched", links: [link] }, readings };
  });
}

/** Prints the power of a delay that gives the least error, with a link that is faster than usual staying so. */
async function fit(city: Amsterdam): Promise<void> {
  const cases: { minutes: number; later: Moment; ratios: number[]; usual: number[]; top: number[] }[] = [];
  for (const fortnight of range(0, FITTED_FORTNIGHTS.length - 1)) {
    const { learned } = await city.learn(FITTED_FORTNIGHTS[fortnight]);
    const moments = city.workingDays(FITTED_FORTNIGHTS[fortnight], FITTED_FORTNIGHTS[fortnight + 1]);
    const top = city.lengths.map((_, link) =>
      Math.max(PRIOR_KMH, ...(learned.get(String(link))?.forward?.values ?? [])),
    );
    for (const at of range(2, moments.length).filter((each) => laterThan(moments, each - 2, 4))) {
      const ratios = city.lengths.map((_, link) => ratioOf(learned, link, moments.slice(at - 2, at + 1)));
      for (const minutes of FITTED_MINUTES) {
        const later = laterThan(moments, at, minutes);
        if (later)
          cases.push({ minutes, later, ratios, top, usual: top.map((_, link) => usualKmh(learned, link, later)) });
      }
    }
  }
  const errorWith = (minutes: number, power: number): number =>
    mean(
      cases
        .filter((each) => each.minutes === minutes)
        .flatMap(({ later, ratios, usual, top }) =>
          city.errorAt(later, (link) =>
            Math.min(top[link], usual[link] / ratios[link] ** (ratios[link] < 1 ? 1 : power)),
          ),
        ),
    );
  const best = FITTED_MINUTES.map((minutes) =>
    range(0, 51)
      .map((step) => ({ power: step / 50, error: errorWith(minutes, step / 50) }))
      .reduce((a, b) => (b.error < a.error ? b : a)),
  );
  console.log(
    markdownTable([
      ["fitted, minutes ahead", ...FITTED_MINUTES],
      ["power", ...best.map(({ power }) => power)],
      ["error", ...best.map(({ error }) => percent(error))],
    ]),
  );
}

/** The measured travel time as a multiple of the usual one. Each moment weighs twice as much as the one before. */
function ratioOf(learned: ProfilesByLink, link: number, moments: Moment[]): number {
  const hours = (speedAt: (moment: Moment) => number): number =>
    sum(moments.map((moment, at) => (moment.speeds[link] > 0 ? 2 ** at / speedAt(moment) : 0)));
  return hours(({ speeds }) => speeds[link]) / hours((moment) => usualKmh(learned, link, moment)) || 1;
}
