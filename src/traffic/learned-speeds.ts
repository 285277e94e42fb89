import { NO_ARC, type RoadGraph } from "../roads/graph.js";
import type { Profile, ProfilesByLink } from "../roads/profile.js";
import type { Aggregate } from "./aggregate.js";
import { alongCarriageway, arcOf, directedLinkOf } from "./carriageway.js";
import { learnProfile } from "./learning.js";
import { isLinkSite, isPlaced, type Match } from "./site.js";

/** How far a detector speaks for the unmeasured links of its carriageway, in each direction. */
export const REACH_METERS: number = 1500;

export interface MeasuredSite extends Pick<Aggregate, "days" | "newest"> {
  id: string;
  match: Match;
}

/** The speeds of all links: `speeds` as they were before any learning, with what the sites say laid over them. */
export function learnedSpeeds(graph: RoadGraph, sites: MeasuredSite[], speeds: ProfilesByLink): ProfilesByLink {
  const learned: ProfilesByLink = new Map(
    [...speeds].map(([id, profiles]) => [id, profiles.learned?.priors ?? profiles]),
  );
  const known = new Map<Profile | undefined, Map<string, Profile>>();
  for (const [arc, sources] of sitesByArc(
    graph,
    sites.filter(({ match }) => isPlaced(match)),
  )) {
    const { linkId, direction } = directedLinkOf(graph, arc);
    const profiles = learned.get(linkId) ?? {};
    const { priors, sites: ids } = profiles.learned ?? { priors: profiles, sites: {} };
    const prior = { profile: priors[direction], offPeakKmh: graph.arcOffPeakKmh[arc] };
    const [shelf, key] = [
      known.get(prior.profile) ?? new Map<string, Profile>(),
      JSON.stringify([prior.offPeakKmh, sources.map(({ id }) => id)]),
    ];
    const profile =
      shelf.get(key) ??
      learnProfile(
        sources.map((site) => ({ ...site, stretch: site.match.stretch ?? 1 })),
        prior,
      );
    known.set(prior.profile, shelf.set(key, profile));
    learned.set(linkId, {
      ...profiles,
      [direction]: profile,
      learned: { priors, sites: { ...ids, [direction]: sources.map(({ id }) => id) } },
    });
  }
  return learned;
}

/** An arc's own sites or, if it has none, the nearest detector on its carriageway. */
function sitesByArc(graph: RoadGraph, sites: MeasuredSite[]): Map<number, MeasuredSite[]> {
  const own = new Map<number, MeasuredSite[]>();
  const nearest = new Map<number, { site: MeasuredSite; meters: number }>();
  for (const site of sites.toSorted((a, b) => (a.id < b.id ? -1 : 1))) {
    const arcs = site.match.links.map((link) => arcOf(graph, link)).filter((arc) => arc !== NO_ARC);
    for (const arc of arcs) own.set(arc, [...(own.get(arc) ?? []), site]);
    const isDetector = !isLinkSite(site) && site.match.stretch === undefined && arcs.length === 1;
    for (const [arc, meters] of isDetector ? alongCarriageway(graph, arcs[0], REACH_METERS) : []) {
      if (meters < (nearest.get(arc)?.meters ?? Infinity)) nearest.set(arc, { site, meters });
    }
  }
  return new Map([...[...nearest].map(([arc, { site }]): [number, MeasuredSite[]] => [arc, [site]]), ...own]);
}
