import type { AddressSearch } from "../model/address.js";
import type { Box, Point } from "../model/coordinates.js";
import type { Locale } from "../model/locale.js";
import type { LiveRecord, Revisions } from "../model/plan.js";
import { type Calendar, formatInstant } from "../model/time.js";
import { sharedArray, sharedCopy } from "../util/shared-memory.js";
import { NO_ARC, type RoadGraph } from "./graph.js";
import type { Link } from "./link.js";
import type { LiveSpeeds } from "./live-speeds.js";
import { OFF_PEAK, type Profile, type ProfilesByLink } from "./profile.js";
import { allTexts } from "./text-list.js";

/** The speeds or tolls of a graph's arcs, in shared memory. Profile 0 is off-peak all week. */
export interface ProfileTable {
  arcProfile: Int32Array;
  /** The zones of profile `p` run from `firstZone[p]` up to `firstZone[p + 1]`. */
  firstZone: Int32Array;
  zoneStarts: Int32Array;
  zoneValues: Float64Array;
}

/** An arc that no vehicle may be on between two moments, in seconds since 1970. */
export interface ClosedArc {
  arc: number;
  start: number;
  end: number;
}

/** All that a path depends on. It never changes: new links, speeds, tolls or closures make a new one. */
export interface RoadNetwork {
  /** Differs whenever anything else does, so that caches can be keyed by it. */
  key: string;
  graph: RoadGraph;
  speeds: ProfileTable;
  /** Absent where no link has one. */
  tolls?: ProfileTable;
  closures: ClosedArc[];
  /** Only for work that is under way today. */
  live?: LiveSpeeds;
}

/** The live speeds of a snapshot, ready to be laid over any of its parts. */
export interface LiveOverlay extends Pick<LiveSpeeds, "span" | "measuredAt"> {
  /** How many sites they come from. */
  sites: number;
  over(network: RoadNetwork): RoadNetwork;
}

/** A network as it stood at one moment, in a file or in the database, from which parts can be taken. */
export interface RoadSnapshot {
  extent: Box;
  locale: Locale;
  revisions?: Revisions;
  /** Absent if nothing was measured of late. */
  live?: LiveOverlay;
  /** Where the junctions lie that it knows among these. */
  junctionPoints(ids: string[]): Promise<Map<string, Point>>;
  /** Among the addresses that came with it. */
  findAddresses: AddressSearch;
  /** The lines of those of these links that it has. */
  linesOf(ids: string[]): Promise<Pick<Link, "id" | "geometry">[]>;
  /** At least every link with an end inside the box. */
  pull(box: Box): Promise<RoadNetwork>;
}

/**
 * The live speeds that count for work on a date that lasts `until` so many seconds after that began. They count for
 * today, and for work of an earlier date that is still going on.
 */
export function liveFor({ live }: RoadSnapshot, calendar: Calendar, until: number): LiveOverlay | undefined {
  const now = Date.now() / 1000 - calendar.epochSeconds;
  return now >= 0 && now < Math.max(until, calendar.elapsed("24:00")) ? live : undefined;
}

export function liveRecordOf({ measuredAt, sites }: LiveOverlay, timeZone: string): LiveRecord {
  return { measuredAt: formatInstant(measuredAt, timeZone), sites };
}

export function profileTableOf(graph: RoadGraph, byLink: ProfilesByLink): ProfileTable {
  const arcProfile = sharedArray(Int32Array, graph.arcWay.length);
  const numbers = new Map<Profile, number>([[{ starts: [0], values: [OFF_PEAK] }, 0]]);
  const assign = (arc: number, profile: Profile | undefined): void => {
    if (arc === NO_ARC || !profile) return;
    if (!numbers.has(profile)) numbers.set(profile, numbers.size);
    arcProfile[arc] = numbers.get(profile) as number;
  };
  for (const [link, id] of byLink.size > 0 ? allTexts(graph.linkIds).entries() : []) {
    const profiles = byLink.get(id);
    assign(graph.arcOfWay[2 * link], profiles?.forward);
    assign(graph.arcOfWay[2 * link + 1], profiles?.backward);
  }
  const profiles = [...numbers.keys()];
  const firstZone = [0];
  for (const { starts } of profiles) firstZone.push(firstZone[firstZone.length - 1] + starts.length);
  const zoneStarts = sharedArray(Int32Array, firstZone[profiles.length]);
  const zoneValues = sharedArray(Float64Array, zoneStarts.length);
  for (const [number, { starts, values }] of profiles.entries()) {
    zoneStarts.set(starts, firstZone[number]);
    zoneValues.set(values, firstZone[number]);
  }
  return { arcProfile, firstZone: sharedCopy(Int32Array, firstZone), zoneStarts, zoneValues };
}

export function unlessEmpty(table: ProfileTable): ProfileTable | undefined {
  return table.firstZone.length > 2 ? table : undefined;
}
