import { DAY, WEEK } from "../model/time.js";

/** In a profile, stands for the link's own off-peak speed, so that links of any speed can share it. As a toll, it is none. */
export const OFF_PEAK: number = 0;

/** What links have profiles of: speeds in km/h, and tolls per kilometre. */
export const PROFILE_KINDS = ["speeds", "tolls"] as const;
export type ProfileKind = (typeof PROFILE_KINDS)[number];

/** A value for every moment of the week, as a step function of the local clock. */
export interface Profile {
  /** Ascending seconds since Monday 00:00. The first is 0. */
  starts: number[];
  values: number[];
}

/** The profiles of one link. A direction without one has its off-peak speed all week. */
export interface LinkProfiles {
  forward?: Profile;
  backward?: Profile;
  /** Set if measurements have changed them: what they were before, and the sites behind each direction. */
  learned?: { priors: Omit<LinkProfiles, "learned">; sites: { forward?: string[]; backward?: string[] } };
}

/** By link id. Equal profiles are best one object. */
export type ProfilesByLink = Map<string, LinkProfiles>;

/** A value on some days of the week: one row of a speeds or tolls file. */
export interface Zone {
  /** Bit 0 is Monday. */
  days: number;
  /** Clock seconds. An end past 24:00 runs on into the next day. */
  start: number;
  end: number;
  value: number;
}

export const WEEKDAYS: number = 0b0011111;
export const ALL_DAYS: number = 0b1111111;

/** Lays zones over the off-peak speed, each on top of the ones before it. */
export function profileOf(zones: Zone[]): Profile {
  const strokes: [from: number, to: number, value: number][] = [];
  for (const { days, start, end, value } of zones) {
    for (let day = 0; day < 7; day++) {
      if (!(days & (1 << day))) continue;
      strokes.push([day * DAY + start, Math.min(WEEK, day * DAY + end), value]);
      if (day * DAY + end > WEEK) strokes.push([0, day * DAY + end - WEEK, value]);
    }
  }
  const borders = [...new Set([0, WEEK, ...strokes.flatMap((stroke) => stroke.slice(0, 2))])].sort((a, b) => a - b);
  const indexOf = new Map(borders.map((border, index) => [border, index]));
  const steps = new Array<number>(borders.length - 1).fill(OFF_PEAK);
  for (const [from, to, value] of strokes) steps.fill(value, indexOf.get(from), indexOf.get(to));
  const changes = [...steps.keys()].filter((zone) => zone === 0 || steps[zone] !== steps[zone - 1]);
  return { starts: changes.map((zone) => borders[zone]), values: changes.map((zone) => steps[zone]) };
}

/** The inverse of `profileOf`, with no overlap: days that have the same zone share one. */
export function zonesOf({ starts, values }: Profile): Zone[] {
  const zones = new Map<string, Zone>();
  for (const [index, value] of values.entries()) {
    if (value === OFF_PEAK) continue;
    const [from, to] = [starts[index], starts[index + 1] ?? WEEK];
    for (let day = Math.floor(from / DAY); day * DAY < to; day++) {
      const [start, end] = [Math.max(0, from - day * DAY), Math.min(DAY, to - day * DAY)];
      const key = `${start} ${end} ${value}`;
      zones.set(key, { days: (zones.get(key)?.days ?? 0) | (1 << day), start, end, value });
    }
  }
  return [...zones.values()];
}

export function mostZonesInADay({ starts }: Profile): number {
  const counts = new Array<number>(7).fill(1);
  for (const start of starts) if (start % DAY > 0) counts[Math.floor(start / DAY)]++;
  return Math.max(...counts);
}

/** Hands out one object for equal lists of zones, and works each out once. */
export class ProfileShelf {
  private readonly profiles: Map<string, Profile> = new Map();

  profileOf(zones: Zone[]): Profile {
    const key = zones.map(({ days, start, end, value }) => `${days} ${start} ${end} ${value}`).join();
    const profile = this.profiles.get(key) ?? profileOf(zones);
    this.profiles.set(key, profile);
    return profile;
  }
}
