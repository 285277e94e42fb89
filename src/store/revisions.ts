import type { Box } from "../model/coordinates.js";
import { ConflictError, NotFoundError } from "../model/errors.js";
import { PROFILE_KINDS, type ProfileKind } from "../roads/profile.js";
import type { Database, Query } from "./database.js";
import { Lease } from "./lease.js";

/** What is kept in revisions. Each has its own numbers. */
export type RevisionKind = "network" | ProfileKind;

function queryFor(kind: RevisionKind, name: string): string {
  return `${kind === "network" ? "network" : "profiles"}/${name}`;
}

/** The pointers on the one `Store` node. Revision 0 is the empty one. */
export interface StoreState {
  /** Tells this database from any other, for the keys of caches. */
  id: string;
  /** The revisions that plans use. */
  network: number;
  speeds: number;
  tolls: number;
  /** The latest complete revisions. After a rollback they are ahead of those in use. */
  networkHead: number;
  speedsHead: number;
  tollsHead: number;
  /** True from the first write of a revision until it is complete. */
  isUnfinished: boolean;
}

export interface Revision {
  number: number;
  createdAt: string;
  /** The file or the edit that it came from. */
  source: string;
  isCurrent: boolean;
  /** How many links it has, or has speeds for, and how that came about. */
  links: number;
  added: number;
  changed: number;
  removed: number;
}

/** What only a revision of the network has. */
export interface NetworkDetails {
  extent: Box;
  /** False if some link is far shorter than the straight line between its ends, so that the map bounds no path. */
  isToScale: boolean;
}

export function noNetwork(): ConflictError {
  return new ConflictError('The database has no road network yet. Load one with "spits network import FILE"');
}

export type NewRevision = Omit<Revision, "number" | "createdAt" | "isCurrent"> & { details?: unknown };

/**
 * Links and speeds are stamped with the revisions in which they live: from `since` up to `until`. A change writes a
 * new revision beside the old in as many transactions as it takes, and then moves one pointer. So readers see the old
 * or the new, a crash leaves the old, and a rollback only moves the pointer back.
 */
export class Revisions {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  async state(): Promise<StoreState> {
    const [{ state }] = await this.database.read<{ state: StoreState }>("store/state");
    return state;
  }

  /** Newest first. */
  async history(kind: RevisionKind): Promise<Revision[]> {
    return this.database.read<Revision>("revisions/history", { kind });
  }

  async current(kind: RevisionKind): Promise<Revision | undefined> {
    return (await this.history(kind)).find(({ isCurrent }) => isCurrent);
  }

  async details<Details>(kind: RevisionKind, number: number): Promise<Details> {
    const [row] = await this.database.read<{ details: string }>("revisions/details", { kind, number });
    if (!row)
      throw new NotFoundError(
        `There is no ${kind} revision ${number}. It never was, or it was pruned: see "spits ${kind} history"`,
      );
    return JSON.parse(row.details);
  }

  /** One change at a time, across all processes. It first clears away what an unfinished one left. */
  change<T>(work: (change: Change) => Promise<T>): Promise<T> {
    return Lease.hold(this.database, "change to the network or its speeds", async (lease) => {
      const state = await this.state();
      if (state.isUnfinished) {
        for (const kind of ["network", ...PROFILE_KINDS] as const) {
          await lease.repeat(queryFor(kind, "discard-added"), { kind, head: state[`${kind}Head`] });
          await lease.repeat(queryFor(kind, "discard-ended"), { kind, head: state[`${kind}Head`] });
        }
        await lease.query("revisions/set-unfinished", { isUnfinished: false });
      }
      return work(new Change(lease, state));
    });
  }

  /** Keeps the current revision and the newest `keep`, and deletes what only the others hold. Returns those that went. */
  prune(kind: RevisionKind, keep: number): Promise<number[]> {
    return this.change(async ({ lease }) => {
      const history = await this.history(kind);
      const kept = history
        .filter(({ isCurrent }, age) => isCurrent || age < Math.max(1, keep))
        .map(({ number }) => number);
      await lease.query("revisions/delete-others", { kind, kept });
      await lease.repeat(queryFor(kind, "prune"), { kind, kept });
      await lease.repeat(queryFor(kind, "prune-unused"), { kind });
      return history.map(({ number }) => number).filter((number) => !kept.includes(number));
    });
  }
}

/** A change under way. */
export class Change {
  readonly lease: Lease;
  readonly state: StoreState;

  constructor(lease: Lease, state: StoreState) {
    this.lease = lease;
    this.state = state;
  }

  /** Opens the next revision as a copy of the current one, and returns its number. */
  async begin(kind: RevisionKind): Promise<number> {
    const [current, head] = [this.state[kind], this.state[`${kind}Head`]];
    await this.lease.query("revisions/set-unfinished", { isUnfinished: true });
    if (current !== head) {
      await this.lease.repeat(queryFor(kind, "end-rolled-back"), { kind, current, head });
      await this.lease.repeat(queryFor(kind, "revive"), { kind, current, head });
    }
    return head + 1;
  }

  /** Puts the revisions that were begun to use, in one step. */
  async publish(revisions: Partial<Record<RevisionKind, NewRevision>>): Promise<void> {
    await this.lease.transaction(async (query: Query) => {
      for (const [kind, { details = {}, ...facts }] of Object.entries(revisions)) {
        const number = this.state[`${kind as RevisionKind}Head`] + 1;
        await query("revisions/publish", { kind, number, ...facts, details: JSON.stringify(details) });
      }
      await query("revisions/set-unfinished", { isUnfinished: false });
    });
  }

  async pointAt(pointers: Partial<Record<RevisionKind, number>>): Promise<void> {
    await this.lease.query("revisions/point-at", { ...this.state, ...pointers });
  }
}
