import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { inScratchFolder, sourceOf, writeText } from "../../src/formats/files.js";
import { readProfiles } from "../../src/formats/profiles-csv.js";
import { mostZonesInADay, type Profile } from "../../src/roads/profile.js";
import { floorIndex, sum } from "../../src/util/arrays.js";
import { succeed } from "../processes.js";
import { markdownTable, mean, percent } from "../table.js";

const FIRST_TEST_DAY: string = "2019-10-14";
/** The off-peak speed that the links are given: their limit. */
const PRIOR_KMH: number = 100;

interface Moment {
  time: string;
  weekday: number;
  second: number;
  /** By link; 0 where there is none. */
  speeds: number[];
}

function momentsIn(file: string): Moment[] {
  return gunzipSync(readFileSync(file))
    .toString()
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => {
      const [time, ...speeds] = line.split(",");
      const moment = new Date(`${time.replace(" ", "T")}Z`);
      return {
        time,
        weekday: (moment.getUTCDay() + 6) % 7,
        second: (moment.getTime() / 1000) % 86_400,
        speeds: speeds.map(Number),
      };
    });
}

/** The plain mean travel time per link and whatever `keyOf` tells apart. */
function meansBy(moments: Moment[], keyOf: (moment: Moment) => string): (link: number, moment: Moment) => number {
  const groups = new Map<string, { hours: number[]; counts: number[] }>();
  for (const moment of moments) {
    const group = groups.get(keyOf(moment)) ?? {
      hours: moment.speeds.map(() => 0),
      counts: moment.speeds.map(() => 0),
    };
    groups.set(keyOf(moment), group);
    for (const [link, speed] of moment.speeds.entries()) {
      group.hours[link] += speed > 0 ? 1 / speed : 0;
      group.counts[link] += Number(speed > 0);
    }
  }
  return (link, moment) =>
    (groups.get(keyOf(moment))?.counts[link] ?? 0) / (groups.get(keyOf(moment))?.hours[link] ?? 0) || PRIOR_KMH;
}

/** Learns with `spits speeds learn` from six weeks, and predicts the working days of the next two. */
export function amsterdam(data: string): Promise<void> {
  return inScratchFolder(async (folder) => {
    const origin = join(data, "speeds", "amsterdam-2019");
    const map = JSON.parse(readFileSync(join(origin, "links.geojson"), "utf8"));
    const lengths: number[] = [];
    for (const { properties } of map.features) {
      lengths[properties.link] = properties.length_m;
      Object.assign(properties, { road_class: "motorway", oneway: 1, speed_kmh: PRIOR_KMH });
    }
    const moments = momentsIn(join(origin, "speeds.csv.gz"));
    const [before, after] = [
      moments.filter(({ time }) => time < FIRST_TEST_DAY),
      moments.filter(({ time, weekday }) => time >= FIRST_TEST_DAY && weekday < 5),
    ];
    const [network, measured, out] = ["links.geojson", "measured.csv", "speeds.csv"].map((name) => join(folder, name));
    writeFileSync(network, JSON.stringify(map));
    const rows = before.map(({ time, speeds }) =>
      speeds.map((speed, link) => (speed > 0 ? `${link},forward,${time},${speed}\n` : "")).join(""),
    );
    await writeText(measured, ["link_id,direction,time,speed_kmh\n", ...rows]);
    const run = await succeed([
      "speeds",
      "learn",
      measured,
      "--network",
      network,
      "--columns",
      "id=link",
      "--out",
      out,
    ]);
    const learned = await readProfiles(sourceOf(out), "speeds");
    const profiles = lengths.map((_, link) => learned.get(String(link))?.forward as Profile);

    const errorOf = (predict: (link: number, moment: Moment) => number): string => {
      const errors = after.flatMap((moment) => {
        const total = (speedOf: (link: number) => number): number =>
          sum(moment.speeds.map((speed, link) => (speed > 0 ? lengths[link] / speedOf(link) : 0)));
        const real = total((link) => moment.speeds[link]);
        return real > 0 ? [Math.abs(total((link) => predict(link, moment)) - real) / real] : [];
      });
      return percent(mean(errors));
    };
    const workingDays = before.filter(({ weekday }) => weekday < 5);
    console.log(
      markdownTable([
        ["speeds", "mean absolute error"],
        ["one per link", errorOf(meansBy(workingDays, () => ""))],
        [
          "the thesis' five zones",
          errorOf(
            meansBy(workingDays, ({ second }) => String(floorIndex([0, 7.5, 9.25, 16.75, 18.75], second / 3600))),
          ),
        ],
        [
          "plain means per weekday and quarter",
          errorOf(meansBy(workingDays, ({ weekday, second }) => `${weekday} ${Math.floor(second / 900)}`)),
        ],
        [
          "learned",
          errorOf(
            (link, { weekday, second }) =>
              profiles[link].values[floorIndex(profiles[link].starts, 86_400 * weekday + second)] || PRIOR_KMH,
          ),
        ],
      ]),
    );
    const [week, day] = [mean(profiles.map(({ starts }) => starts.length)), mean(profiles.map(mostZonesInADay))];
    console.log(
      `Zones per link: ${week.toFixed(0)} a week, ${day.toFixed(1)} on its fullest day. Learning took ${run.seconds.toFixed(0)} s. ${run.stdout}`,
    );
  });
}
