import { NO_ARC, type RoadGraph } from "../graph.js";
import type { RoadRule } from "../rules/road-rule.js";
import type { Turn } from "./rules-in-force.js";
import { FRESH } from "./split-graph.js";

/** A turn rule whose first ways a vehicle has just driven. `next` is the index of the way that would come now. */
interface Begun {
  turn: Turn;
  next: number;
}

const NO_RULES: RoadRule[] = [];
const NOTHING_BEGUN: Begun[] = [];

/**
 * What a vehicle must remember of its way to keep the turn rules, as a number: its last way, so that it does not turn
 * round, and the rules that it is in the middle of. Turning round is forbidden everywhere, since a ban near each rule
 * alone would only move the turn further down the road.
 */
export class TurnMemory {
  private readonly graph: RoadGraph;
  private readonly turns: Map<number, Turn[]>;
  /** A state below this is `FRESH`, or the last way plus 1. The others index `pasts`. */
  private readonly firstPast: number;
  private readonly pasts: { way: number; begun: Begun[] }[] = [];
  private readonly numbers: Map<string, number> = new Map();

  constructor(graph: RoadGraph, turns: Map<number, Turn[]>) {
    this.graph = graph;
    this.turns = turns;
    this.firstPast = 2 * graph.linkCount + 1;
  }

  turnsRound(state: number, way: number): boolean {
    return (state < this.firstPast ? state - 1 : this.pasts[state - this.firstPast].way) === (way ^ 1);
  }

  /** The rules that a vehicle would break by taking this way now. */
  broken(state: number, way: number): RoadRule[] {
    if (state < this.firstPast) return NO_RULES;
    return this.begunIn(state)
      .filter(({ turn: { rule, ways }, next }) =>
        rule.effect === "only" ? way !== ways[next] : way === ways[next] && next === ways.length - 1,
      )
      .map(({ turn }) => turn.rule);
  }

  after(state: number, way: number): number {
    if (this.turns.size === 0) return FRESH;
    const isPlain = state < this.firstPast && !this.turns.has(way);
    const begun = isPlain ? NOTHING_BEGUN : this.begunAfter(state, way);
    if (begun.length === 0) return this.graph.arcOfWay[way ^ 1] === NO_ARC ? FRESH : way + 1;
    // The ways since the oldest rule began decide which others have.
    const [{ turn, next }] = begun;
    const key = turn.ways.slice(0, next).join();
    if (!this.numbers.has(key)) this.numbers.set(key, this.firstPast + this.pasts.push({ way, begun }) - 1);
    return this.numbers.get(key) as number;
  }

  private begunIn(state: number): Begun[] {
    return state < this.firstPast ? NOTHING_BEGUN : this.pasts[state - this.firstPast].begun;
  }

  /** The oldest first. */
  private begunAfter(state: number, way: number): Begun[] {
    return [...this.begunIn(state), ...(this.turns.get(way) ?? []).map((turn) => ({ turn, next: 0 }))]
      .filter(({ turn: { ways }, next }) => ways[next] === way && next + 1 < ways.length)
      .map(({ turn, next }) => ({ turn, next: next + 1 }));
  }
}
