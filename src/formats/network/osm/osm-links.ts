import { type LinkSketch, lengthOf } from "../../../roads/link.js";
import type { RoadRule } from "../../../roads/rules/road-rule.js";
import { formatRules } from "../../../roads/rules/rule-text.js";
import { groupBy, sum } from "../../../util/arrays.js";
import { counted } from "../../text-table.js";
import type { Member, Tags } from "../containers/osm.js";
import { type Barrier, readBarrier } from "./barriers.js";
import { isTurnRelation, placeTurn, type Surroundings, type TurnRelation, turnRulesIn } from "./turn-relations.js";
import { type Way, WayReader } from "./way-tags.js";
import { type Part, Ways } from "./ways.js";

const EXAMPLES: number = 3;

/** Gathers OpenStreetMap's ways, relations and nodes, in that order, and then gives the links with their rules. */
export class OsmLinks {
  readonly ways: Ways = new Ways();
  private readonly unread: Set<string> = new Set();
  private readonly onUnread = (tag: string): void => void this.unread.add(tag);
  private readonly reader: WayReader = new WayReader(this.onUnread);
  private readonly relations: TurnRelation[] = [];
  private readonly barriers: Map<number, Barrier> = new Map();
  /** The barriers at which the end of one link has been seen. */
  private readonly met: Set<number> = new Set();

  readWay(id: string, tags: Tags): Way | { skip: string } {
    return this.reader.read(id, tags);
  }

  addRelation(id: number, members: Member[], tags: Tags): void {
    const rules = isTurnRelation(tags) ? turnRulesIn(tags, this.onUnread) : [];
    if (rules.length > 0) this.relations.push({ id, members, rules });
  }

  /** After `ways.index`. */
  addNode(node: number, x: number, y: number, tags?: Tags): void {
    if (!this.ways.place(node, x, y) || !tags) return;
    const barrier = readBarrier(tags, this.onUnread);
    if (!barrier) return;
    this.barriers.set(node, barrier);
    this.ways.cutAt(node);
  }

  /** Returns its warnings. */
  emit(junctionId: (node: number) => string | undefined, onLink: (link: LinkSketch) => void): string[] {
    const surroundings = this.surroundingsOfTurns();
    const placed = this.relations.map((relation) => placeTurn(relation, surroundings));
    const turns = groupBy(placed.flat(), ([linkId]) => linkId);
    const quays = this.ways.nodesBetween(({ ferry }) => ferry !== undefined);
    const incomplete = this.ways.cut((way, parts) => {
      const { ferry, roadClass, oneway, maxSpeedKmh, name, roadNumber, roadRules } = way;
      const speedKmh = ferry?.crossingSeconds && crossingKmh(parts, ferry.crossingSeconds);
      for (const part of parts) {
        const own = [
          ...(ferry ? waitsOn(part, ferry.waitSeconds, quays) : []),
          ...this.barriersOn(part),
          ...(turns.get(part.id) ?? []).map(([, rule]) => rule),
        ];
        onLink({
          id: part.id,
          from: junctionId(part.from),
          to: junctionId(part.to),
          geometry: part.geometry,
          roadClass,
          oneway,
          maxSpeedKmh,
          speedKmh,
          name,
          roadNumber,
          roadRules: own.length === 0 ? roadRules : [roadRules, formatRules(own)].filter(Boolean).join("; "),
        });
      }
    });
    const unplaced = this.relations.filter((_, at) => placed[at].length === 0).map(({ id }) => id);
    return [
      incomplete > 0 &&
        `${counted(incomplete, "way")} use nodes that are not in the file; those stretches are left out`,
      unplaced.length > 0 &&
        `left out ${counted(unplaced.length, "turn restriction")} whose ways are absent, closed or apart, such as relation ${unplaced.slice(0, EXAMPLES).join(", ")}`,
      this.unread.size > 0 &&
        `could not read ${counted(this.unread.size, "distinct tag")}, such as ${[...this.unread].slice(0, EXAMPLES).join(" and ")}. A ban with unreadable hours holds all day, and a gate or ferry with them stays open`,
    ].filter((warning) => warning !== false);
  }

  private surroundingsOfTurns(): Surroundings {
    const named = new Set(this.relations.flatMap(({ members }) => members.map(({ ref }) => String(ref))));
    const byWay = this.ways.partsAround(named);
    const parts = [...byWay.values()].flat();
    const [starting, ending] = [groupBy(parts, ({ from }) => from), groupBy(parts, ({ to }) => to)];
    return {
      partsOf: (way) => byWay.get(String(way)) ?? [],
      partsAt: (node) => [...new Set([...(starting.get(node) ?? []), ...(ending.get(node) ?? [])])],
    };
  }

  /** Of the links that meet at a barrier, all but one carry it. Any way through then has one that does. */
  private barriersOn({ from, to }: Part): RoadRule[] {
    if (this.barriers.size === 0) return [];
    return (["start", "end"] as const).flatMap((at) => {
      const node = at === "start" ? from : to;
      const barrier = this.barriers.get(node);
      if (!barrier) return [];
      const isFirst = !this.met.has(node);
      this.met.add(node);
      return isFirst ? [] : barrier.rules.map((rule) => ({ ...rule, barrier: { at, name: barrier.name } }));
    });
  }
}

function crossingKmh(parts: Part[], seconds: number): number {
  const kmh = (3.6 * sum(parts.map(({ geometry }) => lengthOf(geometry)))) / seconds;
  return Math.max(0.1, Math.min(300, kmh));
}

/** A vehicle waits where it comes off a road, and not where two ways of one crossing meet. */
function waitsOn({ from, to, oneway }: Part, amount: number, quays: Set<number>): RoadRule[] {
  const [forward, backward] = [oneway !== -1 && quays.has(from), oneway !== 1 && quays.has(to)];
  if (forward === backward) return forward ? [{ effect: "wait", amount }] : [];
  return [{ effect: "wait", amount, direction: forward ? "forward" : "backward" }];
}
