import type { RoadRule } from "../../../roads/rules/road-rule.js";
import type { Tags } from "../containers/osm.js";
import { LIMIT_KEYS, lanesOf, mergedRules, openingRules } from "./access-tags.js";
import type { OnUnread } from "./conditions.js";
import { Access } from "./statements.js";

/** These are taken to let a vehicle through unless a tag says otherwise. Any other barrier is taken to stop it. */
const PASSABLE: RegExp =
  /^(no|gate|lift_gate|swing_gate|sliding_gate|sliding_beam|hampshire_gate|bump_gate|entrance|arch|sally_port|cattle_grid|toll_booth|border_control|checkpoint|height_restrictor|kerb|spikes|coupure)$/;

export interface Barrier {
  name: string;
  rules: RoadRule[];
}

/** Undefined for a node that stops no vehicle. */
export function readBarrier(tags: Tags, onUnread: OnUnread): Barrier | undefined {
  const kind = tags.get("barrier")?.toLowerCase();
  if (kind === undefined && !Object.keys(LIMIT_KEYS).some((key) => tags.has(key))) return undefined;
  const isPassable = PASSABLE.test(kind ?? "no") && tags.get("locked") !== "yes" && tags.get("kerb") !== "raised";
  const presumed = { access: isPassable ? Access.open : Access.closed, isOneway: false };
  // A node has no direction.
  const undirected = new Map([...tags].filter(([key]) => !/^oneway|:(forward|backward)/.test(key)));
  const rules: RoadRule[] = [
    ...mergedRules(lanesOf(undirected, presumed, onUnread)),
    ...(kind?.includes("gate") ? openingRules(tags, onUnread) : []),
  ];
  return rules.length > 0 ? { name: kind?.replace(/[^\w-]+/g, "_") ?? "", rules } : undefined;
}
