import type { Closure } from "../roads/closure.js";
import { type Direction, directionsOf, type Link } from "../roads/link.js";
import { type LinkProfiles, PROFILE_KINDS, type ProfileKind, type ProfilesByLink } from "../roads/profile.js";
import type { StoreState } from "../store/revisions.js";
import type { Store } from "../store/store.js";
import { type Forebear, Succession } from "./succession.js";

/** What passes from the links that a release ends to the ones that take their place. */
export interface Inheritance {
  /** For each new or redrawn link whose speeds or tolls are affected, all that it is to have. */
  profiles: Record<ProfileKind, ProfilesByLink>;
  closures: Closure[];
  /** How many links get speeds from a link with another id. */
  heirs: number;
}

/** `ended` are the ids of the links that go or change; `arriving` gives the links that come or change. */
export async function inheritanceOf(
  store: Store,
  state: StoreState,
  ended: string[],
  arriving: Iterable<Link>,
): Promise<Inheritance> {
  const old = {
    speeds: await store.speeds.read(state.speeds, ended),
    tolls: await store.tolls.read(state.tolls, ended),
  };
  const endedIds = new Set(ended);
  const oldClosures = (await store.closures.list()).filter(({ linkId }) => endedIds.has(linkId));
  const inheritance: Inheritance = { profiles: { speeds: new Map(), tolls: new Map() }, closures: [], heirs: 0 };
  const donors = await store.links.byIds(
    state.network,
    new Set([...old.speeds.keys(), ...old.tolls.keys(), ...oldClosures.map(({ linkId }) => linkId)]),
  );
  if (donors.length === 0) return inheritance;
  const succession = new Succession(donors);
  const oldLines = new Map(donors.map(({ id, geometry }) => [id, geometry.join()]));

  for (const link of arriving) {
    if (oldLines.get(link.id) === link.geometry.join()) continue;
    const lines = directionsOf(link).flatMap((direction) => {
      const forebear = succession.forebearOf(link, direction);
      return forebear ? [{ direction, forebear }] : [];
    });
    for (const kind of PROFILE_KINDS) {
      const profiles = profilesAlong(lines, old[kind]);
      const isHeir = lines.some(
        ({ direction, forebear }) => forebear.linkId !== link.id && profiles[direction] !== undefined,
      );
      if (isHeir && kind === "speeds") inheritance.heirs++;
      if (isHeir || old[kind].has(link.id)) inheritance.profiles[kind].set(link.id, profiles);
    }
    for (const { direction, forebear } of lines) {
      if (forebear.linkId === link.id && forebear.direction === direction) continue;
      for (const { linkId, direction: closed, start, end, reason } of oldClosures) {
        const applies =
          linkId === forebear.linkId && (closed === forebear.direction || (closed === "both" && linkId !== link.id));
        if (applies) inheritance.closures.push({ linkId: link.id, direction, start, end, reason });
      }
    }
  }
  return inheritance;
}

/** Speeds that were learned stay so, which lets the next refresh start from the same priors. */
function profilesAlong(lines: { direction: Direction; forebear: Forebear }[], old: ProfilesByLink): LinkProfiles {
  const passed = <T>(pick: (profiles: LinkProfiles) => Partial<Record<Direction, T>>): Partial<Record<Direction, T>> =>
    Object.fromEntries(
      lines.map(({ direction, forebear }) => [direction, pick(old.get(forebear.linkId) ?? {})[forebear.direction]]),
    );
  const learned = {
    priors: passed((profiles) => profiles.learned?.priors ?? profiles),
    sites: passed((profiles) => profiles.learned?.sites ?? {}),
  };
  return { ...passed((profiles) => profiles), ...((learned.sites.forward ?? learned.sites.backward) && { learned }) };
}
