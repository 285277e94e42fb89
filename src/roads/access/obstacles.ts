/** Finds the rules that keep a vehicle from a place, and says them in words. */
import { Reach } from "../components.js";
import { arcsOf, type RoadGraph } from "../graph.js";
import { MinQueue } from "../queue.js";
import { type RoadRule, SIZES } from "../rules/road-rule.js";
import { isTimed } from "../rules/rule-hours.js";
import { textAt } from "../text-list.js";
import { barriersBetween, type RulesInForce } from "./rules-in-force.js";

export interface Obstacle {
  rule: RoadRule;
  link: number;
}

/** In the search for the way with the fewest obstacles, each weighs as much as this detour. */
const OBSTACLE_METERS: number = 1e6;
const MOST_ARCS_SEARCHED: number = 50_000;

/**
 * What stands on the way with the fewest obstacles between some links and those that have some `linkReach`, there and back.
 * `counts` says which of the bans are obstacles.
 */
export function obstaclesAround(
  graph: RoadGraph,
  rules: RulesInForce,
  links: number[],
  linkReach: Uint8Array,
  counts: (rule: RoadRule) => boolean,
): Obstacle[] {
  const found = [false, true].flatMap((forward) => search(graph, rules, links, linkReach, counts, forward));
  return [...new Map(found.map((obstacle) => [ruleInWords(obstacle.rule), obstacle])).values()];
}

function search(
  graph: RoadGraph,
  rules: RulesInForce,
  starts: number[],
  linkReach: Uint8Array,
  counts: (rule: RoadRule) => boolean,
  forward: boolean,
): Obstacle[] {
  const { firstOut, firstIn, inArcs, arcHead, arcTail, arcWay, arcMeters } = graph;
  const queue = new MinQueue();
  const best = new Map<number, { cost: number; obstacles: Obstacle[] }>();
  const offer = (arc: number, cost: number, before: Obstacle[], met: RoadRule[]): void => {
    const link = arcWay[arc] >> 1;
    const bans = [...met, ...(rules.access.get(arcWay[arc]) ?? [])].filter((rule) => rule.effect !== "destination");
    // A ban that does not count is left out if it has hours, and is a wall if it has none.
    if (bans.some((rule) => !counts(rule) && !isTimed(rule))) return;
    const own = bans.filter(counts).map((rule) => ({ rule, link }));
    const total = cost + arcMeters[arc] + OBSTACLE_METERS * own.length;
    if (total >= (best.get(arc)?.cost ?? Infinity)) return;
    best.set(arc, { cost: total, obstacles: [...before, ...own] });
    queue.push(arc, total);
  };
  for (const arc of starts.flatMap((link) => arcsOf(graph, link))) offer(arc, 0, [], []);
  while (queue.size > 0 && best.size < MOST_ARCS_SEARCHED) {
    const arc = queue.pop();
    const { cost, obstacles } = best.get(arc) ?? { cost: 0, obstacles: [] };
    if (linkReach[arcWay[arc] >> 1] !== Reach.cutOff) return obstacles;
    const [first, junction] = forward ? [firstOut, arcHead[arc]] : [firstIn, arcTail[arc]];
    for (let at = first[junction]; at < first[junction + 1]; at++) {
      const next = forward ? at : inArcs[at];
      const [from, to] = forward ? [arcWay[arc], arcWay[next]] : [arcWay[next], arcWay[arc]];
      offer(next, cost, obstacles, [...barriersBetween(rules, from, to), ...turnsBetween(rules, from, to)]);
    }
  }
  return [];
}

function turnsBetween({ turns }: RulesInForce, from: number, to: number): RoadRule[] {
  return (turns.get(from) ?? [])
    .filter(({ rule, ways }) => (rule.effect === "only" ? ways[1] !== to : ways.length === 2 && ways[1] === to))
    .map(({ rule }) => rule);
}

/** Such as "a height limit of 2.1 m at Brugstraat (link 12)". */
export function obstaclesInWords(graph: RoadGraph, obstacles: Obstacle[]): string {
  if (obstacles.length === 0) return "the one-way streets and turn restrictions around it";
  return obstacles
    .map(({ rule, link }) => {
      const [name, id] = [textAt(graph.linkNames, link), textAt(graph.linkIds, link)];
      return `${ruleInWords(rule)} at ${name ? `${name} (link ${id})` : `link ${id}`}`;
    })
    .join(" and ");
}

function ruleInWords({ vehicleClass, over = {}, barrier, turn, during, except = [] }: RoadRule): string {
  const limits = SIZES.flatMap(([key, name, unit, factor]) =>
    over[key] === undefined
      ? []
      : `${name === "axle_load" ? "an axle load" : `a ${name}`} limit of ${over[key] / factor} ${unit}`,
  );
  const vehicles = vehicleClass === undefined ? "motor vehicles" : vehicleClass === "van" ? "vans" : "lorries";
  const thing = barrier
    ? `a barrier${barrier.name ? ` (${barrier.name.replaceAll("_", " ")})` : ""}`
    : `a ban on ${vehicles}`;
  return [
    turn ? "a turn restriction" : limits.join(" with ") || thing,
    ...(during === undefined ? [] : [`during ${during}`]),
    ...except.map((hours) => `outside ${hours}`),
  ].join(" ");
}
