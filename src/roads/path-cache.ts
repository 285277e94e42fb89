import { LRUCache } from "lru-cache";
import { Calendar } from "../model/time.js";
import type { VehicleProfile } from "../model/vehicle-profile.js";
import { profileKey } from "../model/vehicle-profile.js";
import { Driving } from "./driving.js";
import type { Guide } from "./hierarchy/guide.js";
import type { RoadNetwork } from "./network.js";
import { PathFinder, type RoadPath } from "./path-finder.js";
import { type Place, placeKey } from "./place.js";

/** A network on one date, for vehicles of one profile. The network is theirs already: see `networkFor`. */
export interface Conditions {
  network: RoadNetwork;
  date: string;
  profile: VehicleProfile;
  /** Set if no vehicle waits for a road whose hours begin after this. */
  lastOpening?: number;
  guide?: Guide;
}

export function drivingOf({ network, date, profile, lastOpening }: Conditions): Driving {
  return new Driving(network, new Calendar(date, network.graph.locale), profile, lastOpening);
}

export interface PathQuery {
  from: Place;
  to: Place;
  /** Whether `time` is the departure or the arrival. */
  fixed: "departure" | "arrival";
  time: number;
}

/** Roughly what V8 spends on an entry with its key, and on each piece of its path. */
const ENTRY_BYTES: number = 400;
const PIECE_BYTES: number = 64;

/** Fastest paths, remembered within a byte budget. The network's key is part of each entry's, so none goes stale. */
export class PathCache {
  hits: number = 0;
  misses: number = 0;
  private readonly paths: LRUCache<string, { path?: RoadPath }>;
  /** A finder holds on to its network, so an idle one is let go. */
  private readonly finders: LRUCache<string, PathFinder> = new LRUCache({ max: 4, ttl: 60_000, ttlAutopurge: true });

  constructor(maxBytes: number) {
    this.paths = new LRUCache({
      maxSize: maxBytes,
      sizeCalculation: ({ path }) => ENTRY_BYTES + PIECE_BYTES * (path?.pieces.length ?? 0),
    });
  }

  get bytes(): number {
    return this.paths.calculatedSize;
  }

  find(conditions: Conditions, { from, to, fixed, time }: PathQuery): RoadPath | undefined {
    const key = `${keyOf(conditions)} ${placeKey(from)} ${placeKey(to)} ${fixed} ${time}`;
    const known = this.paths.get(key);
    if (known) {
      this.hits++;
      return known.path;
    }
    this.misses++;
    const finder = this.finderFor(conditions);
    const path = fixed === "departure" ? finder.forward(from, to, time) : finder.backward(from, to, time);
    this.paths.set(key, { path });
    return path;
  }

  finderFor(conditions: Conditions): PathFinder {
    const { guide } = conditions;
    const key = `${keyOf(conditions)} ${guide !== undefined}`;
    const finder = this.finders.get(key) ?? new PathFinder(drivingOf(conditions), guide);
    this.finders.set(key, finder);
    return finder;
  }
}

function keyOf({ network, date, profile, lastOpening }: Conditions): string {
  return `${network.key} ${date} ${profileKey(profile)} ${network.graph.access?.hours.length ? lastOpening : ""}`;
}
