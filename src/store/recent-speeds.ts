import {
  keepingSites,
  minutesThatCount,
  type RecentSpeeds,
  type SiteReadings,
  withMinutes,
} from "../traffic/live/recent-speeds.js";
import type { Database, Query } from "./database.js";
import type { Links } from "./links.js";

interface RecentRow {
  newest: number;
  /** The revision that its sites were matched on. */
  network: number;
  sites: string;
  speeds: Int8Array;
}

/** The speeds of the last minutes, as one value, so that a server takes a national delivery in one read. */
export class RecentSpeedsStore {
  private readonly database: Database;
  private readonly links: Links;

  constructor(database: Database, links: Links) {
    this.database = database;
    this.links = links;
  }

  /** For this revision of the network. */
  read(network: number): Promise<RecentSpeeds | undefined> {
    return this.readWith(this.database.read, network);
  }

  /** Adds the readings up to `until` that have not faded by then. Adding one twice changes nothing. */
  async add(news: SiteReadings[], network: number, until: number): Promise<void> {
    const fresh = minutesThatCount(news, until);
    if (fresh.length === 0) return;
    await this.database.transaction(async (query) => {
      await query("recent/lock");
      const { newest, sites, speeds } = withMinutes(await this.readWith(query, network), fresh);
      await query("recent/save", {
        newest,
        network,
        sites: JSON.stringify(sites),
        speeds: new Int8Array(speeds.buffer),
      });
    });
  }

  /** A site whose link has changed since it was matched is left out, until it delivers again. */
  private async readWith(query: Query, network: number): Promise<RecentSpeeds | undefined> {
    const [row] = await query<RecentRow>("recent/read");
    if (!row) return undefined;
    const speeds = new Uint16Array(Int8Array.from(row.speeds).buffer);
    const recent: RecentSpeeds = { newest: row.newest, sites: JSON.parse(row.sites), speeds };
    if (row.network === network) return recent;
    const changed = await this.links.changedBetween(row.network, network);
    return keepingSites(recent, ({ match }) => !match.links.some(({ linkId }) => changed.has(linkId)));
  }
}
