import type { VehicleBody } from "../../model/vehicle-profile.js";
import { findLink, type RoadGraph, startOfWay } from "../graph.js";
import { directedLinkIn } from "../link.js";
import { appliesTo, type RoadRule, type RuleSubject } from "../rules/road-rule.js";
import { parseRules } from "../rules/rule-text.js";
import { type TextList, textAt } from "../text-list.js";

/** A turn rule on a graph: the way that it is driven from, and those that follow. */
export interface Turn {
  rule: RoadRule;
  ways: number[];
}

/** The rules that apply to one vehicle, by way. A way is a link in one direction, as in `RoadGraph`. */
export interface RulesInForce {
  access: Map<number, RoadRule[]>;
  speed: Map<number, RoadRule[]>;
  /** The barriers that a vehicle meets on coming onto a way from another link, and on going off it. */
  entering: Map<number, RoadRule[]>;
  leaving: Map<number, RoadRule[]>;
  turns: Map<number, Turn[]>;
}

interface Parsed {
  byLink: Map<number, RoadRule[]>;
  /** Each distinct group of vehicles that some rule is for. */
  subjects: RuleSubject[];
}

const parsed: WeakMap<TextList, Parsed> = new WeakMap();

function parsedRulesOf({ linkRules, linkCount }: RoadGraph): Parsed {
  const known = parsed.get(linkRules);
  if (known) return known;
  const [byLink, byText] = [new Map<number, RoadRule[]>(), new Map<string, RoadRule[]>()];
  for (let link = 0; link < linkCount; link++) {
    if (linkRules.starts[link] === linkRules.starts[link + 1]) continue;
    const text = textAt(linkRules, link);
    if (!byText.has(text)) byText.set(text, parseRules(text));
    byLink.set(link, byText.get(text) as RoadRule[]);
  }
  const subjects = [...byText.values()].flat().map(({ vehicleClass, over }) => ({ vehicleClass, over }));
  const result = { byLink, subjects: [...new Map(subjects.map((each) => [JSON.stringify(each), each])).values()] };
  parsed.set(linkRules, result);
  return result;
}

/** By link, for the links that have any. */
export function rulesOf(graph: RoadGraph): Map<number, RoadRule[]> {
  return parsedRulesOf(graph).byLink;
}

/** The same roads of this graph are open to all vehicles with one key. It is empty if no rule applies. */
export function accessKey(graph: RoadGraph, body: VehicleBody): string {
  return parsedRulesOf(graph)
    .subjects.flatMap((subject, at) => (appliesTo(subject, body) ? at : []))
    .join();
}

export function rulesInForce(graph: RoadGraph, body: VehicleBody): RulesInForce {
  const [access, speed, entering, leaving] = [0, 1, 2, 3].map(() => new Map<number, RoadRule[]>());
  const turns = new Map<number, Turn[]>();
  const add = <T>(byWay: Map<number, T[]>, way: number, item: T): unknown =>
    byWay.get(way)?.push(item) ?? byWay.set(way, [item]);
  for (const [link, rules] of rulesOf(graph)) {
    for (const rule of rules.filter((each) => appliesTo(each, body))) {
      for (const way of waysOf(link, rule)) {
        const ways = rule.turn && waysOfTurn(graph, way, rule.turn);
        if (ways) add(turns, way, { rule, ways });
        else if (rule.barrier)
          add((rule.barrier.at === "start") === (way === 2 * link) ? entering : leaving, way, rule);
        else if (!rule.turn) add(rule.amount === undefined ? access : speed, way, rule);
      }
    }
  }
  return { access, speed, entering, leaving, turns };
}

export function waysOf(link: number, { direction }: RoadRule): number[] {
  return direction ? [2 * link + Number(direction === "backward")] : [2 * link, 2 * link + 1];
}

/** Undefined if the graph lacks one of the links, or they do not join up. Such a rule forbids nothing. */
export function waysOfTurn(graph: RoadGraph, from: number, labels: string[]): number[] | undefined {
  const ways = [from];
  for (const { linkId, direction } of labels.map(directedLinkIn)) {
    const link = findLink(graph, linkId);
    const way = 2 * link + Number(direction === "backward");
    if (link < 0 || startOfWay(graph, way) !== startOfWay(graph, ways[ways.length - 1] ^ 1)) return undefined;
    ways.push(way);
  }
  return ways;
}

/** The barriers between two ways that follow each other. A vehicle that turns round passes none. */
export function barriersBetween({ entering, leaving }: RulesInForce, from: number, to: number): RoadRule[] {
  return to === (from ^ 1) ? [] : [...(leaving.get(from) ?? []), ...(entering.get(to) ?? [])];
}
