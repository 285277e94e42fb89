import { randomUUID } from "node:crypto";
import { deflateRawSync, inflateRawSync } from "node:zlib";
import { addressSearch, type Correction } from "../addresses/address-book.js";
import { AddressList } from "../addresses/address-list.js";
import type { PageWriter } from "../addresses/list-pages.js";
import type { ListSummary } from "../addresses/pages.js";
import type { AddressSearch } from "../model/address.js";
import { batchesOf, columnsOf } from "./batches.js";
import type { Database } from "./database.js";
import { Lease } from "./lease.js";

export interface StoredList extends ListSummary {
  name: string;
  /** The file that it came from. */
  source: string;
  importedAt: string;
}

export const ADDRESS_LEASE: string = "change of the addresses";
const PAGES_PER_WRITE: number = 500;

/** The imported lists of addresses, each as compressed pages, and the places that planners have corrected. */
export class Addresses {
  private readonly database: Database;
  /** By id. A list never changes: an import gives its name a new one. */
  private opened: Map<string, AddressList> = new Map();

  constructor(database: Database) {
    this.database = database;
  }

  /** The newest first. */
  async lists(): Promise<StoredList[]> {
    return (await this.listsWithIds()).map(({ id, ...list }) => list);
  }

  /** Takes the place of the list of that name in one step, once all of its pages are stored. */
  add(name: string, source: string, writer: PageWriter): Promise<void> {
    return this.change(async (lease) => {
      await lease.repeat("addresses/discard-pages", {});
      const id = randomUUID();
      for (const pages of batchesOf(writer.pages(), PAGES_PER_WRITE)) {
        const rows = pages.map(([key, json]) => ({
          key: `${id} ${key}`,
          packed: deflateRawSync(json).toString("base64"),
        }));
        await lease.query("addresses/add-pages", columnsOf(rows));
      }
      await lease.query("addresses/publish", { name, fields: { id, source, ...writer.summary } });
    });
  }

  /** Returns whether there was one. */
  remove(name: string): Promise<boolean> {
    return this.change(async (lease) => {
      const found = await lease.query("addresses/remove", { name });
      await lease.repeat("addresses/discard-pages", {});
      return found.length > 0;
    });
  }

  /** The lists as they are now, the newest first. */
  async open(): Promise<AddressList[]> {
    const lists = await Promise.all(
      (await this.listsWithIds()).map(
        async ({ id, ...summary }): Promise<[string, AddressList]> => [
          id,
          this.opened.get(id) ?? (await AddressList.open(summary, (keys) => this.pages(id, keys))),
        ],
      ),
    );
    this.opened = new Map(lists);
    return [...this.opened.values()];
  }

  /** `crs` is that of the network. */
  searchIn(crs: string): AddressSearch {
    return async (texts) => addressSearch(await this.open(), crs, (keys) => this.corrections(keys))(texts);
  }

  /** By key: these, or all. */
  async corrections(keys?: string[]): Promise<Map<string, Correction>> {
    const rows = await this.database.read<Correction & { key: string }>("addresses/corrections", {
      keys: keys ?? null,
    });
    return new Map(rows.map(({ key, ...correction }) => [key, correction]));
  }

  /** It is stored under the last of these keys, and takes the place of those under the others. */
  correct(keys: string[], correction: Correction): Promise<void> {
    return this.database.transaction(async (query) => {
      await query("addresses/remove-corrections", { keys });
      await query("addresses/correct", { key: keys.at(-1), ...correction });
    });
  }

  /** Returns whether there was one. */
  async removeCorrections(keys: string[]): Promise<boolean> {
    return (await this.database.query("addresses/remove-corrections", { keys })).length > 0;
  }

  private change<T>(work: (lease: Lease) => Promise<T>): Promise<T> {
    return Lease.hold(this.database, ADDRESS_LEASE, work);
  }

  private async listsWithIds(): Promise<(StoredList & { id: string })[]> {
    return (await this.database.read<{ list: StoredList & { id: string } }>("addresses/lists")).map(({ list }) => list);
  }

  private async pages(id: string, keys: string[]): Promise<Map<string, string>> {
    const rows = await this.database.read<{ key: string; packed: string }>("addresses/pages", {
      keys: keys.map((key) => `${id} ${key}`),
    });
    return new Map(
      rows.map(({ key, packed }) => [
        key.slice(id.length + 1),
        inflateRawSync(Buffer.from(packed, "base64")).toString(),
      ]),
    );
  }
}
