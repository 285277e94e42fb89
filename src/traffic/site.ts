import type { Anchor } from "../roads/anchor.js";
import { type DirectedLink, labelOf } from "../roads/link.js";
import type { RoadClass } from "../roads/road-class.js";

/** The link that a site is known to be on. A stored one has an anchor, by which it follows its road. */
export interface Pin extends DirectedLink {
  anchor?: Anchor;
}

/** A place where speeds are measured: a detector, a stretch between two cameras, or a link of the network. */
export interface Site {
  id: string;
  /** Another name that exports use for it. */
  alias?: string;
  /** x, y, x, y... of one point, or of the course of a stretch. */
  line: number[];
  /** The compass bearing of the traffic, in degrees. */
  heading?: number;
  /** What is known of its road: a class, or only that it is a main carriageway or a ramp. */
  road?: RoadClass | "main" | "ramp";
  /** Of a stretch: what its travel times are turned into speeds with. */
  lengthMeters?: number;
  /** For DATEX II: per lane, the index of the speed and of the flow of all vehicles together. */
  lanes?: [speed: number, flow: number][];
  /** Where it is known to be: measured by link id, or pinned. */
  link?: Pin;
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
