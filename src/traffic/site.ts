import type { Anchor } from "../roads/anchor.js";
import { type DirectedLink, labelOf } from "../roads/link.js";
import type { RoadClass } from "../roads/road-class.js";

/** The link that a site is known to be on. A stored one has an anchor, by which it follows its road. */
export interface Pin extends DirectedLink {
  anchor?: Anchor;
}

/** What is known of a road: its class, or only which carriageway it is. A connecting road is a ramp or runs parallel. */
export type RoadKind = RoadClass | "main" | "ramp" | "connecting";

/** A place where speeds are measured: a detector, a stretch between two cameras, or a link of the network. */
export interface Site {
  id: string;
  /** Another name that exports use for it. */
  alias?: string;
  /** What its owner calls it. It may hold a road number and a kilometre. */
  name?: string;
  /** x, y, x, y... of one point, or of the course of a stretch. */
  line: number[];
  /** The compass bearing of the traffic, in degrees. */
  heading?: number;
  /** The bearing of its side of the road as a whole, as in "northbound". Right here the road may run otherwise. */
  side?: number;
  road?: RoadKind;
  /** Of a stretch: what its travel times are turned into speeds with. */
  lengthMeters?: number;
  /** For DATEX II: per lane, the index of the speed and of the flow of all vehicles together. */
  lanes?: [speed: number, flow: number][];
  /** Where it is known to be: measured by link id, or pinned. */
  link?: Pin;
}

/** A site that lies further than this from where it was has been moved to another road. */
const MOVED_METERS: number = 200;

/** What two tables say of one site. The later one has the last word, and the earlier one fills its gaps. */
export function mergedSite(earlier: Site | undefined, later: Site): Site {
  const stated = Object.entries(later).filter(([, value]) => value !== undefined);
  if (!earlier) return Object.fromEntries(stated) as unknown as Site;
  const { heading, side, road, name, ...placeless } = earlier;
  const hasMoved = Math.hypot(later.line[0] - earlier.line[0], later.line[1] - earlier.line[1]) > MOVED_METERS;
  return {
    ...(hasMoved ? placeless : earlier),
    ...Object.fromEntries(stated),
    line: later.line.length > 0 ? later.line : earlier.line,
  };
}

export const MATCH_STATUSES = ["matched", "pinned", "ambiguous", "unmatched"] as const;

/** Where a site is on one network. */
export interface Match {
  status: (typeof MATCH_STATUSES)[number];
  /** The links that it measures or, if it is ambiguous, those that it might. */
  links: DirectedLink[];
  /** Why it is not matched. */
  message?: string;
  /** For a stretch: its length along those links, as a multiple of the one that was assumed. */
  stretch?: number;
}

export interface MatchedSite {
  id: string;
  match: Match;
}

export function isPlaced({ status }: Match): boolean {
  return status === "matched" || status === "pinned";
}

export function linkSiteId(link: DirectedLink): string {
  return `link:${labelOf(link)}`;
}

export function isLinkSite({ id }: Pick<Site, "id">): boolean {
  return id.startsWith("link:");
}

const CELL_METERS: number = 10;
const SECTOR_DEGREES: number = 30;

/** Measurements from about one position and heading are one site. */
export function positionSiteId(x: number, y: number, heading: number | undefined): string {
  const [east, north] = [x, y].map((meters) => CELL_METERS * Math.round(meters / CELL_METERS));
  return `at:${east},${north}${heading === undefined ? "" : `,${(SECTOR_DEGREES * Math.round(heading / SECTOR_DEGREES)) % 360}`}`;
}

export function isPositionSite({ id }: Pick<Site, "id">): boolean {
  return id.startsWith("at:");
}
