import { createHash } from "node:crypto";
import type { ColumnLayout } from "../model/order-list.js";
import type { Database } from "./database.js";

/** What planners have said that the columns of their files mean. */
export class ColumnLayouts {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  /** The newest first. */
  async list(): Promise<ColumnLayout[]> {
    return (await this.database.read<{ json: string }>("layouts/list")).map(({ json }) => JSON.parse(json));
  }

  /** In place of any with the same headers. */
  async save(layout: ColumnLayout): Promise<void> {
    const key = createHash("sha256").update(layout.headers.toSorted().join("\n")).digest("hex");
    await this.database.query("layouts/save", { key, json: JSON.stringify(layout) });
  }
}
