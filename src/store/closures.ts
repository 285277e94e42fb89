import { randomUUID } from "node:crypto";
import type { Closure } from "../roads/closure.js";
import type { Database } from "./database.js";

export type StoredClosure = Closure & { id: string };

export class Closures {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  /** By start. */
  async list(): Promise<StoredClosure[]> {
    return (await this.database.read<{ closure: StoredClosure }>("closures/list")).map((row) => row.closure);
  }

  async add(closure: Closure): Promise<StoredClosure> {
    const stored = { id: randomUUID(), ...closure };
    await this.database.query("closures/add", { ...stored });
    return stored;
  }

  /** Returns whether there was one. */
  async remove(id: string): Promise<boolean> {
    return (await this.database.query("closures/remove", { id })).length > 0;
  }
}
