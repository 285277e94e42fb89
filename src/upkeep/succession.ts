import { angleBetween, pointAlong, project } from "../roads/geometry.js";
import { buildGraph } from "../roads/graph-builder.js";
import { type Direction, directionsOf, type Link } from "../roads/link.js";
import { LinkFinder } from "../roads/snapping.js";
import { allTexts } from "../roads/text-list.js";

/** An old link, in the direction that a new one continues it. */
export interface Forebear {
  linkId: string;
  direction: Direction;
}

/** Where along a new link to look for an old one. Most of them must agree that there is one. */
const PROBES: number[] = [0.1, 0.3, 0.5, 0.7, 0.9];
const NEAR_METERS: number = 12;
/** A link that keeps its id may have had its line corrected by this much. */
const SAME_ID_METERS: number = 75;
const SAME_WAY_DEGREES: number = 35;

/** Finds, by geometry, which of some old links a renumbered, split or redrawn link is the same road as. */
export class Succession {
  private readonly finder: LinkFinder;
  private readonly links: Link[];
  private readonly byId: Map<string, Link>;

  constructor(old: Link[]) {
    const graph = buildGraph(old);
    this.finder = new LinkFinder(graph);
    this.byId = new Map(old.map((link) => [link.id, link]));
    this.links = allTexts(graph.linkIds).map((id) => this.byId.get(id) as Link);
  }

  /** Opposite carriageways lie close together, so an old link counts only in a direction that it could be driven in. */
  forebearOf(link: Pick<Link, "id" | "geometry">, direction: Direction): Forebear | undefined {
    const namesake = this.byId.get(link.id);
    const votes = PROBES.flatMap((fraction) => {
      const probe = pointAlong(link.geometry, fraction);
      const bearing = project(link.geometry, probe).bearing + (direction === "forward" ? 0 : 180);
      const near = this.finder.near(probe, NEAR_METERS).map((found) => ({ ...found, old: this.links[found.link] }));
      const own = namesake && { ...project(namesake.geometry, probe), old: namesake };
      const candidates = own && own.distanceMeters <= SAME_ID_METERS ? [own, ...near] : near;
      return candidates
        .flatMap(({ old, bearing: oldBearing }) =>
          directionsOf(old)
            .filter(
              (way) =>
                angleBetween(bearing, oldBearing + (way === "forward" ? 0 : 180)) <=
                (old === namesake ? 89 : SAME_WAY_DEGREES),
            )
            .map((way): Forebear => ({ linkId: old.id, direction: way })),
        )
        .slice(0, 1);
    });
    if (2 * votes.length < PROBES.length) return undefined;
    const support = (forebear: Forebear): number => votes.filter(({ linkId }) => linkId === forebear.linkId).length;
    return votes.reduce((a, b) => (support(b) > support(a) ? b : a));
  }
}
