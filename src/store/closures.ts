import { randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { type Anchor, AnchorFinder } from "../roads/anchor.js";
import type { Closure } from "../roads/closure.js";
import { type DirectedLink, directedLinkIn, labelOf } from "../roads/link.js";
import { columnsOf } from "./batches.js";
import type { Database, Parameters } from "./database.js";
import type { Links } from "./links.js";
import type { StoreState } from "./revisions.js";

/** One link of a closure, as it was when the closure was made. */
export interface ClosedPart extends Pick<Closure, "linkId" | "direction"> {
  /** Only one from an older store may have none, if its link was pruned. It then has no road. */
  anchor?: Anchor;
}

/** Its `linkId` and `direction` are as they were given, and its `links` say where it lies now. */
export interface StoredClosure extends Closure, ClosedPart {
  id: string;
  /** The situation record that it comes from, and the links that it has beside the first. */
  record?: string | null;
  further?: ClosedPart[];
  links: DirectedLink[];
  /** In seconds since 1970. One from an older store has none. */
  addedAt?: number | null;
}

interface ClosureRow extends Closure {
  id: string;
  anchor: string | null;
  further: string | null;
  links: string[] | null;
  placedIn: number | null;
}

/** Where a closure lies on the finder's graph. */
export function closedLinks(finder: AnchorFinder, closure: StoredClosure): DirectedLink[] {
  return distinct(partsOf(closure).flatMap((part) => linksOfPart(finder, part)));
}

function partsOf(closure: StoredClosure): ClosedPart[] {
  return [closure, ...(closure.further ?? [])];
}

function linksOfPart(finder: AnchorFinder, { anchor, direction }: ClosedPart): DirectedLink[] {
  return directionsClosed(direction)
    .flatMap((way) => (anchor ? finder.follow(anchor, way) : []))
    .map(({ linkId, direction: way }) => ({ linkId, direction: way }));
}

function distinct(links: DirectedLink[]): DirectedLink[] {
  return [...new Map(links.map((link) => [labelOf(link), link])).values()];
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
  private latest: { key: string; closures: StoredClosure[] } | undefined;

  constructor(database: Database, links: Links) {
    this.database = database;
    this.links = links;
  }

  /** By start, with their links in this revision of the network. It is the same list for as long as nothing changes. */
  async list(network: number): Promise<readonly StoredClosure[]> {
    const [{ state }] = await this.database.read<{ state: StoreState }>("store/state");
    const key = state.closuresToken && `${state.closuresToken} ${network}`;
    if (key && this.latest?.key === key) return this.latest.closures;
    const closures = await this.read(network);
    this.latest = key ? { key, closures } : undefined;
    return closures;
  }

  async add(closure: Closure, anchor: Anchor): Promise<StoredClosure> {
    const id = randomUUID();
    await this.change("closures/add", { id, ...closure, anchor: JSON.stringify(anchor) });
    return { id, ...closure, anchor, links: onOwnLink(closure) };
  }

  /** Returns whether there was one. */
  async remove(id: string): Promise<boolean> {
    return (await this.change("closures/remove", { id })).length > 0;
  }

  /** Deletes those that are over, and returns how many they were. */
  async prune(): Promise<number> {
    return (await this.change<{ count: number }>("closures/prune", {}))[0].count;
  }

  private change<Row>(name: string, parameters: Parameters): Promise<Row[]> {
    return this.database.transaction(async (query) => {
      await query("closures/touch");
      return query<Row>(name, parameters);
    });
  }

  private async read(network: number): Promise<StoredClosure[]> {
    const rows = (await this.database.read<{ closure: ClosureRow }>("closures/list")).map(({ closure }) => closure);
    const closures = rows.map(
      ({ anchor, further, links, placedIn, ...closure }): StoredClosure => ({
        ...closure,
        anchor: anchor === null ? undefined : JSON.parse(anchor),
        further: further === null ? undefined : JSON.parse(further),
        links: (links ?? []).map(directedLinkIn),
      }),
    );
    const stale = closures.filter((_, at) => rows[at].placedIn !== network);
    if (stale.length > 0) await this.place(stale, network);
    return closures;
  }

  private async place(closures: StoredClosure[], network: number): Promise<void> {
    const namesakes = await this.links.byIds(network, new Set(closures.flatMap(partsOf).map(({ linkId }) => linkId)));
    const lines = new Map(namesakes.map(({ id, geometry }) => [id, geometry]));
    for (const closure of closures) {
      const links: DirectedLink[] = [];
      for (const part of partsOf(closure)) {
        if (!part.anchor) continue;
        if (isDeepStrictEqual(lines.get(part.linkId), part.anchor.line)) links.push(...onOwnLink(part));
        else
          links.push(...linksOfPart(new AnchorFinder(await this.links.graphAround(network, part.anchor.line)), part));
      }
      closure.links = distinct(links);
    }
    const rows = closures.map(({ id, addedAt, links }) => ({ id, addedAt: addedAt ?? 0, links: links.map(labelOf) }));
    await this.database.query("closures/place", { network, ...columnsOf(rows) });
  }
}

function onOwnLink({ linkId, direction }: ClosedPart): DirectedLink[] {
  return directionsClosed(direction).map((way) => ({ linkId, direction: way }));
}
