import { createHash } from "node:crypto";
import type { LinkProfiles, Profile, ProfileKind, ProfilesByLink } from "../roads/profile.js";
import { batchesOf, columnsOf } from "./batches.js";
import type { Database } from "./database.js";
import type { Change, NewRevision } from "./revisions.js";

/** A link's profiles by their keys. An empty text stands for none. Learned ones have two priors, and their sites as JSON. */
type Keys = [forward: string, backward: string, priors: string, learned: string];

interface KeyColumns {
  linkId: string[];
  forward: string[];
  backward: string[];
  priors: string[];
  learned: string[];
}

const BATCH: number = 20_000;
const PROFILE_BATCH: number = 1000;

/** The stored speeds or tolls, by revision. Links share equal profiles, which are keyed by their content. */
export class Profiles {
  private readonly database: Database;
  private readonly kind: ProfileKind;

  constructor(database: Database, kind: ProfileKind) {
    this.kind = kind;
    this.database = database;
  }

  /** Of the given links, or of all. */
  async read(revision: number, linkIds?: string[]): Promise<ProfilesByLink> {
    const keys = await this.keys(revision, linkIds);
    const profiles = new Map<string, Profile>();
    const distinct = new Set<string>();
    for (const [forward, backward, priors] of keys.values())
      for (const key of [forward, backward, ...priors.split(",")]) distinct.add(key);
    for (const batch of batchesOf(distinct, PROFILE_BATCH)) {
      for (const { key, ...profile } of await this.database.read<Profile & { key: string }>("profiles/profiles", {
        keys: batch,
      })) {
        profiles.set(key, profile);
      }
    }
    const byLink: ProfilesByLink = new Map();
    const pairOf = ([forward, backward]: string[]): LinkProfiles => ({
      forward: profiles.get(forward),
      backward: profiles.get(backward),
    });
    for (const [id, [forward, backward, priors, learned]] of keys) {
      byLink.set(id, {
        ...pairOf([forward, backward]),
        ...(learned && { learned: { priors: pairOf(priors.split(",")), sites: JSON.parse(learned) } }),
      });
    }
    return byLink;
  }

  /**
   * Begins a revision and writes what differs from the current one. With `scope` "all", links that are not in `byLink`
   * lose theirs; with "given", they keep them. Undefined if nothing differs.
   */
  async write(
    change: Change,
    byLink: ProfilesByLink,
    scope: "all" | "given",
    source: string,
  ): Promise<NewRevision | undefined> {
    const { lease, state } = change;
    const { kind } = this;
    const before = await this.keys(state[kind], scope === "all" ? undefined : [...byLink.keys()]);
    const keyring = new Keyring();
    const wanted = new Map(
      [...byLink]
        .filter(([, { forward, backward }]) => forward ?? backward)
        .map(([id, profiles]) => [id, keyring.keysOf(profiles)]),
    );
    const differs = (id: string): boolean => before.get(id)?.join() !== wanted.get(id)?.join();
    const ended = [...before.keys()].filter(differs);
    const written = [...wanted]
      .filter(([id]) => differs(id))
      .map(([linkId, [forward, backward, priors, learned]]) => ({ linkId, forward, backward, priors, learned }));
    if (ended.length + written.length === 0) return undefined;

    const revision = await change.begin(kind);
    const used = new Set(written.flatMap(({ forward, backward, priors }) => [forward, backward, ...priors.split(",")]));
    const profiles = [...keyring.keys]
      .filter(([, key]) => used.has(key))
      .map(([profile, key]) => ({ key, ...profile }));
    for (const batch of batchesOf(profiles, PROFILE_BATCH))
      await lease.query("profiles/add-profiles", columnsOf(batch));
    for (const ids of batchesOf(ended, BATCH)) await lease.query("profiles/end", { kind, revision, ids });
    for (const batch of batchesOf(written, BATCH))
      await lease.query("profiles/add", { kind, revision, ...columnsOf(batch) });

    const changed = ended.filter((id) => wanted.has(id)).length;
    const [added, removed] = [written.length - changed, ended.length - changed];
    const [current] = await this.database.read<{ links: number }>("revisions/details", { kind, number: state[kind] });
    return { source, links: (current?.links ?? 0) + added - removed, added, changed, removed };
  }

  async coverage(revision: number, network: number): Promise<Record<"withProfile" | "learned", number>> {
    return (
      await this.database.read<Record<"withProfile" | "learned", number>>("profiles/coverage", {
        kind: this.kind,
        revision,
        network,
      })
    )[0];
  }

  private async keys(revision: number, linkIds?: string[]): Promise<Map<string, Keys>> {
    const keys = new Map<string, Keys>();
    if (revision === 0) return keys;
    for (const ids of linkIds ? batchesOf(linkIds, BATCH) : [undefined]) {
      for (const { linkId, forward, backward, priors, learned } of await this.database.read<KeyColumns>(
        ids ? "profiles/of-links" : "profiles/all",
        { kind: this.kind, revision, ids },
      )) {
        for (const [at, id] of linkId.entries()) keys.set(id, [forward[at], backward[at], priors[at], learned[at]]);
      }
    }
    return keys;
  }
}

/** Works each profile's key out once. */
class Keyring {
  readonly keys: Map<Profile, string> = new Map();

  keysOf({ forward, backward, learned }: LinkProfiles): Keys {
    const priors = learned ? `${this.keyOf(learned.priors.forward)},${this.keyOf(learned.priors.backward)}` : "";
    return [this.keyOf(forward), this.keyOf(backward), priors, learned ? JSON.stringify(learned.sites) : ""];
  }

  private keyOf(profile: Profile | undefined): string {
    if (!profile) return "";
    if (!this.keys.has(profile)) {
      this.keys.set(
        profile,
        createHash("sha1").update(`${profile.starts};${profile.values}`).digest("base64url").slice(0, 14),
      );
    }
    return this.keys.get(profile) as string;
  }
}
