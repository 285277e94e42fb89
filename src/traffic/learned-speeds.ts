import { directedLinkOf, type RoadGraph } from "../roads/graph.js";
import type { Profile, ProfilesByLink } from "../roads/profile.js";
import type { Aggregate } from "./aggregate.js";
import { sitesByArc } from "./coverage.js";
import { learnProfile } from "./learning.js";
import { isPlaced, type MatchedSite } from "./site.js";

export type MeasuredSite = MatchedSite & Pick<Aggregate, "days" | "newest">;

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
