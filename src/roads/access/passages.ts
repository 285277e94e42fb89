import type { RoadRule } from "../rules/road-rule.js";
import { isTimed, type RuleHours } from "../rules/rule-hours.js";

/** The terms on which an arc may be driven. */
export interface Passage {
  /** `throughZone` is for all traffic, on a road that is for destination traffic at other hours. */
  traffic: "all" | "destination" | "throughZone";
  closed: RuleHours[];
}

/** The number of the passage without any terms. */
export const FREE: number = 0;

/** Numbers the distinct passages of one graph. */
export class Passages {
  readonly all: Passage[] = [];
  private readonly numbers: Map<string, number> = new Map();

  constructor() {
    this.numberOf({ traffic: "all", closed: [] });
  }

  /**
   * The passages that these rules leave of one: none if it is closed for good. There are two where through traffic is
   * kept out at some hours only: one for all traffic, and one for destination traffic at any hour.
   */
  under(rules: RoadRule[], passage: number = FREE): number[] {
    if (rules.length === 0) return [passage];
    const bans = rules.filter(({ effect }) => effect !== "destination");
    const limits = rules.filter(({ effect }) => effect === "destination");
    if (!bans.every(isTimed)) return [];
    const { traffic, closed: before } = this.all[passage];
    const closed = [...before, ...bans.map(hoursOf)];
    if (limits.length === 0) return [this.numberOf({ traffic, closed })];
    const local = this.numberOf({ traffic: "destination", closed });
    if (traffic === "destination" || !limits.every(isTimed)) return [local];
    return [this.numberOf({ traffic: "throughZone", closed: [...closed, ...limits.map(hoursOf)] }), local];
  }

  private numberOf(passage: Passage): number {
    const key = JSON.stringify(passage);
    if (!this.numbers.has(key)) this.numbers.set(key, this.all.push(passage) - 1);
    return this.numbers.get(key) as number;
  }
}

function hoursOf({ during, except }: RuleHours): RuleHours {
  return { during, except };
}
