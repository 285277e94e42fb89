import { randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { type Anchor, AnchorFinder } from "../roads/anchor.js";
import type { Closure } from "../roads/closure.js";
import { type DirectedLink, directedLinkIn, labelOf } from "../roads/link.js";
import { columnsOf, type Database } from "./database.js";
import type { Links } from "./links.js";

/** Its `linkId` and `direction` are as they were given, and its `links` say where it lies now. */
export interface StoredClosure extends Closure {
  id: string;
  /** Only one from an older store may have none, if its link was pruned. It then has no road. */
  anchor?: Anchor;
  links: DirectedLink[];
  /** In seconds since 1970. One from an older store has none. */
  addedAt?: number | null;
}

type ClosureRow = Closure & { id: string; anchor: string | null; links: string[] | null; placedIn: number | null };

/** Where a closure lies on the finder's graph. */
export function closedLinks(
  finder: AnchorFinder,
  { anchor, direction }: Pick<StoredClosure, "anchor" | "direction">,
): DirectedLink[] {
  return directionsClosed(direction)
    .flatMap((way) => (anchor ? finder.follow(anchor, way) : []))
    .map(({ linkId, direction: way }) => ({ linkId, direction: way }));
}

function directionsClosed(direction: Closure["direction"]): DirectedLink["direction"][] {
  return direction === "both" ? ["forward", "backward"] : [direction];
}

/**
 * A closure is tied to a stretch of road. Its links follow from that and from a revision of the network, so they change
 * in the same step as the revision does, forward or back. They are stored only to spare the next reader the work.
 */
export class Closures {
  private readonly database: Database;
  private readonly links: Links;

  constructor(database: Database, links: Links) {
    this.database = database;
    this.links = links;
  }

  /** By start, with their links in this revision of the network. */
  async list(network: number): Promise<StoredClosure[]> {
    const rows = (await this.database.read<{ closure: ClosureRow }>("closures/list")).map(({ closure }) => closure);
    const closures = rows.map(
      ({ anchor, links, placedIn, ...closure }): StoredClosure => ({
        ...closure,
        anchor: anchor === null ? undefined : JSON.parse(anchor),
        links: (links ?? []).map(directedLinkIn),
      }),
    );
    const stale = closures.filter((_, at) => rows[at].placedIn !== network);
    if (stale.length > 0) await this.place(stale, network);
    return closures;
  }

  async add(closure: Closure, anchor: Anchor): Promise<StoredClosure> {
    const id = randomUUID();
    await this.database.query("closures/add", { id, ...closure, anchor: JSON.stringify(anchor) });
    return { id, ...closure, anchor, links: onOwnLink(closure) };
  }

  /** Returns whether there was one. */
  async remove(id: string): Promise<boolean> {
    return (await this.database.query("closures/remove", { id })).length > 0;
  }

  /** Deletes those that are over, and returns how many they were. */
  async prune(): Promise<number> {
    return (await this.database.query<{ count: number }>("closures/prune"))[0].count;
  }

  private async place(closures: StoredClosure[], network: number): Promise<void> {
    const namesakes = await this.links.byIds(network, new Set(closures.map(({ linkId }) => linkId)));
    const lines = new Map(namesakes.map(({ id, geometry }) => [id, geometry]));
    for (const closure of closures) {
      const { anchor, linkId } = closure;
      if (!anchor) closure.links = [];
      else if (isDeepStrictEqual(lines.get(linkId), anchor.line)) closure.links = onOwnLink(closure);
      else closure.links = closedLinks(new AnchorFinder(await this.links.graphAround(network, anchor.line)), closure);
    }
    const rows = closures.map(({ id, links }) => ({ id, links: links.map(labelOf) }));
    await this.database.query("closures/place", { network, ...columnsOf(rows) });
  }
}

function onOwnLink({ linkId, direction }: Closure): DirectedLink[] {
  return directionsClosed(direction).map((way) => ({ linkId, direction: way }));
}
