/** Who may drive on a way or through a node, by its tags for access, one-way traffic and size. */

import { VEHICLE_CLASSES, type VehicleClass, type VehicleSize } from "../../../model/vehicle-profile.js";
import type { Direction } from "../../../roads/link.js";
import { parseOpeningHours } from "../../../roads/rules/opening-hours.js";
import type { RoadRule } from "../../../roads/rules/road-rule.js";
import { formatRule } from "../../../roads/rules/rule-text.js";
import { groupBy } from "../../../util/arrays.js";
import type { Tags } from "../containers/osm.js";
import { type Condition, conditionalValues, type OnUnread } from "./conditions.js";
import { parseSize } from "./measures.js";
import { Access, rulesOf, type Statement } from "./statements.js";

/** From the general to the specific. Mappers use `motorcar` for all that has four wheels or more. */
export const MODES: Record<VehicleClass, string[]> = {
  van: ["vehicle", "motor_vehicle", "motorcar", "goods"],
  lorry: ["vehicle", "motor_vehicle", "motorcar", "goods", "hgv"],
};

export const LIMIT_KEYS: Record<string, keyof VehicleSize> = {
  maxheight: "heightMeters",
  "maxheight:physical": "heightMeters",
  maxwidth: "widthMeters",
  "maxwidth:physical": "widthMeters",
  maxlength: "lengthMeters",
  maxweight: "weightKg",
  maxweightrating: "weightKg",
  maxaxleload: "axleLoadKg",
};

const CLOSED: RegExp = /^(no|private|agricultural|forestry|emergency|psv|bus|taxi|military|permit|residents?)$/;
const FOR_DESTINATIONS: RegExp = /^(destination|delivery|customers?)$/;
const NO_LIMIT: RegExp = /^(none|no|default|below_default|unsigned|no_sign|no_indications|unknown)$/;

/** Also the letters of Geofabrik's shapefiles: F, T and B. */
const ONEWAY: Record<Direction | "both", RegExp> = {
  forward: /^(yes|true|1|f)$/,
  backward: /^(-1|reverse|t)$/,
  both: /^(no|false|0|b|alternating)$/,
};

/** What holds where no tag says otherwise. */
export interface Presumed {
  access: number;
  isOneway: boolean;
  /** Set where only a tag that names vehicles or deliveries lets them in, and not `access=yes`. */
  isForOthers?: boolean;
  /** No tag opens it further than this. */
  best?: number;
}

/** The rules for one class in one direction. */
export interface Lane {
  vehicleClass: VehicleClass;
  direction: Direction;
  rules: RoadRule[];
}

export function isClosed({ rules }: Lane): boolean {
  return rules.some((rule) => formatRule(rule) === "no");
}

export function lanesOf(tags: Tags, presumed: Presumed, onUnread: OnUnread): Lane[] {
  return VEHICLE_CLASSES.flatMap((vehicleClass) =>
    (["forward", "backward"] as const).map((direction) => {
      const reader = new LaneReader(tags, vehicleClass, direction, onUnread);
      const lists = [
        reader.access(presumed),
        reader.oneway(presumed),
        ...Object.keys(LIMIT_KEYS).map((key) => reader.limit(key)),
      ];
      return { vehicleClass, direction, rules: lists.flatMap(rulesOf) };
    }),
  );
}

/** Each rule once, with a class or a direction only where it does not hold for the other too. */
export function mergedRules(lanes: Lane[]): RoadRule[] {
  const uses = lanes.flatMap((lane) =>
    (isClosed(lane) ? [{ effect: "no" as const }] : lane.rules).map((rule) => ({ lane, rule })),
  );
  return [...groupBy(uses, ({ rule }) => formatRule(rule)).values()].flatMap((group) => {
    const [{ rule }] = group;
    const holdsFor = (lane: Lane): boolean => isClosed(lane) || group.some((use) => use.lane === lane);
    const holdsForAll = (some: Lane[]): boolean => some.every(holdsFor);
    if (holdsForAll(lanes)) return [rule];
    return group.map(({ lane: { vehicleClass, direction } }): RoadRule => {
      if (holdsForAll(lanes.filter((lane) => lane.vehicleClass === vehicleClass))) return { ...rule, vehicleClass };
      if (holdsForAll(lanes.filter((lane) => lane.direction === direction))) return { ...rule, direction };
      return { ...rule, vehicleClass, direction };
    });
  });
}

/** A ferry or a gate is closed outside its opening hours. */
export function openingRules(tags: Tags, onUnread: OnUnread): RoadRule[] {
  const hours = tags.get("opening_hours")?.trim() ?? "24/7";
  if (hours === "24/7") return [];
  if (parseOpeningHours(hours)) return [{ effect: "no", except: [hours] }];
  onUnread(`opening_hours=${hours}`);
  return [];
}

class LaneReader {
  private readonly tags: Tags;
  private readonly vehicleClass: VehicleClass;
  private readonly direction: Direction;
  private readonly onUnread: OnUnread;

  constructor(tags: Tags, vehicleClass: VehicleClass, direction: Direction, onUnread: OnUnread) {
    this.tags = tags;
    this.vehicleClass = vehicleClass;
    this.direction = direction;
    this.onUnread = onUnread;
  }

  access({ access: usual, isForOthers, best = Access.open }: Presumed): Statement[] {
    const statements = ["access", ...MODES[this.vehicleClass]].flatMap((key) =>
      this.valuesOf(key).flatMap(([value, condition]) => {
        const access = accessIn(value);
        const isMoot =
          (key === "access" && isForOthers && access === Access.open) ||
          (key === "goods" && this.vehicleClass === "lorry" && access !== Access.closed);
        return isMoot ? [] : { ...condition, access: Math.max(best, access) };
      }),
    );
    return [{ access: usual }, ...statements];
  }

  oneway({ isOneway }: Presumed): Statement[] {
    const keys = ["oneway", ...MODES[this.vehicleClass].map((mode) => `oneway:${mode}`)];
    const values: [string, Condition][] = [[isOneway ? "yes" : "no", {}], ...keys.flatMap((key) => this.valuesOf(key))];
    return values.flatMap(([value, condition]) => {
      if (!Object.values(ONEWAY).some((pattern) => pattern.test(value))) return [];
      const isOpen = ONEWAY.both.test(value) || ONEWAY[this.direction].test(value);
      return { ...condition, access: isOpen ? Access.open : Access.closed };
    });
  }

  /** A later limit first lifts the one before it. */
  limit(key: string): Statement[] {
    const size = LIMIT_KEYS[key];
    const values = [
      ...[key, `${key}:${this.vehicleClass === "van" ? "goods" : "hgv"}`].flatMap((own) => this.valuesOf(own)),
      ...["destination", "delivery"].flatMap((user) =>
        this.valuesOf(`${key}:${user}`).map(([value, condition]): [string, Condition] => [
          value,
          { ...condition, isForDestinations: true },
        ]),
      ),
    ];
    return values.flatMap(([value, condition]): Statement[] => {
      const lifted = { ...condition, access: Access.open };
      if (NO_LIMIT.test(value)) return [lifted];
      const most = parseSize(value, size);
      if (most !== undefined)
        return [lifted, { ...condition, access: Access.closed, over: { ...condition.over, [size]: most } }];
      this.onUnread(`${key}=${value}`);
      return [];
    });
  }

  /** A direction overrules both, and a condition the tag without one. */
  private valuesOf(stem: string): [value: string, Condition][] {
    return [stem, `${stem}:${this.direction}`].flatMap((key) => {
      const [plain, conditional] = [this.tags.get(key), this.tags.get(`${key}:conditional`)];
      return [
        ...(plain === undefined ? [] : [[plain.trim().toLowerCase(), {}] as [string, Condition]]),
        ...(conditional === undefined ? [] : conditionalValues(`${key}:conditional`, conditional, this.onUnread)),
      ];
    });
  }
}

/** Of several values, the most lenient counts. One that is not known leaves the way open. */
function accessIn(text: string): number {
  const levels = text
    .split(/\s*;\s*/)
    .map((value) =>
      CLOSED.test(value) ? Access.closed : FOR_DESTINATIONS.test(value) ? Access.destination : Access.open,
    );
  return Math.min(...levels);
}
