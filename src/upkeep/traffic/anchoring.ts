import { isDeepStrictEqual } from "node:util";
import type { Delivery } from "../../formats/measurements/delivery.js";
import { AnchorFinder } from "../../roads/anchor.js";
import { labelOf } from "../../roads/link.js";
import type { StoredSite } from "../../store/sites.js";
import type { Store } from "../../store/store.js";
import { isLinkSite, type Pin, type Site } from "../../traffic/site.js";
import { linkSitesOf, placeLinkSites } from "./batch.js";
import { roadsAround } from "./sites.js";

/**
 * Ties the sites that a delivery names by link id to the roads that have those ids now. A stored site whose id has
 * come to mean another road is retired, and leaves `before`, so that its readings and the new ones are not mixed.
 */
export async function anchorSites(
  store: Store,
  network: number,
  delivery: Delivery,
  before: Map<string, StoredSite>,
): Promise<void> {
  const isKnown = ({ id, link }: Site): boolean =>
    before.get(id)?.matchedIn === network && isDeepStrictEqual(before.get(id)?.match?.links, [link]);
  const linkSites = linkSitesOf(delivery).filter((site) => !isKnown(site));
  const ids = new Set(linkSites.map(({ link }) => link?.linkId ?? ""));
  placeLinkSites(delivery, linkSites, await store.links.byIds(network, ids));

  const pinned = [...delivery.sites.values()].filter((site) => site.link && !isLinkSite(site));
  for (const site of pinned) {
    // A table of sites that is delivered again still means the road that it meant before.
    const { link } = before.get(site.id) ?? {};
    if (link && labelOf(link) === labelOf(site.link as Pin)) site.link = link;
  }
  const loose = [...linkSites, ...pinned].filter(({ id, link }) => delivery.sites.has(id) && !link?.anchor);
  if (loose.length === 0) return;
  const finder = new AnchorFinder((await roadsAround(store, loose)).graph);
  for (const site of loose) {
    const link = site.link as Pin;
    const stored = before.get(site.id);
    site.link = { ...link, anchor: finder.anchorOf(link.linkId) };
    if (!isLinkSite(site) || !stored?.link?.anchor) continue;
    const [own, ...others] = finder.follow(stored.link.anchor, stored.link.direction);
    if (own?.isWholeLink && others.length === 0 && labelOf(own) === labelOf(link)) continue;
    await store.sites.retire(stored);
    before.delete(site.id);
  }
}
