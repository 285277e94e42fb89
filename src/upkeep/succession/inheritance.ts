/** Speeds and tolls are stored by link id. When links change, they pass by geometry to the links that take their place. */
import { AnchorFinder, plainAnchor } from "../../roads/anchor.js";
import { buildGraph } from "../../roads/graph-builder.js";
import { type DirectedLink, type Direction, directionsOf, type Link, labelOf, lengthOf } from "../../roads/link.js";
import type { LinkProfiles, Profile, ProfilesByLink } from "../../roads/profile.js";
import { groupBy, sum } from "../../util/arrays.js";

/** The old link that most of a new one lay on, and for how far. */
type Forebear = DirectedLink & { meters: number };
type Forebears = Partial<Record<Direction, Forebear>>;

/** An old link's speeds count as passed on if they go for all of it but this, as when a junction shifts. */
const SLACK_METERS: number = 50;

/** By id of the new link. It is "same" for one whose id and line are those of an old one. */
export type Lineage = Map<string, Forebears | "same">;

/** `old` must hold every link that goes or changes, or a link would inherit from the road beside its own. */
export function lineageOf(old: Link[], arriving: Iterable<Link>): Lineage {
  const finder = new AnchorFinder(buildGraph(old));
  const oldLines = new Map(old.map(({ id, geometry }) => [id, geometry]));
  const lineage: Lineage = new Map();
  const moved: Link[] = [];
  for (const link of arriving) {
    const isSame = oldLines.get(link.id)?.join() === link.geometry.join();
    const forebears = isSame ? "same" : old.length > 0 ? forebearsOf({ ...link, id: "" }, finder) : {};
    lineage.set(link.id, forebears);
    if (oldLines.has(link.id) && forebears !== "same" && Object.keys(forebears).length < directionsOf(link).length)
      moved.push(link);
  }
  // An id lets a road be redrawn further from its old line, unless another link lies on that line.
  const taken = new Set(
    [...lineage].flatMap(([id, each]) => forebearsIn(each).flatMap(({ linkId }) => (linkId === id ? [] : linkId))),
  );
  for (const link of moved) if (!taken.has(link.id)) lineage.set(link.id, forebearsOf(link, finder));
  return lineage;
}

function forebearsIn(forebears: Forebears | "same"): Forebear[] {
  return forebears === "same" ? [] : Object.values(forebears);
}

function forebearsOf(link: Link, finder: AnchorFinder): Forebears {
  return Object.fromEntries(
    directionsOf(link).flatMap((direction) => {
      const overlaps = finder.follow(plainAnchor(link), direction);
      if (overlaps.length === 0 || 2 * sum(overlaps.map(({ meters }) => meters)) < lengthOf(link.geometry)) return [];
      const longest = overlaps.reduce((a, b) => (b.meters > a.meters ? b : a));
      return [[direction, { linkId: longest.linkId, direction: longest.direction, meters: longest.meters }]];
    }),
  );
}

/** All that each new link is to have. That may be nothing, though its id had something. */
export function inherited(lineage: Lineage, old: ProfilesByLink): ProfilesByLink {
  return new Map(
    [...lineage].map(([id, forebears]) => [
      id,
      forebears === "same"
        ? (old.get(id) ?? {})
        : fromSides((direction) => forebears[direction] && sideOf(old, forebears[direction])),
    ]),
  );
}

/** The ids of the old links with a profile that new links do not take over for their whole length. */
export function notInherited(lineage: Lineage, old: Link[], profiles: ProfilesByLink): string[] {
  const heirs = groupBy([...lineage.values()].flatMap(forebearsIn), labelOf);
  const isPassedOn = ({ id, geometry }: Link, direction: Direction): boolean => {
    const parts = heirs.get(labelOf({ linkId: id, direction }));
    return parts !== undefined && sum(parts.map(({ meters }) => meters)) >= lengthOf(geometry) - SLACK_METERS;
  };
  const isLost = (link: Link): boolean =>
    directionsOf(link).some((direction) => profiles.get(link.id)?.[direction] && !isPassedOn(link, direction));
  return old.filter((link) => lineage.get(link.id) !== "same" && isLost(link)).map(({ id }) => id);
}

/** How many new links get a profile from a link with another id. */
export function countHeirs(lineage: Lineage, old: ProfilesByLink): number {
  return [...lineage].filter(([id, forebears]) =>
    forebearsIn(forebears).some((from) => from.linkId !== id && sideOf(old, from).profile),
  ).length;
}

/** One direction of a link's profiles. Speeds that were learned stay so, which lets the next refresh start from the same prior. */
export interface Side {
  profile?: Profile;
  prior?: Profile;
  sites?: string[];
}

export function sideOf(byLink: ProfilesByLink, { linkId, direction }: DirectedLink): Side {
  const { learned, [direction]: profile } = byLink.get(linkId) ?? {};
  return { profile, prior: learned ? learned.priors[direction] : profile, sites: learned?.sites[direction] };
}

export function fromSides(sideFor: (direction: Direction) => Side | undefined): LinkProfiles {
  const [forward = {}, backward = {}] = [sideFor("forward"), sideFor("backward")];
  const learned = {
    priors: { forward: forward.prior, backward: backward.prior },
    sites: { forward: forward.sites, backward: backward.sites },
  };
  return {
    forward: forward.profile,
    backward: backward.profile,
    ...((forward.sites ?? backward.sites) && { learned }),
  };
}
