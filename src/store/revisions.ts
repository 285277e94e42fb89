import type { Box } from "../model/coordinates.js";
import { ConflictError, NotFoundError, UnavailableError } from "../model/errors.js";
import { DUTCH, type Locale } from "../model/locale.js";
import { PROFILE_KINDS, type ProfileKind } from "../roads/profile.js";
import type { Database, Query } from "./database.js";
import { Lease } from "./lease.js";
import { markLinksOfPlans } from "./plan-links.js";

/** What is kept in revisions. Each has its own numbers. */
export type RevisionKind = "network" | ProfileKind;

export const NETWORK_LEASE: string = "change to the network or its speeds";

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
  /** True from the first write of a restore until it is complete. */
  isRestoring?: boolean;
  /** Changes whenever the closures do. */
  closuresToken?: string;
  /** The same for the recent speeds, with the time of the newest. */
  recentToken?: string;
  recentNewest?: number;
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

/** How a revision hangs together with others. */
export interface Ties {
  /**
   * The revision of the network from which on its link ids have meant the same roads. For speeds and tolls, it is that
   * of the network that they were last used with.
   */
  layout: number;
  /** Its own number, unless it only moved the speeds or tolls of an earlier revision to other links: then that one's origin. */
  origin: number;
  /** For a network: those that it was last used with. */
  speeds: number;
  tolls: number;
}

export interface NewRevision
  extends Omit<Revision, "number" | "createdAt" | "isCurrent">,
    Partial<Pick<Ties, "layout" | "origin">> {
  details?: unknown;
  /** For a network. */
  locale?: Locale;
}

export type Pointers = Partial<Record<RevisionKind, number>>;

function noRevision(kind: RevisionKind, number: number): NotFoundError {
  return new NotFoundError(
    `There is no ${kind} revision ${number}. It never was, or it was pruned: see "spits ${kind} history"`,
  );
}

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
    if (state.isRestoring)
      throw new UnavailableError('A restore is under way, or was cut short. If it was, run "spits restore" again');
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
    if (!row) throw noRevision(kind, number);
    return JSON.parse(row.details);
  }

  /** That of a revision of the network, by default the one in use. An empty store is Dutch. */
  async locale(number?: number): Promise<Locale> {
    const [row] = await this.database.read<{ locale: Locale }>("revisions/locale", { number: number ?? null });
    return row?.locale ?? DUTCH;
  }

  async ties(kind: RevisionKind, number: number): Promise<Ties> {
    const ties = await this.tiesIfKept(kind, number);
    if (!ties) throw noRevision(kind, number);
    return ties;
  }

  async tiesIfKept(kind: RevisionKind, number: number): Promise<Ties | undefined> {
    if (number === 0) return { layout: 0, origin: 0, speeds: 0, tolls: 0 };
    return (await this.allTies(kind)).find((ties) => ties.number === number);
  }

  /** The oldest revision of the network with this layout that is kept. */
  async networkWith(layout: number): Promise<number | undefined> {
    return (await this.allTies("network")).find((ties) => ties.layout === layout)?.number;
  }

  /** One change at a time, across all processes. It first clears away what an unfinished one left. */
  change<T>(work: (change: Change) => Promise<T>): Promise<T> {
    return Lease.hold(this.database, NETWORK_LEASE, async (lease) => {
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

  /**
   * Keeps the current revision and the newest `keep`, and deletes what only the others hold. Returns those that went.
   * It also keeps the links that stored plans drive on, and the speeds and tolls that a rollback of the network needs.
   */
  prune(kind: RevisionKind, keep: number): Promise<number[]> {
    return this.change(async ({ lease, state }) => {
      const history = await this.history(kind);
      const needed = kind === "network" ? [] : await this.neededForRollback(kind, state);
      const kept = history
        .filter(({ number, isCurrent }, age) => isCurrent || needed.includes(number) || age < Math.max(1, keep))
        .map(({ number }) => number);
      const mark = kind === "network" ? await markLinksOfPlans(lease, kept) : "";
      await lease.query("revisions/delete-others", { kind, kept });
      await lease.repeat(queryFor(kind, "prune"), { kind, kept, mark });
      await lease.repeat(queryFor(kind, "prune-unused"), { kind });
      return history.map(({ number }) => number).filter((number) => !kept.includes(number));
    });
  }

  /** For each earlier layout of the network, the last speeds or tolls that it had. */
  private async neededForRollback(kind: ProfileKind, state: StoreState): Promise<number[]> {
    const { layout } = await this.ties("network", state.network);
    return (await this.allTies("network")).filter((ties) => ties.layout !== layout).map((ties) => ties[kind]);
  }

  private allTies(kind: RevisionKind): Promise<(Ties & { number: number })[]> {
    return this.database.read("revisions/ties", { kind });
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

  /** Puts the revisions that were begun to use, and those that `pointers` name, in one step. */
  async publish(revisions: Partial<Record<RevisionKind, NewRevision>>, pointers: Pointers = {}): Promise<void> {
    await this.lease.transaction(async (query: Query) => {
      for (const [kind, { details = {}, locale = {}, ...facts }] of Object.entries(revisions)) {
        const number = this.state[`${kind as RevisionKind}Head`] + 1;
        const own = { kind, number, layout: number, origin: number, locale };
        await query("revisions/publish", { ...own, ...facts, details: JSON.stringify(details) });
      }
      await query("revisions/point-at", { pointers });
      await query("revisions/tie");
      await query("revisions/set-unfinished", { isUnfinished: false });
    });
  }
}
