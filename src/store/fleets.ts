import type { Fleet } from "../model/fleet.js";
import type { Database } from "./database.js";

export interface SavedFleet extends Fleet {
  name: string;
  savedAt: string;
}

export class Fleets {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  /** By name: all, or the one of this name. */
  async list(name?: string): Promise<SavedFleet[]> {
    const rows = await this.database.read<{ name: string; json: string; savedAt: string }>("fleets/list", {
      name: name ?? null,
    });
    return rows.map(({ json, ...head }) => ({ ...head, ...JSON.parse(json) }));
  }

  async save(name: string, fleet: Fleet): Promise<void> {
    await this.database.query("fleets/save", { name, json: JSON.stringify(fleet) });
  }

  /** Returns whether there was one. */
  async remove(name: string): Promise<boolean> {
    return (await this.database.query("fleets/remove", { name })).length > 0;
  }
}
