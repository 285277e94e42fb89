import { createHash } from "node:crypto";
import type { LinkSpeeds, SpeedProfile, SpeedsByLink } from "../roads/speed-profile.js";
import { batchesOf, columnsOf, type Database } from "./database.js";
import type { Change, NewRevision } from "./revisions.js";

/** A link's profiles by their keys. An empty key stands for none. */
type Keys = [forward: string, backward: string];

interface KeyColumns {
  linkId: string[];
  forward: string[];
  backward: string[];
}

const BATCH: number = 20_000;
const PROFILE_BATCH: number = 1000;

/** The stored speed profiles, by revision. Links share equal profiles, which are keyed by their content. */
export class Speeds {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  /** Of the given links, or of all. */
  async read(revision: number, linkIds?: string[]): Promise<SpeedsByLink> {
    const keys = await this.keys(revision, linkIds);
    const profiles = new Map<string, SpeedProfile>();
    const distinct = new Set<string>();
    for (const [forward, backward] of keys.values()) distinct.add(forward).add(backward);
    for (const batch of batchesOf(distinct, PROFILE_BATCH)) {
      for (const { key, ...profile } of await this.database.query<SpeedProfile & { key: string }>("speeds/profiles", { keys: batch })) {
        profiles.set(key, profile);
      }
    }
    const speeds: SpeedsByLink = new Map();
    for (const [id, [forward, backward]] of keys) speeds.set(id, { forward: profiles.get(forward), backward: profiles.get(backward) });
    return speeds;
  }

  /**
   * Begins a revision and writes what differs from the current one. With `scope` "all", links that are not in `speeds`
   * lose theirs; with "given", they keep them. Undefined if nothing differs.
   */
  async write(change: Change, speeds: SpeedsByLink, scope: "all" | "given", source: string): Promise<NewRevision | undefined> {
    const { lease, state } = change;
    const before = await this.keys(state.speeds, scope === "all" ? undefined : [...speeds.keys()]);
    const keyring = new Keyring();
    const wanted = new Map([...speeds].filter(([, { forward, backward }]) => forward ?? backward).map(([id, profiles]) => [id, keyring.keysOf(profiles)]));
    const differs = (id: string): boolean => before.get(id)?.join() !== wanted.get(id)?.join();
    const ended = [...before.keys()].filter(differs);
    const written = [...wanted].filter(([id]) => differs(id)).map(([linkId, [forward, backward]]) => ({ linkId, forward, backward }));
    if (ended.length + written.length === 0) return undefined;

    const revision = await change.begin("speeds");
    const used = new Set(written.flatMap(({ forward, backward }) => [forward, backward]));
    const profiles = [...keyring.keys].filter(([, key]) => used.has(key)).map(([profile, key]) => ({ key, ...profile }));
    for (const batch of batchesOf(profiles, PROFILE_BATCH)) await lease.query("speeds/add-profiles", columnsOf(batch));
    for (const ids of batchesOf(ended, BATCH)) await lease.query("speeds/end", { revision, ids });
    for (const batch of batchesOf(written, BATCH)) await lease.query("speeds/add", { revision, ...columnsOf(batch) });

    const changed = ended.filter((id) => wanted.has(id)).length;
    const [added, removed] = [written.length - changed, ended.length - changed];
    const [current] = await this.database.query<{ links: number }>("revisions/details", { kind: "speeds", number: state.speeds });
    return { source, links: (current?.links ?? 0) + added - removed, added, changed, removed };
  }

  private async keys(revision: number, linkIds?: string[]): Promise<Map<string, Keys>> {
    const keys = new Map<string, Keys>();
    if (revision === 0) return keys;
    for (const ids of linkIds ? batchesOf(linkIds, BATCH) : [undefined]) {
      for (const { linkId, forward, backward } of await this.database.query<KeyColumns>(ids ? "speeds/of-links" : "speeds/all", { revision, ids })) {
        for (const [at, id] of linkId.entries()) keys.set(id, [forward[at], backward[at]]);
      }
    }
    return keys;
  }
}

/** Works each profile's key out once. */
class Keyring {
  readonly keys: Map<SpeedProfile, string> = new Map();

  keysOf({ forward, backward }: LinkSpeeds): Keys {
    return [this.keyOf(forward), this.keyOf(backward)];
  }

  private keyOf(profile: SpeedProfile | undefined): string {
    if (!profile) return "";
    if (!this.keys.has(profile)) {
      this.keys.set(profile, createHash("sha1").update(`${profile.starts};${profile.speedsKmh}`).digest("base64url").slice(0, 14));
    }
    return this.keys.get(profile) as string;
  }
}
