import type { Outlook } from "../model/outlook.js";
import type { Database } from "./database.js";

export interface StoredOutlook {
  /** A digest of all that it was worked out from. */
  key: string;
  /** How many reports of drivers it knew. */
  reports: number;
  outlook: Outlook;
}

export interface WatchedPlan {
  planId: string;
  date: string;
  isDispatched: boolean;
  /** From its latest outlook, with the ISO instant of that. Null until it has one. */
  lateStops: number | null;
  checkedAt: string | null;
}

/** The latest outlook of each plan. It is kept on the plan, and goes with it. */
export class Outlooks {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  async get(id: string): Promise<StoredOutlook | undefined> {
    const [row] = await this.database.read<{ json: string | null }>("outlooks/get", { id });
    return row?.json ? JSON.parse(row.json) : undefined;
  }

  async save(id: string, stored: StoredOutlook): Promise<void> {
    await this.database.query("outlooks/save", {
      id,
      json: JSON.stringify(stored),
      lateStops: stored.outlook.lateStops,
    });
  }

  /** One for each line of plans on these dates, by the order of the dates. */
  watched(dates: string[], limit: number): Promise<WatchedPlan[]> {
    return this.database.read("outlooks/watched", { dates, limit });
  }
}
