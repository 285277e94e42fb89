import { DAY, WEEK } from "../model/time.js";

/** In a profile, stands for the link's own off-peak speed, so that links of any speed can share the profile. */
export const OFF_PEAK: number = 0;

/** A speed for every moment of the week, as a step function of the Dutch clock. */
export interface SpeedProfile {
  /** Ascending seconds since Monday 00:00. The first is 0. */
  starts: number[];
  speedsKmh: number[];
}

/** The profiles of one link. A direction without one has its off-peak speed all week. */
export interface LinkSpeeds {
  forward?: SpeedProfile;
  backward?: SpeedProfile;
}

/** By link id. Equal profiles are best one object. */
export type SpeedsByLink = Map<string, LinkSpeeds>;

/** A speed on some days of the week: one row of a speeds file. */
export interface SpeedZone {
  /** Bit 0 is Monday. */
  days: number;
  /** Clock seconds. An end past 24:00 runs on into the next day. */
  start: number;
  end: number;
  speedKmh: number;
}

export const WEEKDAYS: number = 0b0011111;
export const ALL_DAYS: number = 0b1111111;

/** Lays zones over the off-peak speed, each on top of the ones before it. */
export function profileOf(zones: SpeedZone[]): SpeedProfile {
  const strokes: [from: number, to: number, speedKmh: number][] = [];
  for (const { days, start, end, speedKmh } of zones) {
    for (let day = 0; day < 7; day++) {
      if (!(days & (1 << day))) continue;
      strokes.push([day * DAY + start, Math.min(WEEK, day * DAY + end), speedKmh]);
      if (day * DAY + end > WEEK) strokes.push([0, day * DAY + end - WEEK, speedKmh]);
    }
  }
  const borders = [...new Set([0, WEEK, ...strokes.flatMap(([from, to]) => [from, to])])].sort((a, b) => a - b);
  const indexOf = new Map(borders.map((border, index) => [border, index]));
  const speeds = new Array<number>(borders.length - 1).fill(OFF_PEAK);
  for (const [from, to, speedKmh] of strokes) speeds.fill(speedKmh, indexOf.get(from), indexOf.get(to));
  const changes = [...speeds.keys()].filter((zone) => zone === 0 || speeds[zone] !== speeds[zone - 1]);
  return { starts: changes.map((zone) => borders[zone]), speedsKmh: changes.map((zone) => speeds[zone]) };
}

/** The inverse of `profileOf`, with no overlap: days that have the same zone share one. */
export function zonesOf({ starts, speedsKmh }: SpeedProfile): SpeedZone[] {
  const zones = new Map<string, SpeedZone>();
  for (const [index, speedKmh] of speedsKmh.entries()) {
    if (speedKmh === OFF_PEAK) continue;
    const [from, to] = [starts[index], starts[index + 1] ?? WEEK];
    for (let day = Math.floor(from / DAY); day * DAY < to; day++) {
      const [start, end] = [Math.max(0, from - day * DAY), Math.min(DAY, to - day * DAY)];
      const key = `${start} ${end} ${speedKmh}`;
      zones.set(key, { days: (zones.get(key)?.days ?? 0) | (1 << day), start, end, speedKmh });
    }
  }
  return [...zones.values()];
}

export function mostZonesInADay({ starts }: SpeedProfile): number {
  const counts = new Array<number>(7).fill(1);
  for (const start of starts) if (start % DAY > 0) counts[Math.floor(start / DAY)]++;
  return Math.max(...counts);
}

/** Hands out one object for equal lists of zones, and works each out once. */
export class ProfileShelf {
  private readonly profiles: Map<string, SpeedProfile> = new Map();

  profileOf(zones: SpeedZone[]): SpeedProfile {
    const key = zones.map(({ days, start, end, speedKmh }) => `${days} ${start} ${end} ${speedKmh}`).join();
    const profile = this.profiles.get(key) ?? profileOf(zones);
    this.profiles.set(key, profile);
    return profile;
  }
}
