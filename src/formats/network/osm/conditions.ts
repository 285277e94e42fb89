/** The values of OpenStreetMap's `:conditional` tags, such as `no @ (Mo-Fr 07:00-09:00 AND weight>7.5)`. */
import type { VehicleSize } from "../../../model/vehicle-profile.js";
import { parseOpeningHours } from "../../../roads/rules/opening-hours.js";
import { parseSize } from "./measures.js";

export interface Condition {
  hours?: string;
  /** It is for vehicles above all of the one, and at most the other. */
  over?: VehicleSize;
  upTo?: VehicleSize;
  /** It is for those who have to be there. */
  isForDestinations?: boolean;
  /** It has hours that cannot be read. A ban then holds all day, and a permission never. */
  hasUnknownHours?: boolean;
}

/** Gets each tag that could not be read, as `key=value`. */
export type OnUnread = (tag: string) => void;

const SIZE_NAMES: Record<string, keyof VehicleSize> = {
  height: "heightMeters",
  width: "widthMeters",
  length: "lengthMeters",
  weight: "weightKg",
  weightrating: "weightKg",
  axleload: "axleLoadKg",
};
const DESTINATION_USERS: RegExp = /^(destination|delivery|customers)$/;
/** Conditions that an ordinary delivery on an ordinary day does not meet. */
const NOT_MET: RegExp =
  /^(wet|snow|ice|flood\w*|hazmat\S*|trailer|agricultural|forestry|private|permit\w*|disabled|emergency|residents?|psv|bus|taxi|(stay|occupants|fuel)\b.*)$/;
const LIKE_HOURS: RegExp = /\d[:.]\d\d|sunrise|sunset|dusk|dawn/;

/** Each value with its condition, in the order in which they overrule each other. Those that are never met are left out. */
export function conditionalValues(key: string, text: string, onUnread: OnUnread): [value: string, Condition][] {
  const entries = [
    ...text.matchAll(/([^@;]+)@\s*(\((?:[^()]|\([^()]*\))*\)(?:\s*and\s*[^;]*)?|[^@]*(?=;[^@;]*@|$))/gi),
  ];
  if (entries.length === 0) onUnread(`${key}=${text}`);
  return entries.flatMap(([, value, condition]): [string, Condition][] => {
    const parts = condition.replace(/[()]/g, " ").split(/\s+and\s+/i);
    if (parts.some((part) => NOT_MET.test(part.trim()))) return [];
    const read = parts.map((part) => conditionIn(part.trim()));
    if (read.some((each) => !each || each.hasUnknownHours)) onUnread(`${key}=${text}`);
    if (read.includes(undefined)) return [];
    return [[value.trim().toLowerCase(), (read as Condition[]).reduce(both)]];
  });
}

function both(a: Condition, b: Condition): Condition {
  const hours = a.hours && b.hours ? `${a.hours} ${b.hours}` : (a.hours ?? b.hours);
  const isRead = hours === undefined || parseOpeningHours(hours) !== undefined;
  return {
    ...a,
    ...b,
    over: (a.over ?? b.over) && { ...a.over, ...b.over },
    upTo: (a.upTo ?? b.upTo) && { ...a.upTo, ...b.upTo },
    ...(isRead ? { hours } : { hours: undefined, hasUnknownHours: true }),
  };
}

function conditionIn(text: string): Condition | undefined {
  if (text.split(/\s*[,;]\s*/).some((user) => DESTINATION_USERS.test(user))) return { isForDestinations: true };
  const [, name, relation, amount] = /^(?:max)?([a-z]+)\s*([<>]=?)\s*(.+)$/.exec(text) ?? [];
  if (name && Object.hasOwn(SIZE_NAMES, name)) {
    const size = SIZE_NAMES[name];
    const value = parseSize(amount, size);
    if (value === undefined) return undefined;
    // "At least" is "over" one kilogram or one centimetre less.
    const step = relation === ">=" || relation === "<" ? (size.endsWith("Kg") ? 1 : 0.01) : 0;
    return { [relation.startsWith(">") ? "over" : "upTo"]: { [size]: Math.round(1000 * (value - step)) / 1000 } };
  }
  if (parseOpeningHours(text)) return { hours: text.replace(/\s+/g, " ") };
  return LIKE_HOURS.test(text) ? { hasUnknownHours: true } : undefined;
}
