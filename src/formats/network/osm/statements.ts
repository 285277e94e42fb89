/** In OpenStreetMap, a more specific tag overrules a general one. In Spits all rules hold at once. This turns one into the other. */
import type { RoadRule } from "../../../roads/rules/road-rule.js";
import type { Condition } from "./conditions.js";

export const Access = { open: 0, destination: 1, closed: 2 } as const;

/** What one tag says, and for whom and when. */
export interface Statement extends Condition {
  access: number;
}

/** Each exception may split every rule in three. No real road comes near this many, and past it no ban is lifted. */
const MOST_RULES: number = 200;

/** The statements come in the order in which they overrule each other. */
export function rulesOf(statements: Statement[]): RoadRule[] {
  return statements.reduce((rules: RoadRule[], statement) => {
    const { hasUnknownHours, isForDestinations, access, over, hours } = statement;
    const left =
      hasUnknownHours || rules.length > MOST_RULES ? rules : rules.flatMap((rule) => overruled(rule, statement));
    // A permission for destinations lifts a ban, and puts no new one.
    if (access === Access.open || (isForDestinations && access !== Access.closed)) return left;
    const own: RoadRule = { effect: access === Access.closed ? "no" : "destination", over, during: hours };
    return [...left, own];
  }, []);
}

/** What is left of a rule after a later statement. */
function overruled(rule: RoadRule, { access, isForDestinations, hours, over, upTo }: Statement): RoadRule[] {
  const own = rule.effect === "no" ? Access.closed : Access.destination;
  const allowed = isForDestinations ? Math.max(access, Access.destination) : access;
  if (allowed >= own || over) return [rule];
  const atOtherHours = hours === undefined ? [] : [{ ...rule, except: [...(rule.except ?? []), hours] }];
  const forLarger = Object.entries(upTo ?? {}).map(([size, most]) => ({
    ...rule,
    over: { ...rule.over, [size]: Math.max(most, rule.over?.[size as keyof typeof upTo] ?? 0) },
  }));
  const forOthers: RoadRule[] = isForDestinations ? [{ ...rule, effect: "destination" }] : [];
  return [...atOtherHours, ...forLarger, ...forOthers];
}
