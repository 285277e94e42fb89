/** Eight weeks of speeds on Amsterdam's motorways, every two minutes. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { inScratchFolder, sourceOf, writeText } from "../../src/formats/files.js";
import { readProfiles } from "../../src/formats/profiles-csv.js";
import type { RoadGraph } from "../../src/roads/graph.js";
import type { ProfilesByLink } from "../../src/roads/profile.js";
import { readNetworkFile } from "../../src/upkeep/network-file.js";
import { floorIndex, sum } from "../../src/util/arrays.js";
import { type Started, succeed } from "../processes.js";

export const FIRST_TEST_DAY: string = "2019-10-14";
/** The off-peak speed that the links are given: their limit. */
export const PRIOR_KMH: number = 100;

export interface Moment {
  time: string;
  weekday: number;
  second: number;
  /** By link; 0 where there is none. */
  speeds: number[];
}

export interface Feature {
  type: "Feature";
  properties: Record<string, string | number>;
  geometry: { type: "LineString"; coordinates: number[][] };
}

export class Amsterdam {
  readonly features: Feature[];
  /** In metres, by link. */
  readonly lengths: number[] = [];
  readonly moments: Moment[];

  constructor(data: string) {
    const origin = join(data, "speeds", "amsterdam-2019");
    this.features = JSON.parse(readFileSync(join(origin, "links.geojson"), "utf8")).features;
    for (const { properties } of this.features) {
      this.lengths[Number(properties.link)] = Number(properties.length_m);
      Object.assign(properties, { id: properties.link, road_class: "motorway", oneway: 1, speed_kmh: PRIOR_KMH });
    }
    const lines = gunzipSync(readFileSync(join(origin, "speeds.csv.gz")))
      .toString()
      .trim()
      .split(/\r?\n/);
    this.moments = lines.slice(1).map((line) => {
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

  /** The moments of the working days from one date up to another. */
  workingDays(from: string, until: string = "9"): Moment[] {
    return this.moments.filter(({ time, weekday }) => from <= time && time < until && weekday < 5);
  }

  graphWith(more: Feature[] = []): Promise<RoadGraph> {
    return inScratchFolder(async (folder) => (await readNetworkFile(sourceOf(this.writeLinks(folder, more)))).graph);
  }

  /** With `spits speeds learn`, from all that was measured before a date. */
  learn(until: string): Promise<{ learned: ProfilesByLink; run: Started }> {
    return inScratchFolder(async (folder) => {
      const [measured, out] = ["measured.csv", "speeds.csv"].map((name) => join(folder, name));
      const rows = this.moments
        .filter(({ time }) => time < until)
        .map(({ time, speeds }) =>
          speeds.map((speed, link) => (speed > 0 ? `${link},forward,${time},${speed}\n` : "")).join(""),
        );
      await writeText(measured, ["link_id,direction,time,speed_kmh\n", ...rows]);
      const run = await succeed(["speeds", "learn", measured, "--network", this.writeLinks(folder, []), "--out", out]);
      return { learned: await readProfiles(sourceOf(out), "speeds"), run };
    });
  }

  /** How far off the time is to drive all measured links, as a share. There is none if no link was measured. */
  errorAt({ speeds }: Moment, predict: (link: number) => number): number[] {
    const total = (speedOf: (link: number) => number): number =>
      sum(speeds.map((speed, link) => (speed > 0 ? this.lengths[link] / speedOf(link) : 0)));
    const real = total((link) => speeds[link]);
    return real > 0 ? [Math.abs(total(predict) - real) / real] : [];
  }

  private writeLinks(folder: string, more: Feature[]): string {
    const path = join(folder, "links.geojson");
    writeFileSync(path, JSON.stringify({ type: "FeatureCollection", features: [...this.features, ...more] }));
    return path;
  }
}

export function usualKmh(learned: ProfilesByLink, link: number, { weekday, second }: Moment): number {
  const profile = learned.get(String(link))?.forward;
  return profile?.values[floorIndex(profile.starts, 86_400 * weekday + second)] || PRIOR_KMH;
}

/** The speed of the plain mean travel time, per link and whatever `keyOf` tells apart. */
export function meansBy(
  moments: Moment[],
  keyOf: (moment: Moment) => string,
): (link: number, moment: Moment) => number {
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
