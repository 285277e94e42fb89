import type { Closure } from "../roads/closure.js";
import { directionsOf, type Link } from "../roads/link.js";
import type { LinkSpeeds, SpeedsByLink } from "../roads/speed-profile.js";
import type { StoreState } from "../store/revisions.js";
import type { Store } from "../store/store.js";
import { Succession } from "./succession.js";

/** What passes from the links that a release ends to the ones that take their place. */
export interface Inheritance {
  /** For each new or redrawn link whose speeds are affected, all that it is to have. */
  speeds: SpeedsByLink;
  closures: Closure[];
  /** How many links get speeds from a link with another id. */
  heirs: number;
}

/** `ended` are the ids of the links that go or change; `arriving` gives the links that come or change. */
export async function inheritanceOf(store: Store, state: StoreState, ended: string[], arriving: Iterable<Link>): Promise<Inheritance> {
  const oldSpeeds = await store.speeds.read(state.speeds, ended);
  const endedIds = new Set(ended);
  const oldClosures = (await store.closures.list()).filter(({ linkId }) => endedIds.has(linkId));
  const inheritance: Inheritance = { speeds: new Map(), closures: [], heirs: 0 };
  const donors = await store.links.byIds(state.network, new Set([...oldSpeeds.keys(), ...oldClosures.map(({ linkId }) => linkId)]));
  if (donors.length === 0) return inheritance;
  const succession = new Succession(donors);
  const oldLines = new Map(donors.map(({ id, geometry }) => [id, geometry.join()]));

  for (const link of arriving) {
    if (oldLines.get(link.id) === link.geometry.join()) continue;
    const profiles: LinkSpeeds = {};
    let isHeir = false;
    for (const direction of directionsOf(link)) {
      const forebear = succession.forebearOf(link, direction);
      if (!forebear) continue;
      profiles[direction] = oldSpeeds.get(forebear.linkId)?.[forebear.direction];
      isHeir ||= forebear.linkId !== link.id && profiles[direction] !== undefined;
      if (forebear.linkId === link.id && forebear.direction === direction) continue;
      for (const { linkId, direction: closed, start, end, reason } of oldClosures) {
        const applies = linkId === forebear.linkId && (closed === forebear.direction || (closed === "both" && linkId !== link.id));
        if (applies) inheritance.closures.push({ linkId: link.id, direction, start, end, reason });
      }
    }
    if (isHeir) inheritance.heirs++;
    if (isHeir || oldSpeeds.has(link.id)) inheritance.speeds.set(link.id, profiles);
  }
  return inheritance;
}
