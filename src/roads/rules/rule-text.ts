/** A link's rules as people read and write them, such as `no lorry forward; no height>3.8m`. They are stored so too. */
import { VEHICLE_CLASSES } from "../../model/vehicle-profile.js";
import { parseOpeningHours } from "./opening-hours.js";
import { type RoadRule, SIZES } from "./road-rule.js";
import { isTimed } from "./rule-hours.js";

/** A text that is no rule. Its message says what would be one. */
export class RuleError extends Error {}

export function formatRules(rules: RoadRule[]): string {
  return [...new Set(rules.map(formatRule))].join("; ");
}

export function formatRule(rule: RoadRule): string {
  const { effect, amount = 0, vehicleClass, over = {}, direction, barrier, turn, during, except = [] } = rule;
  const sizes = SIZES.flatMap(([key, name, unit, factor]) =>
    over[key] === undefined ? [] : `${name}>${over[key] / factor}${unit}`,
  );
  return [
    effect,
    effect === "max" && `${amount}km/h`,
    effect === "wait" && (amount % 60 === 0 ? `${amount / 60}min` : `${amount}s`),
    vehicleClass,
    ...sizes,
    direction,
    barrier && `at ${barrier.at}${barrier.name ? ` (${barrier.name})` : ""}`,
    turn && `to ${turn.map((label) => (/[\s;"()]/.test(label) ? JSON.stringify(label) : label)).join(" ")}`,
    during !== undefined && `during (${during})`,
    ...except.map((hours) => `except (${hours})`),
  ]
    .filter(Boolean)
    .join(" ");
}

const NUMBER: string = String.raw`(\d+(?:[.,]\d+)?)\s*`;
const LABEL: RegExp = /"(?:[^"\\\p{Cc}]|\\["\\/bfnrt]|\\u[\da-f]{4})+[+-]"|[^\s;"()]+[+-](?=[\s;]|$)/giu;
const EFFECT: RegExp = /\s*(no|destination|only|max|wait)\b/iy;
/** The next rule may also start on a new line. */
const END: RegExp = new RegExp(String.raw`\s*(;[\s;]*|$)|[^\S\n]*\n(?=${EFFECT.source})`, "iy");

/** What may follow a rule's first word, in any order, and what each says. */
const PARTS: [pattern: RegExp, read: (match: string[], rule: RoadRule) => Partial<RoadRule>][] = [
  [part(`(${VEHICLE_CLASSES.join("|")})`), ([, word]) => ({ vehicleClass: wordIn(word) })],
  [part("(forward|backward)"), ([, word]) => ({ direction: wordIn(word) })],
  [part(String.raw`(\w+)\s*>\s*${NUMBER}(m|t|kg)`), readSize],
  [part(`${NUMBER}(km/h|min|s)`), readAmount],
  [
    part(String.raw`at\s+(start|end)(?:\s*\(([^()]*)\))?`),
    ([, at, name]) => ({ barrier: { at: wordIn(at), ...(name && { name }) } }),
  ],
  [part(String.raw`to((?:\s+(?:${LABEL.source}))+)`), ([, labels]) => ({ turn: labelsIn(labels) })],
  [part(String.raw`during\s*\(([^()]*)\)`), ([, hours]) => ({ during: checkedHours(hours) })],
  [
    part(String.raw`except\s*\(([^()]*)\)`),
    ([, hours], { except = [] }) => ({ except: [...except, checkedHours(hours)] }),
  ],
];

function part(pattern: string): RegExp {
  return new RegExp(String.raw`\s*${pattern}(?=[\s;]|$)`, "iuy");
}

/** Throws a `RuleError`. */
export function parseRules(given: string): RoadRule[] {
  const text = given.trim();
  const rules: RoadRule[] = [];
  let at = 0;
  const take = (pattern: RegExp): string[] | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) at = pattern.lastIndex;
    return match;
  };
  const fail = (expected: string): never => {
    throw new RuleError(`cannot read "${text.slice(at, at + 40).trim()}". Expected ${expected}`);
  };
  const takePart = (rule: RoadRule): Partial<RoadRule> => {
    for (const [pattern, read] of PARTS) {
      const match = take(pattern);
      if (match) return read(match, rule);
    }
    return fail(
      "van, lorry, forward, backward, a size such as height>3.8m, at end, to LINK+, during (...) or except (...)",
    );
  };
  while (at < text.length) {
    const [, effect] = take(EFFECT) ?? fail("a rule that starts with no, destination, only, max or wait");
    const rule: RoadRule = { effect: wordIn(effect) };
    while (!take(END)) {
      const more = takePart(rule);
      if (Object.keys(more).some((key) => key in rule && key !== "over" && key !== "except"))
        throw new RuleError(
          `"${formatRule(rule)}" goes on with a second part of one kind. Write two rules, with ; between`,
        );
      Object.assign(rule, more);
    }
    const fault = faultIn(rule);
    if (fault) throw new RuleError(`in "${formatRule(rule)}", ${fault}`);
    rules.push(rule);
  }
  return rules;
}

/** A word that a pattern has matched in any letter case. */
function wordIn<Word extends string>(text: string): Word {
  return text.toLowerCase() as Word;
}

function numberIn(text: string): number {
  return Number(text.replace(",", "."));
}

function labelsIn(text: string): string[] {
  return [...text.matchAll(LABEL)].map(([label]) => (label.startsWith('"') ? JSON.parse(label) : label));
}

function readSize([, name, number, unit]: string[], { over }: RoadRule): Partial<RoadRule> {
  const size = SIZES.find(([, known]) => known === name.toLowerCase());
  if (!size || (size[2] === "m") !== (unit.toLowerCase() === "m"))
    throw new RuleError(
      `"${name}>${number}${unit}" is no size. Give height, width or length in m, or weight or axle_load in t`,
    );
  const value = numberIn(number) * (unit.toLowerCase() === "t" ? 1000 : 1);
  return { over: { ...over, [size[0]]: Math.round(1000 * value) / 1000 } };
}

function readAmount([, number, unit]: string[], { effect }: RoadRule): Partial<RoadRule> {
  if (effect !== (unit.toLowerCase() === "km/h" ? "max" : "wait"))
    throw new RuleError(`${number}${unit} does not go with "${effect}". Write max 30km/h, or wait 10min`);
  return { amount: numberIn(number) * (unit.toLowerCase() === "min" ? 60 : 1) };
}

function checkedHours(text: string): string {
  if (parseOpeningHours(text)) return text.trim();
  throw new RuleError(`cannot read the hours "${text.slice(0, 60)}". Write them as Mo-Fr 06:00-11:00; Sa 06:00-10:00`);
}

function faultIn(rule: RoadRule): string | undefined {
  const { effect, amount = 0, direction, barrier, turn } = rule;
  if (effect === "max" || effect === "wait") {
    if (amount < 1 || amount > 86_400) return "the amount is missing or out of range. Write max 30km/h, or wait 10min";
    return barrier || turn || isTimed(rule)
      ? `${effect} holds for a whole link at all hours. Leave the rest out`
      : undefined;
  }
  if (!turn) return effect === "only" ? "the turn is missing. Write it as: only forward to 12+" : undefined;
  if (barrier || effect === "destination") return "a turn takes no or only, and no barrier";
  return direction ? undefined : "say in which direction this link is driven. Write it as: no forward to 12+";
}
