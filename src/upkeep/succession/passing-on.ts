import { counted } from "../../formats/text-table.js";
import type { Link } from "../../roads/link.js";
import { PROFILE_KINDS, type ProfileKind, type ProfilesByLink } from "../../roads/profile.js";
import type { Change, NewRevision, StoreState } from "../../store/revisions.js";
import type { Store } from "../../store/store.js";
import { countHeirs, inherited, lineageOf, notInherited } from "./inheritance.js";

/** What passes from the links that a change of the network ends to the ones that take their place. */
export interface Inheritance {
  profiles: Record<ProfileKind, ProfilesByLink>;
  /** How many links get speeds from a link with another id. */
  heirs: number;
  /** The ids of the old links whose speeds or tolls pass to none, for all or part of their length. */
  lost: Record<ProfileKind, string[]>;
}

export const NO_INHERITANCE: Inheritance = {
  profiles: { speeds: new Map(), tolls: new Map() },
  heirs: 0,
  lost: { speeds: [], tolls: [] },
};

/** `ended` are the ids of the links that go or change, and `arriving` gives the links that come or change. */
export async function inheritanceOf(
  store: Store,
  state: StoreState,
  ended: string[],
  arriving: Iterable<Link>,
): Promise<Inheritance> {
  if (PROFILE_KINDS.every((kind) => state[kind] === 0)) return NO_INHERITANCE;
  const [speeds, tolls] = [await store.speeds.read(state.speeds, ended), await store.tolls.read(state.tolls, ended)];
  const old = speeds.size + tolls.size > 0 ? await store.links.byIds(state.network, ended) : [];
  const lineage = lineageOf(old, arriving);
  return {
    profiles: { speeds: inherited(lineage, speeds), tolls: inherited(lineage, tolls) },
    heirs: countHeirs(lineage, speeds),
    lost: { speeds: notInherited(lineage, old, speeds), tolls: notInherited(lineage, old, tolls) },
  };
}

/** Begins a revision of each kind that differs. With `scope` "all", every other link loses what it had. */
export async function writeInherited(
  store: Store,
  change: Change,
  { profiles }: Pick<Inheritance, "profiles">,
  network: number,
  scope: "all" | "given" = "given",
): Promise<Partial<Record<ProfileKind, NewRevision>>> {
  const revisions: Partial<Record<ProfileKind, NewRevision>> = {};
  for (const kind of PROFILE_KINDS) {
    const written = await store[kind].write(change, profiles[kind], scope, `inherited in network revision ${network}`);
    if (written)
      revisions[kind] = { ...written, origin: (await store.revisions.ties(kind, change.state[kind])).origin };
  }
  return revisions;
}

export const MOST_LOST_LISTED: number = 1000;
const EXAMPLES: number = 10;

export function lossWarnings(lost: Inheritance["lost"]): string[] {
  return PROFILE_KINDS.filter((kind) => lost[kind].length > 0).map(
    (kind) =>
      `no link takes over the ${kind} of ${counted(lost[kind].length, "link")} whose road is gone or merged into a longer one, wholly or in part, such as ${lost[kind].slice(0, EXAMPLES).join(", ")}`,
  );
}
