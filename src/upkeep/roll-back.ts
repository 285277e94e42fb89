import { isDeepStrictEqual } from "node:util";
import { ConflictError } from "../model/errors.js";
import type { Link } from "../roads/link.js";
import { PROFILE_KINDS, type ProfileKind, type ProfilesByLink } from "../roads/profile.js";
import type { Change, NewRevision, Pointers, RevisionKind } from "../store/revisions.js";
import type { Store } from "../store/store.js";
import { closureConflicts } from "./closures.js";
import { fromSides, inherited, type Lineage, lineageOf, notInherited, sideOf } from "./succession/inheritance.js";
import { type Inheritance, lossWarnings, MOST_LOST_LISTED } from "./succession/passing-on.js";

export interface RolledBack {
  from: number;
  /** The revision in use. Speeds or tolls whose links have changed since come back as a new one. */
  to: number;
  /** Only if a closure, or some speeds or tolls, have no road in the network that is now in use. */
  warnings?: string[];
  /** Some of the links that it ends, whose speeds no link takes over. It is absent if there are none. */
  lostSpeeds?: string[];
}

/** Puts another revision to use: by default, the one before the current. Later ones stay, so it can be undone. */
export function rollBack(store: Store, kind: RevisionKind, to?: number): Promise<RolledBack> {
  return store.revisions.change(async (change) => {
    const from = change.state[kind];
    // Speeds that only passed to other links are still the same speeds.
    const { origin } = await store.revisions.ties(kind, from);
    const target = to ?? (await store.revisions.history(kind)).find(({ number }) => number < origin)?.number;
    if (target === undefined) throw new ConflictError(`There is no earlier ${kind} revision to go back to`);
    if (kind !== "network") return { from, to: await rollBackProfiles(store, change, kind, target) };
    const lost = await rollBackNetwork(store, change, target);
    const conflicts = closureConflicts(await store.closures.list(target));
    const warnings = [...conflicts.map(({ message }) => message), ...lossWarnings(lost)];
    return {
      from,
      to: target,
      ...(warnings.length > 0 && { warnings }),
      ...(lost.speeds.length > 0 && { lostSpeeds: lost.speeds.slice(0, MOST_LOST_LISTED) }),
    };
  });
}

/** The links that differ between two revisions of the network, as each has them. */
async function linksThatDiffer(store: Store, one: number, other: number): Promise<[Link[], Link[]]> {
  const [ones, others] = [await store.links.fingerprints(one), await store.links.fingerprints(other)];
  const idsIn = (own: Map<string, number>, rival: Map<string, number>): string[] =>
    [...own.keys()].filter((id) => rival.get(id) !== own.get(id));
  return [await store.links.byIds(one, idsIn(ones, others)), await store.links.byIds(other, idsIn(others, ones))];
}

async function rollBackNetwork(store: Store, change: Change, target: number): Promise<Inheritance["lost"]> {
  const { state } = change;
  const [current, wanted] = [
    await store.revisions.ties("network", state.network),
    await store.revisions.ties("network", target),
  ];
  const pointers: Pointers = { network: target };
  const revisions: Partial<Record<ProfileKind, NewRevision>> = {};
  const lost: Inheritance["lost"] = { speeds: [], tolls: [] };
  let lineages: [back: Lineage, forth: Lineage, leaving: Link[]] | undefined;
  for (const kind of current.layout === wanted.layout ? [] : PROFILE_KINDS) {
    const then = await store.revisions.tiesIfKept(kind, wanted[kind]);
    const { origin } = await store.revisions.ties(kind, state[kind]);
    if (then?.origin === origin) {
      pointers[kind] = wanted[kind];
      continue;
    }
    if (!lineages) {
      const [leaving, returning] = await linksThatDiffer(store, state.network, target);
      lineages = [lineageOf(leaving, returning), lineageOf(returning, leaving), leaving];
    }
    const [back, forth, leaving] = lineages;
    const now = await store[kind].read(state[kind], [...forth.keys()]);
    const before = await store[kind].read(then ? wanted[kind] : 0, [...back.keys()]);
    lost[kind] = notInherited(back, leaving, now);
    const source = `carried back to network revision ${target}`;
    const written = await store[kind].write(change, carriedBack(back, forth, now, before), "given", source);
    if (written) revisions[kind] = { ...written, origin };
  }
  await change.publish(revisions, pointers);
  return lost;
}

/** A returning link gets what it had `before`, unless something newer has been put on its road since. */
function carriedBack(back: Lineage, forth: Lineage, now: ProfilesByLink, before: ProfilesByLink): ProfilesByLink {
  const [newest, unchanged] = [inherited(back, now), inherited(back, inherited(forth, before))];
  return new Map(
    [...back.keys()].map((linkId) => [
      linkId,
      fromSides((direction) => {
        const [side, ifUnchanged, own] = [newest, unchanged, before].map((each) => sideOf(each, { linkId, direction }));
        return isDeepStrictEqual(side, ifUnchanged) ? own : side;
      }),
    ]),
  );
}

/** Returns the revision that is then in use. */
async function rollBackProfiles(store: Store, change: Change, kind: ProfileKind, target: number): Promise<number> {
  const { state } = change;
  const { layout, origin } = await store.revisions.ties(kind, target);
  const isAlike = layout === (await store.revisions.ties("network", state.network)).layout;
  const moved = isAlike ? undefined : await onCurrentLinks(store, state.network, kind, target, layout);
  if (!moved) {
    await change.publish({}, { [kind]: target });
    return target;
  }
  const written = await store[kind].write(change, moved, "all", `revision ${target}, on the links of today`);
  if (!written) return state[kind];
  await change.publish({ [kind]: { ...written, origin } });
  return state[`${kind}Head`] + 1;
}

/** Undefined if the revision's link ids still mean the same roads. */
async function onCurrentLinks(
  store: Store,
  network: number,
  kind: ProfileKind,
  revision: number,
  layout: number,
): Promise<ProfilesByLink | undefined> {
  const then = await store.revisions.networkWith(layout);
  if (then === undefined)
    throw new ConflictError(
      `Revision ${revision} of the ${kind} was for a network that has been pruned, and its link ids may now mean other roads. Import the ${kind} again`,
    );
  const profiles = await store[kind].read(revision);
  const lineage = lineageOf(...(await linksThatDiffer(store, then, network)));
  const changes = [...inherited(lineage, profiles)].filter(
    ([id, { forward, backward }]) => forward !== profiles.get(id)?.forward || backward !== profiles.get(id)?.backward,
  );
  return changes.length > 0 ? new Map([...profiles, ...changes]) : undefined;
}
