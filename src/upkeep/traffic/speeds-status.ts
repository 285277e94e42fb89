import { formatDays } from "../../formats/profiles-csv.js";
import { formatTimeOfDay } from "../../formats/tables/cells.js";
import type { LiveRecord } from "../../model/plan.js";
import { formatInstant } from "../../model/time.js";
import { type Direction, directionsOf } from "../../roads/link.js";
import { liveRecordOf } from "../../roads/network.js";
import { zonesOf } from "../../roads/profile.js";
import type { Revision } from "../../store/revisions.js";
import type { Store } from "../../store/store.js";
import { findStoredLink } from "../edit-link.js";

export interface SpeedsStatus {
  revision: number;
  current: Revision | null;
  /** Of the network's links, how many have a profile, and how many of those a learned one. */
  coverage: { links: number; withProfile: number; learned: number };
  sites: number;
  measurements: number;
  newestMeasurementAt: string | null;
  /** The live speeds in use, and when they will have faded if nothing more is measured. */
  live: (LiveRecord & { until: string }) | null;
}

export interface DirectionSpeeds {
  direction: Direction;
  /** `given` is by an import or a simulation. */
  origin: "off-peak" | "given" | "learned";
  sites: string[];
  newestMeasurementAt: string | null;
  zones: { days: string; start: string; end: string; speedKmh: number }[];
}

export interface LinkSpeeds {
  linkId: string;
  revision: number;
  offPeakKmh: number;
  directions: DirectionSpeeds[];
}

function instantOrNull(time: number, timeZone: string): string | null {
  return time > 0 ? formatInstant(time, timeZone) : null;
}

export async function speedsStatus(store: Store): Promise<SpeedsStatus> {
  const [network, speeds] = await Promise.all([store.revisions.current("network"), store.revisions.current("speeds")]);
  const [coverage, { sites, measurements, newest }] = await Promise.all([
    store.speeds.coverage(speeds?.number ?? 0, network?.number ?? 0),
    store.sites.totals(),
  ]);
  const { timeZone } = await store.revisions.locale();
  const live = network && (await store.roads.snapshot()).live;
  return {
    revision: speeds?.number ?? 0,
    current: speeds ?? null,
    coverage: { links: network?.links ?? 0, ...coverage },
    sites,
    measurements,
    newestMeasurementAt: instantOrNull(newest, timeZone),
    live: live ? { ...liveRecordOf(live, timeZone), until: formatInstant(live.span[1], timeZone) } : null,
  };
}

export async function speedsOfLink(store: Store, linkId: string): Promise<LinkSpeeds> {
  const state = await store.revisions.state();
  const { timeZone } = await store.revisions.locale();
  const link = await findStoredLink(store, state.network, linkId);
  const profiles = (await store.speeds.read(state.speeds, [linkId])).get(linkId) ?? {};
  const directions = directionsOf(link).map(async (direction): Promise<DirectionSpeeds> => {
    const [profile, sites = []] = [profiles[direction], profiles.learned?.sites[direction]];
    const newest = Math.max(0, ...[...(await store.sites.find(sites)).values()].map((site) => site.newest));
    return {
      direction,
      origin: sites.length > 0 ? "learned" : profile ? "given" : "off-peak",
      sites,
      newestMeasurementAt: instantOrNull(newest, timeZone),
      zones: (profile ? zonesOf(profile) : []).map(({ days, start, end, value }) => ({
        days: formatDays(days),
        start: formatTimeOfDay(start),
        end: formatTimeOfDay(end),
        speedKmh: value,
      })),
    };
  });
  return { linkId, revision: state.speeds, offPeakKmh: link.speedKmh, directions: await Promise.all(directions) };
}
