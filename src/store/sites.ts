import { randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { isLinkSite, type Match, mergedSite, type Pin, type Site } from "../traffic/site.js";
import { batchesOf, columnsOf } from "./batches.js";
import type { Database } from "./database.js";

export interface StoredSite extends Site {
  /** Its match on one revision of the network. */
  match?: Match;
  matchedIn?: number;
  /** How many readings were counted, and the time of the newest. */
  count: number;
  newest: number;
  /** The last day for which it is no longer known which readings were seen. */
  forgottenUntil: number;
}

/** As Neo4j gives them: a list per field. A site's description, pin and match are JSON texts. */
interface SiteColumns {
  asked: string[];
  description: string[];
  pin: string[];
  match: string[];
  matchedIn: number[];
  count: number[];
  newest: number[];
  forgottenUntil: number[];
}

const BATCH: number = 5000;

/** The places where speeds are measured. */
export class Sites {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  /** By the id or the alias that was asked for. */
  async find(names: string[]): Promise<Map<string, StoredSite>> {
    const found = new Map<string, StoredSite>();
    for (const batch of batchesOf(names, BATCH))
      for (const [name, site] of await this.read("sites/find", { names: batch })) found.set(name, site);
    return found;
  }

  /** By id. */
  async all(): Promise<StoredSite[]> {
    return (await this.read("sites/all", {})).map(([, site]) => site);
  }

  async totals(): Promise<Record<"sites" | "measurements" | "newest", number>> {
    return (await this.database.read<Record<"sites" | "measurements" | "newest", number>>("sites/totals"))[0];
  }

  /** Writes what is news. A description adds to the one before, and a site that stands for a link is matched to it. */
  async save(sites: Site[], before: Map<string, StoredSite>, network: number): Promise<void> {
    const rows = sites.flatMap(({ link, ...fresh }) => {
      const {
        match,
        matchedIn,
        count,
        newest,
        forgottenUntil,
        link: pinned,
        ...known
      } = before.get(fresh.id) ?? ({} as Partial<StoredSite>);
      const description = mergedSite(before.has(fresh.id) ? (known as Site) : undefined, fresh);
      const isOnLink = link !== undefined && isLinkSite(fresh);
      if (isDeepStrictEqual(description, known) && isDeepStrictEqual(link ?? pinned, pinned) && !isOnLink) return [];
      const own: Match | undefined = isOnLink
        ? { status: "matched", links: [{ linkId: link.linkId, direction: link.direction }] }
        : undefined;
      const [pin, matched] = [link ?? pinned, own].map((value) => value && JSON.stringify(value));
      return [
        {
          id: fresh.id,
          alias: description.alias,
          description: JSON.stringify(description),
          pin,
          match: matched,
          matchedIn: own && network,
        },
      ];
    });
    rows.sort((a, b) => (a.id < b.id ? -1 : 1));
    for (const batch of batchesOf(rows, BATCH)) await this.database.query("sites/save", columnsOf(batch));
  }

  async saveMatches(network: number, sites: StoredSite[]): Promise<void> {
    const rows = sites.map(({ id, match, link }) => ({
      id,
      match: JSON.stringify(match),
      pin: link ? JSON.stringify(link) : "",
    }));
    rows.sort((a, b) => (a.id < b.id ? -1 : 1));
    for (const batch of batchesOf(rows, BATCH))
      await this.database.query("sites/save-matches", { network, ...columnsOf(batch) });
  }

  /** For when new sites have come, which may settle their neighbours. */
  async reconsiderAmbiguous(): Promise<void> {
    await this.database.query("sites/reconsider");
  }

  async pin(id: string, link: Pin | undefined): Promise<void> {
    await this.database.query("sites/pin", { id, pin: link ? JSON.stringify(link) : null });
  }

  /** Gives a site that stands for a link another id, since its own now means another road. It stays on its own road. */
  async retire({ id, line, heading, link }: StoredSite): Promise<void> {
    const newId = `${id}~${randomUUID().slice(0, 8)}`;
    const description = JSON.stringify({ id: newId, line, heading });
    await this.database.query("sites/retire", { id, newId, description, pin: JSON.stringify(link) });
  }

  private async read(name: string, parameters: Record<string, unknown>): Promise<[string, StoredSite][]> {
    const [columns] = await this.database.read<SiteColumns>(name, parameters);
    return columns.asked.map((asked, at) => [
      asked,
      {
        ...JSON.parse(columns.description[at]),
        link: JSON.parse(columns.pin[at]) ?? undefined,
        match: JSON.parse(columns.match[at]) ?? undefined,
        matchedIn: columns.matchedIn[at],
        count: columns.count[at],
        newest: columns.newest[at],
        forgottenUntil: columns.forgottenUntil[at],
      },
    ]);
  }
}
